// The names and units above a table's columns.
#pragma once

#include "io/table/dialect.hpp"
#include "io/table/heading.hpp"

namespace axibie::table {

struct Header {
    std::vector<Heading> headings;  // one for each column, unnamed if there is no header
    Index line = 0;                 // 0 if there is none
    // A line that seems to describe the columns but cannot be matched to them, so that they must not be guessed.
    const Line *unmatched = nullptr;
    // Any other line that names different units.
    const Line *mixed_units = nullptr;
    // The one unit that the other lines give, as in "Dimensions in mm"; otherwise empty.
    std::string title_unit;
};

// Looks upwards from the rows, in comments too.
Header find_header(std::span<const Line> preamble, const Dialect &dialect);

}  // namespace axibie::table
