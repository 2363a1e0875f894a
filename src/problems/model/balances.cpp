#include "problems/model/balances.hpp"
#include <set>
#include <utility>
#include "support/disjoint_sets.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

// The members of a cluster are regions, and after those the floating surfaces.
class Balancer {
  public:
    Balancer(const Layout &layout, Formulation &formulation)
        : layout_(layout),
          formulation_(formulation),
          regions_(layout.partition.regions()),
          bodies_(regions_ + count_of(layout.model.surfaces())),
          outer_wall_(regions_, Layout::none) {
        for (Index body = 0; body < layout.bodies(); ++body) {
            for (const Face &face : layout.parts[body].faces) {
                if (bodies_[face.region].empty() || bodies_[face.region].back() != body)
                    bodies_[face.region].push_back(body);
            }
            if (is_floating(body)) bodies_[conductor_of(body)].push_back(body);
        }
        for (Index region = 0; region < regions_; ++region) {
            if (is_bounded_and_static(region)) outer_wall_[region] = find_outer_wall(region);
        }
    }

    void run() {
        for (Index member = regions_; member < count_of(bodies_); ++member) {
            if (!bodies_[member].empty()) add_conductor(member);
        }
        add_regions();
        check_closed_clusters();
    }

  private:
    [[nodiscard]] bool is_floating(Index body) const { return layout_.parts[body].condition == Condition::floating; }
    [[nodiscard]] Index conductor_of(Index body) const { return regions_ + layout_.parts[body].surface; }
    [[nodiscard]] bool grounds(Index body) const {
        const Condition condition = layout_.parts[body].condition;
        return condition == Condition::dirichlet ||
               (condition == Condition::robin && layout_.surface_of(body).robin != 0.0);
    }
    [[nodiscard]] double size_of(Index region) const {
        return std::abs(layout_.media[layout_.medium_of_region[region]].coefficient);
    }

    [[nodiscard]] bool is_bounded_and_static(Index region) const {
        const Index medium = layout_.medium_of_region[region];
        return medium != Layout::none && region != Partition::unbounded && layout_.media[medium].wavenumber == 0.0 &&
               !(layout_.mirror && layout_.mirror->parity < 0 && layout_.partition.stands_on_plane(region));
    }

    [[nodiscard]] bool lies_in_one_conductor(Index region) const {
        return outer_wall_[region] != Layout::none && std::ranges::all_of(bodies_[region], [&](Index body) {
                   return is_floating(body) && conductor_of(body) == conductor_of(outer_wall_[region]);
               });
    }

    [[nodiscard]] Index face_in(Index body, Index region) const {
        return layout_.parts[body].faces[0].region == region ? 0 : 1;
    }

    // The one nearest to a point outside them all.
    [[nodiscard]] Index find_outer_wall(Index region) const {
        const Vector centre = layout_.walls[bodies_[region][0]]->body.centre();
        double reach = 0, least = infinity;
        for (const Index body : bodies_[region]) {
            const Body &own = layout_.walls[body]->body;
            reach = std::max(reach, norm(own.centre() - centre) + own.profile->radius);
        }
        Index outer = Layout::none;
        for (const Index body : bodies_[region]) {
            if (layout_.is_sheet(body) || layout_.is_own_image(body, layout_.parts[body].faces[face_in(body, region)]))
                continue;
            const Body &own = layout_.walls[body]->body;
            const double distance =
                own.profile->outline.nearest(own.frame.ring_of(centre + Vector{2 * reach, 0, 0})).distance();
            if (distance < least) std::tie(least, outer) = std::pair(distance, body);
        }
        return outer;
    }

    [[nodiscard]] Index home_of(Index region) const {
        return outer_wall_[region] == Layout::none ? Layout::none : layout_.walls[outer_wall_[region]]->axis;
    }

