#include "geometry/panel.hpp"

#include "quadrature/gauss.hpp"

namespace axibie {
namespace {

// The knots inside a span, and whether there is one at each end.
std::span<const double> inner_knots(const Chain &chain, const Span &span, std::array<bool, 2> &at_ends) {
    const std::span<const double> knots = chain.pieces[span.piece].segment->knots();
    const double slack = 1e-9 * span.width;
    const auto beyond = [&](double offset) {
        return std::partition_point(knots.begin(), knots.end(),
                                    [&](double t) { return Precise{t} - span.from < offset; });
    };
    const auto first = beyond(slack), last = beyond(span.width - slack);
    at_ends = {beyond(-slack) != first, beyond(span.width + slack) != last};
    return {first, last};
}

}  // namespace

Panel::Panel(const Chain &chain, Span range) : span(range) {
    const Piece &piece = chain.pieces[span.piece];
    const Segment &segment = *piece.segment;
    const double half = span.width / 2, from = span.from.value(), to = (span.from + span.width).value();
    const Precise middle = span.from + half;
    const auto exact_velocity = [&](double u) { return half * segment.derivative((middle + half * u).value()); };
    const std::span<const double> knots = inner_knots(chain, span, at_knot);
    // Rounding t shakes the samples by epsilon t x'', which is no more than rounding the positions would.
    const Point central = exact_velocity(0);
    const double change = norm(exact_velocity(-0.8) - central) + norm(exact_velocity(0.8) - central);
    const double shake = std::min(1e6, change * std::abs(middle.high) / (half * norm(central) + 1e-300));
    const double noise = epsilon * (4 + (shake > 100 ? shake : 0));
    velocity = Series::fit(exact_velocity, knots.empty() ? 128 : 32, noise, misfit);
    ends = {PrecisePoint::at(segment.position(from)), PrecisePoint::at(segment.position(to))};

    const auto misfit_around = [&, speed_bound = velocity.bound()](std::span<const double> parameters) {
        double previous = -1, worst = 0;
        for (const double t : parameters) {
            const double u = (Precise{t} - middle) / half;
            for (const double v : {(previous + u) / 2, u})
                worst = std::max(worst, norm(velocity(v) - exact_velocity(v)) / speed_bound);
            previous = u;
        }
        return worst;
    };
    const std::span<const double> marks = segment.landmarks();
    const auto first_mark = std::upper_bound(marks.begin(), marks.end(), from + 1e-6 * half);
    const double missed = misfit_around({first_mark, std::lower_bound(first_mark, marks.end(), to - 1e-6 * half)});
    misfit = std::max({misfit, misfit_around(knots), missed > 1e-12 ? missed : 0});
    if (misfit <= 4 * noise) misfit = 0;
    if (misfit > 1e-12 && span.width > 1e-3 * misfit * (piece.last() - piece.first())) {
        const Point slip = (ends[1] - ends[0]) - velocity.integral()(1);
        if (norm(slip) > 8 * epsilon * norm(ends[0].value())) velocity.add_constant(0.5 * slip);
    }
    measure();
    if (at_knot[0] && std::abs(Precise{piece.first()} - span.from) < half * 1e-6) joints[0] = span.piece;
    if (at_knot[1] && std::abs(Precise{piece.last()} - middle - half) < half * 1e-6) joints[1] = span.piece + 1;
}

Panel::Panel(Span range, Series derivative) : span(range), velocity(std::move(derivative)) { measure(); }

void Panel::measure() {
    travel = velocity.integral();
    acceleration = velocity.derivative();

    const GaussRule &rule = gauss_rule(std::clamp<Index>(2 * count_of(velocity.coefficients()), 2, 48));
    Point last = velocity(-1);
    top_speed = norm(last);
    for (Index j = 0; j <= rule.order(); ++j) {
        const Point v = velocity(j < rule.order() ? rule.nodes[j] : 1);
        if (j < rule.order()) length += rule.weights[j] * norm(v);
        top_speed = std::max(top_speed, norm(v));
        turning += std::abs(turn(last, v));
        last = v;
    }
}

Panel Panel::part(double from, double to) const {
    const double half = (to - from) / 2;
    const auto scaled = [&](double u) { return half * velocity(from + half * (u + 1)); };
    double rest = 0;
    Panel result({span.piece, span.from + span.width * (from + 1) / 2, span.width * half},
                 Series::fit(scaled, 128, 4 * epsilon, rest));
    result.ends = {position(from), position(to)};
    result.joints = {from == -1 ? joints[0] : -1, to == 1 ? joints[1] : -1};
    result.at_knot = {from == -1 && at_knot[0], to == 1 && at_knot[1]};
    result.grading = grading.part(from, to);
    result.orientation = orientation;
    result.misfit = misfit;
    result.mean_speed = half * mean_speed;
    return result;
}

void Panel::grade_towards(const Chain &chain, int end) {
    const Piece &piece = chain.pieces[span.piece];
    const double inner =
        end == 0 ? span.from - Precise{piece.first()} : Precise{piece.last()} - (span.from + span.width);
    grading.rate = (0.5 - end) * std::log1p(span.width / inner);
}

PrecisePoint Panel::position(double u) const {
    const double end = u > 0 ? 1 : -1;
    return ends[u > 0 ? 1 : 0] + (u - end) * travel.slope(end, u);
}

Bounds Panel::bounds() const {
    // A curve strays from its chord over du by at most |x''| du^2 / 8.
    const int steps = count_of(velocity.coefficients()) > 1 ? 8 : 1;
    const double margin = acceleration.bound() * square(2.0 / steps) / 8 + 2 * epsilon * norm(ends[0].value());
    Bounds box;
    for (int i = 0; i <= steps; ++i) box.include(position(-1 + 2.0 * i / steps).value(), margin);
    return box;
}

Foot Panel::nearest(int end, Point offset) const {
    const double anchor = 2.0 * end - 1;
    const auto foot_at = [&](double u) { return Foot{u, offset - (u - anchor) * travel.slope(anchor, u)}; };
    const Point chord = travel.slope(-1, 1);
    Foot best = foot_at(std::clamp(anchor + dot(offset, chord) / dot(chord, chord), -1.0, 1.0));
    const int samples = turning > 0.3 ? 4 + static_cast<int>(4 * std::min(turning, 16.0)) : 0;
    for (int i = 0; i < samples; ++i) {
        const Foot foot = foot_at(-1 + 2.0 * i / (samples - 1));
        if (dot(foot.offset, foot.offset) < dot(best.offset, best.offset)) best = foot;
    }
    for (int newton = 0; newton < 30; ++newton) {
        const Point v = velocity(best.u);
        const double curvature = std::max(dot(v, v) - dot(best.offset, acceleration(best.u)), 0.3 * dot(v, v));
        const double u = std::clamp(best.u + std::clamp(dot(best.offset, v) / curvature, -0.5, 0.5), -1.0, 1.0);
        const double step = std::abs(u - best.u);
        if (step == 0) break;
        best = foot_at(u);
        if (step <= 2 * epsilon + 1e-4 * std::min(1.0, norm(best.offset) / top_speed)) break;
    }
    return best;
}

Foot Panel::nearest(const PrecisePoint &point) const {
    const Point from_start = point - ends[0], from_end = point - ends[1];
    return dot(from_start, from_start) < dot(from_end, from_end) ? nearest(0, from_start) : nearest(1, from_end);
}

double Panel::shape_error(Index order) const {
    if (count_of(velocity.coefficients()) == 1) return misfit;
    // The two coefficients that follow the polynomial's last.
    const GaussRule &rule = gauss_rule(order + 4);
    std::array<Point, 2> tangent{};
    std::array<double, 2> speed{};
    for (Index j = 0; j < rule.order(); ++j) {
        const Point v = velocity(grading.parameter(rule.nodes[j]));
        for (const Index k : {0, 1}) {
            tangent[k] = tangent[k] + rule.coefficient(order + k)[j] * unit(v);
            speed[k] += rule.coefficient(order + k)[j] * norm(v) / top_speed;
        }
    }
    return std::max({misfit, norm(tangent[0]), norm(tangent[1]), std::abs(speed[0]), std::abs(speed[1])});
}

void Panel::place(bool flip, double shift) {
    for (PrecisePoint &end : ends) end.z = (flip ? -end.z : end.z) + shift;
    if (!flip) return;
    for (Series *series : {&velocity, &travel, &acceleration}) series->mirror_z();
    orientation = -orientation;
}

std::array<Panel, 2> halves(const Chain &chain, const Panel &panel) {
    const Span &span = panel.span;
    std::array<bool, 2> at_ends{};
    const std::span<const double> knots = inner_knots(chain, span, at_ends);
    double first = span.width * (panel.grading.parameter(0) + 1) / 2;
    Precise cut = span.from + first;
    double second = span.width - first;
    if (!knots.empty()) {
        cut = {*std::min_element(knots.begin(), knots.end(), [middle = cut.value()](double a, double b) {
            return std::abs(a - middle) < std::abs(b - middle);
        })};
        first = cut - span.from;
    }
    if (!knots.empty() || !panel.grading.is_even()) second = (span.from + span.width) - cut;
    std::array parts{Panel(chain, {span.piece, span.from, first}), Panel(chain, {span.piece, cut, second})};
    for (Panel &part : parts) {
        if (!panel.grading.is_even()) part.grade_towards(chain, panel.grading.inner_end());
    }
    return parts;
}

void link_neighbours(bool loop, std::vector<Panel> &panels) {
    const Index count = count_of(panels);
    for (Index i = 0; i < count; ++i) panels[i].neighbours = {i - 1, i + 1};
    panels.front().neighbours[0] = loop ? count - 1 : no_panel;
    panels.back().neighbours[1] = loop ? 0 : no_panel;
}

void stitch(const Chain &chain, double orientation, std::vector<Panel> &panels) {
    const Index count = count_of(panels);
    for (Index first = 0, last = 0; first < count; first = last) {
        // What rounding leaves over goes to the longest panel.
        Index longest = first;
        double length = 0;
        const Index piece = panels[first].span.piece;
        for (; last < count && panels[last].span.piece == piece; ++last) {
            if (panels[last].length > panels[longest].length) longest = last;
            length += panels[last].length;
        }
        const double range = chain.pieces[piece].last() - chain.pieces[piece].first();
        for (Index i = first; i < last; ++i) panels[i].mean_speed = length / range * panels[i].span.width / 2;
        PrecisePoint place = PrecisePoint::at(chain.joints[piece].place);
        for (Index i = first; i <= longest; ++i) {
            panels[i].ends[0] = place;
            panels[i].ends[1] = place = place + 2 * panels[i].travel.slope(-1, 1);
        }
        place = PrecisePoint::at(chain.joints[piece + 1].place);
        for (Index i = last - 1; i > longest; --i) {
            panels[i].ends[1] = place;
            panels[i].ends[0] = place = place + -2 * panels[i].travel.slope(-1, 1);
        }
        panels[longest].ends[1] = place;
    }
    for (Panel &panel : panels) panel.orientation = orientation;
    link_neighbours(chain.loop, panels);
}

}  // namespace axibie
