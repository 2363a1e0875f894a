#include "nystrom/ring_field.hpp"

namespace axibie {

RingField::RingField(const SourceTree &tree, FieldRecipe recipe)
    : tree_(tree),
      kernel_(std::move(recipe.kernel)),
      finish_(std::move(recipe.finish)),
      is_silent_(std::move(recipe.is_silent)),
      modes_(recipe.sources.shape().modes),
      columns_(recipe.sources.columns()),
      series_count_(count_of(recipe.integrals) * kernel_->traits().parts),
      charges_(tree.charges(recipe.sources)) {
    const Spectrum &density = recipe.sources;
    const KernelTraits &traits = kernel_->traits();
    const Index parts = traits.parts;
    // A kernel that is not even has the cosine and the sine as its rows and columns.
    const bool mixes = traits.columns > density.shape().components;
    for (Index i = 0; i < count_of(recipe.integrals); ++i) {
        for (Index k = 0; k < 2 * traits.columns * parts * parts; ++k) {
            const Index kernel_part = k % parts, density_part = k / parts % parts;
            const Index column = k / (parts * parts) % traits.columns, sine = k / (parts * parts * traits.columns);
            products_.push_back(
                {((mixes ? sine : recipe.integrals[i].row) * traits.columns + column) * parts + kernel_part,
                 density.column(recipe.integrals[i].load, mixes ? column : sine, mixes ? 0 : column, density_part),
                 (i * parts + (kernel_part ^ density_part)) * 2 + sine, kernel_part + density_part == 2 ? -1.0 : 1.0});
        }
    }
}

double RingField::bytes() const {
    const Index scratch = modes_ * (2 * series_count_ * (partial_sums + 2) + (2 * traits().planes() + 2) * batch_size);
    return real(charges_.size() + scratch) * sizeof(double) + sizeof(Scratch);
}

void RingField::borrow(std::list<Scratch> &into) const {
    {
        const std::lock_guard lock(mutex_);
        if (!idle_.empty()) return into.splice(into.end(), idle_, idle_.begin());
    }
    into.push_back({{tree_.grid(), *kernel_, first_modes(modes_)}});
}

// An exception may have left a kernel's tables half made.
RingField::Reader::~Reader() {
    if (std::uncaught_exceptions() > exceptions_) return;
    const std::lock_guard lock(field_.mutex_);
    for (std::list<Scratch> &own : scratch_) field_.idle_.splice(field_.idle_.end(), own);
}

std::vector<FourierSeries> &RingField::Reader::at(const Target &target, Index worker,
                                                  const std::vector<bool> &left_out) {
    if (scratch_[worker].empty()) field_.borrow(scratch_[worker]);
    Scratch &own = scratch_[worker].front();
    field_.integrate(target, left_out, own);
    if (!field_.finish_) return own.integrals;
    field_.finish_(own.integrals, own.field);
    return own.field;
}

void RingField::integrate(const Target &target, const std::vector<bool> &left_out, Scratch &own) const {
    own.sums.assign(2 * series_count_ * modes_ * partial_sums, 0.0);
    const Point position = target.position.value();
    Index live = 1;
    tree_.cover(position, [&](const SourceTree::Block &block, bool is_near) {
        if ((!left_out.empty() && left_out[block.body]) || (!is_silent_.empty() && is_silent_[block.body])) return;
        if (!is_near) {
            own.pairs.count = 0;
            own.pairs.target_body = target.body;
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

    own.integrals.resize(series_count_);
    for (Index i = 0; i < series_count_; ++i) {
        own.integrals[i].assign(modes_, 0.0);
        for (Index n = 0; n < live; ++n) {
            const double *a = &own.sums[(2 * i * modes_ + n) * partial_sums], *b = a + modes_ * partial_sums;
            own.integrals[i][n] = {(a[0] + a[1]) + (a[2] + a[3]), (b[0] + b[1]) + (b[2] + b[3])};
        }
    }
}

}  // namespace axibie
