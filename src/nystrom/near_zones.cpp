#include "nystrom/near_zones.hpp"

namespace axibie {

NearZone NearZone::around(Point start, Point end, double length, double top_speed, double bend, double e_folds,
                          Index degree) {
    const double rho = std::exp(e_folds / real(degree)), along = (rho + 1 / rho) / 2, across = (rho - 1 / rho) / 2;
    // On a circle, a step i b in the parameter goes (exp(kappa b) - 1) / kappa outward.
    const double swell = std::min(1.5, bend / top_speed * across),
                 outward = swell > 0 ? across * std::expm1(swell) / swell : across;
    const double rounding = 8 * epsilon * norm(start);
    return {start, end,
            rounding + std::max(length + 2 * top_speed * (along - 1), 2 * top_speed * std::hypot(1, outward))};
}

// The Bernstein ellipse of a graded panel lies in the logarithm of the place, which is counted from the focus.
NearZone NearZone::of(const Panel &panel, double e_folds, Index degree) {
    const Point start = panel.ends[0].value(), end = panel.ends[1].value();
    const double bend = panel.acceleration.bound();
    NearZone zone = around(start, end, panel.length, panel.top_speed, bend, e_folds, degree);
    if (panel.grading.is_even()) return zone;

    constexpr int samples = 8;
    const double rho = std::exp(e_folds / real(degree)), along = (rho + 1 / rho) / 2, across = (rho - 1 / rho) / 2;
    const double rate = std::abs(panel.grading.rate), inner = 2 / std::expm1(2 * rate);
    const double middle = inner * std::exp(rate);
    double sum = 0;
    for (int i = 0; i <= samples; ++i) {
        const Complex on_ellipse = std::polar(rate, pi * i / samples);
        const Complex place =
            std::polar(middle * std::exp(along * on_ellipse.real()), std::min(pi, across * on_ellipse.imag()));
        sum = std::max(sum, std::sqrt(std::norm(place - inner)) + std::sqrt(std::norm(place - inner - 2.0)));
    }
    const double swell = 1 + std::min(1.0, bend / panel.top_speed * sum / 4), rounding = 8 * epsilon * norm(start);
    zone.limit = rounding + panel.top_speed * sum * swell;

    const double u = 2 * panel.grading.inner_end() - 1;
    zone.focus = panel.position(u).value() + u * inner * panel.velocity(u);
    zone.hole =
        std::max(0.0, norm(panel.velocity(u)) * middle * std::exp(-rate * along) - bend * square(inner) - rounding);
    return zone;
}

bool meet_at_graded_corner(const Grid &grid, Index own, Index other) {
    const Panel &panel = grid.panels()[own], &beside = grid.panels()[other];
    for (int k = 0; k < 4 && own != other; ++k) {
        const int end = k / 2, far_end = k % 2;
        if (panel.joints[end] < 0 || beside.joints[far_end] < 0) continue;
        const bool are_free = panel.neighbours[end] == no_panel && beside.neighbours[far_end] == no_panel;
        if (are_free ? norm(panel.ends[end] - beside.ends[far_end]) > std::min(panel.length, beside.length) / 2
                     : panel.neighbours[end] != other || end == far_end)
            continue;
        const double u = 2.0 * end - 1, v = 2.0 * far_end - 1,
                     angle = std::abs(turn(u * panel.velocity(u), -v * beside.velocity(v)));
        return angle > Joint::least_turn &&
               std::max(panel.length, beside.length) < 0.03 * angle * panel.ends[end].r.high;
    }
    return false;
}

NearZones::NearZones(const Grid &grid, const KernelTraits &traits)
    : boxes_(grid.outline().boxes().data()), reaches_(grid.outline().boxes().size()) {
    for (const Panel &panel : grid.panels()) {
        NearZone zone = NearZone::of(panel, traits.e_folds(), 2 * grid.order());
        if (!traits.singular) zone.limit = 0;
        zones_.push_back(zone);
    }
    // NearRows treats the block across a corner as a whole.
    const auto take_in = [&](Index own, Index other) {
        if (!traits.singular || other == no_panel || !meet_at_graded_corner(grid, own, other)) return;
        NearZone &zone = zones_[own];
        zone.limit = std::max(
            zone.limit, grid.panels()[own].length + 2 * grid.panels()[other].length + 8 * epsilon * norm(zone.start));
    };
    for (Index own = 0; own < count_of(zones_); ++own) {
        for (const Index other : grid.panels()[own].neighbours) take_in(own, other);
    }
    for (const std::vector<Outline::End> &junction : grid.outline().junctions()) {
        for (Index k = 0; k < count_of(junction) * count_of(junction); ++k)
            take_in(junction[k / count_of(junction)].panel, junction[k % count_of(junction)].panel);
    }
    for (Index i = count_of(reaches_) - 1; i >= 0; --i) {
        const Outline::Box &box = boxes_[i];
        reaches_[i] = box.is_leaf() ? reach(box.first) : std::max(reaches_[i + 1], reaches_[box.second_child]);
    }
}

void NearZones::find(const Outline &outline, Point target, std::vector<Index> &panels) const {
    panels.clear();
    outline.descend([&](const Outline::Box &box) {
        if (box.is_leaf() && is_near(box.first, target)) panels.push_back(box.first);
        return !box.is_leaf() && box.bounds.distance(target) <= reach(box);
    });
}

}  // namespace axibie
