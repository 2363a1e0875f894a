#include "adaptivity/weak_spot_search.hpp"

#include "adaptivity/corner_error.hpp"
#include "adaptivity/flow_growth.hpp"
#include "adaptivity/slope_error.hpp"

namespace axibie {
namespace {

// The noise of each method is fitted to exact gradients on spheroids and wavy bodies.
double gradient_noise(Method method) { return method == Method::fast ? 2e-15 : 3e-16; }

// Compression's noise on graded panels harms gradients up to five times as much as their last coefficients show.
constexpr double noise_margin = 5;
// The error of a graded panel reaches the first few nodes of the next one, which lie within this ratio of its end.
constexpr double graded_fringe = 1.5;
// The step that noise leaves between the walls of a junction, over the system's least error. It was 0.6 at the rim of a
// sheet, and the rest is a margin.
constexpr double step_share = 2;

class BodySearch {
  public:
    // The gradients that matter by a joint may be `loss` times smaller than the densities suggest.
    BodySearch(const Definition &definition, const System &system, const Resolution &resolution, Index body,
               double loss)
        : chain_(definition.scene.profile(body).chain),
          panels_(system.grid().meshes()[body]),
          found_(resolution.panels[body]),
          order_(system.grid().order()),
          allowed_(definition.options.budget().near_corners()),
          allowed_slope_(allowed_ / loss),
          widest_(corner_promise * chain_.size),
          step_(step_share * system.least_error() * resolution.field_length) {
        for (Index panel = 0; panel < count_of(panels_); ++panel)
            slopes_.emplace_back(definition, system.grid(), system.formulation(), resolution, body, panel);
    }

    // About the joint at one end of a panel. A radius is 0 if those results meet the tolerance.
    [[nodiscard]] WeakSpots::Zone zone(Index panel, int end, Point centre) const {
        if (!is_singular(chain_, panels_[panel].joints[end])) return {};
        const Joint &joint = chain_.joints[panels_[panel].joints[end]];
        const double for_values = joint.is_corner() ? value_radius(joint, panel) : 0;
        return {centre, for_values,
                std::max({for_values, singular_radius(panel, end), graded_radius(joint, panel, end)})};
    }

    // What the zones leave uncovered.
    [[nodiscard]] double slope_error(Index panel) const {
        const SlopeError &error = slopes_[panel];
        const bool is_in_zone = error.throughout() > allowed_ && error.lies_by_a_joint();
        return std::max(
            {is_in_zone ? 0 : error.throughout(), error.from_joint(0, widest_), error.from_joint(1, widest_)});
    }

    // An ill-conditioned equation leaves more rounding in a density than its method does elsewhere.
    [[nodiscard]] double measured_noise(Index panel) const {
        return slopes_[panel].rounding() * panels_[panel].length / square(real(order_));
    }

  private:
    [[nodiscard]] double value_radius(const Joint &joint, Index panel) const {
        const double length = panels_[panel].length;
        const auto falls_short = [&](double distance) {
            return found_[panel].error * corner_reach(joint, length, order_, distance) > allowed_;
        };
        if (!falls_short(0)) return 0;
        double radius = std::min(length, widest_);
        while (radius < widest_ && falls_short(radius)) radius *= 2;
        return radius;
    }

    [[nodiscard]] double singular_radius(Index panel, int end) const {
        const auto falls_short = [&](double distance) {
            return std::max(slopes_[panel].from_joint(end, distance), slopes_[panel].from_noise(end, distance, step_)) >
                   allowed_slope_;
        };
        const double nearest = epsilon * panels_[panel].length;
        if (!falls_short(nearest)) return 0;
        double radius = widest_;
        for (const double step : {2.0, 1.2}) {
            while (radius > nearest && !falls_short(radius / step)) radius /= step;
        }
        return radius;
    }

    // On the short panels that lead to a joint, even a density that meets the tolerance has a slope that does not.
    [[nodiscard]] double graded_radius(const Joint &joint, Index panel, int end) const {
        double radius = 0;
        for (Index index = panel; index >= 0 && index < count_of(panels_); index += end == 0 ? 1 : -1) {
            const double distance = farther_end(panels_[index], joint.place);
            if (distance > widest_ || panels_[index].span.piece != panels_[panel].span.piece) break;
            if (slopes_[index].throughout() * (slopes_[index].is_slow() ? noise_margin : 1) > allowed_slope_)
                radius = std::min(widest_, panels_[index].grading.is_even() ? distance : graded_fringe * distance);
        }
        return radius;
    }

    const Chain &chain_;
    const Mesh &panels_;  // in the curve's own coordinates
    const std::vector<Resolution::PanelError> &found_;
    std::vector<SlopeError> slopes_;
    Index order_;
    double allowed_, allowed_slope_, widest_, step_;
};

}  // namespace

WeakSpots find_weak_spots(const Definition &definition, const System &system, const ModalData &densities,
                          const Workers &workers) {
    const Discretization &grid = system.grid();
    const Resolution resolution =
        measure_resolution(grid, system.formulation(), densities, Quantity::density, {}, workers);
    // One rank's share of the modes may be nothing but noise, and the gradient of the whole is not known here.
    const bool knows_gradient = definition.options.mode_stride == 1;
    const double loss = definition.problem.is_flow() ? slope_loss(system, densities) : 1;
    WeakSpots spots;
    for (const Discretization::GroupGrid &group : grid.groups()) {
        const Method method = system.solver(count_of(spots.groups)).method();
        const double round_the_axis = slope_error_round_the_axis(definition, grid, resolution, count_of(spots.groups));
        WeakSpots::Group &own = spots.groups.emplace_back();
        std::vector<WeakSpots::Zone> zones;
        for (const Index body : group.bodies) {
            const BodySearch search(definition, system, resolution, body, loss);
            const double noise = system.formulation().bodies[body].has_dipoles()
                                     ? gradient_noise(method) * definition.scene.profile(body).chain.size
                                     : 0;
            const std::span<const Panel> panels = grid.panels_of(body);
            for (Index panel = 0; panel < count_of(panels); ++panel) {
                own.panels.push_back({knows_gradient ? std::max(search.slope_error(panel), round_the_axis) : 0,
                                      std::max(noise, knows_gradient ? search.measured_noise(panel) : 0)});
                for (const int end : {0, 1}) {
                    const WeakSpots::Zone zone = search.zone(panel, end, panels[panel].ends[end].value());
                    if (zone.gradient_radius > 0) zones.push_back(zone);
                }
            }
        }
        own.set_zones(std::move(zones));
    }
    return spots;
}

}  // namespace axibie
