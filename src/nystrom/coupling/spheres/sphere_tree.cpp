#include "nystrom/coupling/spheres/sphere_tree.hpp"

#include <numeric>

namespace axibie {
namespace {

using Sphere = SphereTree::Sphere;

// A band is cut if both halves fit in spheres this much smaller. That parts coaxial bodies, and leaves a rod in
// stretches of about two diameters.
constexpr double worth_a_cut = 0.62;
// Radii are rounded up by at most these factors, so that many links can share their translations.
constexpr double leaf_rounding = 1.06, rounding_steps_in_an_octave = 5;
constexpr Index most_leaves_in_a_twig = 8;
// A link between larger spheres must save this factor, as it needs translations of its own.
constexpr double least_saving = 1.5;

// The sphere on the axis that holds the nodes of a band, with its centre at their middle height.
Sphere sphere_round(const Ensemble &members, Band band) {
    const Member &member = members[band.member];
    const NodeRun run(*member.grid, band.box);
    const std::span nodes = std::span(member.grid->nodes()).subspan(run.first, run.count);
    const auto [low, high] = std::ranges::minmax(nodes, {}, [](const Node &node) { return node.position.z.high; });
    const Point centre{0, (low.position.z.high + high.position.z.high) / 2};
    double radius = 0;
    for (const Node &node : nodes) radius = std::max(radius, norm(node.position.value() - centre));
    return {member.frame.place(centre, 1), radius, infinity, {}, band, centre.z};
}

// The rotations and the translation go as the cube of the degree, and the rest of the work as its square.
double link_cost(Index first_degree, Index second_degree) {
    constexpr double overhead = 4;
    return std::pow(real(first_degree) + overhead, 3) + std::pow(real(second_degree) + overhead, 3);
}

class Builder {
  public:
    Builder(const Ensemble &members, SphereTree &tree) : members_(members), tree_(tree), spheres_(tree.spheres) {
        for (Index member = 0; member < members.size(); ++member) {
            const Index before = count_of(spheres_);
            add_leaves(sphere_round(members, {member, 0}));
            for (Index leaf = before; leaf < count_of(spheres_); ++leaf) {
                contents_.push_back({members.reach(spheres_[leaf].band), {}});
                if (count_of(spheres_) > before + 1) contents_.back().cut_members = {member};
            }
        }
        tree.leaves = count_of(spheres_);
        std::vector<Index> leaves(tree.leaves);
        std::iota(leaves.begin(), leaves.end(), 0);
        round_radii(leaves);
        const Index root = join(leaves);
        link(root, root);
        inherit_ratios();
    }

  private:
    struct Contents {
        double reach = 0;                // of the near zones of its panels
        std::vector<Index> cut_members;  // those that have several leaves, rising
    };

    void add_leaves(const Sphere &whole) {
        if (const Outline::Box &box = members_.box(whole.band); !box.is_leaf()) {
            const Sphere first = sphere_round(members_, {whole.band.member, whole.band.box + 1});
            const Sphere second = sphere_round(members_, {whole.band.member, box.second_child});
            const double length = box.bounds.high.z - box.bounds.low.z;
            if (std::max(first.radius, second.radius) < worth_a_cut * whole.radius || length > 6 * box.bounds.high.r) {
                add_leaves(first);
                return add_leaves(second);
            }
        }
        spheres_.push_back(whole);
    }

    void round_radii(std::vector<Index> leaves) {
        std::ranges::sort(leaves, std::greater(), [&](Index leaf) { return spheres_[leaf].radius; });
        double rounded = infinity;
        for (const Index leaf : leaves) {
            double &radius = spheres_[leaf].radius;
            radius = rounded = radius * leaf_rounding < rounded ? radius : rounded;
        }
    }

    // Of the box that holds the spheres with their radii times a factor.
    [[nodiscard]] std::pair<Vector, Vector> corners(std::span<const Index> some, double factor) const {
        Vector low{infinity, infinity, infinity}, high = -1 * low;
        for (const Index index : some) {
            const Vector c = spheres_[index].centre;
            const double r = factor * spheres_[index].radius;
            low = {std::min(low.x, c.x - r), std::min(low.y, c.y - r), std::min(low.z, c.z - r)};
            high = {std::max(high.x, c.x + r), std::max(high.y, c.y + r), std::max(high.z, c.z + r)};
        }
        return {low, high};
    }

    // Cuts the leaves' box in half along each of its longer sides. A leaf as large as the box stays a child of its own.
    Index join(const std::vector<Index> &leaves) {
        if (leaves.size() == 1) return leaves[0];
        const auto [low, high] = corners(leaves, 0);
        const Vector sides = high - low, middle = 0.5 * (low + high);
        const double longest = std::max({sides.x, sides.y, sides.z});
        std::vector<Index> children;
        std::array<std::vector<Index>, 8> octants;
        for (const Index leaf : leaves) {
            const Vector place = spheres_[leaf].centre - middle;
            const auto is_above = [&](double side, double x) { return side > 0.7 * longest && x > 0 ? 1 : 0; };
            if (count_of(leaves) <= most_leaves_in_a_twig || 2 * spheres_[leaf].radius >= longest) {
                children.push_back(leaf);
            } else {
                octants[is_above(sides.x, place.x) + 2 * is_above(sides.y, place.y) + 4 * is_above(sides.z, place.z)]
                    .push_back(leaf);
            }
        }
        for (const std::vector<Index> &octant : octants) {
            if (!octant.empty()) children.push_back(join(octant));
        }
        return add_parent(std::move(children));
    }

