#include "systems/direct/skeletons.hpp"

#include <numeric>
#include <optional>

#include "nystrom/mode_sketch.hpp"
#include "systems/direct/outside_samples.hpp"

namespace axibie {
namespace {

constexpr Index mixtures = 3;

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
    Compressor(Entries &entries, const Compression &compression)
        : entries_(entries),
          grid_(*entries.equation().grid),
          tree_(grid_, leaf_panels(grid_.order())),
          sampler_(entries, tree_, compression.sampling),
          accuracy_(compression.accuracy),
          kinds_(entries.equation().bodies[0].is_smoothed.empty() ? 1 : 2),
          remainders_(tree_.clusters().size()),
          boxes_(tree_.clusters().size()),
          sketches_(entries.workers().threads()) {}

    Skeletons run() {
        const Stage stage{"compress"};
        entries_.keep_near_entries(tree_.leaf_of_panel(), stage.part(0, 0.1));
        const Index clusters = count_of(tree_.clusters());
        std::vector<std::vector<Index>> levels(tree_.clusters().back().height + 1);
        for (Index i = 0; i < clusters; ++i) levels[tree_.clusters()[i].height].push_back(i);
        Index done = 0;
        for (const std::vector<Index> &level : levels) {
            const Stage part = stage.part(0.1, 1).share(done, clusters, count_of(level));
            entries_.workers().for_each(count_of(level), part,
                                        [&](Index task, Index worker) { compress(level[task], worker); });
            done += count_of(level);
        }
        return in_order(levels);
    }

  private:
    void compress(Index index, Index worker) {
        const ClusterTree::Cluster &cluster = tree_.clusters()[index];
        Remainder &own = remainders_[index];
        for (Index i = cluster.first; i < cluster.last && cluster.is_leaf(); ++i)
            add_fresh_panel(grid_, tree_.panel(i), own.nodes);
        for (const Index child : cluster.children) {
            if (child < 0) continue;
            const Remainder given = std::move(remainders_[child]);
            own.nodes.insert(own.nodes.end(), given.nodes.begin(), given.nodes.end());
            own.rank = std::max(own.rank, given.rank);
        }
        std::sort(own.nodes.begin(), own.nodes.end());
        const Index count = count_of(own.nodes);
        if (index + 1 == count_of(boxes_)) {
            boxes_[index] = box_without_skeleton(own.nodes);
            return;
        }
        if (count < std::max<Index>(48, own.rank * 7 / 4)) return;

        const Interpolative decomposition = decompose(cluster, own.nodes, worker);
        own.rank = decomposition.rank;
        if (own.rank > count * 9 / 10) return;
        std::vector<ActiveNode> arranged;
        arranged.reserve(count);
        for (Index i = 0; i < count; ++i) arranged.push_back(own.nodes[decomposition.order[(i + own.rank) % count]]);
        SkeletonBox &box = boxes_[index].emplace(box_without_skeleton(arranged));
        box.redundant = count - own.rank;
        box.interpolation = decomposition.weights;
        for (Index k = 0; k < count_of(box.interpolation); ++k)
            box.interpolation[k] *=
                emphasis(box.nodes[box.redundant + k % own.rank]) / emphasis(box.nodes[k / own.rank]);

        own.nodes.clear();
        for (Index i = 0; i < own.rank; ++i) {
            double gain = 1;
            for (Index j = 0; j < box.redundant; ++j) gain += square(box.interpolation[i + j * own.rank]);
            own.nodes.push_back({box.nodes[box.redundant + i],
                                 box.scales[box.redundant + i] * std::sqrt(gain),
                                 {index, box.redundant + i}});
        }
    }

