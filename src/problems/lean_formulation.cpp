#include "problems/lean_formulation.hpp"

namespace axibie {

std::optional<LeanFormulation> lean_formulation(const Definition &definition) {
    // With more eigenvalues below k than this, by Weyl's law, a mode is likely to be given up. It is an estimate.
    constexpr double most_eigenvalues = 6;
    if (definition.problem.kind != Problem::Kind::neumann || definition.scene.groups().size() > 1 ||
        definition.unknowns() == 1)
        return {};

    Definition plain = definition;
    plain.options.formulation = static_cast<Index>(Representation::single_layer);
    LeanFormulation lean{plain.formulation()};
    const double k = definition.oscillation();
    for (const BodyRole &role : definition.problem.roles(definition.scene)) {
        if (role.side < 0) continue;
        // The first zero of J_n is at least n beyond that of J_0.
        const auto modes_below = [&](double wavenumber) {
            return static_cast<Index>(std::max(0.0, std::ceil(wavenumber * role.r_max - first_zero_of_j0)));
        };
        lean.doubtful_modes = std::max(lean.doubtful_modes, modes_below(k / resonance_margin));
        lean.crowded_modes =
            std::max(lean.crowded_modes,
                     modes_below(std::sqrt(std::max(0.0, k * k - 4 * pi * most_eigenvalues / role.section_area))));
    }
    return lean;
}

}  // namespace axibie
