#include "systems/direct/cluster_decomposition.hpp"

#include <algorithm>
#include <utility>

namespace axibie {
namespace {

// Random mixtures of the modes for each sample, unless the kernel has enough planes of its own.
constexpr Index mixtures = 3;

std::vector<Slot> slots_of(std::span<const Index> nodes) {
    std::vector<Slot> slots;
    slots.reserve(nodes.size());
    for (const Index node : nodes) slots.push_back({node, count_of(slots)});
    return slots;
}

}  // namespace

ClusterDecomposer::ClusterDecomposer(Entries &entries, Index worker)
    : entries_(entries),
      equation_(entries.equation()),
      grid_(*equation_.grid),
      worker_(worker),
      kinds_(equation_.bodies[0].is_smoothed.empty() ? 1 : 2) {}

// A node by the axis has little weight, but an error there is divided by r in a gradient. So has a node by a corner,
// where the error in a potential is divided by the nodes' spacing.
double ClusterDecomposer::emphasis(Index node, double arc_length, double accuracy) const {
    // Eliminating with a skeleton of light nodes multiplies rounding by the square of their emphasis. The cap of 30 is
    // a judgement, meant to keep the noise in gradients within what the zones about corners allow for.
    const double most_by_a_corner = std::min(30.0, std::sqrt(accuracy / (10 * epsilon)));
    const double length = grid_.local_length(node);
    const std::vector<bool> &is_flux = equation_.at_node(node).is_flux;
    const bool has_potential =
        is_flux.empty() || std::ranges::find(is_flux, false) != is_flux.end() || equation_.components() > 1;
    const bool is_by_a_corner = has_potential && !grid_.panel_of(node).grading.is_even();
    return std::max({1.0, std::sqrt(length / grid_.nodes()[node].position.r.high),
                     is_by_a_corner ? std::min(most_by_a_corner, std::sqrt(arc_length / length)) : 1});
}

// What an entry at this distance is measured against, even where the kernel happens to vanish, as on a plane.
double ClusterDecomposer::usual_entry(double first_kind_length, double distance, double r) const {
    if (!equation_.traits().known_form) return 0;
    return 0.1 / ((first_kind_length > 0 ? first_kind_length : distance) * std::max(distance, r));
}

std::vector<double> ClusterDecomposer::floors(std::span<const Index> nodes, std::span<const Index> samples,
                                              double arc_length) const {
    const PrecisePoint &origin = grid_.nodes()[nodes[0]].position;
    double inside_length = 0;
    std::vector<Point> places;
    for (const Index node : nodes) {
        inside_length = std::max(inside_length, equation_.at_node(node).first_kind_length);
        places.push_back(grid_.nodes()[node].position - origin);
    }
    const Index count = count_of(samples);
    std::vector<double> result(2 * count * kinds_);
    for (Index i = 0; i < count; ++i) {
        const PrecisePoint &position = grid_.nodes()[samples[i]].position;
        const Point sample = position - origin;
        double least_square = infinity;
        for (const Point place : places) least_square = std::min(least_square, dot(place - sample, place - sample));
        const double distance = std::max(std::sqrt(least_square), epsilon * norm(sample));
        for (Index kind = 0; kind < kinds_; ++kind) {
            const double is_smoothed = kind + 1 == kinds_ ? 1 : 0;
            result[i * kinds_ + kind] =
                usual_entry(is_smoothed * equation_.at_node(samples[i]).first_kind_length, distance, position.r.high);
            result[(count + i) * kinds_ + kind] =
                usual_entry(is_smoothed * inside_length, std::max(distance, arc_length), position.r.high);
        }
    }
    return result;
}

// The sweep runs over the cluster's nodes.
void ClusterDecomposer::add_runs(const EntryBatch &batch, Sweep sweep, Index first_source,
                                 std::span<const Slot> columns) {
    const std::array<Index, batch_size> &samples = sweep == Sweep::rows ? batch.columns : batch.rows,
                                        &nodes = sweep == Sweep::rows ? batch.rows : batch.columns;
    const KernelTraits &traits = equation_.traits();
    const std::vector<bool> &is_smoothed = equation_.at_node(columns[batch.columns[0]].node).is_smoothed;
    for (Index first = 0, last = 1; first < batch.count && batch.kernel.live > 0; first = last++) {
        while (last < batch.count && samples[last] == samples[first] && nodes[last] == nodes[last - 1] + 1) ++last;
        for (Index plane = 0; plane < traits.planes(); ++plane) {
            const Index kind = kinds_ > 1 && is_smoothed[plane / traits.parts % traits.rows] ? 1 : 0;
            sketch_.add_plane((first_source + samples[first]) * kinds_ + kind, plane, nodes[first], batch.kernel, first,
                              last - first);
        }
    }
}

ClusterDecomposer::Result ClusterDecomposer::decompose(std::span<const Index> nodes, std::span<const double> scales,
                                                       const OutsideSampler::Samples &samples, double arc_length,
                                                       double accuracy) {
    const std::vector<Slot> inside = slots_of(nodes), outside = slots_of(samples.nodes);
    const Index planes = equation_.traits().planes();
    sketch_.reset(count_of(nodes), 2 * count_of(outside) * kinds_, planes, count_of(equation_.modes),
                  planes > 2 ? 1 : mixtures);
    entries_.visit(worker_, inside, outside, Sweep::rows,
                   [&](const EntryBatch &batch) { add_runs(batch, Sweep::rows, 0, outside); });
    entries_.visit(worker_, outside, inside, Sweep::columns,
                   [&](const EntryBatch &batch) { add_runs(batch, Sweep::columns, count_of(outside), inside); });

    double weight = 0;
    for (const double scale : scales) weight += square(scale);
    std::vector<double> emphases, sizes;
    std::vector<Index> classes;
    for (const Slot &slot : inside) {
        sizes.push_back(scales[slot.place] * emphases.emplace_back(emphasis(slot.node, arc_length, accuracy)) /
                        std::sqrt(weight));
        if (kinds_ == 1) continue;
        Index &bits = classes.emplace_back();
        for (const bool is_smoothed : equation_.at_node(slot.node).is_smoothed) bits = 2 * bits + (is_smoothed ? 1 : 0);
    }
    std::vector<double> least = floors(nodes, samples.nodes, arc_length);
    std::vector<std::pair<Index, double>> checks;
    for (Index source = 0; source < count_of(least); ++source) {
        if (std::ranges::binary_search(samples.checks, samples.nodes[source / kinds_ % count_of(outside)]))
            checks.emplace_back(source, std::exchange(least[source], infinity));
    }
    Result result{sketch_.decompose(sizes, least, accuracy, classes)};
    for (const auto &[source, floor] : checks)
        result.misfit = std::max(result.misfit, sketch_.misfit(result, sizes, source, floor));

    double *factor = result.weights.data();
    for (Index j = result.rank; j < count_of(nodes); ++j) {
        for (Index i = 0; i < result.rank; ++i) *factor++ *= emphases[result.order[i]] / emphases[result.order[j]];
    }
    return result;
}

}  // namespace axibie
