// Physical units by their symbols.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace cli {

// The powers of the metre, kilogram, second, ampere, kelvin and radian.
using Dimension = std::array<int, 6>;

constexpr Dimension of_length{1, 0, 0, 0, 0, 0}, of_temperature{0, 0, 0, 0, 1, 0}, of_angle{0, 0, 0, 0, 0, 1};

// A number in this unit is number * size + zero in SI. Only a scale of temperature has a zero of its own.
struct Unit {
    double size = 1;
    Dimension dimension{};
    double zero = 0;
};

// One symbol, with any prefix: "kV" but not "kV/mm".
std::optional<Unit> unit_symbol(std::string_view symbol);
// What to say after an unknown symbol.
std::string hint_for_symbol(std::string_view symbol);

struct LengthUnit {
    std::string name = "m";  // as the library spells it
    double metres = 1;
};

// By its symbol or its full name. Throws if there is none.
LengthUnit length_unit(std::string_view word);

// In farads per metre (CODATA 2022).
constexpr double vacuum_permittivity = 8.8541878188e-12;

}  // namespace cli
