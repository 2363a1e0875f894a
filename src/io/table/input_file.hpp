// The bytes of a table's file.
#pragma once

#include <string>

namespace axibie::table {

// Reads a regular file, a pipe or "/dev/stdin" to its end, and so waits for a pipe's writer. Refuses devices, and what
// is too large.
std::string read_table_file(const std::string &path);

void check_table_size(long long bytes);

}  // namespace axibie::table
