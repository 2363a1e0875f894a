#include "systems/mode_sketch.hpp"

#include "support/random.hpp"
#include "support/small_matrices.hpp"

namespace axibie {
namespace {

constexpr Index windows = 4093;  // into one list of random numbers

}  // namespace

void ModeSketch::reset(Index nodes, Index sources, Index planes, Index modes, Index mixtures) {
    nodes_ = nodes;
    sources_ = sources;
    planes_ = planes;
    modes_ = modes;
    mixed_ = modes > mixtures;
    mixtures_ = std::min(modes, mixtures);
    fields_.assign(nodes * sources * planes * mixtures_, 0.0);
    if (!mixed_ || count_of(random_) >= windows + modes * mixtures) return;
    random_.resize(windows + modes * mixtures);
    std::generate(random_.begin(), random_.end(), Random(0));
}

void ModeSketch::add(Index source, Index first_node, const KernelValues &kernel, Index first_lane, Index count) {
    for (Index plane = 0; plane < planes_; ++plane) {
        const Index set = source * planes_ + plane;
        const MatrixView<const double> values{kernel.at(plane) + first_lane, count, kernel.live, batch_size};
        const MatrixView<double> fields{&fields_[set * mixtures_ * nodes_ + first_node], count, mixtures_, nodes_};
        if (mixed_) {
            add_small_product(1, values, {&random_[scramble(set) % windows], kernel.live, mixtures_, modes_}, fields);
            continue;
        }
        for (Index n = 0; n < kernel.live; ++n) std::copy_n(&values(0, n), count, &fields(0, n));
    }
}

Interpolative ModeSketch::decompose(std::span<const double> scales, std::span<const double> floors, double accuracy) {
    const Index per_source = planes_ * mixtures_, rows = sources_ * per_source;
    const MatrixView<double> tall{tall_.at_least((rows + 8) * nodes_), rows, nodes_, rows + 8};
    Index kept = 0;
    std::vector<double> norms(per_source);
    for (Index source = 0; source < sources_; ++source) {
        const MatrixView<double> fields = matrix(&fields_[source * per_source * nodes_], nodes_, per_source);
        for (Index k = 0; k < per_source; ++k) {
            norms[k] = 0;
            for (Index j = 0; j < nodes_; ++j) norms[k] += square(fields(j, k) *= scales[j]);
        }
        const double size = std::max(std::sqrt(*std::max_element(norms.begin(), norms.end())), floors[source]);
        for (Index k = 0; k < per_source; ++k) {
            if (std::sqrt(norms[k]) <= 0.1 * accuracy * size) continue;
            for (Index j = 0; j < nodes_; ++j) tall(kept, j) = fields(j, k) * (1 / size);
            ++kept;
        }
    }
    return interpolative_decomposition(tall.row_range(0, kept), accuracy);
}

}  // namespace axibie
