#include "nystrom/mode_sketch.hpp"

#include <map>
#include "support/random.hpp"
#include "support/small_matrices.hpp"

namespace axibie {
namespace {

constexpr Index windows = 4093;  // into one list of random numbers

double scaled_norm(const double *values, std::span<const double> scales) {
    std::array<double, 4> sums{};
    for (Index j = 0; j < count_of(scales); ++j) sums[j % 4] += square(scales[j] * values[j]);
    return std::sqrt(sums[0] + sums[1] + sums[2] + sums[3]);
}

// One decomposition, whose weights are those of the parts along a diagonal.
Interpolative side_by_side(const std::vector<Interpolative> &parts) {
    Interpolative whole;
    for (const Interpolative &part : parts)
        whole.order.insert(whole.order.end(), part.order.begin(), part.order.begin() + part.rank);
    whole.rank = count_of(whole.order);
    Index first_row = 0;
    for (const Interpolative &part : parts) {
        for (Index j = part.rank; j < count_of(part.order); ++j) {
            whole.order.push_back(part.order[j]);
            whole.weights.resize(whole.weights.size() + whole.rank);
            std::copy_n(part.weights.begin() + (j - part.rank) * part.rank, part.rank,
                        whole.weights.end() - whole.rank + first_row);
        }
        first_row += part.rank;
    }
    return whole;
}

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

void ModeSketch::add_plane(Index source, Index plane, Index first_node, const KernelValues &kernel, Index first_lane,
                           Index count) {
    const Index set = source * planes_ + plane;
    const MatrixView<const double> values{kernel.at(plane) + first_lane, count, kernel.live, batch_size};
    const MatrixView<double> fields{&fields_[set * mixtures_ * nodes_ + first_node], count, mixtures_, nodes_};
    if (mixed_)
        return add_small_product(1, values, {&random_[scramble(set) % windows], kernel.live, mixtures_, modes_},
                                 fields);
    for (Index n = 0; n < kernel.live; ++n) std::copy_n(&values(0, n), count, &fields(0, n));
}

double ModeSketch::misfit(const Interpolative &decomposition, std::span<const double> scales, Index source,
                          double floor) const {
    const Index per_source = planes_ * mixtures_, rank = decomposition.rank;
    const MatrixView<const double> fields = matrix(&fields_[source * per_source * nodes_], nodes_, per_source);
    std::vector<double> values(nodes_ * per_source);
    const MatrixView<double> ordered = matrix(values.data(), per_source, nodes_);
    double size = floor, worst = 0;
    for (Index k = 0; k < per_source; ++k) {
        size = std::max(size, scaled_norm(&fields(0, k), scales));
        for (Index j = 0; j < nodes_; ++j)
            ordered(k, j) = scales[decomposition.order[j]] * fields(decomposition.order[j], k);
    }
    add_small_product(-1, ordered.column_range(0, rank), matrix(decomposition.weights.data(), rank, nodes_ - rank),
                      ordered.column_range(rank, nodes_ - rank));
    for (Index k = rank * per_source; k < count_of(values); ++k) worst = std::max(worst, std::abs(values[k]));
    return worst > 0 ? worst / size : 0;
}

// Each field is added, with random signs, to a few of about twice as many rows as there are nodes. That keeps the norm
// of every combination to within a small factor (a sparse sign embedding), and leaves QR a small matrix. Fewer fields
// than that are the rows themselves.
Interpolative ModeSketch::decompose(std::span<const double> scales, std::span<const double> floors, double accuracy,
                                    std::span<const Index> classes) {
    constexpr Index usual_bands = 4;
    const Index per_source = planes_ * mixtures_, usual_band = nodes_ / 2 + 8;
    const bool folds = sources_ * per_source > usual_bands * usual_band;
    const Index bands = folds ? usual_bands : 1, band = folds ? usual_band : sources_ * per_source;
    folded_.assign(bands * band * nodes_, 0.0);
    std::vector<double> norms(per_source);
    for (Index source = 0; source < sources_; ++source) {
        const MatrixView<double> fields = matrix(&fields_[source * per_source * nodes_], nodes_, per_source);
        double size = floors[source];
        if (size == infinity) continue;
        for (Index k = 0; k < per_source; ++k) size = std::max(size, norms[k] = scaled_norm(&fields(0, k), scales));
        for (Index k = 0; k < per_source * bands; ++k) {
            if (norms[k / bands] == 0) continue;
            const std::uint64_t draw = scramble(source * per_source * bands + k + 1);
            const double factor = (!folds ? 1 : (draw & 1) == 1 ? 0.5 : -0.5) / size, *field = &fields(0, k / bands);
            const Index place =
                folds ? k % bands * band + static_cast<Index>(draw >> 33) % band : source * per_source + k;
            double *row = &folded_[place * nodes_];
            for (Index j = 0; j < nodes_; ++j) row[j] += factor * field[j];
        }
    }
    std::map<Index, std::vector<Index>> members;
    for (Index j = 0; j < nodes_; ++j) members[classes.empty() ? 0 : classes[j]].push_back(j);
    std::vector<Interpolative> parts;
    for (const auto &[name, nodes] : members) {
        const MatrixView<double> tall = matrix(tall_.at_least(count_of(folded_)), bands * band, count_of(nodes));
        for (Index j = 0; j < tall.columns; ++j) {
            for (Index i = 0; i < tall.rows; ++i) tall(i, j) = scales[nodes[j]] * folded_[i * nodes_ + nodes[j]];
        }
        for (Index &column : parts.emplace_back(interpolative_decomposition(tall, accuracy)).order)
            column = nodes[column];
    }
    return parts.size() == 1 ? std::move(parts[0]) : side_by_side(parts);
}

}  // namespace axibie
