// The sizes of the units that tables name.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace axibie {

// The usual spelling of a unit of length, as "mm" for "Millimetres". Refuses any other word.
std::string length_unit_named(std::string_view word);

// What lengths in the first unit are multiplied by to be in the second. Both have their usual spelling. Nothing if they
// differ and one has no known size, like "px" or the "/l" of x/L.
std::optional<double> conversion_factor(std::string_view from, std::string_view to);

}  // namespace axibie
