#include "handle/gradient_floor.hpp"

namespace axibie {

// The noise of each method is fitted to exact gradients on spheroids and wavy bodies. Round the axis, the spacing is
// the radius over the modes.
void GradientFloor::include(Index group, const Anchor &nearest) {
    const Discretization::GroupGrid &own = system_.grid().groups()[group];
    const Panel &panel = own.grid->panels()[nearest.panel];
    const Index body = own.bodies[panel.body];
    if (!system_.formulation().bodies[body].has_dipoles()) return;
    const double noise = system_.solver(group).method() == Method::fast ? 2e-15 : 3e-16;
    const double along = panel.length / square(real(own.grid->order())), r = panel.position(nearest.foot.u).r.value();
    const double spacing = std::min(along, std::max(r, along / 8) / real(own.modes()));
    const double size = definition_.scene.profile(body).chain.size;
    worst_ = std::max(worst_, noise * size / std::max(spacing, nearest.distance()));
}

Warning GradientFloor::warning() const {
    const double tolerance = definition_.options.tolerance;
    if (worst_ <= 10 * tolerance) return {};
    return {AXIBIE_WARNING_ILL_CONDITIONED,
            text("rounding limits some derivatives on or close to the surface to a relative error of about ",
                 rounded(worst_), ", short of the tolerance ", tolerance, "; values are not affected")};
}

}  // namespace axibie
