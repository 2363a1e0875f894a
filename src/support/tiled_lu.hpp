// An LU factorisation of one matrix on several threads.
#pragma once

#include "support/lapack.hpp"
#include "support/workers.hpp"

namespace axibie {

// As lu_factor. The result is the same for any number of threads.
template <class T>
bool tiled_lu_factor(MatrixView<T> a, int *pivots, const Workers &workers);

}  // namespace axibie
