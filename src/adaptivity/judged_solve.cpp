#include "adaptivity/judged_solve.hpp"

#include "support/stopwatch.hpp"

namespace axibie {
namespace {

// A formulation with more unknowns than data cannot fit them in the caller's array. The caller then holds the data,
// and the eval calls repeat the solve.
bool caller_holds_data(const Definition &definition, const Formulation &formulation) {
    return formulation.unknowns > definition.problem.components();
}

// To the data as the equations take them, or back.
void scale_data(const Discretization &grid, const Formulation &formulation, ModalData &data, bool undo = false) {
    for (Index index = 0; index < count_of(grid.bodies()); ++index) {
        const Discretization::BodyPlace &body = grid.bodies()[index];
        const Spectrum::Shape &shape = data.groups[body.group].shape();
        const std::vector<double> &scales = formulation.bodies[index].data_scales;
        const MatrixView<double> values = data.groups[body.group].all().row_range(body.first_node, body.nodes);
        for (Index column = 0; column < values.columns; ++column) {
            const Index component = column / shape.parts % shape.components;
            if (component >= count_of(scales) || scales[component] == 1) continue;
            const double scale = undo ? 1 / scales[component] : scales[component];
            for (Index i = 0; i < values.rows; ++i) values(i, column) *= scale;
        }
    }
}

void keep_own_modes(const System &system, ModalData &values) {
    for (Index group = 0; group < count_of(values.groups); ++group)
        values.groups[group].keep_only(system.solver(group).equation().modes);
}

// What flows into a cavity through its outer wall must leave through the bodies inside it.
void require_no_net_flux(const Definition &definition, const System &system, const ModalData &data, double data_error) {
    const Discretization &grid = system.grid();
    const std::vector<Placement> &placements = definition.scene.placements();
    for (Index wall = 0; wall < count_of(placements); ++wall) {
        if (system.formulation().bodies[wall].layers.constant == 0) continue;
        for (Index load = 0; load < data.loads(); ++load) {
            double net = 0, gross = 0;
            for (Index index = 0; index < count_of(placements); ++index) {
                const std::vector<Index> &around = placements[index].enclosing;
                const bool inside = around.size() == placements[wall].enclosing.size() + 1 &&
                                    std::find(around.begin(), around.end(), wall) != around.end();
                if (index != wall && !inside) continue;
                const Discretization::BodyPlace &body = grid.bodies()[index];
                const Spectrum &spectrum = data.groups[body.group];
                const double unit = 2 * pi * data.units[load] / system.formulation().bodies[index].data_scales[0];
                for (Index node = body.first_node; node < body.first_node + body.nodes; ++node) {
                    const double weight = unit * grid.groups()[body.group].grid->nodes()[node].weight;
                    double squares = 0;
                    for (Index k = 0; k < 2 * spectrum.shape().modes; ++k)
                        squares += square(spectrum.at(k / 2, 2 * load + k % 2)[node]);
                    net += (inside ? -weight : weight) * spectrum.at(0, 2 * load)[node];
                    gross += weight * std::sqrt(squares);
                }
            }
            if (std::abs(net) <= std::max({3 * definition.options.tolerance, 30 * data_error, 1e-13}) * gross) continue;
            fail(AXIBIE_ERROR_ARGUMENT, "the data of right-hand side ", load, " have a net flux of ", net,
                 " out of the cavity inside body ", wall, " (", rounded(std::abs(net) / gross),
                 " of their size), so there is no solution; du/dn must integrate to zero over a closed cavity");
        }
    }
}

// A density far larger than its data cancels in the field, unless a resonance or a custom equation made it so.
// One rank's share of the modes may be nothing but rounding, so it is measured against the whole data.
Yardstick density_yardstick(const Definition &definition, const Resolution &of_data, bool is_resonant) {
    const Options &options = definition.options;
    if (!definition.problem.is_custom())
        return {of_data.sizes, options.mode_stride > 1 ? 1 : 0.3, is_resonant ? infinity : 3};
    return {of_data.sizes, options.mode_stride > 1 && options.diagonal != 0 ? 1 / std::abs(options.diagonal) : 0};
}

Warning judge_the_rest(const Definition &definition, const System &system, const Convergence &convergence,
                       double unavoidable) {
    const double tolerance = definition.options.tolerance;
    Warning warning = system.warning();
    if (convergence.residual > std::max({tolerance, 1e-14, system.least_error()})) {
        warning.add({AXIBIE_WARNING_NOT_CONVERGED,
                     text("the iteration between bodies reached a residual of ", rounded(convergence.residual), " in ",
                          convergence.iterations, " steps, short of the tolerance ", tolerance)});
    }
    if (!warning && unavoidable > 10 * tolerance) {
        warning = {AXIBIE_WARNING_ILL_CONDITIONED,
                   text("rounding limits this solution to a relative error of about ", rounded(unavoidable),
                        ", short of the tolerance ", tolerance, "; no grid will do better")};
    }
    return warning;
}

}  // namespace

ModalData read_data(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                    Index loads, const double *data, const Workers &workers) {
    const Problem &problem = definition.problem;
    ModalData values =
        analyse(grid, data, {loads, problem.components(), problem.parts()}, formulation.unknowns, "data", workers);
    scale_data(grid, formulation, values);
    return values;
}

JudgedSolve solve_for(const Definition &definition, const System &system, Index loads, const double *data,
                      const Workers &workers, double margin) {
    const Discretization &grid = system.grid();
    const Formulation &formulation = system.formulation();
    const double tolerance = definition.options.tolerance / margin;
    Stopwatch watch;
    JudgedSolve solve{read_data(definition, grid, formulation, loads, data, workers), RefinementRequest(grid), {}};
    ModalData &values = solve.densities;
    solve.fft_seconds = watch.lap();

    const Resolution of_data = measure_resolution(grid, formulation, values, Quantity::data, {}, workers);
    solve.request.add(definition, grid, of_data, definition.options.tolerance, "data");
    require_no_net_flux(definition, system, values, solve.request.error());
    ModalData kept = caller_holds_data(definition, formulation) ? values.copy() : ModalData();
    watch.lap();
    const Convergence convergence = system.solve(values, workers);
    solve.apply_seconds = watch.lap();
    solve.iterations = convergence.iterations;

    // Near a resonance every error in the operator grows. At a high contrast, those that leak flux do.
    const double growth = system.warning() ? 1 : std::max(1.0, system.condition() / 300);
    const bool is_resonant = definition.problem.can_resonate() && system.condition() > 300;
    const double sensitivity = is_resonant ? growth : 1;
    Yardstick yardstick = density_yardstick(definition, of_data, is_resonant);
    if (definition.problem.is_transmission() && !is_resonant) yardstick.flux_weight = growth;
    const Resolution of_density = measure_resolution(grid, formulation, values, Quantity::density, yardstick, workers);
    solve.request.add(definition, grid, of_density, tolerance / sensitivity, "density");
    solve.request.add_fixed(definition, system.quadrature_errors(),
                            definition.problem.is_custom() ? "quadrature of the kernel" : "shape or the wave");

    const double unavoidable = system.least_error() * of_density.amplification;
    solve.error_estimate =
        std::max({solve.request.error() * sensitivity, unavoidable, convergence.residual, system.singular_error()});
    solve.warning = solve.request.warning(definition, grid);
    solve.warning.add(judge_the_rest(definition, system, convergence,
                                     std::max(unavoidable, solve.warning ? 0 : solve.request.error())));

    if (caller_holds_data(definition, formulation)) {
        values = std::move(kept);
        scale_data(grid, formulation, values, true);
        keep_own_modes(system, values);
    }
    return solve;
}

ModalData read_densities(const Definition &definition, const System &system, Index loads, const double *densities,
                         const Workers &workers) {
    const Problem &problem = definition.problem;
    ModalData values = analyse(system.grid(), densities, {loads, problem.components(), problem.parts()},
                               system.formulation().unknowns, "density", workers);
    if (caller_holds_data(definition, system.formulation())) {
        scale_data(system.grid(), system.formulation(), values);
        system.solve(values, workers);
    } else {
        keep_own_modes(system, values);
    }
    return values;
}

}  // namespace axibie
