// LAPACK factors one strip of columns after another, and threads share the strips to its right. The thread that
// updates the next strip also factors it, so that none waits for that.
#include "support/tiled_lu.hpp"

#include <algorithm>

namespace axibie {
namespace {

constexpr Index strip_width = 128;  // wide enough for gemm to run well; not tuned

}  // namespace

template <class T>
bool tiled_lu_factor(MatrixView<T> a, int *pivots, const Workers &workers) {
    const Index size = a.rows, strips = chunks(size, strip_width);
    const auto strip = [&](Index index, Index first_row) {
        return a.block(first_row, index * strip_width, size - first_row,
                       std::min(strip_width, size - index * strip_width));
    };
    bool is_regular = lu_factor(strip(0, 0), pivots);
    for (Index step = 0; step < strips && is_regular; ++step) {
        const Index first = step * strip_width;
        const MatrixView<T> factored = strip(step, first);
        const Index width = factored.columns, below = factored.rows - width;
        workers.for_each(strips - 1, {}, [&](Index task, Index) {
            const Index index = (step + 1 + task) % strips;
            const MatrixView<T> other = strip(index, first);
            swap_rows(other, {pivots + first, static_cast<std::size_t>(width)});
            if (index < step) return;
            solve_unit_lower<T>(factored.row_range(0, width), other.row_range(0, width));
            multiply<T>(-1, factored.row_range(width, below), other.row_range(0, width), 1,
                        other.row_range(width, below));
            if (task == 0) is_regular = lu_factor(other.row_range(width, below), pivots + first + width);
        });
        for (Index i = first; i < first + width; ++i) pivots[i] += static_cast<int>(first);
    }
    return is_regular;
}

template bool tiled_lu_factor(MatrixView<double>, int *, const Workers &);
template bool tiled_lu_factor(MatrixView<Complex>, int *, const Workers &);

}  // namespace axibie
