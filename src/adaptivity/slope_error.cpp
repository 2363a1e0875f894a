#include "adaptivity/slope_error.hpp"

#include "adaptivity/corner_error.hpp"
#include "adaptivity/refinement_request.hpp"

namespace axibie {
namespace {

// On the panel at a joint, the error at t panel lengths from it is share / t^(3/4) times that of the last coefficients.
constexpr double corner_share = 0.5, jump_share = 0.08;
constexpr double most_at_a_jump = 5;
// Of a corner's error in values over the distance, which is a bound for gradients.
constexpr double beyond_share = 0.2;
// A double layer's slope is interpolated together with the tangent, and takes this much of the tangent's error.
constexpr double shape_share = 0.3;
// Data may make a joint's singularity so many times stronger than its forecast.
constexpr double forecast_margin = 10;
// Where walls meet, the mismatch of their slopes makes a logarithm in the gradient even if the field is smooth.
constexpr double mismatch_share = 0.3;
// If that mismatch is noise, the logarithm has up to this many times the omitted slope. Two junctions gave 2 and 4.
constexpr double logarithm_share = 4;
// Last coefficients below these multiples of the rounding level, or of the compression's share, are noise.
constexpr double rounding_margin = 10, compression_margin = 2;
// At a spline's knot the error falls as the square of the length. If it has not by this one, the data have a kink.
constexpr double shortest_at_knot = 1e-4;

double curvature_at_end(const Chain &chain, Index piece, int end) {
    const std::span<const double> knots = chain.pieces[piece].segment->knots();
    const double width = (end == 1 ? knots.back() - knots[knots.size() - 2] : knots[1] - knots.front()) / 64;
    const Panel stub(chain, {piece, {end == 1 ? knots.back() - width : knots.front()}, width});
    const Point velocity = stub.velocity(2 * end - 1);
    return cross(velocity, stub.acceleration(2 * end - 1)) / std::pow(norm(velocity), 3);
}

// A charge, or the slope of a dipole, goes as jump s log s, whose Legendre coefficients fall as length / degree^3.
double jump_forecast(double jump, double length, Index order) { return 3 * jump * length / std::pow(real(order), 3); }

double beside_a_jump(double held, double length, double distance) {
    const double t = distance / length;
    return held * std::min(most_at_a_jump, jump_share / std::pow(t, t < 1 ? 0.75 : 2));
}

// Each halving halves the coefficients too.
int levels_at_a_jump(const Chain &chain, double held, double length, ErrorBudget budget) {
    int levels = 0;
    while (levels < most_corner_levels && beside_a_jump(std::ldexp(held, -levels), std::ldexp(length, -levels),
                                                        curvature_jump_aim * chain.size) > budget.near_corners())
        ++levels;
    return levels;
}

}  // namespace

double curvature_jump(const Chain &chain, Index joint) {
    constexpr double least_jump = 1e-7;  // times the size; above the rounding of a second derivative
    if (chain.joints[joint].kind != Joint::Kind::smooth) return 0;
    const Index pieces = count_of(chain.pieces);
    const double jump = std::abs(curvature_at_end(chain, joint % pieces, 0) -
                                 curvature_at_end(chain, (joint + pieces - 1) % pieces, 1));
    return jump * chain.size > least_jump ? jump : 0;
}

bool is_singular(const Chain &chain, Index joint) {
    return joint >= 0 && (chain.joints[joint].is_corner() || curvature_jump(chain, joint) > 0);
}

int curvature_jump_levels(const Chain &chain, const Panel &panel, int end, Index order, ErrorBudget budget) {
    if (panel.joints[end] < 0) return 0;
    const double held = jump_forecast(curvature_jump(chain, panel.joints[end]), panel.length, order);
    return levels_at_a_jump(chain, held, panel.length, budget);
}

// The coefficients fall by the size of the Bernstein ellipse through the corner.
bool feels_a_corner_in_slopes(const Chain &chain, const Panel &panel, Index order, ErrorBudget budget) {
    if (!panel.grading.is_even()) return false;
    constexpr double share = 0.8;  // fitted to the charge on a cylinder, at orders 8 to 16
    for (const int end : {0, 1}) {
        const Joint &joint = chain.joints[panel.span.piece + end];
        const double far = farther_end(panel, joint.place), x = 2 * far / panel.length - 1;
        if (!joint.is_corner() || joint.on_axis() || x < 2 || far <= corner_promise * chain.size) continue;
        const double forecast = share * real(order) * joint.strength() *
                                std::pow(panel.length / chain.size, joint.exponent() - 1) /
                                std::pow(bernstein_rho(x), real(order));
        if (forecast > budget.gradients()) return true;
    }
    return false;
}

// Mode n has the slope n / r. It is aliased as well as omitted, and those after it add about as much again.
double slope_error_round_the_axis(const Definition &definition, const Discretization &grid,
                                  const Resolution &of_density, Index group) {
    constexpr Index fewest_modes = 5;
    constexpr double tail_share = 3;
    const std::vector<double> &modes = of_density.modes[group];
    if (count_of(modes) < fewest_modes) return 0;
    const double last = std::max(modes.end()[-1], modes.end()[-2]), before = std::max(modes.end()[-3], modes.end()[-4]);
    const double noise = std::max(rounding_margin * rounding_level(definition) * of_density.amplification,
                                  compression_margin * definition.options.budget().compression());
    if (last <= noise) return 0;
    const double omitted = last * std::sqrt(std::min(1.0, last / before));
    return tail_share * omitted * real(count_of(modes)) * of_density.field_length /
           grid.groups()[group].grid->outline().bounds().high.r;
}

SlopeError::SlopeError(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                       const Resolution &of_density, Index body, Index panel)
    : chain_(definition.scene.profile(body).chain),
      panel_(grid.meshes()[body][panel]),
      order_(grid.order()),
      found_(of_density.slopes[body][panel]),
      corner_error_(of_density.panels[body][panel].error * of_density.field_length) {
    // Between smooth joints a steep density is no singularity: a close source or a narrow gap sets the largest
    // gradient.
    if (!chain_.joints[panel_.span.piece].is_corner() && !chain_.joints[panel_.span.piece + 1].is_corner()) {
        found_.held /= found_.peak;
        found_.omitted /= found_.peak;
    }
    const double amplification = definition.problem.is_electromagnetic() ? of_density.amplification : 1;
    const bool is_rounding = found_.level < rounding_margin * amplification * rounding_level(definition);
    for (const int end : {0, 1}) {
        if (!is_singular(chain_, panel_.joints[end])) continue;
        const Joint &joint = chain_.joints[panel_.joints[end]];
        const bool is_noise =
            is_rounding || found_.level < compression_margin * definition.options.budget().compression();
        if (joint.is_corner() && joint.strength() == 0 && is_noise) continue;
        // Coefficients that fall fast may be the data's own, with a weak singularity hidden beneath them.
        const double forecast = joint.is_corner()
                                    ? corner_forecast(joint, panel_.length, order_, of_density.field_length) *
                                          square(real(order_)) * of_density.field_length / panel_.length
                                    : jump_forecast(curvature_jump(chain_, panel_.joints[end]), panel_.length, order_);
        singular_[end] = found_.is_slow() ? found_.held : std::min(found_.held, forecast_margin * forecast);
        if (joint.singularity) singular_[end] = std::max(singular_[end], mismatch_share * found_.omitted);
    }
    const bool is_explained = found_.is_slow() && singular_[0] + singular_[1] > 0;
    if (!is_explained) (is_rounding ? rounding_ : throughout_) = found_.omitted;
    const double shape_error = formulation.bodies[body].has_dipoles() ? panel_.shape_error(order_) : 0;
    if (shape_error > definition.options.budget().shape())
        throughout_ = std::max(throughout_, shape_share * shape_error);
}

double SlopeError::from_joint(int end, double distance) const {
    if (singular_[end] == 0) return 0;
    const Joint &joint = chain_.joints[panel_.joints[end]];
    if (!joint.is_corner()) return beside_a_jump(singular_[end], panel_.length, distance);
    // Beyond the panel, a gradient's error is the value's over the distance.
    const double beyond =
        beyond_share * corner_error_ * corner_reach(joint, panel_.length, order_, distance) / distance;
    if (distance > panel_.length) return beyond;
    return std::max(beyond, singular_[end] * corner_share * std::pow(panel_.length / distance, 0.75));
}

// Noise makes the walls of a junction disagree in their values, which is a vortex along it, and in their slopes.
double SlopeError::from_noise(int end, double distance, double step) const {
    if (panel_.joints[end] < 0 || !chain_.joints[panel_.joints[end]].singularity) return 0;
    const double of_values = step / std::max(distance, panel_.length / square(real(order_)));
    if (singular_[end] > 0 || distance >= panel_.length) return of_values;
    return std::max(of_values, logarithm_share * found_.omitted * std::log(panel_.length / distance));
}

bool SlopeError::lies_by_a_joint() const {
    for (const int end : {0, 1}) {
        const Index joint = panel_.span.piece + end;
        if (farther_end(panel_, chain_.joints[joint].place) <= corner_promise * chain_.size &&
            is_singular(chain_, joint))
            return true;
    }
    return false;
}

// Every cut either shortens a panel that is long, or lessens coefficients that are falling and are not yet noise. So
// the rounds of refinement end.
Cut SlopeError::remedy(ErrorBudget budget) const {
    Cut cut;
    const double promised = corner_promise * chain_.size;
    const bool is_long = panel_.length > promised;
    for (const int end : {0, 1}) {
        if (from_joint(end, promised) <= budget.gradients()) continue;
        if (!chain_.joints[panel_.joints[end]].is_corner()) {
            cut.levels[end] = levels_at_a_jump(chain_, singular_[end], panel_.length, budget);
        } else if (is_long) {
            cut.levels[end] = static_cast<int>(std::ceil(std::log2(panel_.length / promised)));
        }
    }
    if (throughout_ == 0 || found_.omitted <= budget.gradients() || lies_by_a_joint()) return cut;
    const bool is_noise = found_.is_slow() && found_.level < compression_margin * budget.compression();
    const bool has_knot = (panel_.at_knot[0] || panel_.at_knot[1]) && panel_.length > shortest_at_knot * chain_.size;
    if (!is_noise && (is_long || has_knot || !found_.is_slow())) cut.halvings = 1;
    return cut;
}

}  // namespace axibie
