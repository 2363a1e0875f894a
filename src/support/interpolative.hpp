// Some columns of a matrix, in terms of the others.
#pragma once

#include "support/lapack.hpp"

namespace axibie {

// a(:, order[rank:]) = a(:, order[:rank]) weights, with weights of size rank x (columns - rank)
struct Interpolative {
    Index rank = 0;
    std::vector<Index> order;
    std::vector<double> weights;
};

// Below this accuracy a decomposition would try to reproduce the kernels' rounding errors.
inline constexpr double finest_decomposition = 4e-15;

// Keeps columns until the rest are reproduced to an absolute error, in the 2-norm, of `accuracy`. Destroys a.
Interpolative interpolative_decomposition(MatrixView<double> a, double accuracy);
// The same for several accuracies, from one factorisation.
std::vector<Interpolative> interpolative_decompositions(MatrixView<double> a, std::span<const double> accuracies);

}  // namespace axibie
