#include "problems/amplification.hpp"

namespace axibie {

// A thin wall with Neumann data acts as a sheet of dipoles, which charges can make only by being large and opposite.
double expected_amplification(const Definition &definition, Index body) {
    constexpr double share = 2;  // of the width over the girth; fitted to a thin cup
    constexpr double attainable = 1e-13;
    if (definition.problem.kind != Problem::Kind::neumann ||
        definition.problem.medium_at(definition.scene.depth(body)) != 0)
        return 1;
    const Profile &profile = definition.scene.profile(body);
    const double width = 1 / (1 / profile.extent.high.r + definition.oscillation(body) / pi);
    return std::max(1.0, std::min(share * width / profile.girth(), definition.options.tolerance / attainable));
}

double hidden_condition(const Formulation &formulation) {
    double filling = 0, weakest = infinity;
    for (const BodyPart &part : formulation.parts) {
        for (const Face &face : part.faces) {
            const double coefficient = std::abs(formulation.coefficients[face.medium]);
            weakest = std::min(weakest, coefficient);
            if (face.is_outer && part.condition == Condition::floating) filling = std::max(filling, coefficient);
        }
    }
    return std::max(1.0, filling / weakest);
}

}  // namespace axibie
