// Rows that all but repeat their neighbour, as where two pieces of a profile were rounded differently.
#pragma once

#include "io/table/columns.hpp"

namespace axibie::table {

// Where a step of the size of rounding goes back or sideways, makes one of its two rows a repeat of the other.
void merge_stray_rows(Column &radial, Column &axial);

}  // namespace axibie::table
