#include "adaptivity/flux_loss.hpp"
#include <set>

namespace axibie {
namespace {

bool is_shared_by_electrodes(const Formulation &formulation, const Balance &balance) {
    std::set<Index> electrodes;
    for (const Balance::Term &term : balance.measure) {
        const BodyPart &part = formulation.parts[term.body];
        if (part.condition == Condition::dirichlet) electrodes.insert(part.surface);
    }
    return electrodes.size() > 1;
}

}  // namespace

Warning judge_fluxes(const System &system, const ModalData &densities, std::span<const double> sizes,
                     ErrorBudget budget) {
    // A flux's error, over the density's size times the area: this much of the system's least error, or rounding.
    constexpr double error_share = 1.5, least_error = 1e-14;
    const Formulation &formulation = system.formulation();
    const double error = std::max(error_share * system.least_error(), least_error);
    for (const Balance &balance : formulation.balances) {
        if (!is_shared_by_electrodes(formulation, balance)) continue;
        for (Index load = 0; load < densities.loads(); ++load) {
            double gross = 0, noise = 0;
            for (const Balance::Term &term : balance.measure) {
                const SurfaceGrid::BodyPlace &place = system.grid().bodies()[term.body];
                const Grid &grid = *system.grid().groups()[place.group].grid;
                gross += std::abs(term.weight * densities.groups[place.group].integral(grid, load, term.component,
                                                                                       place.first_node,
                                                                                       place.first_node + place.nodes));
                for (Index node = place.first_node;
                     node < place.first_node + place.nodes && term.component < formulation.unknowns; ++node)
                    noise += 2 * pi * grid.nodes()[node].weight * std::abs(term.weight) * error * sizes[load];
            }
            // A load with no net flux anywhere, as one with no mode 0, has no charge to judge.
            if (noise <= budget.rounding() * gross || gross <= noise) continue;
            return {
                AXIBIE_WARNING_ILL_CONDITIONED,
                text("the ", balance.label,
                     " is nearly at one potential, so the charges of the electrodes in it have a relative error of up "
                     "to about ",
                     rounded(noise / gross), ", though their sum does not; give electrodes at one potential one name")};
        }
    }
    return {};
}

}  // namespace axibie
