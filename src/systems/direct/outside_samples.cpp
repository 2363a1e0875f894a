#include "systems/direct/outside_samples.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "systems/direct/planar_pivots.hpp"

namespace axibie {
namespace {

// These are estimates: too few samples cost time, as a cluster that fails its checks is decomposed again.
// A real kernel has twice the planar rank, its smooth factors add a few, and waves add some for each radian.
constexpr double samples_per_pivot = 1.9, spare_samples = 4, samples_per_radian = 1;
constexpr double spread_nodes = 24;
constexpr Index checking_samples = 6;
// Seen from a cluster, the waves from a distant one differ by no more than so many radians.
constexpr double widest_phase = 8;

std::map<Index, std::vector<Index>> by_family(const Equation &equation, const std::vector<Index> &nodes) {
    if (equation.bodies.size() == 1) return {{0, nodes}};
    std::map<Index, std::vector<Index>> families;
    for (const Index node : nodes) families[equation.at_node(node).family].push_back(node);
    return families;
}

std::vector<Point> places_of(const Grid &grid, const std::vector<Index> &nodes, Index origin) {
    std::vector<Point> places;
    places.reserve(nodes.size());
    for (const Index node : nodes) places.push_back(grid.nodes()[node].position - grid.nodes()[origin].position);
    return places;
}

void append_nodes(const Grid &grid, const ClusterTree &tree, const ClusterTree::Cluster &leaf,
                  std::vector<Index> &nodes) {
    for (Index i = leaf.first; i < leaf.last; ++i) {
        nodes.resize(nodes.size() + grid.order());
        std::iota(nodes.end() - grid.order(), nodes.end(), tree.panel(i) * grid.order());
    }
}

}  // namespace

OutsideSampler::OutsideSampler(const Entries &entries, const ClusterTree &tree, const Compression &compression)
    : entries_(entries), equation_(entries.equation()), grid_(*equation_.grid), tree_(tree), compression_(compression) {
    for (const ClusterTree::Cluster &cluster : tree.clusters()) {
        Summary own;
        if (cluster.is_leaf()) append_nodes(grid_, tree, cluster, own.spread);
        for (Index i = cluster.first; i < cluster.last && cluster.is_leaf(); ++i) {
            own.bounds.include(grid_.panels()[tree.panel(i)].bounds());
            own.reach = std::max(own.reach, entries.zones().reach(tree.panel(i)));
        }
        for (const Index child : cluster.children) {
            if (child < 0) continue;
            own.bounds.include(summaries_[child].bounds);
            own.reach = std::max(own.reach, summaries_[child].reach);
            own.spread.insert(own.spread.end(), summaries_[child].spread.begin(), summaries_[child].spread.end());
        }
        own.spread = spread_among(std::move(own.spread));
        summaries_.push_back(std::move(own));
    }
}

// Each is the farthest from those before it.
std::vector<Index> OutsideSampler::spread_among(std::vector<Index> nodes) const {
    const auto wanted = static_cast<Index>(spread_nodes * compression_.oversampling);
    if (count_of(nodes) <= wanted) return nodes;
    std::vector<Index> chosen;
    for (const auto &[family, own] : by_family(equation_, nodes)) {
        const std::vector<Point> places = places_of(grid_, own, own[0]);
        std::vector<double> squares(own.size(), infinity);
        for (Index taken = 0, next = 0; taken < wanted && squares[next] > 0; ++taken) {
            chosen.push_back(own[next]);
            for (Index i = 0; i < count_of(own); ++i)
                squares[i] = std::min(squares[i], dot(places[i] - places[next], places[i] - places[next]));
            next = std::ranges::max_element(squares) - squares.begin();
        }
    }
    return chosen;
}

bool OutsideSampler::is_distant(const Summary &own, const Summary &other) const {
    const double distance = own.bounds.distance(other.bounds), size = other.bounds.diameter();
    return distance > std::max({size, own.reach, other.reach}) &&
           equation_.traits().wavenumber * size * std::min(1.0, own.bounds.diameter() / distance) < widest_phase;
}

void OutsideSampler::gather(Index cluster, Index other, std::vector<Index> &candidates) const {
    if (other == cluster) return;
    const ClusterTree::Cluster &box = tree_.clusters()[other];
    const Summary &summary = summaries_[other];
    if (is_distant(summaries_[cluster], summary)) {
        candidates.insert(candidates.end(), summary.spread.begin(), summary.spread.end());
    } else if (box.height < tree_.clusters()[cluster].height) {
        candidates.insert(candidates.end(), summary.remaining.begin(), summary.remaining.end());
    } else if (box.is_leaf()) {
        append_nodes(grid_, tree_, box, candidates);
    } else {
        for (const Index child : box.children) gather(cluster, child, candidates);
    }
}

// Their entries are not the kernel's values, so no others can stand for them.
std::vector<Index> OutsideSampler::near_among(Index cluster, const std::vector<Index> &active,
                                              const std::vector<Index> &candidates) const {
    std::vector<Index> near_panels, own_panels, found;
    for (const Index node : active) {
        own_panels.push_back(node / grid_.order());
        entries_.for_each_near_panel(node, [&](Index panel) {
            if (!tree_.holds(tree_.clusters()[cluster], panel)) near_panels.push_back(panel);
        });
    }
    for (std::vector<Index> *panels : {&near_panels, &own_panels}) {
        std::ranges::sort(*panels);
        panels->erase(std::unique(panels->begin(), panels->end()), panels->end());
    }
    for (const Index node : candidates) {
        bool is_near = std::ranges::binary_search(near_panels, node / grid_.order());
        entries_.for_each_near_panel(
            node, [&](Index panel) { is_near = is_near || std::ranges::binary_search(own_panels, panel); });
        if (is_near) found.push_back(node);
    }
    return found;
}

OutsideSampler::Samples OutsideSampler::samples(Index cluster, const std::vector<Index> &active,
                                                double oversampling) const {
    std::vector<Index> candidates;
    gather(cluster, count_of(summaries_) - 1, candidates);
    Samples result{near_among(cluster, active, candidates), {}};

    std::vector<Index> bodies;
    for (const auto &[family, own] : by_family(equation_, active)) bodies.push_back(grid_.panel_of(own[0]).body);
    const std::vector<Point> targets = places_of(grid_, active, active[0]);
    const double radians = equation_.traits().wavenumber * summaries_[cluster].bounds.diameter();
    for (const auto &[family, own] : by_family(equation_, candidates)) {
        const auto couples = [&, other = grid_.panel_of(own[0]).body](Index body) {
            return equation_.kernel->couples(body, other) || equation_.kernel->couples(other, body) ||
                   equation_.bodies[body].family == equation_.bodies[other].family;
        };
        if (std::ranges::none_of(bodies, couples)) continue;
        PlanarPivots pivots(targets, places_of(grid_, own, active[0]), compression_.accuracy);
        result.planar_rank = std::max(result.planar_rank, pivots.rank());
        // Nothing says that the caller's kernel is singular as the others are.
        if (!equation_.traits().known_form) result.nodes.insert(result.nodes.end(), own.begin(), own.end());
        const double wanted = samples_per_pivot * real(pivots.rank()) + spare_samples + samples_per_radian * radians;
        const auto count = static_cast<Index>(oversampling * compression_.oversampling * wanted);
        const std::vector<Index> &chosen = pivots.sources(count + checking_samples);
        for (Index k = 0; k < count_of(chosen); ++k)
            (k < count || count_of(chosen) == count_of(own) ? result.nodes : result.checks).push_back(own[chosen[k]]);
    }
    std::ranges::sort(result.nodes);
    result.nodes.erase(std::unique(result.nodes.begin(), result.nodes.end()), result.nodes.end());
    std::erase_if(result.checks, [&](Index node) { return std::ranges::binary_search(result.nodes, node); });
    std::ranges::sort(result.checks);
    result.nodes.insert(result.nodes.end(), result.checks.begin(), result.checks.end());
    std::ranges::inplace_merge(result.nodes, result.nodes.end() - count_of(result.checks));
    return result;
}

}  // namespace axibie
