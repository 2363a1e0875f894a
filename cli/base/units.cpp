#include "base/units.hpp"

#include <stdexcept>

#include "base/text.hpp"
#include "curves/point.hpp"

namespace cli {
namespace {

constexpr Dimension of_time{0, 0, 1}, of_pressure{-1, 1, -2}, of_resistance{2, 1, -3, -2}, of_viscosity{-1, 1, -1};

struct Symbol {
    std::string_view name;
    Unit unit;
};

constexpr Symbol with_prefixes[]{
    {"m", {1, of_length}},
    {"g", {1e-3, {0, 1}}},
    {"s", {1, of_time}},
    {"A", {1, {0, 0, 0, 1}}},
    {"K", {1, of_temperature}},
    {"rad", {1, of_angle}},
    {"Hz", {1, {0, 0, -1}}},
    {"N", {1, {1, 1, -2}}},
    {"Pa", {1, of_pressure}},
    {"bar", {1e5, of_pressure}},
    {"J", {1, {2, 1, -2}}},
    {"W", {1, {2, 1, -3}}},
    {"C", {1, {0, 0, 1, 1}}},
    {"V", {1, {2, 1, -3, -1}}},
    {"F", {1, {-2, -1, 4, 2}}},
    {"S", {1, {-2, -1, 3, 2}}},
    {"ohm", {1, of_resistance}},
    {"Ohm", {1, of_resistance}},
    {"\u03A9", {1, of_resistance}},
    {"\u2126", {1, of_resistance}},
    {"L", {1e-3, {3}}},
    {"l", {1e-3, {3}}},
    {"rayl", {1, {-2, 1, -1}}},
};

constexpr Unit degree{pi / 180, of_angle}, celsius{1, of_temperature, 273.15};
constexpr Unit fahrenheit{5.0 / 9, of_temperature, 459.67 * 5 / 9};

constexpr Symbol without_prefixes[]{
    {"in", {0.0254, of_length}},
    {"mil", {2.54e-5, of_length}},
    {"ft", {0.3048, of_length}},
    {"yd", {0.9144, of_length}},
    {"min", {60, of_time}},
    {"h", {3600, of_time}},
    {"deg", degree},
    {"°", degree},
    {"degC", celsius},
    {"°C", celsius},
    {"degF", fahrenheit},
    {"°F", fahrenheit},
    {"cP", {1e-3, of_viscosity}},
    {"rpm", {pi / 30, {0, 0, -1, 0, 0, 1}}},
    {"kn", {1852.0 / 3600, {1, 0, -1}}},
};

struct Prefix {
    std::string_view name;
    double size;
};

constexpr Prefix prefixes[]{{"", 1},     {"a", 1e-18},     {"f", 1e-15},     {"p", 1e-12}, {"n", 1e-9},
                            {"u", 1e-6}, {"\u00B5", 1e-6}, {"\u03BC", 1e-6}, {"m", 1e-3},  {"c", 1e-2},
                            {"d", 1e-1}, {"k", 1e3},       {"M", 1e6},       {"G", 1e9},   {"T", 1e12}};

// Each symbol, and then its other spellings.
constexpr std::array<std::string_view, 5> lengths[]{
    {"nm", "nanometre", "nanometer"},
    {"um", "micrometre", "micrometer", "micron", "\u00B5m"},
    {"mm", "millimetre", "millimeter"},
    {"cm", "centimetre", "centimeter"},
    {"dm", "decimetre", "decimeter"},
    {"m", "metre", "meter"},
    {"km", "kilometre", "kilometer"},
    {"mil", "thou"},
    {"in", "inch", "inches"},
    {"ft", "foot", "feet"},
    {"yd", "yard"},
};

}  // namespace

std::optional<Unit> unit_symbol(std::string_view symbol) {
    for (const Symbol &known : without_prefixes) {
        if (symbol == known.name) return known.unit;
    }
    for (const Prefix &prefix : prefixes) {
        if (!symbol.starts_with(prefix.name)) continue;
        for (const Symbol &known : with_prefixes) {
            if (symbol.substr(prefix.name.size()) == known.name)
                return Unit{prefix.size * known.unit.size, known.unit.dimension};
        }
    }
    return std::nullopt;
}

std::string hint_for_symbol(std::string_view symbol) {
    Words alike;
    const auto consider = [&](const std::string &name) {
        if (lowercase(name) == lowercase(symbol)) alike.push_back(quote(name));
    };
    for (const Symbol &known : without_prefixes) consider(std::string(known.name));
    for (const Prefix &prefix : prefixes) {
        for (const Symbol &known : with_prefixes) consider(std::string(prefix.name).append(known.name));
    }
    if (!alike.empty()) return "; letter case matters, so did you mean " + listed(alike, "or") + "?";
    return "; units are symbols such as mm, kV, kHz or degC, with a blank between those of a product";
}

LengthUnit length_unit(std::string_view word) {
    const std::string lower = word == "\u03BCm" ? "um" : lowercase(trimmed(word));
    Words symbols;
    for (const auto &spellings : lengths) {
        symbols.emplace_back(spellings.front());
        for (const std::string_view name : spellings) {
            if (!name.empty() && (lower == name || (name.size() > 2 && lower == std::string(name) + "s")))
                return {symbols.back(), unit_symbol(symbols.back())->size};
        }
    }
    throw std::runtime_error("there is no unit of length " + quote(word) + suggestion(word, symbols, "units"));
}

}  // namespace cli
