#include "nystrom/ring_field.hpp"

namespace axibie {
namespace {

// A batch has the modes of its nearest pair. With more than about this many, that costs a distant block more than it
// saves.
constexpr Index most_modes_in_shared_batches = 16;

}  // namespace

RingField::RingField(const SourceTree &tree, FieldRecipe recipe)
    : tree_(tree),
      kernel_(std::move(recipe.kernel)),
      finish_(std::move(recipe.finish)),
      is_silent_(std::move(recipe.is_silent)),
      modes_(recipe.sources.shape().modes),
      columns_(recipe.sources.columns()),
      series_count_(count_of(recipe.integrals) * kernel_->traits().parts),
      shares_batches_(traits().known_form && modes_ <= most_modes_in_shared_batches),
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
            const Index row = mixes ? sine : recipe.integrals[i].row;
            // Between an odd and an even component, cosines and sines change places.
            const bool is_crossed = traits.is_odd_row(row) != traits.is_odd_column(column);
            const bool is_negative =
                (kernel_part + density_part == 2) != (is_crossed && traits.is_odd_row(row) == (sine == 0));
            const Index density_sine = mixes ? column : is_crossed ? 1 - sine : sine;
            products_.push_back(
                {(row * traits.columns + column) * parts + kernel_part,
                 density.column(recipe.integrals[i].load, density_sine, mixes ? 0 : column, density_part),
                 (i * parts + (kernel_part ^ density_part)) * 2 + sine, is_negative ? -1.0 : 1.0});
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

RingField::Scratch &RingField::Reader::start(Index worker) {
    if (scratch_[worker].empty()) field_.borrow(scratch_[worker]);
    Scratch &own = scratch_[worker].front();
    own.sums.assign(2 * field_.series_count_ * field_.modes_ * partial_sums, 0.0);
    own.live = 1;
    return own;
}

std::vector<FourierSeries> &RingField::Reader::at(const Target &target, Index worker,
                                                  const std::vector<bool> &left_out) {
    Scratch &own = start(worker);
    field_.tree_.cover(target.position.value(), [&](const SourceTree::Block &block, bool is_near) {
        if ((left_out.empty() || !left_out[block.body]) && !field_.is_silent(block.body))
            field_.add_block(target, block, is_near, own);
    });
    return field_.finish(own);
}

std::vector<FourierSeries> &RingField::Reader::part_at(const Target &target, Index worker, const RunList &runs) {
    Scratch &own = start(worker);
    cover_runs(field_.tree_, runs, target.position.value(),
               [&](const SourceTree::Block &block, bool is_near) { field_.add_block(target, block, is_near, own); });
    return field_.finish(own);
}

std::vector<SourceRun> RingField::runs() const {
    std::vector<SourceRun> all = runs_of(tree_);
    std::erase_if(all, [&](const SourceRun &run) { return is_silent(run.body); });
    return all;
}

double RingField::work_at(Point ring, const RunList &runs) const {
    // Measured with AVX2: for a pair of rings, for each of its values and products, and for its samples if it has
    // waves.
    constexpr double per_pair = 20, per_value = 0.6, per_product = 0.1, per_waves = 100;
    constexpr Index near_pairs = 3;  // for each node
    Index pairs = 0;
    cover_runs(tree_, runs, ring, [&](const SourceTree::Block &block, bool is_near) {
        pairs += (is_near ? near_pairs : 1) * block.padded();
    });
    const double per_mode = per_value * real(traits().planes()) + per_product * real(count_of(products_));
    return real(pairs) * (per_pair + per_mode * real(modes_) + (traits().wavenumber > 0 ? per_waves : 0));
}

// Much of a kernel's time is spent once for each batch, so distant blocks wait until they fill one.
void RingField::add_block(const Target &target, const SourceTree::Block &block, bool is_near, Scratch &own) const {
    if (is_near) return add_charges(own.integrator.integrate(target, block.panel), block, own);
    if (own.pairs.count + block.padded() > batch_size || own.pairs.source_body != block.body) add_waiting(own);
    own.pairs.target_body = target.body;
    own.pairs.source_body = block.body;
    own.waiting.push_back(&block);
    const Point position = target.position.value();
    for (Index j = 0; j < block.padded(); ++j) {
        const Node &node = block.nodes[std::min(j, count_of(block.nodes) - 1)];
        own.pairs.add(position, node.position.r.high, target.position - node.position, target.normal, node.normal,
                      node.evenness);
    }
    if (!shares_batches_) add_waiting(own);
}

void RingField::add_waiting(Scratch &own) const {
    if (own.waiting.empty()) return;
    own.pairs.count -= own.waiting.back()->padded() - count_of(own.waiting.back()->nodes);
    KernelValues kernel = own.integrator.evaluate(own.pairs);
    for (const SourceTree::Block *block : own.waiting) {
        add_charges(kernel, *block, own);
        kernel.values += block->padded();
    }
    own.waiting.clear();
    own.pairs.count = 0;
}

void RingField::add_charges(const KernelValues &kernel, const SourceTree::Block &block, Scratch &own) const {
    add_products(kernel, charges_.data() + block.first_row * modes_ * columns_, block.padded(), columns_, products_,
                 own.sums.data());
    own.live = std::max(own.live, kernel.live);
}

std::vector<FourierSeries> &RingField::finish(Scratch &own) const {
    add_waiting(own);
    own.integrals.resize(series_count_);
    for (Index i = 0; i < series_count_; ++i) {
        own.integrals[i].assign(modes_, 0.0);
        for (Index n = 0; n < own.live; ++n) {
            const double *a = &own.sums[(2 * i * modes_ + n) * partial_sums], *b = a + modes_ * partial_sums;
            own.integrals[i][n] = {(a[0] + a[1]) + (a[2] + a[3]), (b[0] + b[1]) + (b[2] + b[3])};
        }
    }
    if (!finish_) return own.integrals;
    finish_(own.integrals, own.field);
    return own.field;
}

}  // namespace axibie
