#include "model.hpp"

#include <algorithm>
#include <sstream>

namespace property::models {
namespace {

std::ostream &operator<<(std::ostream &out, Vector x) { return out << "(" << x.x << ", " << x.y << ", " << x.z << ")"; }

// With the arguments of the call that adds it.
std::ostream &operator<<(std::ostream &out, const Segment &s) {
    out << (s.is_line() ? "line(" : "arc(") << s.from.r << ", " << s.from.z << ", ";
    if (s.is_line()) return out << s.to.r << ", " << s.to.z << ")";
    return out << s.radii.r << ", " << s.radii.z << ", " << s.t0 << ", " << s.t1 << ")";
}

}  // namespace

int Model::material_of(Cell cell) const {
    if (lattice.holds(cell)) return filling.at(cell);
    return plane && plane->line >= 0 && cell[1] < plane->line ? no_field : outer;
}

int Model::material_at(Vector x) const {
    const Cell cell = lattice.cell_of(x);
    return plane && x.z < plane->z && !lattice.holds(cell) ? no_field : material_of(cell);
}

Complex Model::coefficient_beside(const std::string &surface, Vector x, Vector normal) const {
    int material = outer;
    if (surface != "satellite") {
        material = material_of(lattice.cell_beside(x, normal));
    } else if (satellite && !satellite->curve.is_line() && dot(normal, x - satellite->centre) < 0) {
        material = satellite->material;
    }
    return material == no_field ? 0 : materials[material].coefficient;
}

bool Model::lies_in_plane(Edge edge) const { return plane && edge.family == 1 && edge.after[1] == plane->line; }

const Wall *Model::wall_on(Edge edge) const {
    const auto found =
        std::find_if(walls.begin(), walls.end(), [&](const Wall &wall) { return wall.edge.ends() == edge.ends(); });
    return found == walls.end() ? nullptr : &*found;
}

std::vector<Curve> Model::curves() const {
    const auto continues = [](const Wall &a, const Wall &b) {
        return a.surface == b.surface && a.edge.family == b.edge.family && a.edge.ends()[1] == b.edge.ends()[0];
    };
    std::vector<Curve> all;
    for (std::size_t first = 0, last = 0; first < walls.size(); first = ++last) {
        while (last + 1 < walls.size() && continues(walls[last], walls[last + 1])) ++last;
        all.push_back({walls[first].surface, lattice.between(walls[first].edge.ends()[0], walls[last].edge.ends()[1])});
    }
    return all;
}

std::vector<Mark> Model::marks() const {
    std::vector<Mark> all;
    for (const auto &[cell, material] : filling) {
        if (material != no_field) all.push_back({material, around_axis(lattice.within(cell, {0.5, 0.5}), 0)});
    }
    if (satellite && satellite->material != no_field) all.push_back({satellite->material, satellite->centre});
    return all;
}

std::string Model::description() const {
    std::ostringstream out;
    out << problem() << ", tolerance " << tolerance;
    if (plane) out << "; " << plane->condition << " plane at " << plane->z;
    for (const Curve &curve : curves()) out << "; " << curve.surface << " " << curve.segment;
    if (satellite) {
        out << "; " << conditions.at("satellite") << " satellite " << satellite->curve << " at " << satellite->centre
            << " along " << satellite->axis;
    }
    for (const auto &[surface, condition] : conditions) {
        if (condition == "free") out << "; " << surface << " is free";
    }
    if (vacuum_wavenumber > 0) out << "; wavenumber " << vacuum_wavenumber;
    if (!is_flow && vacuum_wavenumber == 0) out << "; robin factor " << robin;
    for (int material = 0; material < std::ssize(materials); ++material) {
        std::ostringstream places;
        if (material == outer) places << " infinity";
        for (const Mark &mark : marks()) {
            if (mark.material == material) places << " " << mark.point;
        }
        if (places.view().empty()) continue;
        out << "; a = " << materials[material].coefficient;
        if (has_waves) out << " and k = " << materials[material].wavenumber;
        if (vacuum_wavenumber > 0) out << " and mu = " << materials[material].permeability;
        out << " at" << places.view();
    }
    return out.str();
}

}  // namespace property::models
