// In a box with redundant unknowns r, skeleton s and interpolation T, subtracting T' times the s rows from the r rows,
// and the s columns times T from the r columns, cuts r off from all outside. Then r is eliminated, which leaves
//   [ LU of A_rr    A_rr^-1 A_rs              ]
//   [ A_sr          A_ss - A_sr A_rr^-1 A_rs  ]
// whose last block goes to the parent.
#include "systems/factors.hpp"

#include "support/error.hpp"
#include "support/small_matrices.hpp"

namespace axibie {
namespace {

constexpr Index most_columns = 128;  // in one pass over the factors

// BLAS pays for packing its operands only when they are large and the product is wide.
template <class T>
void subtract_product(Operand<T> a, Operand<T> b, MatrixView<T> c) {
    if constexpr (std::is_same_v<T, double>) {
        if (c.columns <= 4 || (a.rows * a.columns <= 4096 && c.columns <= 100)) return add_small_product(-1, a, b, c);
    }
    if (a.columns > 0) multiply<T>(-1, a, b, 1, c);
}

// The products cross a block in strides that the hardware does not foresee, so it is first read from memory in order.
// Prefetch instructions would not do: so many at once are dropped.
template <class T>
void prefetch(MatrixView<const T> block) {
    constexpr Index line = 64;
    const Index bytes = block.rows * static_cast<Index>(sizeof(T));
    for (Index j = 0; j < block.columns; ++j) {
        const auto *column = reinterpret_cast<const volatile char *>(&block(0, j));
        for (Index i = 0; i < bytes; i += line) static_cast<void>(column[i]);
        if (bytes > 0) static_cast<void>(column[bytes - 1]);
    }
}

template <class T>
class Elimination final : public Factors {
  public:
    Elimination(const Equation &equation, Skeletons skeletons, BoxMatrices matrices, const Workers &workers)
        : grid_(equation.grid),
          modes_(equation.modes),
          components_(equation.components()),
          boxes_(std::move(skeletons)),
          matrices_(std::move(matrices)) {
        std::vector<double> work{0};
        for (const SkeletonBox &box : boxes_) {
            Shared &shared = shared_.emplace_back();
            shared.first_pivot = pivots_per_mode_;
            pivots_per_mode_ += components_ * box.redundant;
            largest_ = std::max(largest_, components_ * box.size());
            shared.interpolation = Buffer<T>(2 * count_of(box.interpolation));
            for (Index k = 0; k < count_of(box.interpolation); ++k) {
                shared.interpolation[k] = box.interpolation[k];
                shared.interpolation[count_of(box.interpolation) + k / box.rank() + k % box.rank() * box.redundant] =
                    box.interpolation[k];
            }
            const double size = real(components_ * box.size());
            work.push_back(work.back() + real(count_of(modes_)) * square(size) * (2 + size / 40) * square(real(width)));
            entries_ += square(size);
        }
        pivots_.resize(pivots_per_mode_ * count_of(modes_));

        for (Index first = 0, last = 0; first < count_of(boxes_); first = last) {
            while (last < count_of(boxes_) && boxes_[last].height == boxes_[first].height) ++last;
            const Stage stage = Stage{"factor"}.part(work[first] / work.back(), work[last] / work.back());
            workers.for_work(work[last] - work[first])
                .for_each((last - first) * count_of(modes_), stage,
                          [&](Index task, Index) { eliminate(first + task % (last - first), task / (last - first)); });
        }
    }

    void solve(Spectrum &values, Index modes, const Workers &workers, Stage stage) const override {
        const Index columns = values.columns() / (components_ * width), passes = chunks(columns, most_columns);
        const Index tasks = modes * passes, per_pass = chunks(columns, passes);
        const Workers team = workers.for_work(entries_ * real(modes * width) * (0.5 + 0.1 * real(columns)));
        std::vector<Buffer<T>> scratch(team.threads());
        team.for_each(tasks, stage, [&](Index task, Index worker) {
            const Index mode = task / passes, first = task % passes * per_pass,
                        count = std::min(per_pass, columns - first);
            if (count <= 0) return;
            const Pass pass{mode, count, values.at(modes_[mode], first * components_ * width),
                            scratch[worker].at_least(largest_ * count)};
            for (Index box = 0; box < count_of(boxes_); ++box) sweep_up(box, pass);
            for (Index box = count_of(boxes_) - 2; box >= 0; --box) sweep_down(box, pass);
            // From charges to densities.
            for (Index c = 0; c < count * components_ * width; ++c) {
                double *charges = pass.values + c * grid_->size();
                for (Index i = 0; i < grid_->size(); ++i) charges[i] /= grid_->nodes()[i].weight;
            }
        });
    }

