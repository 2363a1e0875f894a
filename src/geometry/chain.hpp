// A curve's segments put head to tail, with the joints between them.
#pragma once

#include <vector>

#include <optional>
#include "geometry/segment.hpp"

namespace axibie {

struct Piece {
    SegmentPtr segment;
    Index label = 0;  // the caller's number for it

    [[nodiscard]] double first() const { return segment->knots().front(); }
    [[nodiscard]] double last() const { return segment->knots().back(); }
    [[nodiscard]] Point start() const { return segment->position(first()); }
    [[nodiscard]] Point end() const { return segment->position(last()); }
};

struct Joint {
    enum class Kind { smooth, edge, rim, pole, tip, junction };
    static constexpr double least_turn = 1e-7;  // radians that make a corner

    // At a tip with Neumann data only the modes above 0 are singular.
    enum class Gradient : Index { bounded, infinite, infinite_unless_axisymmetric };

    // What the conditions and materials about a corner make of it. Without them, the worst for its angle is assumed.
    struct Singularity {
        double exponent = 1;
        double strength = 1;  // 0 if the exponent is a whole number, whose power is smooth
        double fading = 1;    // the error of the innermost panel falls as distance^-fading
        Gradient gradient = Gradient::infinite;

        bool operator==(const Singularity &) const = default;
    };

    Kind kind = Kind::smooth;
    Point place;
    double angle = pi;  // between the two faces, on the left of the direction of travel
    std::optional<Singularity> singularity{};

    [[nodiscard]] bool is_corner() const { return kind != Kind::smooth && kind != Kind::pole; }
    [[nodiscard]] bool on_axis() const { return kind == Kind::pole || kind == Kind::tip; }
    // Densities go as distance^exponent, or as its derivative. A cone is milder than the wedge of its angle.
    [[nodiscard]] double exponent() const {
        return singularity ? singularity->exponent : pi / std::max(angle, 2 * pi - angle);
    }
    [[nodiscard]] double strength() const {
        return singularity ? singularity->strength : std::min(1.0, std::abs(pi - angle));
    }
    // A tip's error spreads in three dimensions, and falls at least as fast as a charge's field.
    [[nodiscard]] double fading() const { return on_axis() ? 1 : singularity ? singularity->fading : exponent(); }

    bool operator==(const Joint &) const = default;
};

struct Chain {
    std::vector<Piece> pieces;
    std::vector<Joint> joints;  // piece i runs from joint i to joint i + 1; a loop's last joint repeats its first
    bool loop = false;
    double size = 0;

    [[nodiscard]] bool solid() const { return loop || (joints.front().on_axis() && joints.back().on_axis()); }
};

// Turns segments round as needed, drops those along the axis, and closes gaps of rounding size. Refuses wider gaps.
Chain link(std::vector<Piece> pieces);

}  // namespace axibie
