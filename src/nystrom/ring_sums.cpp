#include "nystrom/ring_sums.hpp"

namespace axibie {

RingSums::RingSums(const SourceTree &tree, std::unique_ptr<ModalKernel> kernel, const Spectrum &density,
                   const std::vector<Request> &requests, Index threads)
    : tree_(tree),
      kernel_(std::move(kernel)),
      modes_(density.shape().modes),
      columns_(density.columns()),
      series_count_(count_of(requests) * kernel_->traits().parts),
      charges_(tree.charges(density)),
      scratch_(threads) {
    const KernelTraits &traits = kernel_->traits();
    const Index parts = traits.parts;
    // A kernel that is not even has the cosine and the sine as its rows and columns.
    const bool mixes = traits.columns > density.shape().components;
    for (Index i = 0; i < count_of(requests); ++i) {
        for (Index k = 0; k < 2 * traits.columns * parts * parts; ++k) {
            const Index kernel_part = k % parts, density_part = k / parts % parts;
            const Index column = k / (parts * parts) % traits.columns, sine = k / (parts * parts * traits.columns);
            products_.push_back(
                {((mixes ? sine : requests[i].row) * traits.columns + column) * parts + kernel_part,
                 density.column(requests[i].load, mixes ? column : sine, mixes ? 0 : column, density_part),
                 (i * parts + (kernel_part ^ density_part)) * 2 + sine, kernel_part + density_part == 2 ? -1.0 : 1.0});
        }
    }
}

std::vector<FourierSeries> &RingSums::at(const Target &target, Index worker) {
    if (!scratch_[worker]) {
        scratch_[worker] =
            std::make_unique<Scratch>(Scratch{{tree_.grid(), *kernel_, first_modes(modes_)}, {}, {}, {}});
    }
    Scratch &own = *scratch_[worker];
    own.sums.assign(2 * series_count_ * modes_ * partial_sums, 0.0);
    const Point position = target.position.value();
    Index live = 1;
    tree_.cover(position, [&](const SourceTree::Block &block, bool is_near) {
        if (!is_near) {
            own.pairs.count = 0;
            own.pairs.source_body = block.body;
            for (const Node &node : block.nodes) {
                own.pairs.add(position, node.position.r.high, target.position - node.position, target.normal,
                              node.normal, node.evenness);
            }
        }
        const KernelValues kernel =
            is_near ? own.integrator.integrate(target, block.panel) : own.integrator.evaluate(own.pairs);
        add_products(kernel, charges_.data() + block.first_row * modes_ * columns_, block.padded(), columns_, products_,
                     own.sums.data());
        live = std::max(live, kernel.live);
    });

    own.series.resize(series_count_);
    for (Index i = 0; i < series_count_; ++i) {
        own.series[i].assign(modes_, 0.0);
        for (Index n = 0; n < live; ++n) {
            const double *a = &own.sums[(2 * i * modes_ + n) * partial_sums], *b = a + modes_ * partial_sums;
            own.series[i][n] = {(a[0] + a[1]) + (a[2] + a[3]), (b[0] + b[1]) + (b[2] + b[3])};
        }
    }
    return own.series;
}

}  // namespace axibie
