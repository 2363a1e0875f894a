#include "systems/coupled/charge_balance.hpp"

#include <numeric>

#include "physics/layer_densities.hpp"

namespace axibie {
namespace {

constexpr Index least_groups = 8, most_clusters = 1024;

// The bodies of some groups.
struct Cluster {
    std::vector<Index> bodies;
    Vector centre;
    double spread = 0;  // the farthest that a body's centre is from there
};

// Halves the groups at the median along their longest side, until there is a cluster for each.
void add_clusters(const Scene &scene, std::span<Index> groups, Index clusters, std::vector<Cluster> &all) {
    const auto centre_of = [&](Index body) { return scene.bodies()[body].centre(); };
    if (clusters == 1) {
        Cluster &own = all.emplace_back();
        for (const Index group : groups)
            own.bodies.insert(own.bodies.end(), scene.groups()[group].bodies.begin(),
                              scene.groups()[group].bodies.end());
        for (const Index body : own.bodies)
            own.centre = own.centre + (1 / real(count_of(own.bodies))) * centre_of(body);
        for (const Index body : own.bodies) own.spread = std::max(own.spread, norm(centre_of(body) - own.centre));
        return;
    }
    const auto along = [&](double Vector::*axis) {
        return [&, axis](Index group) { return std::pair(centre_of(scene.groups()[group].bodies[0]).*axis, group); };
    };
    const auto side = [&](double Vector::*axis) {
        const auto [low, high] = std::ranges::minmax(groups, {}, along(axis));
        return along(axis)(high).first - along(axis)(low).first;
    };
    const Index first_clusters = clusters / 2, first_groups = count_of(groups) * first_clusters / clusters;
    std::ranges::nth_element(groups, groups.begin() + first_groups, {},
                             along(std::ranges::max(std::array{&Vector::x, &Vector::y, &Vector::z}, {}, side)));
    add_clusters(scene, groups.first(first_groups), first_clusters, all);
    add_clusters(scene, groups.subspan(first_groups), clusters - first_clusters, all);
}

// The mean over the bodies of one cluster, from a unit charge shared among those of another, on other axes.
double mean_potential(const Scene &scene, const Cluster &targets, const Cluster &sources) {
    constexpr double far = 3;  // in spreads; the error is then below a tenth
    const double distance = norm(targets.centre - sources.centre), spread = targets.spread + sources.spread;
    if (spread > 0 && distance > far * spread) return 1 / (4 * pi * distance);
    double sum = 0;
    for (const Index i : targets.bodies) {
        for (const Index j : sources.bodies) {
            const Body &a = scene.bodies()[i], &b = scene.bodies()[j];
            if (scene.placements()[i].group != scene.placements()[j].group)
                sum += 1 / std::max(norm(a.centre() - b.centre()), a.profile->radius + b.profile->radius);
        }
    }
    return sum / (4 * pi * real(count_of(targets.bodies) * count_of(sources.bodies)));
}

}  // namespace

// Only bodies at a given potential in a static exterior take on a net charge when their neighbours raise it.
bool ChargeBalance::helps(const Scene &scene, const Formulation &formulation) {
    const auto is_held = [](const BodyPart &part) {
        return gives_field(part.condition) && part.condition != Condition::floating &&
               std::ranges::any_of(part.faces, [](const Face &face) { return face.medium == 0; });
    };
    return !formulation.is_complex && formulation.physics->dimension() == 1 && formulation.reaches_infinity &&
           count_of(scene.groups()) >= least_groups &&
           std::ranges::count_if(formulation.parts, is_held) >= least_groups &&
           std::ranges::all_of(scene.placements(), [](const Placement &body) { return body.enclosing.empty(); });
}

double ChargeBalance::bytes_for(Index groups) {
    return 2 * square(real(std::min(groups, most_clusters))) * sizeof(double);
}

ChargeBalance::ChargeBalance(const Scene &scene, const std::vector<Member> &members, const CopySolver &solver,
                             Index unknowns, const Workers &workers)
    : members_(members),
      solver_(solver),
      cluster_of_group_(members.size()),
      clusters_(std::min(count_of(members), most_clusters)),
      potentials_(clusters_ * clusters_),
      factors_(potentials_.size()),
      pivots_(clusters_) {
    std::vector<Index> groups(members.size());
    std::iota(groups.begin(), groups.end(), 0);
    std::vector<Cluster> clusters;
    add_clusters(scene, groups, clusters_, clusters);
    for (Index index = 0; index < clusters_; ++index) {
        for (const Index body : clusters[index].bodies) cluster_of_group_[scene.placements()[body].group] = index;
    }

    std::vector<Spectrum> at_unit_potential;
    for (Index group = 0; group < count_of(members); ++group)
        add_potential(group, 0, 1,
                      at_unit_potential.emplace_back(Spectrum::Shape{1, members[group].grid->size(), 1, unknowns}));
    const Buffer<double> capacitances = charges(at_unit_potential, workers);
    for (Index k = 0; k < clusters_ * clusters_; ++k) {
        const Index a = k % clusters_, b = k / clusters_;
        potentials_[k] = a < b ? potentials_[b + a * clusters_] : mean_potential(scene, clusters[a], clusters[b]);
        factors_[k] = (a == b ? 1 : 0) + potentials_[k] * capacitances[b];
    }
    usable_ = lu_factor(matrix(factors_.data(), clusters_, clusters_), pivots_.data());
}

void ChargeBalance::add_potential(Index group, Index load, double potential, Spectrum &data) const {
    const Member &member = members_[group];
    for (Index body = 0; body < member.grid->bodies(); ++body) {
        for (Index row = 0; row < data.shape().components; ++row) {
            const double value =
                potential * member.layers.bodies[body].traces[row * member.layers.media()].value.real();
            double *to = data.at({0, load, 0, 0}, row);
            for (Index i = member.grid->first_node(body); i < member.grid->first_node(body + 1); ++i) to[i] += value;
        }
    }
}

Buffer<double> ChargeBalance::charges(const std::vector<Spectrum> &data, const Workers &workers) const {
    const Index loads = data[0].shape().loads;
    std::vector<Spectrum> means;
    means.reserve(data.size());
    for (const Spectrum &own : data) means.push_back(own.part(0, loads, 1));
    solver_.solve(means, workers);
    Buffer<double> result(clusters_ * loads);
    for (Index group = 0; group < count_of(data); ++group) {
        const Grid &grid = *members_[group].grid;
        const Spectrum layers = layer_densities(grid, members_[group].layers, 0, means[group]);
        for (Index load = 0; load < loads; ++load)
            result[cluster_of_group_[group] + load * clusters_] +=
                layers.integral(grid, load, 0, 0, grid.size()).real();
    }
    return result;
}

void ChargeBalance::apply(std::vector<Spectrum> &data, const Workers &workers) const {
    if (!usable_) return;
    const Index loads = data[0].shape().loads;
    const Buffer<double> own = charges(data, workers);
    Buffer<double> offsets(own.size());
    multiply<double>(-1, matrix(potentials_.data(), clusters_, clusters_), matrix(own.data(), clusters_, loads), 0,
                     matrix(offsets.data(), clusters_, loads));
    lu_solve<double>(matrix(factors_.data(), clusters_, clusters_), pivots_.data(),
                     matrix(offsets.data(), clusters_, loads));
    for (Index group = 0; group < count_of(data); ++group) {
        for (Index load = 0; load < loads; ++load)
            add_potential(group, load, offsets[cluster_of_group_[group] + load * clusters_], data[group]);
    }
}

}  // namespace axibie
