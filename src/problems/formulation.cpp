#include "problems/formulation.hpp"

namespace axibie {

std::vector<Complex> BodyFormulation::diagonal(const Physics &physics) const {
    const Index media = count_of(sides), unknowns = count_of(density_measures);
    std::vector<Complex> result(unknowns * unknowns);
    for (Index row = 0; row < unknowns; ++row) {
        result[row * unknowns + row] = own_term;
        for (Index k = 0; k < unknowns * media; ++k) {
            const Index column = k / media, medium = k % media;
            const Trace &trace = layers.traces[row * media + medium];
            const Layer &layer = layers.layers[k];
            result[row * unknowns + column] += sides[medium] * physics.jump(trace, layer);
        }
    }
    return result;
}

}  // namespace axibie
