// Numbers as tables spell them, whatever the locale.
#pragma once

#include <optional>
#include <string_view>

namespace axibie::table {

struct CellNumber {
    double value = 0;
    int digits = 0;      // significant ones
    int last_place = 0;  // the power of ten of the last digit
    bool whole = false;  // written with neither a decimal mark nor an exponent
};

// decimal_mark is '.' or ','. The other, a space or an apostrophe may group thousands, and the exponent may be
// Fortran's. Infinity, NaN and values that overflow are not numbers.
std::optional<CellNumber> parse_number(std::string_view cell, char decimal_mark);

// With either decimal mark.
std::optional<CellNumber> parse_number(std::string_view cell);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

}  // namespace axibie::table
