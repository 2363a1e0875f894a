#include "systems/direct/skeletons.hpp"

#include <map>
#include <optional>

#include "systems/direct/cluster_decomposition.hpp"

namespace axibie {
namespace {

// A cluster is compressed if it has so many times more nodes than its forecast rank. These are close to the best
// of a few pairs timed on bellows, cups and wings.
constexpr double least_gain = 1.4, rank_per_pivot = 1.4;
constexpr double widest_skeleton = 0.9;
constexpr Index least_nodes = 48;
// With ample samples, the checks err by up to 0.6 times the accuracy.
constexpr double widest_misfit = 2, misfit_of_rounding = 1e-13;
constexpr int most_oversampling = 4;

struct ActiveNode {
    Index node;
    double scale;
    SkeletonBox::Origin origin;
    bool operator<(const ActiveNode &other) const { return node < other.node; }
};

// What a cluster hands up: its skeleton, or all that it was given if that is too little to compress.
struct Remainder {
    std::vector<ActiveNode> nodes;
    Index rank = 0;  // of the largest box in it
    double arc_length = 0;
    bool is_at_rest = false;  // since an earlier plan

    [[nodiscard]] std::vector<Index> numbers() const {
        std::vector<Index> result;
        result.reserve(nodes.size());
        for (const ActiveNode &active : nodes) result.push_back(active.node);
        return result;
    }
};

void add_fresh_panel(const Grid &grid, Index panel, std::vector<ActiveNode> &nodes) {
    for (Index node = panel * grid.order(); node < (panel + 1) * grid.order(); ++node) {
        nodes.push_back({node, std::sqrt(grid.nodes()[node].weight), {}});
    }
}

SkeletonBox box_without_skeleton(const std::vector<ActiveNode> &nodes) {
    SkeletonBox box;
    for (const ActiveNode &active : nodes) {
        box.nodes.push_back(active.node);
        box.scales.push_back(active.scale);
        box.origins.push_back(active.origin);
    }
    box.redundant = box.size();
    return box;
}

class Compressor {
  public:
    Compressor(Entries &entries, const ClusterTree &tree, const Compression &compression, const EarlierPlan *earlier)
        : entries_(entries),
          grid_(*entries.equation().grid),
          tree_(tree),
          sampler_(entries, tree, compression),
          accuracy_(compression.accuracy),
          earlier_(earlier),
          remainders_(tree.clusters().size()),
          boxes_(tree.clusters().size()) {
        for (Index worker = 0; worker < entries.workers().threads(); ++worker)
            decomposers_.emplace_back(entries, worker);
        for (Index box = 0; earlier != nullptr && box < count_of(earlier->boxes); ++box)
            earlier_boxes_[earlier->boxes[box].cluster] = box;
    }

    Skeletons run(Stage stage) {
        const Index clusters = count_of(tree_.clusters());
        std::vector<std::vector<Index>> levels(tree_.clusters().back().height + 1);
        for (Index i = 0; i < clusters; ++i) levels[tree_.clusters()[i].height].push_back(i);
        Index done = 0;
        for (const std::vector<Index> &level : levels) {
            entries_.workers().for_each(count_of(level), stage.share(done, clusters, count_of(level)),
                                        [&](Index task, Index worker) { reduce(level[task], worker); });
            done += count_of(level);
        }
        return in_order(levels);
    }

  private:
    void reduce(Index index, Index worker) {
        const ClusterTree::Cluster &cluster = tree_.clusters()[index];
        Remainder &own = remainders_[index];
        own.is_at_rest = earlier_ != nullptr && cluster.earlier >= 0;
        for (Index i = cluster.first; i < cluster.last && cluster.is_leaf(); ++i) {
            add_fresh_panel(grid_, tree_.panel(i), own.nodes);
            own.arc_length += grid_.panels()[tree_.panel(i)].length;
            own.is_at_rest = own.is_at_rest && earlier_ != nullptr && earlier_->change.at_rest()[tree_.panel(i)];
        }
        for (const Index child : cluster.children) {
            if (child < 0) continue;
            const Remainder given = std::move(remainders_[child]);
            own.nodes.insert(own.nodes.end(), given.nodes.begin(), given.nodes.end());
            own.rank = std::max(own.rank, given.rank);
            own.arc_length += given.arc_length;
            own.is_at_rest &= given.is_at_rest;
        }
        std::sort(own.nodes.begin(), own.nodes.end());

        if (index + 1 == count_of(boxes_)) {
            boxes_[index] = box_without_skeleton(own.nodes);
            return;
        }
        boxes_[index] = own.is_at_rest ? repeat(cluster, own) : compress(index, own, worker);
        if (boxes_[index]) hand_up(index, *boxes_[index], own);
        sampler_.note(index, own.numbers());
    }