    // One set of nodes serves as the skeleton of the rows and of the columns.
    Interpolative decompose(const ClusterTree::Cluster &cluster, const std::vector<ActiveNode> &active, Index worker) {
        std::vector<Index> nodes;
        std::vector<Slot> inside, outside;
        std::vector<double> scales;
        scales.reserve(active.size());
        double weight = 0, length = 0;
        for (const ActiveNode &node : active) {
            inside.push_back({node.node, count_of(nodes)});
            nodes.push_back(node.node);
            weight += square(node.scale);
        }
        for (Index i = cluster.first; i < cluster.last; ++i) length += grid_.panels()[tree_.panel(i)].length;
        for (const ActiveNode &node : active) scales.push_back(node.scale * emphasis(node.node) / std::sqrt(weight));
        for (const Index node : sampler_.samples(cluster, nodes)) outside.push_back({node, count_of(outside)});

        const Equation &equation = entries_.equation();
        const Index samples = count_of(outside);
        ModeSketch &sketch = sketches_[worker];
        sketch.reset(count_of(nodes), 2 * samples * kinds_, equation.traits().planes(), count_of(equation.modes),
                     equation.traits().planes() > 2 ? 1 : mixtures);
        entries_.visit(worker, inside, outside, Sweep::rows, [&](const EntryBatch &batch) {
            add_runs(sketch, batch, batch.columns, batch.rows, 0, outside);
        });
        entries_.visit(worker, outside, inside, Sweep::columns, [&](const EntryBatch &batch) {
            add_runs(sketch, batch, batch.rows, batch.columns, samples, inside);
        });

        double inside_length = 0;
        for (const Index node : nodes)
            inside_length = std::max(inside_length, equation.at_node(node).first_kind_length);
        std::vector<double> floors(2 * samples * kinds_);
        for (const Slot &sample : outside) {
            const PrecisePoint &place = grid_.nodes()[sample.node].position;
            double distance = infinity;
            for (const Index node : nodes) distance = std::min(distance, norm(grid_.nodes()[node].position - place));
            for (Index kind = 0; kind < kinds_; ++kind) {
                const double is_smoothed = kind + 1 == kinds_ ? 1 : 0;
                floors[sample.place * kinds_ + kind] =
                    usual_entry(is_smoothed * equation.at_node(sample.node).first_kind_length, distance, place.r.high);
                floors[(samples + sample.place) * kinds_ + kind] =
                    usual_entry(is_smoothed * inside_length, std::max(distance, length), place.r.high);
            }
        }
        std::vector<Index> classes;
        for (Index i = 0; i < count_of(nodes) && kinds_ > 1; ++i) {
            Index &bits = classes.emplace_back();
            for (const bool is_smoothed : equation.at_node(nodes[i]).is_smoothed)
                bits = 2 * bits + (is_smoothed ? 1 : 0);
        }
        return sketch.decompose(scales, floors, accuracy_, classes);
    }

    // A node by the axis has little weight, but an error there is divided by r in a gradient.
    [[nodiscard]] double emphasis(Index node) const {
        return std::max(1.0, std::sqrt(grid_.panel_of(node).length / grid_.nodes()[node].position.r.high));
    }

    // What an entry at this distance is measured against, even where the kernel happens to vanish, as on a plane.
    [[nodiscard]] double usual_entry(double first_kind_length, double distance, double r) const {
        if (!entries_.equation().traits().known_form) return 0;
        return 0.1 / ((first_kind_length > 0 ? first_kind_length : distance) * std::max(distance, r));
    }

    void add_runs(ModeSketch &sketch, const EntryBatch &batch, const std::array<Index, batch_size> &samples,
                  const std::array<Index, batch_size> &nodes, Index first_source, std::span<const Slot> columns) const {
        const Equation &equation = entries_.equation();
        const std::vector<bool> &is_smoothed = equation.at_node(columns[batch.columns[0]].node).is_smoothed;
        for (Index first = 0, last = 1; first < batch.count; first = last++) {
            while (last < batch.count && samples[last] == samples[first] && nodes[last] == nodes[last - 1] + 1) ++last;
            for (Index plane = 0; plane < equation.traits().planes() && batch.kernel.live > 0; ++plane) {
                const Index kind =
                    kinds_ > 1 && is_smoothed[plane / equation.traits().parts % equation.components()] ? 1 : 0;
                sketch.add_plane((first_source + samples[first]) * kinds_ + kind, plane, nodes[first], batch.kernel,
                                 first, last - first);
            }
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
                box.height = tree_.clusters()[index].height;
                for (SkeletonBox::Origin &origin : box.origins)
                    origin.box = origin.box == SkeletonBox::fresh ? origin.box : new_index[origin.box];
            }
        }
        return skeletons;
    }

    Entries &entries_;
    const Grid &grid_;
    ClusterTree tree_;
    OutsideSampler sampler_;
    double accuracy_;
    // In a direct formulation a flux's entries are far smaller near a corner than a potential's, and the flux far
    // larger. So each sample's field is taken apart into the two kinds of column, which are scaled by themselves, and a
    // node stands only for those whose columns are of the same kinds.
    Index kinds_;
    std::vector<Remainder> remainders_;
    std::vector<std::optional<SkeletonBox>> boxes_;  // by cluster
    std::vector<ModeSketch> sketches_;
};

}  // namespace

Skeletons single_box(const Grid &grid) {
    std::vector<ActiveNode> nodes;
    for (Index panel = 0; panel < count_of(grid.panels()); ++panel) add_fresh_panel(grid, panel, nodes);
    return {box_without_skeleton(nodes)};
}

Index leaf_panels(Index order) { return std::max<Index>(3, (80 + order / 2) / order); }

Skeletons choose_skeletons(Entries &entries, const Compression &compression) {
    return Compressor(entries, compression).run();
}

}  // namespace axibie