    Index add_parent(std::vector<Index> children) {
        const auto [low, high] = corners(children, 1);
        Sphere parent{0.5 * (low + high)};
        Contents all;
        for (const Index child : children) {
            parent.radius =
                std::max(parent.radius, norm(spheres_[child].centre - parent.centre) + spheres_[child].radius);
            all.reach = std::max(all.reach, contents_[child].reach);
            all.cut_members.insert(all.cut_members.end(), contents_[child].cut_members.begin(),
                                   contents_[child].cut_members.end());
        }
        std::ranges::sort(all.cut_members);
        all.cut_members.erase(std::unique(all.cut_members.begin(), all.cut_members.end()), all.cut_members.end());
        const double unit = spheres_[0].radius, steps = rounding_steps_in_an_octave;
        parent.radius = unit * std::exp2(std::ceil(steps * std::log2(parent.radius / unit)) / steps);
        parent.children = std::move(children);
        spheres_.push_back(std::move(parent));
        contents_.push_back(std::move(all));
        return count_of(spheres_) - 1;
    }

    // The bodies of one member are solved together, so they must not be coupled again.
    [[nodiscard]] bool share_a_member(Index a, Index b) const {
        return std::ranges::any_of(contents_[a].cut_members, [&](Index member) {
            return std::ranges::binary_search(contents_[b].cut_members, member);
        });
    }

    // Infinite if spheres of these radii cannot be linked.
    [[nodiscard]] double cost_at(double first_radius, double second_radius, double distance) const {
        if (distance <= first_radius + second_radius) return infinity;
        const auto degree = [&](double own, double other) {
            return degree_needed(own, (distance - other) / own, members_.fastest(), members_.accuracies()[0]);
        };
        const Index first = degree(first_radius, second_radius), second = degree(second_radius, first_radius);
        return std::max(first, second) > highest_degree ? infinity : link_cost(first, second);
    }

    // The cost of linking a sphere's children, or the sphere itself if it stays whole, goes by their number and radius.
    [[nodiscard]] std::pair<double, double> parts_of(Index index, bool is_cut) const {
        if (!is_cut) return {1, spheres_[index].radius};
        double sum = 0;
        for (const Index child : spheres_[index].children) sum += spheres_[child].radius;
        return {real(count_of(spheres_[index].children)), sum / real(count_of(spheres_[index].children))};
    }

    void link(Index a, Index b) {
        Sphere &first = spheres_[a], &second = spheres_[b];
        if (a == b) {
            for (Index i = 0; i < count_of(first.children); ++i) {
                for (Index j = 0; j <= i; ++j) link(first.children[i], first.children[j]);
            }
            return;
        }
        const auto is_cut = [](const Sphere &own, const Sphere &other) {
            return !own.children.empty() && (other.children.empty() || 1.5 * own.radius > other.radius);
        };
        const bool cuts_first = is_cut(first, second), cuts_second = is_cut(second, first);
        const bool are_leaves = !cuts_first && !cuts_second, are_foreign = !share_a_member(a, b);
        const double distance = norm(first.centre - second.centre);
        if (are_foreign && distance - first.radius - second.radius > std::max(contents_[a].reach, contents_[b].reach)) {
            const auto [first_count, first_radius] = parts_of(a, cuts_first);
            const auto [second_count, second_radius] = parts_of(b, cuts_second);
            const double of_parts =
                are_leaves ? infinity : first_count * second_count * cost_at(first_radius, second_radius, distance);
            if (least_saving * cost_at(first.radius, second.radius, distance) < of_parts) {
                tree_.links.push_back({static_cast<std::int32_t>(a), static_cast<std::int32_t>(b)});
                first.ratio = std::min(first.ratio, (distance - second.radius) / first.radius);
                second.ratio = std::min(second.ratio, (distance - first.radius) / second.radius);
                return;
            }
        }
        if (are_leaves) {
            if (are_foreign) tree_.too_close.emplace_back(first.band, second.band);
            return;
        }
        for (const Index i : cuts_first ? std::span<const Index>(first.children) : std::span<const Index>(&a, 1)) {
            for (const Index j : cuts_second ? std::span<const Index>(second.children) : std::span<const Index>(&b, 1))
                link(i, j);
        }
    }

    void inherit_ratios() {
        for (Index index = count_of(spheres_) - 1; index >= tree_.leaves; --index) {
            const Sphere &parent = spheres_[index];
            for (const Index child : parent.children) {
                Sphere &own = spheres_[child];
                own.ratio =
                    std::min(own.ratio, (parent.ratio * parent.radius - norm(own.centre - parent.centre)) / own.radius);
            }
        }
    }

    const Ensemble &members_;
    SphereTree &tree_;
    std::vector<Sphere> &spheres_;
    std::vector<Contents> contents_;  // by sphere
};

}  // namespace

Index degree_needed(double radius, double ratio, double wavenumber, double accuracy) {
    // A normal derivative has one degree more than the value.
    return static_cast<Index>(
        std::min(1e6, terms_needed(std::log(ratio), wavenumber * radius, -std::log(accuracy)) + 1));
}

SphereTree::SphereTree(const Ensemble &members) { const Builder builder(members, *this); }

}  // namespace axibie