  private:
    static constexpr Index width = std::is_same_v<T, double> ? 1 : 2;

    struct Shared {
        Buffer<T> interpolation;  // and then its transpose
        Index first_pivot = 0;
    };

    // Some columns of one mode.
    struct Pass {
        Index mode, columns;
        double *values;
        T *scratch;
    };

    [[nodiscard]] MatrixView<const T> interpolation(Index index, bool transposed) const {
        const SkeletonBox &box = boxes_[index];
        const T *data = shared_[index].interpolation.data();
        return transposed ? matrix(data + box.rank() * box.redundant, box.redundant, box.rank())
                          : matrix(data, box.rank(), box.redundant);
    }
    [[nodiscard]] MatrixView<T> redundant_rows(const SkeletonBox &box, MatrixView<T> a, Index component) const {
        return a.row_range(component * box.redundant, box.redundant);
    }
    [[nodiscard]] MatrixView<T> skeleton_rows(const SkeletonBox &box, MatrixView<T> a, Index component) const {
        return a.row_range(components_ * box.redundant + component * box.rank(), box.rank());
    }

    void solve_redundant(Index index, Index mode, MatrixView<T> b) const {
        const MatrixView<const T> lu = matrices_.of<T>(index, mode).block(0, 0, b.rows, b.rows);
        const int *pivots = &pivots_[mode * pivots_per_mode_ + shared_[index].first_pivot];
        if constexpr (std::is_same_v<T, double>) {
            if (boxes_.size() > 1 && (b.columns <= 4 || b.rows <= 100)) return small_lu_solve(lu, pivots, b);
        }
        lu_solve<T>(lu, pivots, b);
    }

    void take_from_children(Index index, Index mode) {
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
            const auto last =
                std::partition(first, links.end(), [child](const Link &link) { return link.child == child; });
            const MatrixView<T> from = matrices_.of<T>(child, mode);
            for (auto column = first; column != last; ++column) {
                for (auto row = first; row != last; ++row)
                    a(row->here, column->here) = row->gain * column->gain * from(row->there, column->there);
            }
            first = last;
        }
    }

    void eliminate(Index index, Index mode) {
        take_from_children(index, mode);
        const SkeletonBox &box = boxes_[index];
        const MatrixView<T> a = matrices_.of<T>(index, mode);
        const Index r = components_ * box.redundant, s = components_ * box.rank();
        for (Index c = 0; c < components_ && s > 0; ++c) {
            subtract_product<T>(a.column_range(r + c * box.rank(), box.rank()), interpolation(index, false),
                                a.column_range(c * box.redundant, box.redundant));
        }
        for (Index c = 0; c < components_ && s > 0; ++c) {
            subtract_product<T>(interpolation(index, true), skeleton_rows(box, a, c), redundant_rows(box, a, c));
        }
        if (r > 0 && !lu_factor(a.block(0, 0, r, r), &pivots_[mode * pivots_per_mode_ + shared_[index].first_pivot])) {
            fail(AXIBIE_ERROR_SINGULAR, "the matrix of mode ", modes_[mode],
                 " is singular, so the equation has no unique solution");
        }
        if (s == 0) return;
        solve_redundant(index, mode, a.block(0, r, r, s));
        subtract_product<T>(a.block(r, 0, s, r), a.block(0, r, r, s), a.block(r, r, s, s));
    }

