// Which lines of a table are its rows.
#pragma once

#include "io/table/dialect.hpp"

namespace axibie::table {

struct TableRows {
    std::vector<Line> preamble;  // titles, comments and headings
    std::vector<Line> rows;
};

// A damaged row at either end stays a row, to be reported, and is never passed over as a title or a footer. A line
// that counts the rows is checked against them.
TableRows find_rows(std::vector<Line> lines, const Dialect &dialect);

}  // namespace axibie::table
