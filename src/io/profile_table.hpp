// The generating curve of a body, from a text table as people save it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

// One point for each row of the table, repeats included.
struct ProfileTable {
    std::vector<double> r, z;
    std::vector<Index> lines;  // of each row, as an editor counts
    std::string columns;       // as read, like "z,-,r"
    std::string unit;          // in its usual spelling, like "mm"; empty if the table names none
};

// columns is like "z,r", "z,-,-,r" or "z,d" (a diameter); null or blank infers it.
ProfileTable read_profile_table(const std::string &path, const char *columns);
ProfileTable parse_profile_table(std::string_view bytes, const char *columns);

}  // namespace axibie
