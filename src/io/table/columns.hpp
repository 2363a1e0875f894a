// The numbers in a table's columns.
#pragma once

#include <array>

#include "io/table/dialect.hpp"

namespace axibie::table {

struct Column {
    Index place = 0;  // from 0
    std::vector<double> values;
    double last_digit = 0;  // one unit in the last place of its largest values
    std::string unit;       // if the next cell gives one, as in "12.5 mm"
};

using ColumnPair = std::array<Column, 2>;

// Refuses a cell that is no number, a row whose cells may have shifted, and decimal marks that are not clear.
// named_width is how many columns the header names.
ColumnPair read_columns(std::span<const Line> rows, const Dialect &dialect, Index named_width,
                        std::array<Index, 2> places);

struct ColumnRange {
    Index place = 0;
    double lowest = infinity, highest = -infinity;
};

// Of each numeric column, over the cells that are numbers.
std::vector<ColumnRange> column_ranges(std::span<const Line> rows, const Dialect &dialect);

// The numeric columns that hold something other than zeros.
ColumnSet nonzero_columns(std::span<const Line> rows, const Dialect &dialect);

}  // namespace axibie::table
