#include "adaptivity/flow_growth.hpp"
#include "problems/amplification.hpp"
#include "problems/flow/balances.hpp"

namespace axibie {
namespace {

// Over a body, of a bound on one component's size.
double mean_size(const SurfaceGrid &grid, const ModalData &densities, Index body, Index load, Index column) {
    const SurfaceGrid::BodyPlace &place = grid.bodies()[body];
    const Spectrum &density = densities.groups[place.group];
    double sum = 0, area = 0;
    for (Index node = place.first_node; node < place.first_node + place.nodes; ++node) {
        double squares = 0;
        for (Index n = 0; n < density.shape().modes; ++n)
            squares += std::norm(density.coefficient(n, load, column, 0, node));
        const double weight = grid.groups()[place.group].grid->nodes()[node].weight;
        sum += weight * std::sqrt(squares);
        area += weight;
    }
    return sum / area;
}

// The stress that a load's largest density would make in the most viscous fluid, over the largest that it has. A double
// layer may be left out, as that of a rigid motion makes no stress.
double stress_loss_of(const System &system, const ModalData &densities, Index load, double strongest,
                      bool with_dipoles) {
    const Formulation &formulation = system.formulation();
    const Index media = count_of(formulation.coefficients);
    double largest = 0, stress = 0;
    for (Index k = 0; k < count_of(formulation.bodies) * formulation.columns(); ++k) {
        const Index body = k / formulation.columns(), column = k % formulation.columns();
        const double size = mean_size(system.grid(), densities, body, load, column);
        largest = std::max(largest, size);
        for (const Face &face : formulation.parts[body].faces) {
            const Layer &layer = formulation.bodies[body].layers.layers[column * media + face.medium];
            const double share =
                std::abs(layer.single) * formulation.bodies[body].length + (with_dipoles ? std::abs(layer.dipole) : 0);
            stress = std::max(stress, formulation.coefficients[face.medium].real() * share * size);
        }
    }
    return stress > 0 ? strongest * largest / stress : 1;
}

// Over all loads, or 1 if the tolerance's margins cover it.
double stress_loss(const System &system, const ModalData &densities, bool with_dipoles) {
    const auto [least, most] = system.formulation().coefficient_range();
    if (!is_bubble_in(least, most)) return 1;
    double loss = hidden_condition(system.formulation());
    for (Index load = 0; load < densities.loads(); ++load)
        loss = std::max(loss, std::min(stress_loss_of(system, densities, load, most, with_dipoles), most / least));
    return is_bubble_in(1, loss) ? loss : 1;
}

}  // namespace

double flow_amplification(const System &system, const ModalData &densities, const Resolution &of_data,
                          const Resolution &of_density) {
    const Formulation &formulation = system.formulation();
    std::vector<double> speeds = of_data.sizes;
    for (Index body = 0; body < count_of(formulation.bodies); ++body) {
        const SurfaceGrid::BodyPlace &place = system.grid().bodies()[body];
        const Spectrum &density = densities.groups[place.group];
        density.for_each_row([&](const Spectrum::Row &row) {
            double &speed = speeds[row.load];
            for (Index column = 0; column < formulation.columns(); ++column) {
                if (formulation.bodies[body].density_measures[column] != Measure::potential) continue;
                for (const double value : std::span(density.at(row, column) + place.first_node, place.nodes))
                    speed = std::max(speed, std::abs(value));
            }
        });
    }
    double amplification = 1;
    for (Index load = 0; load < count_of(speeds); ++load) {
        if (speeds[load] > 0) amplification = std::max(amplification, of_density.sizes[load] / speeds[load]);
    }
    return amplification;
}

// The system's least error is that of random data, whose tractions grow as the condition says. A viscous drop's rigid
// motions lose digits as its contrast does, with no large traction to show for it.
double least_flow_error(const System &system, double amplification) {
    // A film's data are all of the worst direction, and random data hold one part in about the root of the nodes.
    constexpr double unseen_growth = 30;
    const auto [least, most] = system.formulation().coefficient_range();
    const double of_film = unseen_growth * std::min(1.0, amplification / system.condition()),
                 of_drop = std::min(1.0, unseen_growth * most / least / system.condition());
    return std::max(system.least_error() * std::max(of_film, of_drop), 4 * epsilon * amplification);
}

double slope_loss(const System &system, const ModalData &densities) { return stress_loss(system, densities, false); }

FluxLoss judge_stresses(const System &system, const ModalData &densities, ErrorBudget budget) {
    // The error over the largest density, in the system's least errors; from random models at contrasts up to 1e9.
    constexpr double error_share = 3;
    const double loss = stress_loss(system, densities, true), error = error_share * loss * system.least_error();
    if (loss == 1 || error <= budget.tolerance) return {};
    FluxLoss result{{}, std::max(1.0, std::min(loss, budget.tolerance / tightest_set_up))};
    if (error <= budget.rounding()) return result;
    result.warning = {AXIBIE_WARNING_ILL_CONDITIONED,
                      text("the stresses in the most viscous fluid, and the pressures and forces that follow from "
                           "them, are small differences, and may have a relative error of about ",
                           rounded(std::min(1.0, error)), "; lessen the contrast of the viscosities")};
    return result;
}

}  // namespace axibie
