#include "support/small_matrices.hpp"

#include <algorithm>
#include <array>

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "support/small_matrices.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;
using Input = MatrixView<const double>;
using Output = MatrixView<double>;

// A tile of c held in registers. If its last vector would overhang, it steps back and adds zero where it overlaps.
template <int vectors, int columns>
HWY_INLINE void add_tile(double alpha, const Input &a, const Input &b, const Output &c, Index row, Index column) {
    const Index nominal = row + (vectors - 1) * lanes, last = std::min(nominal, c.rows - lanes);
    Vec sum[vectors][columns];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector's attributes
    for (int v = 0; v < vectors; ++v) {
        for (int j = 0; j < columns; ++j) sum[v][j] = all(0);
    }
    const double *from = a.data, *factors = &b(0, column);
    for (Index k = 0; k < a.columns; ++k, from += a.stride) {
        Vec x[vectors];  // NOLINT(*-avoid-c-arrays)
        for (int v = 0; v < vectors; ++v) x[v] = load(from + (v + 1 < vectors ? row + v * lanes : last));
        for (int j = 0; j < columns; ++j) {
            const Vec factor = all(factors[k + j * b.stride]);
            for (int v = 0; v < vectors; ++v) sum[v][j] = hn::MulAdd(x[v], factor, sum[v][j]);
        }
    }
    const Vec scale = all(alpha),
              last_scale = hn::IfThenZeroElse(hn::FirstN(tag, static_cast<std::size_t>(nominal - last)), scale);
    for (int v = 0; v < vectors; ++v) {
        for (int j = 0; j < columns; ++j) {
            double *to = &c(v + 1 < vectors ? row + v * lanes : last, column + j);
            store(hn::MulAdd(v + 1 < vectors ? scale : last_scale, sum[v][j], load(to)), to);
        }
    }
}

template <int columns>
HWY_INLINE void add_columns(double alpha, const Input &a, const Input &b, const Output &c, Index column) {
    constexpr int most = columns > 2 ? 3 : 4;
    Index row = 0, left = chunks(c.rows, lanes);
    for (; left >= most && (most == 4 || left != 4); left -= most, row += most * lanes)
        add_tile<most, columns>(alpha, a, b, c, row, column);
    for (; left >= 2; left -= 2, row += 2 * lanes) add_tile<2, columns>(alpha, a, b, c, row, column);
    if (left == 1) add_tile<1, columns>(alpha, a, b, c, row, column);
}

}  // namespace

void add_product(double alpha, Input a, Input b, Output c) {
    if (a.columns == 0) return;
    if (c.rows < lanes) {
        for (Index j = 0; j < c.columns; ++j) {
            for (Index i = 0; i < c.rows; ++i) {
                double sum = 0;
                for (Index k = 0; k < a.columns; ++k) sum += a(i, k) * b(k, j);
                c(i, j) += alpha * sum;
            }
        }
        return;
    }
    Index column = 0;
    for (; column + 4 <= c.columns; column += 4) add_columns<4>(alpha, a, b, c, column);
    if (c.columns - column == 3) add_columns<3>(alpha, a, b, c, column);
    if (c.columns - column == 2) add_columns<2>(alpha, a, b, c, column);
    if (c.columns - column == 1) add_columns<1>(alpha, a, b, c, column);
}

namespace {

// Substitution in a diagonal block, whose size the compiler knows.
template <int size, bool upper>
HWY_INLINE void substitute(const Input &lu, const Output &b) {
    std::array<double, size> inverse{};
    for (int i = 0; upper && i < size; ++i) inverse[i] = 1 / lu(i, i);
    for (Index j = 0; j < b.columns; ++j) {
        std::array<double, size> x{};
        for (int step = 0; step < size; ++step) {
            const int i = upper ? size - 1 - step : step;
            double sum = b(i, j);
            for (int earlier = 0; earlier < step; ++earlier) {
                const int k = upper ? size - 1 - earlier : earlier;
                sum -= lu(i, k) * x[k];
            }
            b(i, j) = x[i] = upper ? sum * inverse[i] : sum;
        }
    }
}

template <bool upper>
void solve_triangle(const Input &lu, const Output &b) {
    const Index n = lu.rows;
    if (n > 4) {
        const Index first = chunks(n, 8) * 4, top = upper ? n - first : first, bottom = n - top;
        const Output high = b.row_range(0, top), low = b.row_range(top, bottom);
        solve_triangle<upper>(upper ? lu.block(top, top, bottom, bottom) : lu.block(0, 0, top, top),
                              upper ? low : high);
        add_product(-1, upper ? lu.block(0, top, top, bottom) : lu.block(top, 0, bottom, top), upper ? low : high,
                    upper ? high : low);
        solve_triangle<upper>(upper ? lu.block(0, 0, top, top) : lu.block(top, top, bottom, bottom),
                              upper ? high : low);
    }
    if (n == 4) substitute<4, upper>(lu, b);
    if (n == 3) substitute<3, upper>(lu, b);
    if (n == 2) substitute<2, upper>(lu, b);
    if (n == 1) substitute<1, upper>(lu, b);
}

}  // namespace

void solve_factored(Input lu, const int *pivots, Output b) {
    for (Index i = 0; i < lu.rows; ++i) {
        if (pivots[i] - 1 == i) continue;
        for (Index j = 0; j < b.columns; ++j) std::swap(b(i, j), b(pivots[i] - 1, j));
    }
    solve_triangle<false>(lu, b);
    solve_triangle<true>(lu, b);
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_product);
HWY_EXPORT(solve_factored);

void add_small_product(double alpha, MatrixView<const double> a, MatrixView<const double> b, MatrixView<double> c) {
    HWY_DYNAMIC_DISPATCH(add_product)(alpha, a, b, c);
}

void small_lu_solve(MatrixView<const double> lu, const int *pivots, MatrixView<double> b) {
    HWY_DYNAMIC_DISPATCH(solve_factored)(lu, pivots, b);
}

}  // namespace axibie
#endif
