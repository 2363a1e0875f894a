#include "nystrom/coupling/spheres/sphere_sums.hpp"

#include <map>

namespace axibie {
namespace {

// Enough to fill most batches, and to leave work for many threads.
constexpr Index transits_in_a_share = 1000, most_shares = 32;

}  // namespace

SphereSums::SphereSums(const Ensemble &members, SphereTree tree, const Workers &workers)
    : members_(members), potentials_(members.physics().potentials()) {
    share_out(sort_into_ranges(members, tree, ranges_));
    spheres_ = std::move(tree.spheres);
    Index highest = 0;
    for (const SphereTree::Sphere &sphere : spheres_) {
        for (Index level = 0; level < members.levels(); ++level)
            highest = std::max(highest, degrees_.emplace_back(degree_for(sphere.radius, sphere.ratio, level)));
    }
    for (const DistanceRange &range : ranges_) highest = std::max({highest, range.target.degree, range.source.degree});
    quarter_ = QuarterTurn(highest);
    find_shapes();
    find_generations();
    const Physics &scalar = potentials_ != nullptr ? potentials_->scalar_physics() : members.physics();
    for (const Complex k : members.wavenumbers()) operators_.push_back(make_operators({scalar, k}, workers));
}

Index SphereSums::degree_for(double radius, double ratio, Index level) const {
    if (ratio == infinity) return -1;
    return std::min(degree_needed(radius, ratio, members_.fastest(), members_.accuracies()[level]), highest_degree);
}

Index SphereSums::shared_degree(Index parent, Index child, Index level) const {
    const SphereTree::Sphere &outer = spheres_[parent], &inner = spheres_[child];
    const double ratio = (outer.ratio * outer.radius - norm(inner.centre - outer.centre)) / inner.radius;
    return std::min(degree_for(inner.radius, ratio, level), degree(child, level));
}

void SphereSums::find_shapes() {
    std::map<std::tuple<const Grid *, Index, Index>, Index> known;
    for (Index leaf = 0; leaf < count_of(spheres_) && spheres_[leaf].children.empty(); ++leaf) {
        if (degree(leaf, 0) < 0) continue;
        const Band band = spheres_[leaf].band;
        const Member &member = members_[band.member];
        const auto [found, is_new] =
            known.try_emplace({member.grid.get(), band.box, member.modes()}, count_of(shapes_));
        if (is_new) shapes_.push_back({leaf});
        shapes_[found->second].ratio = std::min(shapes_[found->second].ratio, spheres_[leaf].ratio);
        leaves_.push_back(leaf);
        shape_of_leaf_.push_back(found->second);
        work_ += real(NodeRun(*member.grid, band.box).count * degree(leaf, 0) * degree(leaf, 0));
    }
}

void SphereSums::find_generations() {
    std::vector<Index> heights(spheres_.size(), -1);
    for (Index index = 0; index < count_of(spheres_); ++index) {
        for (const Index child : spheres_[index].children)
            heights[index] = std::max(heights[index], heights[child] + 1);
        if (heights[index] < 0 || degree(index, 0) < 0) continue;
        generations_.resize(std::max(count_of(generations_), heights[index] + 1));
        generations_[heights[index]].push_back(index);
    }
}

// The shares do not depend on the threads, so neither do the sums.
void SphereSums::share_out(std::span<const Transit> transits) {
    constexpr double work_per_cubed_degree = 0.3;  // nanoseconds
    shares_.resize(std::clamp<Index>(count_of(transits) / transits_in_a_share, 2, most_shares));
    for (const Transit &transit : transits) {
        shares_[transit.target % count_of(shares_)].push_back(transit);
        work_ += work_per_cubed_degree * std::pow(real(ranges_[transit.range].target.degree), 3);
    }
}

SphereSums::Operators SphereSums::make_operators(const PointKernel &kernel, const Workers &workers) const {
    const double accuracy = members_.accuracies()[0];
    Operators made{std::vector<LeafTransfer>(shapes_.size()), std::vector<ModeMatrices>(spheres_.size()),
                   std::vector<Translation>(ranges_.size())};
    workers.for_each(count_of(ranges_), {"couple", 0, 0.2}, [&](Index range, Index) {
        made.translations[range] = Translation(kernel, ranges_[range], members_.accuracies());
    });
    workers.for_each(count_of(shapes_), {"couple", 0.2, 0.3}, [&](Index shape, Index) {
        const SphereTree::Sphere &leaf = spheres_[shapes_[shape].leaf];
        const Member &member = members_[leaf.band.member];
        const Reach reach{leaf.radius, degree_for(leaf.radius, shapes_[shape].ratio, 0)};
        made.leaves[shape] = LeafTransfer(InnerField(kernel, reach, shapes_[shape].ratio, accuracy), *member.grid,
                                          {*member.grid, leaf.band.box}, leaf.height,
                                          std::min(member.modes() + (potentials_ != nullptr ? 1 : 0), reach.degree + 1),
                                          potentials_ != nullptr);
    });
    std::vector<Index> parents;
    for (const std::vector<Index> &generation : generations_)
        parents.insert(parents.end(), generation.begin(), generation.end());
    workers.for_each(count_of(parents), {"couple", 0.3, 0.4}, [&](Index task, Index) {
        const SphereTree::Sphere &parent = spheres_[parents[task]];
        const InnerField field(kernel, {parent.radius, degree(parents[task], 0)}, parent.ratio, accuracy);
        for (const Index child : parent.children) {
            made.from_parent[child] = field.on_sphere({spheres_[child].radius, shared_degree(parents[task], child, 0)},
                                                      norm(spheres_[child].centre - parent.centre));
        }
    });
    return made;
}

}  // namespace axibie
