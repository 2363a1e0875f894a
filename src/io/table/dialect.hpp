// How a table separates its cells, and which of them hold numbers.
#pragma once

#include <bitset>
#include <span>

#include "io/table/cells.hpp"
#include "io/table/limits.hpp"

namespace axibie::table {

using ColumnSet = std::bitset<most_table_columns + 1>;

struct Dialect {
    char separator = ',';
    ColumnSet numeric;         // in the usual row
    Index width = 0;           // up to the last of those
    bool near_misses = false;  // it also has cells like "12 mm", which start as numbers do
};

ColumnSet numbers_among(const Cells &cells);

// The separator under which most lines are alike and have two numbers or more.
Dialect detect_dialect(std::span<const Line> lines);

}  // namespace axibie::table
