#include "geometry/profile.hpp"

#include "geometry/contact.hpp"
#include "geometry/placed_error.hpp"
#include "quadrature/gauss.hpp"

namespace axibie {
namespace {

constexpr Index measuring_order = 16;

void resolve(const Chain &chain, Panel panel, int depth, std::vector<Panel> &panels) {
    if (panel.turning <= 0.8 && panel.shape_error(measuring_order) < 1e-8) {
        panels.push_back(std::move(panel));
        return;
    }
    if (depth > 44) {
        const Point place = panel.ends[0].value();
        fail_at(place, "segment ", chain.pieces[panel.span.piece].label, " has no tangent at ", place,
                ", where it stops or turns back");
    }
    for (Panel &half : halves(chain, panel)) resolve(chain, std::move(half), depth + 1, panels);
}

std::vector<Panel> resolved_panels(const Chain &chain) {
    std::vector<Panel> panels;
    for (Index piece = 0; piece < count_of(chain.pieces); ++piece) {
        const std::span<const double> knots = chain.pieces[piece].segment->knots();
        for (Index k = 1; k < count_of(knots); ++k) {
            resolve(chain, Panel(chain, {piece, {knots[k - 1]}, knots[k] - knots[k - 1]}), 0, panels);
        }
    }
    return panels;
}

// The ends, and any place between where r or z turns back.
void include_extremes(const Panel &panel, Bounds &extent) {
    for (const PrecisePoint &end : panel.ends) extent.include(end.value());
    for (const Point direction : {Point{1, 0}, Point{0, 1}}) {
        double low = -1, high = 1;
        const double first = dot(panel.velocity(low), direction);
        if (first * dot(panel.velocity(high), direction) >= 0) continue;
        while (high - low > 1e-9) {
            const double middle = (low + high) / 2;
            (first * dot(panel.velocity(middle), direction) > 0 ? low : high) = middle;
        }
        extent.include(panel.position(low).value());
    }
}

}  // namespace

Profile::Profile(std::vector<Piece> pieces) : chain(link(std::move(pieces))) {
    std::vector<Panel> panels = resolved_panels(chain);
    stitch(chain, 1, panels);
    for (const Panel &panel : panels) include_extremes(panel, extent);
    centre = (extent.low.z + extent.high.z) / 2;

    const GaussRule &rule = gauss_rule(measuring_order);
    for (const Panel &panel : panels) {
        for (Index j = 0; j < rule.order(); ++j) {
            const Point place = panel.position(rule.nodes[j]).value(),
                        step = rule.weights[j] * panel.velocity(rule.nodes[j]);
            arc_length += norm(step);
            area += 2 * pi * place.r * norm(step);
            volume += pi * square(place.r) * step.z;
            section_area += place.r * step.z;
            radius = std::max(radius, norm(place - Point{0, centre}) + panel.acceleration.bound() / 200);
        }
        for (const PrecisePoint &end : panel.ends) radius = std::max(radius, norm(end.value() - Point{0, centre}));
    }
    // A sheet's normal points away from the volume between it and the axis, or up if there is none.
    const bool flat = !chain.solid() && std::abs(volume) < 1e-12 * area * chain.size;
    orientation = (flat ? chain.joints.front().place.r - chain.joints.back().place.r : volume) >= 0 ? 1 : -1;
    volume = chain.solid() ? std::abs(volume) : 0;
    section_area = chain.solid() ? std::abs(section_area) : 0;
    for (Panel &panel : panels) panel.orientation = orientation;
    outline = Outline(std::move(panels));

    const double reach = 1e-13 * chain.size + 4 * epsilon * std::abs(centre);
    if (const auto place = axis_contact(outline, reach)) {
        fail_at(*place, "the curve touches or crosses the axis near ", *place,
                "; the radius must be positive everywhere but at the ends");
    }
    if (const auto place = self_contact(outline, reach)) {
        throw PlacedError(*place, 2, text("the curve crosses or touches itself at ", *place));
    }
}

bool Profile::contains(Point point) const {
    return chain.solid() && outline.bounds().distance(point) == 0 && outline.is_behind(outline.nearest(point));
}

}  // namespace axibie
