// Curves over a swept parameter, a line or an angle.
#pragma once

#include <string>
#include <vector>

#include "plot/svg.hpp"

namespace cli {

struct Series {
    std::string name;
    std::vector<double> x, y;  // a value that is not finite breaks the curve
};

struct Chart {
    std::string x_title, y_title;
    std::vector<Series> series{};
    bool is_logarithmic = false;  // in x
};

// More cannot be told apart.
constexpr std::size_t most_series = 8;
// Up to that many of the numbers below the count, spread evenly.
std::vector<std::size_t> spread_over(std::size_t count, std::size_t series_each = 1);

void draw_chart(Svg &svg, const Chart &chart);

}  // namespace cli
