#include "plot/axes.hpp"

#include <cstdio>

namespace cli {

double Axis::share(double value) const {
    return is_logarithmic ? std::log(value / low) / std::log(high / low) : (value - low) / (high - low);
}

std::vector<double> Axis::ticks(double count) const {
    constexpr double slack = 1e-9;
    std::vector<double> values;
    if (is_logarithmic && high >= 10 * low) {
        const int first = static_cast<int>(std::floor(std::log10(low))),
                  last = static_cast<int>(std::ceil(std::log10(high)));
        const double decades = std::log10(high / low);
        for (int power = first; power <= last; power += static_cast<int>(std::ceil(decades / count))) {
            for (const double digit : {1, 2, 5}) {
                const double value = digit * std::pow(10.0, power);
                if (std::abs(share(value) - 0.5) <= 0.5 + slack && (digit == 1 || 3 * decades <= 1.5 * count))
                    values.push_back(value);
            }
        }
        return values;
    }
    const double step = round_step(high - low, count), first = std::ceil(low / step - slack);
    for (int i = 0; i <= 3 * count && (first + i) * step <= high + slack * step; ++i)
        values.push_back((first + i) * step);
    return values;
}

double round_step(double span, double parts) {
    const double rough = span / parts, power = std::pow(10.0, std::floor(std::log10(rough))), digit = rough / power;
    return power * (digit < 1.5 ? 1 : digit < 3.2 ? 2 : digit < 7 ? 5 : 10);
}

std::string tick_label(double value) {
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%.9g", value + 0.0);
    return buffer.data();
}

void draw_frame(Svg &svg, const Box &frame, const Axis &across, const Axis &up, bool has_grid) {
    std::vector<Polyline> ticks, grid;
    for (const double value : across.ticks(std::max(2.0, frame.extent().x / 85))) {
        const double x = frame.low.x + across.share(value) * frame.extent().x;
        ticks.push_back({{x, frame.high.y}, {x, frame.high.y + 4}});
        grid.push_back({{x, frame.low.y}, {x, frame.high.y}});
        svg.text({x, frame.high.y + 14}, tick_label(value), R"(text-anchor="middle")");
    }
    double widest = 0;
    for (const double value : up.ticks(std::max(3.0, frame.extent().y / 55))) {
        const double y = frame.high.y - up.share(value) * frame.extent().y;
        ticks.push_back({{frame.low.x - 4, y}, {frame.low.x, y}});
        grid.push_back({{frame.low.x, y}, {frame.high.x, y}});
        svg.text({frame.low.x - 7, y}, tick_label(value), R"(text-anchor="end")");
        widest = std::max(widest, width_of(tick_label(value)));
    }
    if (has_grid) svg.path(grid, stroke("#e2e2e2", 1));
    svg.path(ticks, stroke("#555", 1));
    svg.rectangle(frame, stroke("#555", 1));
    const Point middle = 0.5 * (frame.low + frame.high);
    svg.text({middle.x, frame.high.y + 33}, across.title, R"(text-anchor="middle")");
    svg.sideways_text({std::max(font_size * 0.7, frame.low.x - widest - 20), middle.y}, up.title);
}

double draw_key(Svg &svg, Point corner, double bottom, const std::vector<KeyEntry> &entries) {
    constexpr double line_height = 15, between = 4, indent = 24;
    constexpr std::size_t most_lines = 4;
    double y = corner.y + line_height / 2;
    for (std::size_t i = 0; i < entries.size(); ++i) {
        const KeyEntry &entry = entries[i];
        std::vector<std::string> lines = wrapped(entry.words, picture_width - corner.x - indent - 4);
        if (lines.size() > most_lines) lines[most_lines - 1] = "...";
        lines.resize(std::min(lines.size(), most_lines));
        if (y + line_height * static_cast<double>(lines.size()) > bottom && i + 1 < entries.size()) {
            svg.text({corner.x, y}, "and " + std::to_string(entries.size() - i) + " more");
            return y + line_height;
        }
        if (entry.sign == KeyEntry::Sign::line) svg.path({{{corner.x, y}, {corner.x + 17, y}}}, entry.style);
        if (entry.sign == KeyEntry::Sign::patch)
            svg.rectangle({{corner.x, y - 6}, {corner.x + 17, y + 6}}, entry.style + R"( stroke="#999")");
        if (entry.sign == KeyEntry::Sign::dot) svg.circle({corner.x + 8.5, y}, 4, entry.style);
        for (const std::string &line : lines) {
            svg.text({corner.x + indent, y}, line);
            y += line_height;
        }
        y += between;
    }
    return y;
}

}  // namespace cli
