// From text to lines, and from lines to cells.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/numbers.hpp"

namespace axibie::table {

struct Line {
    std::string_view text;  // of a comment, without its marker
    Index number = 0;       // from 1, as an editor counts
    bool comment = false;
};

// Leaves out empty rows and rules such as "-----".
std::vector<Line> split_lines(std::string_view text);

// Two separators that are not single characters. The second is for "0,5, 1,25".
inline constexpr char any_blanks = ' ', comma_and_blank = '\n';

using Cells = std::vector<std::string_view>;

// Trims and unquotes each cell. Drops a comment at the end of the line, and empty cells there.
void split_cells(std::string_view line, char separator, Cells &cells);

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
// In quotes, and shortened if it is long, for a message.
std::string excerpt(std::string_view text);

}  // namespace axibie::table
