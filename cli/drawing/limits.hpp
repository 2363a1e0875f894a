// docs/cases.md states these.
#pragma once

#include <cstddef>

namespace cli {

constexpr std::size_t most_drawing_bytes = std::size_t{64} << 20U;
constexpr std::size_t most_entities = 200'000;  // with those that blocks repeat
constexpr std::size_t most_pieces = 200'000;    // on all layers
constexpr std::size_t most_used_pieces = 10'000;
constexpr std::size_t most_layers = 1000;
constexpr int deepest_blocks = 16;
// Of an end with a chord of a curve near it. These take about a second.
constexpr std::size_t most_comparisons = 30'000'000;

}  // namespace cli