    // The charges on the faces of the cluster's regions, less those on its conductors, whose own charges are known.
    [[nodiscard]] Balance balance_of(const std::vector<Index> &members, std::string label) const {
        Balance balance{{}, {}, {}, {}, std::move(label)};
        const std::set<Index> inside(members.begin(), members.end());
        std::set<Index> bodies;
        for (const Index member : members) {
            (member < regions_ ? balance.regions : balance.conductors)
                .push_back(member < regions_ ? member : member - regions_);
            bodies.insert(bodies_[member].begin(), bodies_[member].end());
        }
        const Index columns = formulation_.columns();
        for (const Index body : bodies) {
            const BodyPart &part = layout_.parts[body];
            const auto holds = [&](const Face &face) { return inside.contains(face.region); };
            // What leaves one side of an interface enters the other, with no rounding.
            const bool is_within =
                part.condition == Condition::interface && std::all_of(part.faces.begin(), part.faces.end(), holds);
            for (Index column = is_within ? formulation_.unknowns : 0; column < columns; ++column) {
                Complex weight;
                for (Index k = 0; k < count_of(part.faces); ++k) {
                    const int count = (holds(part.faces[k]) ? 1 : 0) -
                                      (is_floating(body) && inside.contains(conductor_of(body)) ? 1 : 0);
                    weight -= real(count) * layout_.medium_of(part.faces[k]).coefficient *
                              formulation_.bodies[body].direct->fluxes[k * columns + column];
                }
                if (weight != 0.0) balance.measure.push_back({body, column, weight});
            }
        }
        return balance;
    }

    void add_conductor(Index member) {
        Balance balance = balance_of({member}, layout_.label_of(bodies_[member][0]));
        for (const Index body : bodies_[member]) {
            for (Index face = 0; face < count_of(layout_.parts[body].faces); ++face)
                balance.pattern.push_back({body, formulation_.unknowns + face, 1});
        }
        spare_.emplace_back(member, count_of(formulation_.balances));
        formulation_.balances.push_back(std::move(balance));
    }

    struct Cluster {
        std::vector<Index> members;
        bool is_grounded = false;
        bool is_open = false;  // to infinity or to waves, so that its fluxes need not balance
    };

    // A constant in every row that takes the value of a region's field. On one wall alone it would make a step at that
    // wall's ends, whose gradient goes as 1 / distance.
    [[nodiscard]] std::vector<Balance::Term> level_pattern(Index region) const {
        std::vector<Balance::Term> pattern;
        for (const Index body : bodies_[region]) {
            const Index row = face_in(body, region);
            const Complex value = formulation_.bodies[body]
                                      .layers.traces[row * count_of(layout_.media) + layout_.medium_of_region[region]]
                                      .value;
            if (value != 0.0 && layout_.walls[body]->axis == home_of(region)) pattern.push_back({body, row, value});
        }
        return pattern;
    }

    // The pattern is a constant in the rows, which takes up the error that would otherwise go into the fluxes. Where no
    // condition sets the level, the mean of u in one wall's row makes the equations regular, as a leak to ground would,
    // and the balance sees to it that nothing leaks.
    void add_level(Index region, const Cluster &cluster, bool is_closed) {
        const Index body = outer_wall_[region], row = face_in(body, region);
        // A closed, grounded cluster has no neighbour to harm, but its error could swamp the charges of a weak region.
        if (cluster.is_grounded
                ? is_closed && size_of(region) < harmless_contrast * formulation_.coefficient_range().first
                : is_floating(body))
            return;
        if (!cluster.is_grounded) {
            std::vector<double> &constants = formulation_.bodies[body].layers.constants;
            constants.resize(std::max(count_of(constants), row + 1));
            constants[row] = 1 / layout_.walls[body]->body.profile->area;
        }
        Balance balance = balance_of(cluster.members, layout_.label_of_region(region));
        balance.pattern = cluster.is_grounded ? level_pattern(region) : std::vector<Balance::Term>{{body, row, 1}};
        if (is_closed && !cluster.is_grounded) spare_.emplace_back(region, count_of(formulation_.balances));
        formulation_.balances.push_back(std::move(balance));
    }

    // Calls use(member) for each that a region or conductor is joined to by the walls of one axis.
    template <class Use>
    void for_each_link(Index member, Index axis, Use &&use) const {
        for (const Index body : bodies_[member]) {
            const BodyPart &part = layout_.parts[body];
            if (layout_.walls[body]->axis != axis) continue;
            if (member < regions_ && is_floating(body)) {
                use(conductor_of(body));
            } else if (member >= regions_ || part.condition == Condition::interface) {
                for (const Face &face : part.faces) use(face.region);
            }
        }
    }

