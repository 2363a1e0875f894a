// Householder's QR with column pivoting. LAPACK's cannot stop at the rank, and passes over the matrix twice a step.
#include "support/interpolative.hpp"

#include <algorithm>
#include <numeric>

#include "support/buffer.hpp"
#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "support/interpolative.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// Applies 1 - v v^T to some columns, and finds the squares of their norms below the row. Those are summed afresh, as
// an update would cancel.
template <int count>
HWY_INLINE void reflect_columns(const double *v, Index row, MatrixView<double> a, Index first_column, double *squares) {
    const Index first = row / lanes * lanes;
    double *columns = &a(0, first_column);
    Vec factors[count], sums[count];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector's attributes
    for (int j = 0; j < count; ++j) factors[j] = all(0);
    for (Index i = first; i < a.rows; i += lanes) {
        for (int j = 0; j < count; ++j)
            factors[j] = hn::MulAdd(load(v + i), load(columns + j * a.stride + i), factors[j]);
    }
    const auto done = hn::FirstN(tag, static_cast<std::size_t>(row + 1 - first));
    for (int j = 0; j < count; ++j) {
        factors[j] = hn::SumOfLanes(tag, factors[j]);
        const Vec next = hn::NegMulAdd(factors[j], load(v + first), load(columns + j * a.stride + first));
        store(next, columns + j * a.stride + first);
        sums[j] = hn::IfThenZeroElse(done, next * next);
    }
    for (Index i = first + lanes; i < a.rows; i += lanes) {
        const Vec along = load(v + i);
        for (int j = 0; j < count; ++j) {
            const Vec next = hn::NegMulAdd(factors[j], along, load(columns + j * a.stride + i));
            store(next, columns + j * a.stride + i);
            sums[j] = hn::MulAdd(next, next, sums[j]);
        }
    }
    for (int j = 0; j < count; ++j) squares[first_column + j] = total(sums[j]);
}

// Of the columns after `step`. The rows are whole vectors, and v is zero above `step`.
void reflect(const double *v, Index step, MatrixView<double> a, double *squares) {
    Index column = step + 1;
    for (; column + 6 <= a.columns; column += 6) reflect_columns<6>(v, step, a, column, squares);
    for (; column < a.columns; ++column) reflect_columns<1>(v, step, a, column, squares);
}

}  // namespace
}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {
namespace {

HWY_EXPORT(reflect);

constexpr Index widest_vector = 8;
// A taller matrix, or one of more entries than a second-level cache holds, is first made a triangle by LAPACK's blocks.
constexpr Index most_rows_per_column = 4, most_entries = 64'000;

// Returns the rank. The rows of R up to there are left in a, with its columns in the given order.
Index factor_with_pivots(MatrixView<double> a, double accuracy, std::vector<Index> &order) {
    std::vector<double> squares(a.columns), v(a.rows);
    for (Index j = 0; j < a.columns; ++j)
        squares[j] = std::transform_reduce(&a(0, j), &a(0, j) + a.rows, &a(0, j), 0.0);
    for (Index step = 0; step < std::min(a.rows, a.columns); ++step) {
        const Index pivot = std::max_element(squares.begin() + step, squares.end()) - squares.begin();
        const double size = std::sqrt(squares[pivot]);
        if (!(size > accuracy)) return step;
        if (pivot != step) std::swap_ranges(&a(0, step), &a(0, step) + a.rows, &a(0, pivot));
        std::swap(order[step], order[pivot]);

        const double diagonal = -std::copysign(size, a(step, step));
        const double scale = 1 / std::sqrt(diagonal * (diagonal - a(step, step)));
        a(step, step) -= diagonal;
        for (Index i = step; i < a.rows; ++i) v[i] = scale * a(i, step);
        a(step, step) = diagonal;
        HWY_DYNAMIC_DISPATCH(reflect)(v.data(), step, a, squares.data());
        v[step] = 0;
    }
    return std::min(a.rows, a.columns);
}

}  // namespace

Interpolative interpolative_decomposition(MatrixView<double> a, double accuracy) {
    return std::move(interpolative_decompositions(a, {&accuracy, 1})[0]);
}

std::vector<Interpolative> interpolative_decompositions(MatrixView<double> a, std::span<const double> accuracies) {
    const Index n = a.columns;
    if (n > 0 && a.rows > n && (a.rows > most_rows_per_column * n || a.rows * n > most_entries)) a = triangularise(a);
    const Index rows = chunks(a.rows, widest_vector) * widest_vector;
    Buffer<double> padded(rows * n);
    const MatrixView<double> r = matrix(padded.data(), rows, n);
    for (Index j = 0; j < n && rows > 0; ++j) std::fill(std::copy_n(&a(0, j), a.rows, &r(0, j)), &r(0, j) + rows, 0.0);
    std::vector<Index> order(n);
    std::iota(order.begin(), order.end(), 0);
    const Index steps = rows > 0 ? factor_with_pivots(r, std::ranges::min(accuracies), order) : 0;

    std::vector<Interpolative> results;
    for (const double accuracy : accuracies) {
        Index rank = 0;
        while (rank < steps && std::abs(r(rank, rank)) > accuracy) ++rank;
        Interpolative &result = results.emplace_back(Interpolative{rank, order, {}});
        if (rank == 0 || rank == n) continue;

        Buffer<double> weights(rank * (n - rank));
        for (Index j = rank; j < n; ++j) std::copy_n(&r(0, j), rank, &weights[(j - rank) * rank]);
        solve_upper(r.block(0, 0, rank, rank), matrix(weights.data(), rank, n - rank));
        result.weights.assign(weights.data(), weights.data() + weights.size());
    }
    return results;
}

}  // namespace axibie
#endif
