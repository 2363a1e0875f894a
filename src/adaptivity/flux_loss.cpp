#include "adaptivity/flux_loss.hpp"
#include <set>

namespace axibie {
namespace {

// Below this contrast the tolerance's own margins cover the loss.
constexpr double harmless_contrast = 30;
// A density's error, over the largest one: this many times the system's least error, or rounding.
constexpr double error_share = 1.5, least_error = 1e-14;

std::set<Index> balanced_regions(const Formulation &formulation) {
    std::set<Index> regions;
    for (const Balance &balance : formulation.balances) {
        std::set<Index> electrodes;
        for (const Balance::Term &term : balance.measure) {
            const BodyPart &part = formulation.parts[term.body];
            if (part.condition == Condition::dirichlet) electrodes.insert(part.surface);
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
                   double high) {
    const Formulation &formulation = system.formulation();
    Charges charges;
    double worst = 0;
    for (Index body = 0; body < count_of(formulation.parts); ++body) {
        const BodyPart &part = formulation.parts[body];
        const SurfaceGrid::BodyPlace &place = system.grid().bodies()[body];
        const Grid &grid = *system.grid().groups()[place.group].grid;
        double area = 0;
        for (const Node &node : std::span(grid.nodes()).subspan(place.first_node, place.nodes))
            area += 2 * pi * node.weight;
        for (Index k = 0; k < count_of(part.faces) * formulation.columns(); ++k) {
            const Face &face = part.faces[k / formulation.columns()];
            const double coefficient = std::abs(formulation.coefficients[face.medium]),
                         weight = coefficient * std::abs(formulation.bodies[body].direct->fluxes[k]);
            const double integral = std::abs(densities.groups[place.group].integral(
                grid, load, k % formulation.columns(), place.first_node, place.first_node + place.nodes));
            charges.gross += weight * integral;
            charges.largest_density = std::max(charges.largest_density, integral / area);
            // With waves no balance ties the flux of a Robin or a floating surface either.
            const bool has_waves = formulation.wavenumbers[face.medium] != 0.0;
            const bool is_at_risk =
                part.condition == Condition::dirichlet ||
                (has_waves && (part.condition == Condition::robin || part.condition == Condition::floating));
            if (!is_at_risk || coefficient < high || balanced.contains(face.region)) continue;
            charges.exposure += weight * area;
            if (weight * area > worst) std::tie(worst, charges.worst_body) = std::pair(weight * area, body);
        }
    }
    return charges;
}

}  // namespace

Warning judge_fluxes(const System &system, const ModalData &densities, ErrorBudget budget) {
    const Formulation &formulation = system.formulation();
    if (formulation.given == 0 || formulation.physics->dimension() > 1) return {};
    const auto [least, most] = std::ranges::minmax(formulation.coefficients, {}, [](Complex a) { return std::abs(a); });
    const double high = harmless_contrast * std::abs(least);
    if (std::abs(most) < high) return {};
    const std::set<Index> balanced = balanced_regions(formulation);
    for (Index load = 0; load < densities.loads(); ++load) {
        const Charges charges = charges_of(system, densities, load, balanced, high);
        const double noise =
            charges.exposure * charges.largest_density * std::max(error_share * system.least_error(), least_error);
        if (noise <= budget.rounding() * charges.gross) continue;
        return {
            AXIBIE_WARNING_ILL_CONDITIONED,
            text("the charge of ", surface_label(formulation.names[formulation.parts[charges.worst_body].surface]),
                 " is a small difference in a region of a high coefficient, and may have a relative error of about ",
                 rounded(std::min(1.0, noise / charges.gross)),
                 "; the field is not affected. Give electrodes at one potential one name, or tighten the tolerance")};
    }
    return {};
}

}  // namespace axibie
