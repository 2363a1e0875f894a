#include "random_model.hpp"

#include <algorithm>

namespace property::models {
namespace {

// Numbers have few digits, so that a description states its model exactly.
double hundredths(Draw &draw, double low, double high) { return std::round(100 * draw.between(low, high)) / 100; }

std::vector<double> steps_from_zero(Draw &draw, int count) {
    std::vector<double> lines{0};
    while (std::ssize(lines) <= count) lines.push_back(lines.back() + hundredths(draw, 0.35, 0.8));
    return lines;
}

enum class Footing { no_plane, above, standing, recessed };

void draw_lattice(Model &model, Draw &draw, Footing footing) {
    Lattice &lattice = model.lattice;
    const bool meets_plane = footing == Footing::standing || footing == Footing::recessed;
    lattice.is_polar = draw.chance(0.5);
    lattice.lines[0] = steps_from_zero(draw, 1 + draw.below(2));
    if (lattice.is_polar) {
        lattice.aspect = hundredths(draw, 0.7, 1.4);
        lattice.lines[1] = {footing == Footing::standing ? pi / 2 : 0, pi};
        if (footing == Footing::recessed || (!meets_plane && draw.chance(0.7)))
            lattice.lines[1] = {0, meets_plane ? pi / 2 : pi / 2 + hundredths(draw, -0.7, 0.7), pi};
    } else {
        lattice.lines[1] = steps_from_zero(draw, footing == Footing::recessed ? 2 : 1 + draw.below(2));
        if (!meets_plane && draw.chance(0.5)) lattice.shear = hundredths(draw, -0.5, 0.5);
    }
    if (footing == Footing::no_plane) return;
    Plane plane{0, draw.chance(0.5) ? "dirichlet" : "neumann"};
    if (meets_plane) {
        plane.line = footing == Footing::recessed ? 1 : 0;
        plane.z = lattice.is_polar ? 0 : lattice.lines[1][plane.line];
    } else {
        const double depth = lattice.is_polar ? lattice.aspect : std::max(0.0, -lattice.shear);
        plane.z = -depth * lattice.lines[0].back() - hundredths(draw, 0.1, 1);
    }
    model.plane = plane;
}

// A smooth field puts a charge on an interface, and between far-apart coefficients the least error in that charge would
// swamp the field.
void draw_materials(Model &model, Draw &draw, Demand demand) {
    const bool is_lossy = demand != Demand::no_loss && draw.chance(0.4);
    const bool is_wide = demand != Demand::one_field && draw.chance(0.5);
    const int common_decade = draw.below(11) - 5;
    for (int i = 0; i < 3; ++i) {
        const int decade = is_wide ? draw.below(12) - 6 : common_decade - draw.below(2);
        const double size = (1 + draw.below(10)) * std::pow(10.0, decade);
        Material material{size * Complex(1, is_lossy ? hundredths(draw, -1.5, 0) : 0)};
        if (model.has_waves)
            material.wavenumber = Complex{hundredths(draw, 0.2, 3), is_lossy ? hundredths(draw, 0, 0.5) : 0};
        if (demand == Demand::one_field && i > 0) material.wavenumber = model.materials[0].wavenumber;
        model.materials.push_back(material);
    }
    model.robin = Complex{-hundredths(draw, 0.1, 3), model.has_waves || is_lossy ? hundredths(draw, 0, 3) : 0};
    if (!model.plane && demand != Demand::no_loss && draw.chance(0.2)) model.outer = no_field;
    for (const Cell cell : model.lattice.cells()) model.filling[cell] = draw.below(4) - 1;
}

std::string draw_condition(Draw &draw, Demand demand) {
    constexpr std::array conditions{"dirichlet", "neumann", "robin", "floating"};
    return conditions[draw.below(demand == Demand::one_field ? 3 : 4)];
}

void draw_walls(Model &model, Draw &draw, Demand demand) {
    const std::string usual = draw_condition(draw, demand);
    for (const Edge edge : model.lattice.edges()) {
        const int before = model.material_of(edge.before()), after = model.material_of(edge.after);
        const bool has_two_faces = before != no_field && after != no_field, is_in_plane = model.lies_in_plane(edge);
        if (before == no_field && after == no_field) continue;
        if (is_in_plane ? draw.chance(has_two_faces ? 0.2 : 0.6) : before == after && draw.chance(0.6)) continue;
        std::string condition = draw.chance(0.5) ? usual : draw_condition(draw, demand);
        if (has_two_faces && (before != after || is_in_plane) && draw.chance(0.8)) condition = "interface";
        model.walls.push_back({edge, condition});
        model.conditions[condition] = condition;
    }
}

void draw_satellite(Model &model, Draw &draw, Demand demand) {
    Satellite satellite;
    const double radius = hundredths(draw, 0.3, 0.5);
    const bool is_disk = draw.chance(0.3), is_penetrable = !is_disk && draw.chance(0.4);
    satellite.curve = is_disk ? Segment{{}, {radius, 0}} : spheroid(radius, hundredths(draw, 0.3, 0.5)).segments[0];
    satellite.centre = {model.lattice.lines[0].back() + hundredths(draw, 1.5, 2.5), 0, hundredths(draw, 1.5, 2)};
    satellite.axis = {hundredths(draw, -1, 1), hundredths(draw, -1, 1), 1};
    if (is_penetrable) satellite.material = 1;
    model.conditions["satellite"] = is_penetrable ? "interface" : draw_condition(draw, demand);
    model.satellite = satellite;
}

// Sets of cells, or of nodes.
class Unions {
  public:
    [[nodiscard]] Cell root(Cell item) const { return parents_.contains(item) ? root(parents_.at(item)) : item; }
    void join(Cell a, Cell b) {
        if (root(a) != root(b)) parents_[root(a)] = root(b);
    }

