// Products and solves for matrices so small or thin that BLAS would spend its time packing them.
#pragma once

#include "support/lapack.hpp"

namespace axibie {

// c += alpha a b
void add_small_product(double alpha, MatrixView<const double> a, MatrixView<const double> b, MatrixView<double> c);

// As lu_solve.
void small_lu_solve(MatrixView<const double> lu, const int *pivots, MatrixView<double> b);

}  // namespace axibie
