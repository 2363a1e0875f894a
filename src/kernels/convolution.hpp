// The modes of F / R, where F is smooth in the angle, as the convolution of the modes of F with those of 1 / R
// (Young, Hao and Martinsson 2012). A mode is the integral of a function times cos(n theta) over the circle.
#pragma once

#include "support/buffer.hpp"
#include "support/lapack.hpp"

namespace axibie {

// Columns are modes. `inverse` has a row for each pair, in whole SIMD vectors, and as many modes as the other two
// together, less one. Those have the same rows for one function after another.
void convolve(MatrixView<const double> smooth, MatrixView<const double> inverse, MatrixView<double> result,
              Buffer<double> &scratch);

// Rounds a number of pairs up to whole SIMD vectors, and to an even number.
Index in_whole_vectors(Index pairs);

}  // namespace axibie