  private:
    std::map<Cell, Cell> parents_;
};

constexpr Cell ground{-9, 0}, floating{-9, 1};

// Dirichlet walls that touch are one conductor, and one that touches a Dirichlet plane is "grounded". Returns false if
// the floating conductor touches another.
bool name_conductors(Model &model) {
    Unions nodes;
    for (int i = 0; model.plane && model.plane->parity() < 0 && i <= model.lattice.count(0); ++i)
        nodes.join({i, model.plane->line}, ground);
    for (const auto &[edge, surface] : model.walls) {
        if (surface == "dirichlet") nodes.join(edge.ends()[0], edge.ends()[1]);
    }
    std::map<Cell, std::string> names{{nodes.root(ground), "grounded"}};
    model.conditions.erase("dirichlet");
    for (auto &[edge, surface] : model.walls) {
        if (surface != "dirichlet") continue;
        surface = names.try_emplace(nodes.root(edge.after), "dirichlet-" + std::to_string(names.size())).first->second;
        model.conditions[surface] = "dirichlet";
    }
    return std::none_of(model.walls.begin(), model.walls.end(), [&](const Wall &wall) {
        const auto [first, last] = wall.edge.ends();
        return wall.surface == "floating" && (names.contains(nodes.root(first)) || names.contains(nodes.root(last)));
    });
}

// Whether flux can leave every cell, for infinity or through a surface. If not, a static field has no fixed level.
bool is_drained(const Model &model) {
    Unions cells;
    const auto item = [&](Cell cell) { return model.lattice.holds(cell) ? cell : ground; };
    for (const Edge edge : model.lattice.edges()) {
        const Wall *wall = model.wall_on(edge);
        std::string condition = model.plane && model.lies_in_plane(edge) ? model.plane->condition : "interface";
        if (wall != nullptr) condition = model.conditions.at(wall->surface);
        for (const Cell cell : {edge.before(), edge.after}) {
            if (model.material_of(cell) == no_field || condition == "neumann") continue;
            cells.join(item(cell), condition == "interface"  ? item(edge.after)
                                   : condition == "floating" ? floating
                                                             : ground);
        }
    }
    return std::all_of(model.filling.begin(), model.filling.end(), [&](const auto &entry) {
        return entry.second == no_field || cells.root(entry.first) == cells.root(ground);
    });
}

// Above the lattice, and beside it on the side away from the satellite.
std::vector<Vector> places_about(const Model &model, Draw &draw) {
    const Lattice &lattice = model.lattice;
    const double width = lattice.lines[0].back();
    const double top = lattice.is_polar ? lattice.aspect * width : lattice.lines[1].back() + width / 2;
    return {{hundredths(draw, 0, 0.1), 0, top + hundredths(draw, 0.4, 1)},
            {-width - hundredths(draw, 1.5, 2), hundredths(draw, -1, 1), top}};
}

}  // namespace

Model random_model(Draw &draw, Demand demand, bool hard) {
    const bool has_waves = demand == Demand::no_loss || draw.chance(0.4), has_satellite = draw.chance(0.1);
    const double tolerance = std::pow(10.0, -3 - draw.below(hard ? 7 : 4));
    // Time goes with the junctions, times the modes.
    const bool has_loads_off_axis = draw.chance(0.3);
    const std::size_t most_walls = (has_satellite || has_loads_off_axis ? 3 : 6) - (has_waves ? 1 : 0) + (hard ? 4 : 0);
    const Footing footing = draw.chance(0.6) ? Footing::no_plane : static_cast<Footing>(1 + draw.below(3));
    for (;;) {
        Model model;
        model.has_waves = has_waves, model.tolerance = tolerance, model.has_loads_off_axis = has_loads_off_axis;
        draw_lattice(model, draw, footing);
        draw_materials(model, draw, demand);
        draw_walls(model, draw, demand);
        if (has_satellite && model.outer != no_field) draw_satellite(model, draw, demand);
        if (model.walls.empty() || model.walls.size() > most_walls) continue;
        if (name_conductors(model) && (has_waves || is_drained(model))) return model;
    }
}

Model with_idle_interfaces(Model model, Draw &draw) {
    std::vector<Wall> walls;
    for (const Edge edge : model.lattice.edges()) {
        if (const Wall *wall = model.wall_on(edge)) {
            walls.push_back(*wall);
        } else if (model.material_of(edge.after) != no_field && !model.lies_in_plane(edge) && draw.chance(0.8)) {
            walls.push_back({edge, "interface"});
            model.conditions["interface"] = "interface";
        }
    }
    model.walls = walls;
    return model;
}

std::vector<Vector> places_for_sources(const Model &model, Draw &draw) {
    std::vector<Vector> places = places_about(model, draw);
    const Lattice &lattice = model.lattice;
    for (const Cell cell : lattice.cells()) {
        Coordinates fractions{cell[0] == 0 ? 0.15 : 0.5, 0.5};
        if (lattice.is_polar) fractions = {0.5, cell[1] == lattice.count(1) - 1 ? 0.95 : 0.05};
        const Point place = lattice.within(cell, fractions);
        places.push_back({std::round(100 * place.r) / 100, 0, std::round(100 * place.z) / 100});
    }
    for (std::size_t i = 1; i < places.size(); ++i) std::swap(places[i], places[draw.below(i + 1)]);
    if (model.has_loads_off_axis) return places;
    // A region that does not reach the axis has no such place.
    const auto reaches_axis = [&](Vector x) {
        constexpr double clearance = 1e-9;  // or it could lie on a wall's pole
        return lattice.cell_of(x) == lattice.cell_of({0, 0, x.z - clearance}) &&
               lattice.cell_of(x) == lattice.cell_of({0, 0, x.z + clearance});
    };
    const auto is_field = [&](Vector x) { return model.material_at(x) != no_field; };
    std::vector<Vector> on_axis;
    for (const Vector x : places) {
        if (x.y == 0 && reaches_axis(x)) on_axis.push_back({0, 0, x.z});
    }
    return std::any_of(on_axis.begin(), on_axis.end(), is_field) ? on_axis : places;
}

std::vector<Vector> targets_in(const Model &model, Draw &draw) {
    std::vector<Vector> targets = places_about(model, draw);
    for (Vector &target : targets) target.y += 0.3;
    const auto add = [&](Cell cell, int family, double across) {
        if (!model.lattice.holds(cell)) return;
        Coordinates fractions{draw.between(0.3, 0.7), draw.between(0.3, 0.7)};
        fractions[family] = across;
        targets.push_back(around_axis(model.lattice.within(cell, fractions), draw.between(1.5, 4.5)));
    };
    for (const Cell cell : model.lattice.cells()) add(cell, 0, 0.8);
    for (const Wall &wall : model.walls) {
        const double gap = draw.decades(-6, -1);
        add(wall.edge.after, wall.edge.family, gap);
        add(wall.edge.before(), wall.edge.family, 1 - gap);
    }
    if (model.satellite && model.satellite->material != no_field) targets.push_back(model.satellite->centre);
    if (model.satellite) targets.push_back(model.satellite->centre + Vector{0, 0.6, 0});
    std::erase_if(targets, [&](Vector x) { return model.material_at(x) == no_field; });
    return targets;
}

std::vector<Vector> targets_at_junctions(const Model &model, Draw &draw) {
    std::vector<Vector> targets;
    for (const Wall &wall : model.walls) {
        const bool is_after = model.lattice.holds(wall.edge.after);
        const double reach = draw.decades(-7, -2), gap = reach * draw.between(0.1, 1);
        Coordinates fractions{1 - reach, 1 - reach};
        fractions[wall.edge.family] = is_after ? gap : 1 - gap;
        const Point place = model.lattice.within(is_after ? wall.edge.after : wall.edge.before(), fractions);
        targets.push_back(around_axis(place, draw.between(1.5, 4.5)));
    }
    std::erase_if(targets, [&](Vector x) { return model.material_at(x) == no_field; });
    return targets;
}

}  // namespace property::models
