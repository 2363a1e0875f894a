#include "adaptivity/judgement.hpp"

#include "adaptivity/charge_loss.hpp"
#include "adaptivity/flow_growth.hpp"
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
            request.add_quietly(body, panel, error.remedy(budget));
        }
    }
    for (Index group = 0; group < count_of(of_density.modes); ++group) {
        if (slope_error_round_the_axis(definition, system.grid(), of_density, group) > budget.gradients())
            request.add_angles_for_gradients(group, fast_length(system.grid().groups()[group].angles * 6 / 5 + 2, 5));
    }
}

// At a high contrast, a body's level is its net flux times the condition. A panel at an edge leaks a share of its
// error: its length over the edge's radius, up to a limit. That is fitted to the shapes of tests/property.
std::vector<std::vector<double>> leaks_at_edges(const Definition &definition, const System &system,
                                                const Resolution &of_density, double flux_weight) {
    constexpr double most_share = 0.1;
    std::vector<std::vector<double>> leaks(of_density.panels.size());
    for (Index body = 0; body < count_of(leaks); ++body) {
        for (const Panel &panel : system.grid().meshes()[body]) {
            double share = 0;
            for (const Index index : panel.joints) {
                if (index < 0) continue;
                const Joint &joint = definition.scene.profile(body).chain.joints[index];
                if (joint.is_corner() && !joint.on_axis())
                    share = std::max(share, joint.strength() * std::min(most_share, panel.length / joint.place.r));
            }
            const double error = of_density.panels[body][leaks[body].size()].error / flux_weight;
            leaks[body].push_back(std::min(1.0, share * error * system.condition()));
        }
    }
    return leaks;
}

// A resonance magnifies what the operator's error puts into its mode. That mode is smooth, and Gauss's rule integrates
// it against the density to the square of the grid's error. The share is fitted to spherical and cylindrical cavities.
// A high contrast magnifies the net flux, which the angles likewise integrate to the square of their error.
double magnified_error(const Definition &definition, const System &system, const RefinementRequest &request) {
    constexpr double share = 0.3;
    const auto magnified = [&](double error) { return system.condition() * share * square(error); };
    if (system.warning() && definition.problem.can_resonate()) return magnified(request.error());
    return definition.problem.is_transmission() ? std::min(1.0, magnified(request.error_of_angles())) : 0;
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
    const bool is_whole_flow = definition.problem.is_flow() && definition.options.mode_stride == 1;

    if (definition.problem.is_transmission() && !is_resonant) yardstick.flux_weight = growth;
    Resolution of_density =
        measure_resolution(grid, formulation, solved.densities, Quantity::density, yardstick, workers);
    solved.jumps.excuse(of_density);
    if (is_whole_flow)
        of_density.amplification = flow_amplification(system, solved.densities, solved.of_data, of_density);
    if (definition.problem.is_electromagnetic())
        of_density.amplification =
            std::max(of_density.amplification, charge_amplification(definition, system, solved.densities));
    judgement.request.add(definition, grid, of_density, budget.over(sensitivity).density(), "density");
    judgement.request.add_fixed(definition, system.quadrature_errors(),
                                definition.problem.is_custom() ? "quadrature of the kernel" : "shape or the wave");
    if (definition.problem.is_transmission() && !system.warning()) {
        judgement.request.add_fixed(definition, leaks_at_edges(definition, system, of_density, yardstick.flux_weight),
                                    "net flux");
    }
    // Tractions that are all noise would ask for panels in every round.
    const bool is_noise = is_whole_flow && 4 * epsilon * of_density.amplification > budget.gradients();
    if (!definition.problem.is_custom() && !system.warning() && !is_noise) {
        ask_for_gradients(definition, system, of_density, budget, judgement.request);
        // Panels that only just pass would fail one by one in later rounds.
        if (judgement.request.wants_panels())
            ask_for_gradients(definition, system, of_density, budget.over(slope_headroom), judgement.request);
    }

    const double unavoidable = is_whole_flow ? least_flow_error(system, of_density.amplification)
                                             : std::max(system.least_error() * of_density.amplification,
                                                        is_resonant ? epsilon * system.condition() : 0);
    const double of_grid = judgement.request.error(),
                 magnified = std::max(std::min(of_grid * sensitivity, std::max(1.0, of_grid)),
                                      magnified_error(definition, system, judgement.request));
    judgement.error_estimate = std::max({magnified, unavoidable, solved.convergence.residual, system.singular_error()});
    judgement.warning = judgement.request.warning(definition, grid);
    if (judgement.warning && !system.warning() && magnified > 2 * of_grid) {
        judgement.warning.message += text(
            "; the equation magnifies this, so the solution may have a relative error of about ", rounded(magnified));
    }
    judgement.warning.add(judge_the_rest(definition, system, solved.convergence,
                                         std::max(unavoidable, judgement.warning ? 0 : of_grid),
                                         judgement.error_estimate));
    const FluxLoss loss = (definition.problem.is_flow() ? judge_stresses : judge_fluxes)(system, solved.densities,
                                                                                         definition.options.budget());
    judgement.warning.add(loss.warning);
    judgement.tightening = loss.tightening;
    Warning of_jumps = solved.jumps.warning();
    of_jumps.add(judgement.warning);
    judgement.warning = std::move(of_jumps);
    return judgement;
}

}  // namespace axibie
