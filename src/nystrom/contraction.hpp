// Sums of kernel values times charges over one block of sources, for all modes.
#pragma once

#include <span>

#include "nystrom/integrator.hpp"
#include "support/lapack.hpp"

namespace axibie {

// sum += sign * plane . column
struct Product {
    Index plane, column, sum;
    double sign;
};

// Each sum has four partial sums, which stay apart until all blocks are in.
inline constexpr Index partial_sums = 4;

// charges[(n * columns + column) * rows + j], with rows a multiple of four; sums[(sum * modes + n) * partial_sums]
void add_products(const KernelValues &kernel, const double *charges, Index rows, Index columns,
                  std::span<const Product> products, double *sums);

// With the modes side by side: sums[k][n] += sign times the sum over j of row(n, j) charges[k][j * stride + n].
void add_row_products(double sign, MatrixView<const double> row, std::array<const double *, 2> charges, Index stride,
                      std::array<double *, 2> sums);

}  // namespace axibie
