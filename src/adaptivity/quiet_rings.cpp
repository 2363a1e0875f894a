#include "adaptivity/quiet_rings.hpp"

#include <numeric>

namespace axibie {

std::vector<double> modes_against_their_rings(const Grid &grid, const Spectrum &data, std::span<const double> sizes,
                                              double least_share) {
    const Spectrum::Shape &shape = data.shape();
    const Index columns = data.columns() / shape.loads;
    std::vector<double> worst(shape.modes), squares(shape.modes);
    for (Index load = 0; load < shape.loads; ++load) {
        // The middle ring stands for its panel.
        for (Index node = grid.order() / 2; node < shape.nodes && sizes[load] > 0; node += grid.order()) {
            for (Index n = 0; n < shape.modes; ++n) {
                squares[n] = 0;
                for (Index k = 0; k < columns; ++k) squares[n] += square(data.at(n, load * columns + k)[node]);
            }
            const double ring =
                std::max(std::accumulate(squares.begin(), squares.end(), 0.0), square(least_share * sizes[load]));
            for (Index n = 0; n < shape.modes; ++n) worst[n] = std::max(worst[n], squares[n] / ring);
        }
    }
    for (double &mode : worst) mode = std::sqrt(mode);
    return worst;
}

}  // namespace axibie