    // Calls move(scratch entry, stored real part, scale) for some of a box's nodes.
    template <class Move>
    void for_each_value(const SkeletonBox &box, const Pass &pass, Index first, Index last, Move &&move) const {
        for (Index k = 0; k < pass.columns * components_; ++k) {
            double *stored = pass.values + k * width * grid_->size();
            T *scratch = pass.scratch + k / components_ * components_ * box.size() +
                         unknown_of(box, components_, first, k % components_) - first;
            for (Index place = first; place < last; ++place)
                move(scratch[place], stored + box.nodes[place], box.scales[place]);
        }
    }
    template <class Factor>
    void gather(const SkeletonBox &box, const Pass &pass, Index first, Index last, Factor factor) const {
        for_each_value(box, pass, first, last,
                       [&, nodes = grid_->size()](T &value, const double *stored, double scale) {
                           if constexpr (width == 1) value = factor(scale) * stored[0];
                           if constexpr (width == 2) value = factor(scale) * Complex(stored[0], stored[nodes]);
                       });
    }
    template <class Factor>
    void scatter(const SkeletonBox &box, const Pass &pass, Index first, Index last, Factor factor) const {
        for_each_value(box, pass, first, last,
                       [&, nodes = grid_->size()](const T &value, double *stored, double scale) {
                           stored[0] = factor(scale) * std::real(value);
                           if constexpr (width == 2) stored[nodes] = factor(scale) * value.imag();
                       });
    }

    static constexpr auto times = [](double scale) { return scale; };
    static constexpr auto over = [](double scale) { return 1 / scale; };

    // Leaves data at the skeleton, and at the redundant nodes the charges that they would have if the skeleton had
    // none.
    void sweep_up(Index index, const Pass &pass) const {
        const SkeletonBox &box = boxes_[index];
        const Index r = components_ * box.redundant, s = components_ * box.rank();
        const MatrixView<T> b = matrix(pass.scratch, r + s, pass.columns);
        const MatrixView<const T> factors = matrices_.of<T>(index, pass.mode);
        if (s > 0) prefetch(factors.column_range(0, r));
        gather(box, pass, 0, box.redundant, times);
        gather(box, pass, box.redundant, box.size(), times);
        for (Index c = 0; c < components_ && s > 0; ++c)
            subtract_product<T>(interpolation(index, true), skeleton_rows(box, b, c), redundant_rows(box, b, c));
        if (r > 0) solve_redundant(index, pass.mode, b.row_range(0, r));
        if (s > 0) subtract_product<T>(factors.block(r, 0, s, r), b.row_range(0, r), b.row_range(r, s));
        scatter(box, pass, 0, box.redundant, times);
        scatter(box, pass, box.redundant, box.size(), over);
    }

    void sweep_down(Index index, const Pass &pass) const {
        const SkeletonBox &box = boxes_[index];
        const Index r = components_ * box.redundant, s = components_ * box.rank();
        if (s == 0) return;
        const MatrixView<T> x = matrix(pass.scratch, r + s, pass.columns);
        const MatrixView<const T> coupling = matrices_.of<T>(index, pass.mode).block(0, r, r, s);
        prefetch(coupling);
        gather(box, pass, 0, box.redundant, over);
        gather(box, pass, box.redundant, box.size(), over);
        subtract_product<T>(coupling, x.row_range(r, s), x.row_range(0, r));
        for (Index c = 0; c < components_; ++c)
            subtract_product<T>(interpolation(index, false), redundant_rows(box, x, c), skeleton_rows(box, x, c));
        scatter(box, pass, 0, box.redundant, times);
        scatter(box, pass, box.redundant, box.size(), times);
    }

    std::shared_ptr<const Grid> grid_;
    ModeList modes_;
    Index components_;
    Skeletons boxes_;
    BoxMatrices matrices_;
    std::vector<Shared> shared_;
    std::vector<int> pivots_;
    Index pivots_per_mode_ = 0, largest_ = 0;
    double entries_ = 0;
};

}  // namespace

std::unique_ptr<Factors> factor(const Equation &equation, Skeletons skeletons, BoxMatrices matrices,
                                const Workers &workers) {
    if (equation.traits().width == 1)
        return std::make_unique<Elimination<double>>(equation, std::move(skeletons), std::move(matrices), workers);
    return std::make_unique<Elimination<Complex>>(equation, std::move(skeletons), std::move(matrices), workers);
}

}  // namespace axibie
