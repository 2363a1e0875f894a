#include "problems/flow/shells.hpp"

#include "support/disjoint_sets.hpp"

namespace axibie {
namespace {

Index region_across(const Wall &wall, Index region) { return wall.regions[wall.regions[0] == region ? 1 : 0]; }

// For each region, a wall that leads from it towards infinity; null for the unbounded one.
std::vector<const Wall *> ways_out(const Partition &partition) {
    std::vector<std::vector<const Wall *>> walls(partition.regions());
    for (const Wall &wall : partition.walls()) {
        for (const Index region : wall.regions) walls[region].push_back(&wall);
    }
    std::vector<const Wall *> ways(partition.regions());
    std::vector<Index> reached{Partition::unbounded};
    for (Index next = 0; next < count_of(reached); ++next) {
        for (const Wall *wall : walls[reached[next]]) {
            const Index other = region_across(*wall, reached[next]);
            if (other == Partition::unbounded || ways[other] != nullptr) continue;
            ways[other] = wall;
            reached.push_back(other);
        }
    }
    return ways;
}

// The regions that the walls of one axis join, numbered among themselves.
struct AxisGraph {
    void add(const Wall &wall) {
        const auto number = [&](Index region) { return numbers.try_emplace(region, count_of(numbers)).first->second; };
        links.push_back({number(wall.regions[0]), number(wall.regions[1])});
    }

    // The parts that space falls into without one region.
    [[nodiscard]] DisjointSets without(Index region) const {
        DisjointSets parts(count_of(numbers));
        const Index own = numbers.at(region);
        for (const auto [a, b] : links) {
            if (a != own && b != own) parts.join(a, b);
        }
        return parts;
    }

    std::map<Index, Index> numbers;
    std::vector<std::array<Index, 2>> links;
};

void put_outside_first(const Layout &layout, BodyPart &part) {
    const auto rank = [&](const Face &face) {
        return std::tuple(face.is_outer, layout.medium_of(face).material, face.region);
    };
    if (part.condition == Condition::interface && rank(part.faces[1]) < rank(part.faces[0]))
        std::swap(part.faces[0], part.faces[1]);
}

}  // namespace

// Face k of a body has the number 2 body + k.
void find_shells(Layout &layout) {
    std::vector<BodyPart> &parts = layout.parts;
    const std::vector<const Wall *> ways = ways_out(layout.partition);
    std::vector<AxisGraph> graphs(layout.partition.axes().size());
    for (const Wall &wall : layout.partition.walls()) graphs[wall.axis].add(wall);

    DisjointSets shells(2 * layout.bodies());
    std::map<std::pair<Index, Index>, std::vector<Index>> faces;  // by axis and region
    for (Index body = 0; body < layout.bodies(); ++body) {
        for (Index k = 0; k < count_of(parts[body].faces) && !layout.is_sheet(body); ++k)
            faces[{layout.walls[body]->axis, parts[body].faces[k].region}].push_back(2 * body + k);
        if (parts[body].condition == Condition::interface) shells.join(2 * body, 2 * body + 1);
    }
    for (const auto &[key, own] : faces) {
        const auto [axis, region] = key;
        DisjointSets holes = graphs[axis].without(region);
        const auto hole_behind = [&, &key = key](const Wall &wall) {
            return holes.find(graphs[key.first].numbers.at(region_across(wall, key.second)));
        };
        const Index outside = ways[region] != nullptr && ways[region]->axis == axis ? hole_behind(*ways[region]) : -1;
        std::map<Index, Index> first_faces;
        for (const Index face : own) {
            const Index hole = hole_behind(*layout.walls[face / 2]);
            shells.join(face, first_faces.try_emplace(hole, face).first->second);
            parts[face / 2].faces[face % 2].is_outer = hole == outside;
        }
    }

    std::map<Index, Index> numbers;
    for (const auto &[key, own] : faces) {
        for (const Index face : own)
            parts[face / 2].faces[face % 2].shell =
                numbers.try_emplace(shells.find(face), count_of(numbers)).first->second;
    }
    for (BodyPart &part : parts) put_outside_first(layout, part);
}

}  // namespace axibie
