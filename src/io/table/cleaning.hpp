// Makes exact what a table means to be exact: ends on the axis, and loops that close.
#pragma once

#include "io/table/columns.hpp"

namespace axibie::table {

// How far rounding may have moved a value of this column, in a shape of the given size.
double tolerance_at(const Column &column, double scale);
double extent_of(const Column &column);

// How far rounding may have moved a value of this column from zero, or from its twin.
double axis_tolerance(const Column &column);

// Refuses a radius that is negative beyond rounding.
void clean_profile(Column &radial, Column &axial, std::span<const Line> rows);

}  // namespace axibie::table
