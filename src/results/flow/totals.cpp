#include "results/flow/totals.hpp"

#include "spectra/rigid_motion.hpp"

namespace axibie {
namespace {

bool are_one_surface(const Basis &basis, std::span<const Index> bodies) {
    return std::all_of(bodies.begin(), bodies.end(),
                       [&](Index body) { return basis.surface(body).name == basis.surface(bodies[0]).name; });
}

// Of the tractions, in three unit motions from the first given.
std::vector<double> work_on(const Solution &solution, std::span<const Index> bodies, Index first_motion) {
    const Basis &basis = solution.basis();
    const Index columns = basis.description().layers.columns;
    Frame frame;
    if (are_one_surface(basis, bodies)) frame.origin = basis.surface(bodies[0]).origin;
    std::vector<double> values(3 * solution.loads());
    for (const Index body : bodies) {
        const Surface &surface = basis.surface(body);
        const Spectrum &density = solution.densities().groups[basis.grid().bodies()[body].group];
        for (Index column = 0; column < columns; column += 3) {
            double weight = 0;
            for (Index k = 0; k < count_of(surface.faces); ++k)
                weight +=
                    (basis.description().coefficients[surface.faces[k].medium] * surface.fluxes[k * columns + column])
                        .real();
            for (Index k = 0; k < count_of(values) && weight != 0; ++k) {
                values[k] += weight * solution.densities().units[k / 3] *
                             RigidMotion::unit(frame, first_motion + k % 3)
                                 .work_of(density, {basis.grid(), body, k / 3, column});
            }
        }
    }
    return values;
}

}  // namespace

std::vector<double> fluid_force(const Solution &solution, std::span<const Index> bodies) {
    return work_on(solution, bodies, 0);
}

std::vector<double> fluid_torque(const Solution &solution, std::span<const Index> bodies) {
    return work_on(solution, bodies, 3);
}

void require_motion(const Basis &basis, std::span<const Index> bodies) {
    if (!are_one_surface(basis, bodies)) fail(AXIBIE_ERROR_ARGUMENT, R"("motion" needs the name of one free surface)");
    if (!basis.surface(bodies[0]).is_free)
        fail(AXIBIE_ERROR_UNSUPPORTED, basis.label_of(bodies[0]),
             R"( is not "free", so it has no "motion"; get its "velocity")");
}

std::vector<double> motion(const Solution &solution, std::span<const Index> bodies) {
    const Basis &basis = solution.basis();
    const Index body = *std::max_element(bodies.begin(), bodies.end(), [&](Index a, Index b) {
        return basis.description().spacing[a].radius < basis.description().spacing[b].radius;
    });
    std::vector<double> values(6 * solution.loads());
    for (Index load = 0; load < solution.loads(); ++load) {
        const RigidMotion found = RigidMotion::of(solution.densities().groups[basis.grid().bodies()[body].group],
                                                  {basis.grid(), body, load, basis.description().layers.columns - 3},
                                                  basis.surface(body).origin);
        (solution.densities().units[load] * found.velocity).store(&values[6 * load]);
        (solution.densities().units[load] * found.spin).store(&values[6 * load + 3]);
    }
    return values;
}

}  // namespace axibie
