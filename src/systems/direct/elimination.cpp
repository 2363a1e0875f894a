#include "systems/direct/elimination.hpp"

#include <algorithm>
#include "support/error.hpp"
#include "support/tiled_lu.hpp"

namespace axibie {
namespace {

// With so few matrices at a level, and each so large, threads go across tiles. The choice ignores how many threads
// there are, so that results do not depend on that.
constexpr Index few_tasks = 3, least_tiled_size = 384;

template <class T>
MatrixView<double> as_real(MatrixView<T> a) {
    constexpr Index parts = std::is_same_v<T, double> ? 1 : 2;
    return {reinterpret_cast<double *>(a.data), parts * a.rows, a.columns, parts * a.stride};
}

}  // namespace

template <class T>
Elimination<T>::Elimination(const Equation &equation, Skeletons skeletons, BoxMatrices matrices,
                            const Elimination *earlier, const Workers &workers)
    : modes_(equation.modes),
      components_(equation.components()),
      boxes_(std::move(skeletons)),
      matrices_(std::move(matrices)) {
    std::vector<double> work{0};
    for (const SkeletonBox &box : boxes_) {
        Shared &shared = shared_.emplace_back();
        shared.first_pivot = pivots_per_mode_;
        pivots_per_mode_ += components_ * box.redundant;
        shared.interpolation = Buffer<T>(2 * count_of(box.interpolation));
        for (Index k = 0; k < count_of(box.interpolation); ++k) {
            shared.interpolation[k] = box.interpolation[k];
            shared.interpolation[count_of(box.interpolation) + k / box.rank() + k % box.rank() * box.redundant] =
                box.interpolation[k];
        }
        const double size = real(components_ * box.size());
        work.push_back(work.back() +
                       real(count_of(modes_)) * square(size) * (2 + size / 40) * square(real(equation.traits().parts)));
    }
    pivots_.resize(pivots_per_mode_ * count_of(modes_));

    for (Index first = 0, last = 0; first < count_of(boxes_); first = last) {
        while (last < count_of(boxes_) && boxes_[last].height == boxes_[first].height) ++last;
        const Stage stage = Stage{"factor"}.part(work[first] / work.back(), work[last] / work.back());
        const Index tasks = (last - first) * count_of(modes_);
        const bool is_tiled =
            tasks <= few_tasks && std::all_of(&boxes_[first], &boxes_[last - 1] + 1, [&](const SkeletonBox &box) {
                return components_ * box.redundant >= least_tiled_size;
            });
        (is_tiled ? workers.alone() : workers.for_work(work[last] - work[first]))
            .for_each(tasks, stage, [&](Index task, Index) {
                const Index index = first + task % (last - first), mode = task / (last - first);
                if (boxes_[index].earlier >= 0) return repeat(index, mode, *earlier);
                eliminate(index, mode, is_tiled ? &workers : nullptr);
            });
    }
}

template <class T>
void Elimination<T>::repeat(Index index, Index mode, const Elimination &earlier) {
    const SkeletonBox &box = boxes_[index];
    const MatrixView<const T> from = earlier.factors(box.earlier, mode);
    std::copy_n(from.data, from.rows * from.columns, matrices_.of<T>(index, mode).data);
    std::copy_n(earlier.pivots_.begin() + mode * earlier.pivots_per_mode_ + earlier.shared_[box.earlier].first_pivot,
                components_ * box.redundant, pivots_.begin() + mode * pivots_per_mode_ + shared_[index].first_pivot);
}

template <class T>
void Elimination<T>::solve_redundant(Index index, Index mode, MatrixView<T> b) const {
    const MatrixView<const T> lu = matrices_.of<T>(index, mode).block(0, 0, b.rows, b.rows);
    const int *pivots = &pivots_[mode * pivots_per_mode_ + shared_[index].first_pivot];
    if constexpr (std::is_same_v<T, double>) {
        if (boxes_.size() > 1 && (b.columns <= 4 || b.rows <= 100)) return small_lu_solve(lu, pivots, b);
    }
    lu_solve<T>(lu, pivots, b);
}

template <class T>
void Elimination<T>::take_from_children(Index index, Index mode) {
    const SkeletonBox &box = boxes_[index];
    struct Link {
        Index child, here, there;
        double gain;
    };
    std::vector<Link> links;
    for (Index place = 0; place < box.size(); ++place) {
        const SkeletonBox::Origin &origin = box.origins[place];
        for (Index c = 0; c < components_ && origin.box != SkeletonBox::fresh; ++c) {
            const SkeletonBox &child = boxes_[origin.box];
            links.push_back({origin.box, unknown_of(box, components_, place, c),
                             unknown_of(child, components_, origin.place, c),
                             box.scales[place] / child.scales[origin.place]});
        }
    }
    const MatrixView<T> a = matrices_.of<T>(index, mode);
    for (auto first = links.begin(); first != links.end();) {
        const Index child = first->child;
        const auto last = std::partition(first, links.end(), [child](const Link &link) { return link.child == child; });
        const MatrixView<T> from = matrices_.of<T>(child, mode);
        for (auto column = first; column != last; ++column) {
            for (auto row = first; row != last; ++row)
                a(row->here, column->here) = row->gain * column->gain * from(row->there, column->there);
        }
        first = last;
    }
}

template <class T>
void Elimination<T>::eliminate(Index index, Index mode, const Workers *workers) {
    take_from_children(index, mode);
    const SkeletonBox &box = boxes_[index];
    const MatrixView<T> a = matrices_.of<T>(index, mode);
    const Index r = components_ * box.redundant, s = components_ * box.rank();
    for (Index c = 0; c < components_ && s > 0; ++c) {
        // The weights are real, so a complex column counts as a real one of twice the length.
        subtract_product<double>(as_real(a.column_range(r + c * box.rank(), box.rank())),
                                 matrix(box.interpolation.data(), box.rank(), box.redundant),
                                 as_real(a.column_range(c * box.redundant, box.redundant)));
    }
    for (Index c = 0; c < components_ && s > 0; ++c) {
        subtract_product<T>(interpolation(index, true), skeleton_rows(box, a, c), redundant_rows(box, a, c));
    }
    int *pivots = pivots_.data() + mode * pivots_per_mode_ + shared_[index].first_pivot;
    const MatrixView<T> block = a.block(0, 0, r, r);
    if (r > 0 && !(workers != nullptr ? tiled_lu_factor(block, pivots, *workers) : lu_factor(block, pivots))) {
        fail(AXIBIE_ERROR_SINGULAR, "the matrix of mode ", modes_[mode],
             " is singular, so the equation has no unique solution");
    }
    if (s == 0) return;
    solve_redundant(index, mode, a.block(0, r, r, s));
    subtract_product<T>(a.block(r, 0, s, r), a.block(0, r, r, s), a.block(r, r, s, s));
}

template class Elimination<double>;
template class Elimination<Complex>;

}  // namespace axibie
