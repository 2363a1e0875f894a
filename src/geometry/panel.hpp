// A stretch of curve as a Chebyshev series of its derivative, in a parameter u from -1 to 1.
// Differences along it come from the series and never from positions, so they stay accurate however small they are.
#pragma once

#include <array>
#include <vector>

#include "geometry/chain.hpp"
#include "geometry/grading.hpp"
#include "geometry/series.hpp"

namespace axibie {

// A range of a piece's parameter.
struct Span {
    Index piece = 0;
    Precise from;
    double width = 0;
    bool operator==(const Span &) const = default;
};

// The point of a panel nearest to another.
struct Foot {
    double u = 0;
    Point offset;  // the other point, less this one
};

inline constexpr Index no_panel = -1;

struct Panel {
    Panel(const Chain &chain, Span range);
    // With no curve behind it. The caller gives it its ends and what else a curve would.
    Panel(Span range, Series derivative);

    [[nodiscard]] PrecisePoint position(double u) const;
    [[nodiscard]] Point normal_of(Point velocity_there) const {
        return (orientation / norm(velocity_there)) * Point{velocity_there.z, -velocity_there.r};
    }
    [[nodiscard]] Point normal(double u) const { return normal_of(velocity(u)); }
    // The mean speed of the piece's parameter over its speed here. Arc length times this is as smooth as the curve,
    // whereas arc length alone has the branch points of the square root.
    [[nodiscard]] double evenness(Point velocity_there) const { return mean_speed / norm(velocity_there); }
    [[nodiscard]] Bounds bounds() const;
    // For the point at `offset` from an end.
    [[nodiscard]] Foot nearest(int end, Point offset) const;
    [[nodiscard]] Foot nearest(const PrecisePoint &point) const;
    // The relative error of the tangent and speed in a polynomial through `order` nodes.
    [[nodiscard]] double shape_error(Index order) const;
    // The stretch between two values of u, as a panel of its own.
    [[nodiscard]] Panel part(double from, double to) const;
    // The length of an evenly spaced panel whose nodes are as close as they are here.
    [[nodiscard]] double local_length(double u) const { return length * grading.slope(grading.variable(u)); }
    [[nodiscard]] double finest_length() const { return length * grading.least_slope(); }
    // Spaces the nodes in the logarithm of the parameter's distance from one end of the piece, which it must not reach.
    void grade_towards(const Chain &chain, int end);
    // Mirrors z if `flip`, then adds `shift` to it.
    void place(bool flip, double shift);

    bool operator==(const Panel &) const = default;

    Span span;
    Grading grading;
    Series velocity, travel, acceleration;
    std::array<PrecisePoint, 2> ends;
    std::array<Index, 2> joints{-1, -1};  // the chain's joint at each end, if any
    std::array<bool, 2> at_knot{};        // whether the curve stops being analytic at each end
    double orientation = 1;               // 1 if the normal is to the right of the direction of travel, else -1
    double length = 0, top_speed = 0, turning = 0;
    double misfit = 0;  // the relative error of `velocity`, above rounding where the panel spans knots

    // Set by stitch and by the grid.
    double mean_speed = 1;
    Index body = 0;
    std::array<Index, 2> neighbours{no_panel, no_panel};

  private:
    // Finds all that follows from the velocity.
    void measure();
};

// Two halves, cut in the middle of the nodes, or at the nearest knot if the panel spans any.
std::array<Panel, 2> halves(const Chain &chain, const Panel &panel);

// Tells each of a curve's panels its neighbours.
void link_neighbours(bool loop, std::vector<Panel> &panels);

// Links a curve's panels, and sums their positions from the ends of each piece, so that those at a corner agree on it.
void stitch(const Chain &chain, double orientation, std::vector<Panel> &panels);

}  // namespace axibie
