#include "systems/direct/cluster_tree.hpp"

#include <numeric>

namespace axibie {

ClusterTree::ClusterTree(const Grid &grid, Index leaf_panels)
    : grid_(grid),
      leaf_panels_(leaf_panels),
      sorted_(grid.panels().size()),
      place_(sorted_.size()),
      leaf_(sorted_.size()) {
    for (const Panel &panel : grid.panels()) centres_.push_back(panel.position(0));
    std::iota(sorted_.begin(), sorted_.end(), 0);
    build(0, count_of(sorted_));
    for (Index i = 0; i < count_of(sorted_); ++i) place_[sorted_[i]] = i;
}

ClusterTree::ClusterTree(const Grid &grid, const ClusterTree &earlier, const GridChange &change)
    : grid_(grid), leaf_panels_(earlier.leaf_panels_), place_(grid.panels().size()), leaf_(place_.size()) {
    for (const Panel &panel : grid.panels()) centres_.push_back(panel.position(0));
    std::vector<Index> starts{0};
    for (const Index old : earlier.sorted_) {
        for (Index panel = change.first_part(old); panel < change.first_part(old + 1); ++panel)
            sorted_.push_back(panel);
        starts.push_back(count_of(sorted_));
    }
    follow(earlier, count_of(earlier.clusters_) - 1, starts);
    for (Index i = 0; i < count_of(sorted_); ++i) place_[sorted_[i]] = i;
}

Index ClusterTree::join(Index first_child, Index second_child) {
    const Cluster first = clusters_[first_child], second = clusters_[second_child];
    clusters_.push_back(
        {first.first, second.last, {first_child, second_child}, 1 + std::max(first.height, second.height)});
    return count_of(clusters_) - 1;
}

Index ClusterTree::build(Index first, Index last) {
    if (last - first > leaf_panels_) {
        const Index middle = choose_cut(first, last), child = build(first, middle);
        return join(child, build(middle, last));
    }
    for (Index i = first; i < last; ++i) leaf_[sorted_[i]] = count_of(clusters_);
    clusters_.push_back({first, last});
    return count_of(clusters_) - 1;
}

Index ClusterTree::follow(const ClusterTree &earlier, Index index, const std::vector<Index> &starts) {
    const Cluster &old = earlier.clusters_[index];
    if (old.is_leaf()) {
        build(starts[old.first], starts[old.last]);
    } else {
        const Index child = follow(earlier, old.children[0], starts);
        join(child, follow(earlier, old.children[1], starts));
    }
    clusters_.back().earlier = index;
    return count_of(clusters_) - 1;
}

// Sorts along the longer side, and cuts where the fewest panels are close to the cut and the halves are most even.
// A cut through a graded corner would be close to all of its levels.
Index ClusterTree::choose_cut(Index first, Index last) {
    const PrecisePoint origin = centres_[sorted_[first]];
    Bounds bounds;
    for (Index i = first; i < last; ++i) bounds.include(centres_[sorted_[i]] - origin);
    const bool along_r = bounds.high.r - bounds.low.r > bounds.high.z - bounds.low.z;
    const auto coordinate = [&](Index panel) {
        return along_r ? centres_[panel].r - origin.r : centres_[panel].z - origin.z;
    };
    std::sort(sorted_.begin() + first, sorted_.begin() + last,
              [&](Index a, Index b) { return std::pair(coordinate(a), a) < std::pair(coordinate(b), b); });

    // crossings[i]: the panels within two lengths of a cut before panel i
    const Index count = last - first;
    std::vector<double> places(count), cuts(count + 1, -infinity);
    for (Index i = 0; i < count; ++i) places[i] = coordinate(sorted_[first + i]);
    for (Index i = 1; i < count; ++i) cuts[i] = (places[i - 1] + places[i]) / 2;
    cuts[count] = infinity;
    std::vector<Index> crossings(count + 2);
    for (Index i = 0; i < count; ++i) {
        const double reach = 2 * grid_.panels()[sorted_[first + i]].length;
        ++crossings[std::lower_bound(cuts.begin(), cuts.end(), places[i] - reach) - cuts.begin()];
        --crossings[std::upper_bound(cuts.begin(), cuts.end(), places[i] + reach) - cuts.begin()];
    }
    std::partial_sum(crossings.begin(), crossings.end(), crossings.begin());

    const Index leaves = chunks(count, leaf_panels_), even = count * (leaves / 2) / leaves;
    Index best = even;
    double least = infinity;
    for (Index i = 1; i < count; ++i) {
        const double cost =
            real(crossings[i]) + 6 * real(std::abs(i - even)) / real(count) + 12 / real(std::min(i, count - i) + 1);
        if (cost >= least) continue;
        least = cost;
        best = i;
    }
    return first + best;
}

}  // namespace axibie
