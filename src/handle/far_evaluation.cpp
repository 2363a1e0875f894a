// Results at infinity.
#include "handle/evaluation.hpp"
#include "physics/helmholtz/far_field.hpp"
#include "physics/layer_densities.hpp"

namespace axibie {

void Evaluation::far_field(Index count, const double *directions, double *patterns) const {
    if (!definition.problem.has_waves() || definition.problem.is_interior) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", definition.problem.name,
             " has no far field; only Helmholtz problems that reach infinity do");
    }
    std::vector<Complex> sums(count * densities.loads());
    for (Index group = 0; group < count_of(densities.groups); ++group) {
        const Member &member = system.member(group);
        const Spectrum layers = layer_densities(*member.grid, member.layers, 0, densities.groups[group]);
        workers.for_work(4 * real(count * layers.size())).for_each(count, share_of(group), [&](Index i, Index) {
            add_far_field(*member.grid, member.frame, member.layers.wavenumbers[0], layers,
                          unit(Vector::from(directions + 3 * i)), &sums[i], count);
        });
    }
    for (Index k = 0; k < count_of(sums); ++k) {
        patterns[2 * k] = densities.units[k / count] * sums[k].real();
        patterns[2 * k + 1] = densities.units[k / count] * sums[k].imag();
    }
}

}  // namespace axibie
