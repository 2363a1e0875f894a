#include "plot/field_map.hpp"

#include <cstdio>
#include <span>

#include "plot/axes.hpp"

namespace cli {
namespace {

constexpr double bands = 16;
// Shares of the picture that may lie beyond an end of the scale. The second is for a spike, as beside a point source,
// which would otherwise take most of the bands.
constexpr double extreme_share = 0.002, spike_share = 0.02;

using Colour = std::array<double, 3>;
// Both are pale enough for dark lines to show on them.
constexpr std::array<Colour, 5> rising{
    {{255, 253, 235}, {254, 232, 158}, {251, 184, 106}, {238, 126, 92}, {196, 92, 128}}};
constexpr std::array<Colour, 5> signed_colours{
    {{84, 138, 200}, {163, 203, 230}, {252, 250, 244}, {249, 184, 140}, {222, 98, 84}}};

std::string mixed(std::span<const Colour> colours, double share) {
    const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(colours.size() - 1);
    const std::size_t first = std::min(static_cast<std::size_t>(place), colours.size() - 2);
    const auto channel = [&](std::size_t k) {
        return static_cast<unsigned>(
            std::lround(std::lerp(colours[first][k], colours[first + 1][k], place - static_cast<double>(first))));
    };
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "#%02x%02x%02x", channel(0), channel(1), channel(2));
    return buffer.data();
}

std::array<double, 2> bulk_of(std::vector<double> values) {
    std::erase_if(values, [](double value) { return !std::isfinite(value); });
    if (values.empty()) return {0, 0};
    std::sort(values.begin(), values.end());
    const auto from_end = [&](double share) {
        const auto skipped = static_cast<std::size_t>(share * static_cast<double>(values.size()));
        return std::array{values[skipped], values[values.size() - 1 - skipped]};
    };
    const std::array<double, 2> wide = from_end(extreme_share), narrow = from_end(spike_share);
    return wide[1] - wide[0] > 3 * (narrow[1] - narrow[0]) ? narrow : wide;
}

}  // namespace

FieldMap::FieldMap(const Lattice &lattice, std::vector<double> values,
                   const std::optional<std::array<double, 2>> &range)
    : lattice_(lattice), values_(std::move(values)) {
    // A field that varies by less would be shown by its errors.
    constexpr double least_share = 1e-4, least_size = 1e-200;
    auto [low, high] = range.value_or(bulk_of(values_));
    if (!range && high - low <= least_share * std::abs(low) + least_size) {
        const double room = std::abs(low) < least_size ? 1 : 0.1 * std::abs(low);
        low -= room;
        high += room;
        levels_ = {low, high};
    } else {
        // A level at the very value of a wall, or of a still field, would trace its rounding.
        const double inset = range ? 0 : 1e-3 * (high - low);
        levels_ = Axis{"", low + inset, high - inset}.ticks(bands);
    }
    // The bands then reach under the walls.
    extend(lattice_, values_, 3);
}

std::string FieldMap::colour_of(std::size_t band) const {
    const double step = levels_[1] - levels_[0], middle = levels_[0] + (static_cast<double>(band) - 0.5) * step;
    if (levels_.front() < 0 && levels_.back() > 0)
        return mixed(signed_colours, 0.5 + middle / (step + 2 * std::max(-levels_.front(), levels_.back())));
    return mixed(rising, static_cast<double>(band) / static_cast<double>(levels_.size()));
}

void FieldMap::draw(Svg &svg) const {
    svg.rectangle({lattice_.place(0), lattice_.place(lattice_.size() - 1)}, fill(colour_of(0)));
    for (std::size_t k = 0; k < levels_.size(); ++k)
        svg.path(outlines_above(lattice_, values_, levels_[k]),
                 fill(colour_of(k + 1)) + R"( stroke="#543" stroke-opacity="0.4" stroke-width="0.6")", true);
}

void FieldMap::draw_scale(Svg &svg, const Box &room, const std::string &title) const {
    constexpr double line_height = 15, bar_width = 17;
    double top = room.low.y;
    for (const std::string &line : wrapped(title, room.extent().x))
        svg.text({room.low.x, (top += line_height) - line_height / 2}, line);
    const double height = (room.high.y - top - 5) / static_cast<double>(levels_.size() + 1);
    const auto stride = static_cast<long>(std::ceil(line_height / height));
    for (std::size_t band = 0; band <= levels_.size(); ++band) {
        const double y = room.high.y - static_cast<double>(band + 1) * height;
        svg.rectangle({{room.low.x, y}, {room.low.x + bar_width, y + height}},
                      fill(colour_of(band)) + R"( stroke="#876" stroke-width="0.5")");
        if (band < levels_.size() && std::lround(levels_[band] / (levels_[1] - levels_[0])) % stride == 0)
            svg.text({room.low.x + bar_width + 6, y}, tick_label(levels_[band]));
    }
}

}  // namespace cli
