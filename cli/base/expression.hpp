// Numbers with units, and arithmetic on them: "100 kV", "1 mPa s", "radius + gap / 2".
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "base/units.hpp"

namespace cli {

// In SI units. A bare number has no dimension.
struct Amount {
    double value = 0;
    Dimension dimension{};

    [[nodiscard]] bool is_bare() const { return dimension == Dimension{}; }
};

struct Scope {
    // Of a bare number where a length is due.
    LengthUnit length;
    std::map<std::string, Amount, std::less<>> parameters;
};

// These throw a message with no place in it.
Amount evaluate(std::string_view text, const Scope &scope);
// A product of symbols and their powers, as in "W/(m^2 K)". The empty text is the unit 1.
Unit unit_of(std::string_view text);
// In SI. A bare number is in the scope's unit for a length, in degrees for an angle, and in SI otherwise.
double value_as(const Amount &amount, std::string_view unit, const Scope &scope);

// What follows the number in a text like "38 kHz", and nothing for any other text.
std::string unit_written_in(std::string_view text);
bool is_parameter_name(std::string_view name);

}  // namespace cli
