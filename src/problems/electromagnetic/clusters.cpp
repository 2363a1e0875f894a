#include "problems/electromagnetic/clusters.hpp"

#include "support/disjoint_sets.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

// Below this k times the girth, a divergence would lose more than the margin of the gradients.
constexpr double low_frequency = 0.2;
// Well short of 1.84, where the first wave fits across a tube. Charges on an interface may resonate falsely from there.
constexpr double widest_phase = 1;

bool should_solve_for_charges(const Layout &layout, const WallCluster &cluster) {
    // Rows that take charges as unknowns admit false fields where a conductor meets an interface.
    if (cluster.has_sheet || (cluster.has_conductor && cluster.has_interface)) return false;
    double girth = infinity, radius = 0, slowest = infinity, fastest = 0;
    for (const Index body : cluster.bodies) {
        girth = std::min(girth, layout.walls[body]->body.profile->girth());
        radius = std::max(radius, layout.walls[body]->body.profile->extent.high.r);
    }
    for (const Index medium : cluster.media) {
        const Complex k = layout.media[medium].wavenumber;
        slowest = std::min(slowest, std::abs(k));
        fastest = std::max(fastest, std::abs(k.real()) - k.imag());
    }
    return slowest * girth < low_frequency && (cluster.has_conductor || fastest * radius < widest_phase);
}

}  // namespace

std::vector<WallCluster> clusters_of(const Layout &layout) {
    DisjointSets touching(layout.bodies());
    std::map<std::tuple<Index, double, double>, Index> first_at;
    for (Index body = 0; body < layout.bodies(); ++body) {
        const Wall &wall = *layout.walls[body];
        const std::vector<Joint> &joints = wall.body.profile->chain.joints;
        for (const Point end : {joints.front().place, joints.back().place})
            touching.join(body,
                          first_at.try_emplace({wall.axis, end.r, (wall.flip ? -end.z : end.z) + wall.shift}, body)
                              .first->second);
    }
    std::vector<WallCluster> clusters;
    std::map<Index, Index> numbers;
    for (Index body = 0; body < layout.bodies(); ++body) {
        const auto [entry, is_new] = numbers.try_emplace(touching.find(body), count_of(clusters));
        if (is_new) clusters.emplace_back();
        WallCluster &own = clusters[entry->second];
        own.bodies.push_back(body);
        const bool is_conductor = layout.parts[body].condition != Condition::interface;
        own.has_conductor |= is_conductor;
        own.has_interface |= !is_conductor && !layout.is_sheet(body);
        own.has_sheet |= is_conductor && layout.is_sheet(body);
        for (const Face &face : layout.parts[body].faces) own.media.insert(face.medium);
    }
    for (WallCluster &cluster : clusters) cluster.solves_for_charges = should_solve_for_charges(layout, cluster);
    return clusters;
}

FinestTolerance finest_tolerance(const Layout &layout) {
    // Measured on a cap, a patch and a fin on glass, at wavenumbers from 0.03 to 3.
    constexpr double of_solids = 1e-7, of_sheets = 1e-5;
    FinestTolerance finest;
    for (const WallCluster &cluster : clusters_of(layout)) {
        const double own = cluster.has_sheet ? of_sheets : of_solids;
        if (!cluster.has_conductor || !cluster.has_interface || own <= finest.tolerance) continue;
        const auto label = [&](bool is_interface) {
            return layout.label_of(*std::ranges::find_if(cluster.bodies, [&](Index body) {
                return (layout.parts[body].condition == Condition::interface) == is_interface;
            }));
        };
        finest = {own, text("the conducting ", label(false), " meets the interface of ", label(true))};
    }
    return finest;
}

}  // namespace axibie
