#include "systems/direct/outside_samples.hpp"

namespace axibie {

OutsideSampler::OutsideSampler(const Entries &entries, const ClusterTree &tree, Index density)
    : entries_(entries), grid_(*entries.equation().grid), tree_(tree), density_(density), arc_lengths_{0} {
    for (const Node &node : grid_.nodes())
        arc_lengths_.push_back(arc_lengths_.back() + node.weight / node.position.r.high);
}

Index OutsideSampler::samples_needed(const Outline::Box &box, const Bounds &cluster) const {
    const Panel &first = grid_.panels()[box.first], &last = grid_.panels()[box.last - 1];
    const KernelTraits &traits = entries_.equation().traits();
    const double length = arc_lengths_[box.last * grid_.order()] - arc_lengths_[box.first * grid_.order()];
    // A body with nothing beside it must supply all of its own field's rank.
    const double share =
        real(box.last - box.first) / real(grid_.first_panel(first.body + 1) - grid_.first_panel(first.body));
    const Index bends = share > 0.5 ? 4 : first.span.piece != last.span.piece ? 2 : 1;
    const double waves = traits.known_form ? traits.wavenumber * length : 32 * length / arc_lengths_.back();
    // From far away the cluster looks small, and few fields can be told apart on it.
    const double distance = box.bounds.distance(cluster) / cluster.diameter();
    return density_ * bends /
               (distance < 3    ? 1
                : distance < 24 ? 2
                                : 4) +
           static_cast<Index>(waves * real(density_) / 10);
}

std::vector<Index> OutsideSampler::samples(const ClusterTree::Cluster &cluster,
                                           const std::vector<Index> &active) const {
    const Index order = grid_.order();
    const NearZones &zones = entries_.zones();
    std::vector<Index> chosen;
    Bounds bounds;
    for (const Index node : active) bounds.include(grid_.nodes()[node].position.value());
    grid_.outline().descend([&](const Outline::Box &box) {
        if (box.is_leaf() && tree_.holds(cluster, box.first)) return false;
        // What lies far beyond the cluster's own size may be sampled in runs longer than their distance.
        const double remote = box.bounds.distance(bounds) > 24 * bounds.diameter() ? 0.25 : 1;
        const double clearance = std::max(remote * box.bounds.diameter(), zones.reach(box));
        const bool is_close = grid_.panels()[box.first].body != grid_.panels()[box.last - 1].body ||
                              std::any_of(active.begin(), active.end(), [&](Index node) {
                                  const double distance = box.bounds.distance(grid_.nodes()[node].position.value());
                                  return distance <= std::max(clearance, zones.reach(node / order));
                              });
        if (is_close && !box.is_leaf()) return true;

        const Index first = box.first * order, last = box.last * order,
                    count = is_close ? order : samples_needed(box, bounds);
        const std::size_t before = chosen.size();
        for (Index i = 0; i < std::min(count, last - first); ++i) {
            // Evenly by length, which in a graded run means among its longest panels.
            const double along = std::lerp(arc_lengths_[first], arc_lengths_[last], (real(i) + 0.5) / real(count));
            Index node = std::upper_bound(&arc_lengths_[first], &arc_lengths_[last], along) - arc_lengths_.data() - 1;
            node = count >= last - first ? first + i
                                         : std::clamp(node, i == 0 ? first : chosen.back() + 1, last - count + i);
            if (tree_.holds(cluster, node / order)) {
                chosen.resize(before);
                return true;
            }
            chosen.push_back(node);
        }
        return false;
    });
    return chosen;
}

}  // namespace axibie
