#include "io/length_units.hpp"

#include <array>
#include <utility>

#include "io/table/cells.hpp"
#include "io/table/heading.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

// In nanometres, which makes each a whole number.
constexpr std::array<std::pair<std::string_view, double>, 11> sizes{{
    {"nm", 1},
    {"um", 1e3},
    {"mm", 1e6},
    {"cm", 1e7},
    {"dm", 1e8},
    {"m", 1e9},
    {"km", 1e12},
    {"mil", 25'400},
    {"in", 25'400'000},
    {"ft", 304'800'000},
    {"yd", 914'400'000},
}};

std::optional<double> size_of(std::string_view unit) {
    for (const auto &[name, size] : sizes) {
        if (name == unit) return size;
    }
    return std::nullopt;
}

}  // namespace

std::string length_unit_named(std::string_view word) {
    std::string unit = table::read_unit(word);
    if (size_of(unit)) return unit;
    std::string known;
    for (const auto &[name, size] : sizes) known += text(known.empty() ? "" : ", ", name);
    fail(AXIBIE_ERROR_ARGUMENT, "the unit ", table::excerpt(word), " has no known size; the units of length are ",
         known);
}

std::optional<double> conversion_factor(std::string_view from, std::string_view to) {
    if (from == to) return 1;
    const std::optional<double> old_size = size_of(from), new_size = size_of(to);
    if (!old_size || !new_size) return std::nullopt;
    return *old_size / *new_size;
}

}  // namespace axibie
