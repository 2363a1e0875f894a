// Dense linear algebra on column-major matrices of double or Complex.
#pragma once

#include <span>
#include <type_traits>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

template <class T>
struct MatrixView {
    T *data = nullptr;
    Index rows = 0, columns = 0, stride = 0;

    T &operator()(Index i, Index j) const { return data[i + j * stride]; }
    [[nodiscard]] MatrixView block(Index i, Index j, Index height, Index width) const {
        return {data + i + j * stride, height, width, stride};
    }
    [[nodiscard]] MatrixView row_range(Index first, Index height) const { return block(first, 0, height, columns); }
    [[nodiscard]] MatrixView column_range(Index first, Index width) const { return block(0, first, rows, width); }
    operator MatrixView<const T>() const { return {data, rows, columns, stride}; }  // NOLINT(*-explicit-*)
};

template <class T>
MatrixView<T> matrix(T *data, Index rows, Index columns) {
    return {data, rows, columns, rows};
}

template <class T>
using Operand = std::type_identity_t<MatrixView<const T>>;

enum class Transpose { neither, left, right };

// c = alpha a b + beta c, with no conjugation
template <class T>
void multiply(double alpha, Operand<T> a, Operand<T> b, double beta, MatrixView<T> c,
              Transpose transpose = Transpose::neither);

// getrf; false if a pivot is exactly zero
template <class T>
bool lu_factor(MatrixView<T> a, int *pivots);

// laswp, for pivots as getrf gives them
template <class T>
void swap_rows(MatrixView<T> a, std::span<const int> pivots) {
    for (Index j = 0; j < a.columns; ++j) {
        for (Index i = 0; i < count_of(pivots); ++i) std::swap(a(i, j), a(pivots[i] - 1, j));
    }
}

// trsm: b = L^-1 b, for the lower factor that getrf leaves
template <class T>
void solve_unit_lower(Operand<T> lu, MatrixView<T> b);

// getrs
template <class T>
void lu_solve(Operand<T> lu, const int *pivots, MatrixView<T> b);

// Falling, of a square matrix. It works on a copy.
template <class T>
std::vector<double> singular_values(MatrixView<T> original);

// geqrt: overwrites the top of a tall matrix with the triangle of its QR factorisation, and returns that.
MatrixView<double> triangularise(MatrixView<double> a);

// trsm: b = R^-1 b, for an upper triangle
void solve_upper(MatrixView<const double> triangle, MatrixView<double> b);

}  // namespace axibie
