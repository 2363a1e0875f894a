#include "nystrom/field.hpp"

namespace axibie {
namespace {

// The kernels divide by r, so the axis itself is approached to far below rounding.
void keep_off_axis(Target &target) {
    const double least = 1e-20 * target.anchor.distance();
    if (target.position.r.value() < least) target.position.r = {least};
}

Spectrum without_idle_modes(const Spectrum &density, double accuracy) {
    return density.part(0, density.shape().loads, density.significant_modes(accuracy));
}

std::vector<RingSums::Request> each_load(const Spectrum &density) {
    std::vector<RingSums::Request> requests;
    for (Index load = 0; load < density.shape().loads; ++load) requests.push_back({0, load});
    return requests;
}

}  // namespace

Target target_at(const Grid &grid, Point point) {
    const Bounds &bounds = grid.outline().bounds();
    const double distance = bounds.distance(point);
    return target_at(point, distance > 0.1 * bounds.diameter() ? Anchor{no_panel, {0, {distance, 0}}}
                                                               : grid.outline().nearest(point));
}

Target target_at(Point point, const Anchor &nearest) {
    Target target{PrecisePoint::at(point), {}, nearest};
    keep_off_axis(target);
    return target;
}

Target target_beside(const Grid &grid, const Anchor &anchor, double side) {
    const Panel &panel = grid.panels()[anchor.panel];
    const Point offset = side * 1e-16 * panel.length * grid.outline().outward(anchor);
    Target target{panel.position(anchor.foot.u) + offset, {}, {anchor.panel, {anchor.foot.u, offset}}};
    keep_off_axis(target);
    return target;
}

Field::Field(const SourceTree &tree, const Layers &layers, Index medium, double accuracy, const Spectrum &density,
             Wanted wanted, Index threads) {
    const Spectrum active = without_idle_modes(density, 10 * accuracy);
    if (wanted.gradients) gradients_.emplace(tree, layers, medium, accuracy, active, threads);
    if (!wanted.values) return;
    Layers seen{{layers.wavenumbers[medium]}, {Direction::normal}, layers.columns, layers.is_complex, {}};
    for (const BodyLayers &body : layers.bodies) {
        seen.bodies.push_back({{{1, 0}}, {}, 0, body.evened});
        for (Index column = 0; column < layers.columns; ++column)
            seen.bodies.back().layers.push_back(body.layers[column * layers.media() + medium]);
    }
    values_.emplace(tree, layer_kernel(std::move(seen), accuracy), active, each_load(active), threads);
}

Field::Field(const SourceTree &tree, std::unique_ptr<ModalKernel> kernel, const Spectrum &density, Index threads) {
    values_.emplace(tree, std::move(kernel), density, each_load(density), threads);
}

}  // namespace axibie
