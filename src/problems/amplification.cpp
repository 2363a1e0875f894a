#include "problems/amplification.hpp"

namespace axibie {

// A thin wall with Neumann data acts as a sheet of dipoles, which charges can make only by being large and opposite.
double expected_amplification(const Definition &definition, Index body) {
    constexpr double share = 2;  // of the width over the girth; fitted to a thin cup
    constexpr double attainable = 1e-13;
    if (definition.problem.is_electromagnetic())
        return std::max(
            1.0, std::min(divergence_amplification(definition, body), definition.options.tolerance / attainable));
    if (definition.problem.kind != Problem::Kind::neumann ||
        definition.problem.medium_at(definition.scene.depth(body)) != 0)
        return 1;
    const Profile &profile = definition.scene.profile(body);
    const double width = 1 / (1 / profile.extent.high.r + definition.oscillation(body) / pi);
    return std::max(1.0, std::min(share * width / profile.girth(), definition.options.tolerance / attainable));
}

double divergence_amplification(const Definition &definition, Index body) {
    constexpr double by_a_junction = 100;  // an estimate, for the second derivatives that such an interface takes
    if (!definition.problem.is_electromagnetic()) return 1;
    const Formulation &formulation = definition.arrangement->formulation;
    if (!formulation.bodies[body].is_first_kind) return 1;
    const double phase = std::abs(formulation.wavenumbers[formulation.parts[body].faces[0].medium]) *
                         definition.scene.profile(body).extent.high.r;
    return (formulation.bodies[body].layers.turning == 0.0 ? by_a_junction : 1) / std::min(phase, 1.0);
}

double divergence_amplification(const Definition &definition) {
    double largest = 1;
    for (Index body = 0; body < count_of(definition.scene.bodies()); ++body)
        largest = std::max(largest, divergence_amplification(definition, body));
    return largest;
}

double hidden_condition(const Formulation &formulation) {
    double filling = 0;
    for (const BodyPart &part : formulation.parts) {
        for (const Face &face : part.faces) {
            if (face.is_outer && part.condition == Condition::floating)
                filling = std::max(filling, std::abs(formulation.coefficients[face.medium]));
        }
    }
    return std::max(1.0, filling / formulation.coefficient_range().first);
}

}  // namespace axibie
