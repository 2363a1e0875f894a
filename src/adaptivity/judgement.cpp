#include "adaptivity/judgement.hpp"

#include "adaptivity/flux_loss.hpp"
#include "adaptivity/slope_error.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

// A density far larger than its data cancels in the field, unless a resonance or a custom equation made it so.
// One rank's share of the modes may be nothing but rounding, so it is measured against the whole data.
Yardstick density_yardstick(const Definition &definition, const Resolution &of_data, bool is_resonant) {
    const Options &options = definition.options;
    // The densities of a model are its fields.
    if (definition.problem.is_model()) return {of_data.sizes, options.mode_stride > 1 ? 1 : 0.3};
    if (!definition.problem.is_custom())
        return {of_data.sizes, options.mode_stride > 1 ? 1 : 0.3, is_resonant ? infinity : 3};
    return {of_data.sizes, options.mode_stride > 1 && options.diagonal != 0 ? 1 / std::abs(options.diagonal) : 0};
}

void ask_for_gradients(const Definition &definition, const System &system, const Resolution &of_density,
                       ErrorBudget budget, RefinementRequest &request) {
    for (Index body = 0; body < count_of(of_density.slopes); ++body) {
        for (Index panel = 0; panel < count_of(of_density.slopes[body]); ++panel) {
            const SlopeError error(definition, system.grid(), system.formulation(), of_density, body, panel);
            request.add_for_gradients(body, panel, error.remedy(budget));
        }
    }
    for (Index group = 0; group < count_of(of_density.modes); ++group) {
        if (slope_error_round_the_axis(definition, system.grid(), of_density, group) > budget.gradients())
            request.add_angles_for_gradients(group, fast_length(system.grid().groups()[group].angles * 6 / 5 + 2, 5));
    }
}

// A resonance magnifies what the operator's error puts into its mode. That mode is smooth, and Gauss's rule integrates
// it against the density to the square of the grid's error. The share is fitted to spherical and cylindrical cavities.
double resonance_error(const Definition &definition, const System &system, double grid_error) {
    constexpr double share = 0.3;
    if (!system.warning() || !definition.problem.can_resonate()) return system.singular_error();
    return std::max(system.singular_error(), system.condition() * share * square(grid_error));
}

Warning judge_the_rest(const Definition &definition, const System &system, const Convergence &convergence,
                       double unavoidable, double estimate) {
    const double tolerance = definition.options.tolerance;
    Warning warning = system.warning();
    if (warning) warning.message += text("; this solution may have a relative error of about ", rounded(estimate));
    if (convergence.residual > std::max({tolerance, 1e-14, system.least_error()})) {
        warning.add({AXIBIE_WARNING_NOT_CONVERGED,
                     text("the iteration between bodies reached a residual of ", rounded(convergence.residual), " in ",
                          convergence.iterations, " steps, short of the tolerance ", tolerance)});
    }
    if (!warning && unavoidable > definition.options.budget().rounding()) {
        warning = {AXIBIE_WARNING_ILL_CONDITIONED,
                   text("rounding limits this solution to a relative error of about ", rounded(unavoidable),
                        ", short of the tolerance ", tolerance, "; no grid will do better")};
    }
    return warning;
}

}  // namespace

Judgement judge_density(const Definition &definition, const System &system, const Solved &solved, ErrorBudget budget,
                        const Workers &workers) {
    const Discretization &grid = system.grid();
    const Formulation &formulation = system.formulation();
    Judgement judgement{solved.for_data};

    // Near a resonance every error in the operator grows. At a high contrast, those that leak flux do.
    const double growth = system.warning() ? 1 : std::max(1.0, system.condition() / 300);
    const bool is_resonant = definition.problem.can_resonate() && system.condition() > 300;
    const double sensitivity = is_resonant ? growth : 1;
    Yardstick yardstick = density_yardstick(definition, solved.of_data, is_resonant);
    if (definition.problem.is_transmission() && !is_resonant) yardstick.flux_weight = growth;
    const Resolution of_density =
        measure_resolution(grid, formulation, solved.densities, Quantity::density, yardstick, workers);
    judgement.request.add(definition, grid, of_density, budget.over(sensitivity).density(), "density");
    judgement.request.add_fixed(definition, system.quadrature_errors(),
                                definition.problem.is_custom() ? "quadrature of the kernel" : "shape or the wave");
    if (!definition.problem.is_custom() && !system.warning()) {
        ask_for_gradients(definition, system, of_density, budget, judgement.request);
        // Panels that only just pass would fail one by one in later rounds.
        if (judgement.request.wants_panels())
            ask_for_gradients(definition, system, of_density, budget.over(slope_headroom), judgement.request);
    }

    const double unavoidable =
        std::max(system.least_error() * of_density.amplification, is_resonant ? epsilon * system.condition() : 0);
    judgement.error_estimate =
        std::max({judgement.request.error() * sensitivity, unavoidable, solved.convergence.residual,
                  resonance_error(definition, system, judgement.request.error())});
    judgement.warning = judgement.request.warning(definition, grid);
    judgement.warning.add(judge_the_rest(definition, system, solved.convergence,
                                         std::max(unavoidable, judgement.warning ? 0 : judgement.request.error()),
                                         judgement.error_estimate));
    judgement.warning.add(judge_fluxes(system, solved.densities, definition.options.budget()));
    return judgement;
}

}  // namespace axibie
