// The largest tables that are read. docs/tables.md states them.
#pragma once

#include "support/numbers.hpp"

namespace axibie::table {

inline constexpr Index most_table_mebibytes = 256;
inline constexpr Index most_table_bytes = most_table_mebibytes * 1024 * 1024;
inline constexpr Index most_table_lines = 2'000'000;  // that are not empty
inline constexpr Index longest_table_line = 65'536;   // bytes
inline constexpr Index most_table_columns = 256;

}  // namespace axibie::table
