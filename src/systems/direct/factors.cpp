// A solve sweeps up the boxes of an elimination, and then down.
#include "systems/direct/factors.hpp"

#include "systems/direct/elimination.hpp"

namespace axibie {
namespace {

constexpr Index most_columns = 128;  // in one pass over the factors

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
class Sweeps final : public Factors {
  public:
    Sweeps(const Equation &equation, Skeletons skeletons, BoxMatrices matrices, const Factors *earlier,
           const Workers &workers)
        : grid_(equation.grid),
          modes_(equation.modes),
          components_(equation.components()),
          elimination_(equation, std::move(skeletons), std::move(matrices),
                       earlier != nullptr ? &dynamic_cast<const Sweeps &>(*earlier).elimination_ : nullptr, workers),
          boxes_(elimination_.boxes()) {
        for (const SkeletonBox &box : boxes_) {
            largest_ = std::max(largest_, components_ * box.size());
            entries_ += square(real(components_ * box.size()));
            std::vector<double> &inverses = inverse_scales_.emplace_back();
            for (const double scale : box.scales) inverses.push_back(1 / scale);
        }
        for (const Node &node : grid_->nodes()) inverse_weights_.push_back(1 / node.weight);
    }

    [[nodiscard]] const Skeletons &boxes() const override { return boxes_; }

    void solve(Spectrum &values, Index modes, const Workers &workers, Stage stage) const override {
        const Index columns = values.columns() / (components_ * parts), passes = chunks(columns, most_columns);
        const Index tasks = modes * passes, per_pass = chunks(columns, passes);
        const Workers team = workers.for_work(entries_ * real(modes * parts) * (0.5 + 0.1 * real(columns)));
        std::vector<Buffer<T>> scratch(team.threads());
        team.for_each(tasks, stage, [&](Index task, Index worker) {
            const Index mode = task / passes, first = task % passes * per_pass,
                        count = std::min(per_pass, columns - first);
            if (count <= 0) return;
            const Pass pass{mode, count, values.at(modes_[mode], first * components_ * parts),
                            scratch[worker].at_least(largest_ * count)};
            for (Index box = 0; box < count_of(boxes_); ++box) sweep_up(box, pass);
            for (Index box = count_of(boxes_) - 2; box >= 0; --box) sweep_down(box, pass);
            // From charges to densities.
            for (Index c = 0; c < count * components_ * parts; ++c) {
                double *charges = pass.values + c * grid_->size();
                for (Index i = 0; i < grid_->size(); ++i) charges[i] *= inverse_weights_[i];
            }
        });
    }

  private:
    static constexpr Index parts = std::is_same_v<T, double> ? 1 : 2;

    // Some columns of one mode.
    struct Pass {
        Index mode, columns;
        double *values;
        T *scratch;
    };

    // Calls move(scratch entry, stored real part, scale) for some of a box's nodes.
    template <class Move>
    void for_each_value(const SkeletonBox &box, const Pass &pass, Index first, Index last, const double *scales,
                        Move &&move) const {
        for (Index k = 0; k < pass.columns * components_; ++k) {
            double *stored = pass.values + k * parts * grid_->size();
            T *scratch = pass.scratch + k / components_ * components_ * box.size() +
                         unknown_of(box, components_, first, k % components_) - first;
            for (Index place = first; place < last; ++place)
                move(scratch[place], stored + box.nodes[place], scales[place]);
        }
    }
    void gather(const SkeletonBox &box, const Pass &pass, Index first, Index last, const double *scales) const {
        for_each_value(box, pass, first, last, scales,
                       [&, nodes = grid_->size()](T &value, const double *stored, double scale) {
                           if constexpr (parts == 1) value = scale * stored[0];
                           if constexpr (parts == 2) value = scale * Complex(stored[0], stored[nodes]);
                       });
    }
    void scatter(const SkeletonBox &box, const Pass &pass, Index first, Index last, const double *scales) const {
        for_each_value(box, pass, first, last, scales,
                       [&, nodes = grid_->size()](const T &value, double *stored, double scale) {
                           stored[0] = scale * std::real(value);
                           if constexpr (parts == 2) stored[nodes] = scale * value.imag();
                       });
    }

    // Leaves data at the skeleton, and at the redundant nodes their charges for a skeleton that has none.
    void sweep_up(Index index, const Pass &pass) const {
        const SkeletonBox &box = boxes_[index];
        const double *times = box.scales.data(), *over = inverse_scales_[index].data();
        const Index r = components_ * box.redundant, s = components_ * box.rank();
        const MatrixView<T> b = matrix(pass.scratch, r + s, pass.columns);
        const MatrixView<const T> factors = elimination_.factors(index, pass.mode);
        if (s > 0) prefetch(factors.column_range(0, r));
        gather(box, pass, 0, box.redundant, times);
        gather(box, pass, box.redundant, box.size(), times);
        for (Index c = 0; c < components_ && s > 0; ++c)
            subtract_product<T>(elimination_.interpolation(index, true), elimination_.skeleton_rows(box, b, c),
                                elimination_.redundant_rows(box, b, c));
        if (r > 0) elimination_.solve_redundant(index, pass.mode, b.row_range(0, r));
        if (s > 0) subtract_product<T>(factors.block(r, 0, s, r), b.row_range(0, r), b.row_range(r, s));
        scatter(box, pass, 0, box.redundant, times);
        scatter(box, pass, box.redundant, box.size(), over);
    }

    void sweep_down(Index index, const Pass &pass) const {
        const SkeletonBox &box = boxes_[index];
        const double *times = box.scales.data(), *over = inverse_scales_[index].data();
        const Index r = components_ * box.redundant, s = components_ * box.rank();
        if (s == 0) return;
        const MatrixView<T> x = matrix(pass.scratch, r + s, pass.columns);
        const MatrixView<const T> coupling = elimination_.factors(index, pass.mode).block(0, r, r, s);
        prefetch(coupling);
        gather(box, pass, 0, box.redundant, over);
        gather(box, pass, box.redundant, box.size(), over);
        subtract_product<T>(coupling, x.row_range(r, s), x.row_range(0, r));
        for (Index c = 0; c < components_; ++c)
            subtract_product<T>(elimination_.interpolation(index, false), elimination_.redundant_rows(box, x, c),
                                elimination_.skeleton_rows(box, x, c));
        scatter(box, pass, 0, box.redundant, times);
        scatter(box, pass, box.redundant, box.size(), times);
    }

    std::shared_ptr<const Grid> grid_;
    ModeList modes_;
    Index components_;
    Elimination<T> elimination_;
    const Skeletons &boxes_;
    std::vector<std::vector<double>> inverse_scales_;  // by box
    std::vector<double> inverse_weights_;
    Index largest_ = 0;
    double entries_ = 0;
};

}  // namespace

std::unique_ptr<Factors> factor(const Equation &equation, Skeletons skeletons, BoxMatrices matrices,
                                const Factors *earlier, const Workers &workers) {
    if (equation.traits().parts == 1)
        return std::make_unique<Sweeps<double>>(equation, std::move(skeletons), std::move(matrices), earlier, workers);
    return std::make_unique<Sweeps<Complex>>(equation, std::move(skeletons), std::move(matrices), earlier, workers);
}

}  // namespace axibie