    // From the highest coefficient down, each region joins the clusters that it touches on the axis of its outer wall.
    void add_regions() {
        std::vector<Index> order;
        for (Index region = 0; region < regions_; ++region) {
            if (layout_.medium_of_region[region] != Layout::none) order.push_back(region);
        }
        // A region whose outer wall floats cannot take a cluster's balance, so it goes before those of a like
        // coefficient. A conductor's cavity touches nothing else, so it goes before all.
        std::vector<bool> is_cavity(regions_);
        for (const Index region : order) is_cavity[region] = lies_in_one_conductor(region);
        const auto rank_of = [&](Index region) {
            if (is_cavity[region]) return infinity;
            const Index wall = outer_wall_[region];
            return size_of(region) * (wall != Layout::none && is_floating(wall) ? harmless_contrast : 1);
        };
        std::stable_sort(order.begin(), order.end(), [&](Index a, Index b) { return rank_of(a) > rank_of(b); });
        DisjointSets sets(count_of(bodies_));
        std::vector<Cluster> clusters(bodies_.size());
        for (Index member = regions_; member < count_of(bodies_); ++member) clusters[member].members = {member};
        for (const Index region : order) {
            const Index home = home_of(region);
            clusters[region] = {{region}, false, home == Layout::none};
            for (const Index body : bodies_[region])
                clusters[region].is_grounded |= grounds(body) && layout_.walls[body]->axis == home;
            for_each_link(region, home, [&](Index other) { merge(sets, clusters, region, other); });
            const Cluster &cluster = clusters[sets.find(region)];
            if (cluster.is_open) continue;
            double strongest = 0;
            for (auto member = cluster.members.rbegin();
                 member != cluster.members.rend() && harmless_contrast * strongest < size_of(region); ++member) {
                for_each_link(*member, home, [&](Index other) {
                    if (other < regions_ && sets.find(other) != sets.find(region))
                        strongest = std::max(strongest, size_of(other));
                });
            }
            if (harmless_contrast * strongest < size_of(region)) add_level(region, cluster, strongest == 0);
        }
    }

    // Not with a region that is still to come, nor with one that surrounds the axis's bodies.
    void merge(DisjointSets &sets, std::vector<Cluster> &clusters, Index region, Index other) const {
        Index larger = sets.find(other), smaller = sets.find(region);
        if (larger == smaller || clusters[larger].members.empty() ||
            (other < regions_ && home_of(other) != home_of(region)))
            return;
        if (clusters[larger].members.size() < clusters[smaller].members.size()) std::swap(larger, smaller);
        const Cluster taken = std::exchange(clusters[smaller], {});
        clusters[larger].members.insert(clusters[larger].members.end(), taken.members.begin(), taken.members.end());
        clusters[larger].is_grounded |= taken.is_grounded;
        clusters[larger].is_open |= taken.is_open;
        sets.join(larger, smaller);
        std::swap(clusters[sets.find(larger)], clusters[larger]);
    }

    // Nothing sets the level of a cluster that is insulated all round. One of its unknowns stays zero, and the data
    // must meet that balance by themselves.
    void check_closed_clusters() {
        DisjointSets sets(count_of(bodies_));
        for (Index body = 0; body < layout_.bodies(); ++body) {
            const BodyPart &part = layout_.parts[body];
            for (const Face &face : part.faces) {
                if (is_floating(body)) sets.join(face.region, conductor_of(body));
                if (part.condition == Condition::interface) sets.join(face.region, part.faces[0].region);
            }
        }
        std::map<Index, Cluster> clusters;
        for (Index member = 0; member < count_of(bodies_); ++member) {
            if (bodies_[member].empty()) continue;
            Cluster &cluster = clusters[sets.find(member)];
            cluster.members.push_back(member);
            cluster.is_grounded |= member < regions_ && (!is_bounded_and_static(member) ||
                                                         std::any_of(bodies_[member].begin(), bodies_[member].end(),
                                                                     [&](Index body) { return grounds(body); }));
        }
        std::reverse(spare_.begin(), spare_.end());  // regions before conductors
        for (const auto &[member, index] : spare_) {
            Cluster &cluster = clusters.at(sets.find(member));
            if (std::exchange(cluster.is_grounded, true)) continue;
            formulation_.balances[index] = balance_of(cluster.members, layout_.label_of_region(cluster.members[0]));
        }
    }

    const Layout &layout_;
    Formulation &formulation_;
    Index regions_;
    std::vector<std::vector<Index>> bodies_;  // by member
    std::vector<Index> outer_wall_;           // of each region that is bounded and static
    // The members whose unknown could stay zero, each with its balance.
    std::vector<std::pair<Index, Index>> spare_;
};

}  // namespace

void add_balances(const Layout &layout, Formulation &formulation) { Balancer(layout, formulation).run(); }

}  // namespace axibie
