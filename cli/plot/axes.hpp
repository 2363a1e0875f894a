// The frame of a panel with its numbers, and the key beside it.
#pragma once

#include <string>
#include <vector>

#include "plot/svg.hpp"

namespace cli {

struct Axis {
    std::string title;
    double low, high;
    bool is_logarithmic = false;

    // From 0 at the low end to 1 at the high one.
    [[nodiscard]] double share(double value) const;
    // Round values, about so many.
    [[nodiscard]] std::vector<double> ticks(double count) const;
};

// 1, 2 or 5 times a power of ten, which cuts the span into about so many parts.
double round_step(double span, double parts);
// With the digits that tell it from its neighbours.
std::string tick_label(double value);

// The room that the numbers and the title take under a frame.
constexpr double under_frame = 52;
void draw_frame(Svg &svg, const Box &frame, const Axis &across, const Axis &up, bool has_grid);

struct KeyEntry {
    enum class Sign { line, patch, dot };

    Sign sign;
    std::string style, words;
};

// As many entries as fit above the bottom. Returns the y at which it ends.
double draw_key(Svg &svg, Point corner, double bottom, const std::vector<KeyEntry> &entries);

}  // namespace cli
