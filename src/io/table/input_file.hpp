// The bytes of a table's file.
#pragma once

#include <string>

namespace axibie::table {

// Refuses at once what is too large, or could block or never end: anything but a regular file.
std::string read_table_file(const std::string &path);

void check_table_size(long long bytes);

}  // namespace axibie::table
