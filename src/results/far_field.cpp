#include "physics/layer_densities.hpp"
#include "results/at_targets.hpp"

namespace axibie {

void require_far_field(const Basis &basis) {
    if (basis.physics().has_far_field() && basis.description().reaches_infinity) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", basis.description().problem,
         " has no far field; only Helmholtz problems that reach infinity do");
}

void far_field(const Solution &solution, std::span<const double> directions, double *patterns, const Workers &workers) {
    const Basis &basis = solution.basis();
    require_far_field(basis);
    const Index count = count_of(directions) / 3;
    for (Index i = 0; i < count; ++i) {
        if (Vector::from(&directions[3 * i]) == Vector{})
            fail(AXIBIE_ERROR_ARGUMENT, "directions[", i, "] is the zero vector");
    }
    std::vector<Complex> sums(count * solution.loads());
    for (Index group = 0; group < basis.groups(); ++group) {
        const Member &member = basis.member(group);
        const Spectrum layers = layer_densities(*member.grid, member.layers, 0, solution.densities().groups[group]);
        const Stage stage = Stage{"evaluate"}.share(group, basis.groups());
        workers.for_work(4 * real(count * layers.size())).for_each(count, stage, [&](Index i, Index) {
            basis.physics().add_far_field(*member.grid, member.frame, member.layers.wavenumbers[0], layers,
                                          unit(Vector::from(&directions[3 * i])), &sums[i], count);
        });
    }
    for (Index k = 0; k < count_of(sums); ++k) {
        patterns[2 * k] = solution.densities().units[k / count] * sums[k].real();
        patterns[2 * k + 1] = solution.densities().units[k / count] * sums[k].imag();
    }
}

}  // namespace axibie
