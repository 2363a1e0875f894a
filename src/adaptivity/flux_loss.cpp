#include "adaptivity/flux_loss.hpp"
#include <set>

namespace axibie {
namespace {

// A density's error, over the largest one: this many times the system's least error, the kernels' accuracy, or
// rounding.
constexpr double error_share = 1.5, least_error = 1e-14;

// Its charge is not given, and depends on the level of the field.
bool is_electrode(const BodyPart &part) {
    return part.condition == Condition::dirichlet || part.condition == Condition::robin;
}

std::set<Index> balanced_regions(const Formulation &formulation) {
    std::set<Index> regions;
    for (const Balance &balance : formulation.balances) {
        std::set<Index> electrodes;
        for (const Balance::Term &term : balance.measure) {
            const BodyPart &part = formulation.parts[term.body];
            if (is_electrode(part)) electrodes.insert(part.surface);
        }
        if (electrodes.size() <= 1) regions.insert(balance.regions.begin(), balance.regions.end());
    }
    return regions;
}

// Of one load.
struct Charges {
    double gross = 0, largest_density = 0;
    double exposure = 0;  // the charge that a density of 1 would make on the electrodes at risk
    Index worst_body = 0;
};

Charges charges_of(const System &system, const ModalData &densities, Index load, const std::set<Index> &balanced,
                   double weakest) {
    const Formulation &formulation = system.formulation();
    Charges charges;
    double worst = 0, least_gross = 0;  // the charge that such densities make in the weakest material
    for (Index body = 0; body < count_of(formulation.parts); ++body) {
        const BodyPart &part = formulation.parts[body];
        const SurfaceGrid::BodyPlace &place = system.grid().bodies()[body];
        const Grid &grid = *system.grid().groups()[place.group].grid;
        double area = 0;
        for (const Node &node : std::span(grid.nodes()).subspan(place.first_node, place.nodes))
            area += 2 * pi * node.weight;
        std::vector<Complex> integrals;
        for (Index column = 0; column < formulation.columns(); ++column) {
            integrals.push_back(densities.groups[place.group].integral(grid, load, column, place.first_node,
                                                                       place.first_node + place.nodes));
            const double mean = std::abs(integrals.back()) / area;
            charges.largest_density = std::max(charges.largest_density, mean);
            least_gross = std::max(least_gross, weakest * mean * area / formulation.bodies[body].length);
        }
        for (Index k = 0; k < count_of(part.faces); ++k) {
            const Face &face = part.faces[k];
            const double coefficient = std::abs(formulation.coefficients[face.medium]);
            Complex flux;
            double exposure = 0;
            for (Index column = 0; column < formulation.columns(); ++column) {
                const Complex weight = formulation.bodies[body].direct->fluxes[k * formulation.columns() + column];
                flux += weight * integrals[column];
                exposure += coefficient * std::abs(weight) * area;
            }
            charges.gross += coefficient * std::abs(flux);
            // With waves no balance ties the flux of a floating surface to its potential.
            const bool is_at_risk = is_electrode(part) || (part.condition == Condition::floating &&
                                                           formulation.wavenumbers[face.medium] != 0.0);
            if (!is_at_risk || coefficient < harmless_contrast * weakest || balanced.contains(face.region)) continue;
            charges.exposure += exposure;
            if (exposure > worst) std::tie(worst, charges.worst_body) = std::pair(exposure, body);
        }
    }
    charges.gross = std::max(charges.gross, least_gross);
    return charges;
}

}  // namespace

FluxLoss judge_fluxes(const System &system, const ModalData &densities, ErrorBudget budget) {
    const Formulation &formulation = system.formulation();
    if (formulation.given == 0 || formulation.physics->dimension() > 1) return {};
    const auto [least, most] = formulation.coefficient_range();
    if (most < harmless_contrast * least) return {};
    const std::set<Index> balanced = balanced_regions(formulation);
    double loss = 0;  // the relative error of a charge, over that of the densities
    Index worst_body = 0;
    for (Index load = 0; load < densities.loads(); ++load) {
        const Charges charges = charges_of(system, densities, load, balanced, least);
        if (charges.exposure * charges.largest_density <= loss * charges.gross) continue;
        loss = charges.exposure * charges.largest_density / charges.gross;
        worst_body = charges.worst_body;
    }
    const double of_density = std::max(
                     {error_share * system.least_error(), system.solver(0).equation().traits().accuracy, least_error}),
                 error = loss * of_density;
    if (error <= budget.rounding()) return {};
    return {{AXIBIE_WARNING_ILL_CONDITIONED,
             text("the charge of ", surface_label(formulation.names[formulation.parts[worst_body].surface]),
                  " is a small difference in a region of a high coefficient, and may have a relative error of about ",
                  rounded(std::min(1.0, error)),
                  "; the field is not affected. Give electrodes at one potential one name, or lessen the contrast")},
            of_density > least_error ? std::min(loss, budget.tolerance / tightest_set_up) : 1};
}

}  // namespace axibie