    std::optional<SkeletonBox> compress(Index index, Remainder &own, Index worker) {
        const Index count = count_of(own.nodes);
        if (count < least_nodes || real(count) < least_gain * real(own.rank)) return {};
        const std::vector<Index> nodes = own.numbers();
        OutsideSampler::Samples samples = sampler_.samples(index, nodes, 1);
        const double forecast =
            entries_.equation().traits().known_form ? rank_per_pivot * real(samples.planar_rank) : 0;
        if (real(count) < least_gain * forecast) return {};

        std::vector<double> scales;
        scales.reserve(count);
        for (const ActiveNode &node : own.nodes) scales.push_back(node.scale);
        const auto decompose = [&] {
            return decomposers_[worker].decompose(nodes, scales, samples, own.arc_length, accuracy_);
        };
        ClusterDecomposer::Result decomposition = decompose();
        for (int more = 2; decomposition.misfit > std::max(widest_misfit * accuracy_, misfit_of_rounding) &&
                           more <= most_oversampling;
             more *= 2) {
            samples = sampler_.samples(index, nodes, more);
            decomposition = decompose();
        }
        own.rank = decomposition.rank;
        if (real(own.rank) > widest_skeleton * real(count)) return {};

        std::vector<ActiveNode> arranged;
        arranged.reserve(count);
        for (Index i = 0; i < count; ++i) arranged.push_back(own.nodes[decomposition.order[(i + own.rank) % count]]);
        SkeletonBox box = box_without_skeleton(arranged);
        box.redundant = count - own.rank;
        box.interpolation = std::move(decomposition.weights);
        return box;
    }

    [[nodiscard]] std::optional<SkeletonBox> repeat(const ClusterTree::Cluster &cluster, const Remainder &own) const {
        const auto found = earlier_boxes_.find(cluster.earlier);
        if (earlier_ == nullptr || found == earlier_boxes_.end()) return {};
        SkeletonBox box = earlier_->boxes[found->second];
        box.earlier = found->second;
        for (Index place = 0; place < box.size(); ++place) {
            Index &node = box.nodes[place];
            node = earlier_->change.first_part(node / grid_.order()) * grid_.order() + node % grid_.order();
            box.origins[place] = std::lower_bound(own.nodes.begin(), own.nodes.end(), ActiveNode{node, 0, {}})->origin;
        }
        return box;
    }

    static void hand_up(Index index, const SkeletonBox &box, Remainder &own) {
        own.rank = box.rank();
        own.nodes.clear();
        for (Index i = 0; i < own.rank; ++i) {
            double gain = 1;
            for (Index j = 0; j < box.redundant; ++j) gain += square(box.interpolation[i + j * own.rank]);
            own.nodes.push_back({box.nodes[box.redundant + i],
                                 box.scales[box.redundant + i] * std::sqrt(gain),
                                 {index, box.redundant + i}});
        }
    }

    Skeletons in_order(const std::vector<std::vector<Index>> &levels) {
        Skeletons skeletons;
        std::vector<Index> new_index(boxes_.size());
        for (const std::vector<Index> &level : levels) {
            for (const Index index : level) {
                if (!boxes_[index]) continue;
                new_index[index] = count_of(skeletons);
                SkeletonBox &box = skeletons.emplace_back(std::move(*boxes_[index]));
                box.cluster = index;
                box.height = tree_.clusters()[index].height;
                for (SkeletonBox::Origin &origin : box.origins)
                    origin.box = origin.box == SkeletonBox::fresh ? origin.box : new_index[origin.box];
            }
        }
        return skeletons;
    }

    Entries &entries_;
    const Grid &grid_;
    const ClusterTree &tree_;
    OutsideSampler sampler_;
    double accuracy_;
    const EarlierPlan *earlier_;
    std::map<Index, Index> earlier_boxes_;  // by their cluster
    std::vector<Remainder> remainders_;
    std::vector<std::optional<SkeletonBox>> boxes_;  // by cluster
    std::vector<ClusterDecomposer> decomposers_;
};

// Near entries change with either of their panels.
void disturb_near_panels(const Entries &entries, GridChange &change) {
    const Grid &grid = *entries.equation().grid;
    for (Index node = 0; node < grid.size(); ++node) {
        entries.for_each_near_panel(node, [&, own = node / grid.order()](Index panel) {
            if (change.is_new(own)) change.disturb(panel);
            if (change.is_new(panel)) change.disturb(own);
        });
    }
}

}  // namespace

Skeletons single_box(const Grid &grid) {
    std::vector<ActiveNode> nodes;
    for (Index panel = 0; panel < count_of(grid.panels()); ++panel) add_fresh_panel(grid, panel, nodes);
    return {box_without_skeleton(nodes)};
}

Index leaf_panels(Index order) { return std::max<Index>(3, (80 + order / 2) / order); }

Skeletons choose_skeletons(Entries &entries, const ClusterTree &tree, const Compression &compression,
                           std::optional<EarlierPlan> earlier) {
    constexpr double near_share = 0.3;  // of the time
    const Stage stage{"compress"};
    entries.find_near_panels(tree.leaf_of_panel());
    if (earlier) disturb_near_panels(entries, earlier->change);
    entries.keep_near_entries(earlier ? earlier->change.at_rest() : std::vector<bool>(tree.leaf_of_panel().size()),
                              stage.part(0, near_share));
    return Compressor(entries, tree, compression, earlier ? &*earlier : nullptr).run(stage.part(near_share, 1));
}

}  // namespace axibie
