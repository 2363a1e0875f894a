#include "plot/chart.hpp"

#include <numeric>

#include "plot/axes.hpp"

namespace cli {
namespace {

constexpr double chart_height = 230;
constexpr std::size_t most_dots = 30;

// Values that hardly differ are shown as one, and not by their rounding.
Axis axis_over(const std::string &title, double low, double high, double margin) {
    constexpr double least_share = 1e-6;
    if (low > high) return {title, 0, 1};
    const double size = std::max(std::abs(low), std::abs(high));
    const double room = high - low > least_share * size ? margin * (high - low) : size > 0 ? 0.05 * size : 1;
    return {title, low - room, high + room};
}

}  // namespace

std::vector<std::size_t> spread_over(std::size_t count, std::size_t series_each) {
    const std::size_t shown = std::min(count, most_series / series_each);
    std::vector<std::size_t> numbers(shown);
    for (std::size_t i = 1; i < shown; ++i) numbers[i] = i * (count - 1) / (shown - 1);
    return numbers;
}

void draw_chart(Svg &svg, const Chart &chart) {
    Box data;
    for (const Series &series : chart.series) {
        for (std::size_t i = 0; i < series.x.size(); ++i) {
            if (std::isfinite(series.y[i])) data.add({series.x[i], series.y[i]});
        }
    }
    Axis across = axis_over(chart.x_title, data.low.x, data.high.x, 0);
    across.is_logarithmic = chart.is_logarithmic && across.low > 0;
    const Axis up = axis_over(chart.y_title, data.low.y, data.high.y, 0.05);
    const double top = svg.reserve(10 + chart_height + under_frame) + 10;
    const Box frame{{frame_left, top}, {frame_right, top + chart_height}};
    draw_frame(svg, frame, across, up, true);

    std::vector<KeyEntry> key;
    for (const Series &series : chart.series) {
        const std::string colour = line_colour(key.size());
        std::vector<std::size_t> order(series.x.size());
        std::iota(order.begin(), order.end(), 0);
        std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return series.x[a] < series.x[b]; });
        std::vector<Polyline> lines(1);
        for (const std::size_t i : order) {
            if (!std::isfinite(series.y[i])) {
                lines.emplace_back();
                continue;
            }
            lines.back().push_back({frame.low.x + across.share(series.x[i]) * frame.extent().x,
                                    frame.high.y - up.share(series.y[i]) * frame.extent().y});
            if (order.size() <= most_dots) svg.circle(lines.back().back(), 2.5, fill(colour));
        }
        key.push_back({KeyEntry::Sign::line,
                       stroke(colour, 1.8) + (key.size() < most_series ? "" : R"( stroke-dasharray="5 4")"),
                       series.name});
        svg.path(lines, key.back().style);
    }
    if (key.size() > 1 || !key.front().words.empty())
        draw_key(svg, {frame_right + 14, top}, frame.high.y + under_frame, key);
}

}  // namespace cli
