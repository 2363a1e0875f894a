// What must hold of a Stokes flow. Its model is a scalar one, with solid walls for all conditions but interfaces.
#include <set>

#include "properties.hpp"
#include "trial.hpp"

namespace property::models {
namespace {

bool has_solid_on(const Model &model, Edge edge) {
    const Wall *wall = model.wall_on(edge);
    return wall != nullptr && wall->surface != "interface";
}

// The cells whose fluid reaches infinity, if through interfaces. In the others the pressure has no level.
std::set<Cell> open_cells(const Model &model) {
    std::set<Cell> open;
    const auto is_open = [&](Cell cell) {
        return model.lattice.holds(cell) ? open.contains(cell) : model.outer != no_field;
    };
    for (std::size_t round = 0; round < model.filling.size(); ++round) {
        for (const Edge edge : model.lattice.edges()) {
            if (!has_solid_on(model, edge) && (is_open(edge.before()) || is_open(edge.after)))
                open.insert({edge.before(), edge.after});
        }
    }
    return open;
}

// It touches no other solid, and some of it meets the fluid outside.
bool may_be_free(const Model &model, const std::string &surface) {
    std::array<std::set<Cell>, 2> nodes;
    for (const Wall &wall : model.walls) {
        if (wall.surface != "interface")
            nodes[wall.surface == surface ? 0 : 1].insert({wall.edge.ends()[0], wall.edge.ends()[1]});
    }
    const auto is_shared = [&](Cell node) {
        // A polar lattice has one centre under many names.
        const auto is_same = [&](Cell other) {
            return other == node || (model.lattice.is_polar && other[0] == 0 && node[0] == 0);
        };
        return std::ranges::any_of(nodes[1], is_same);
    };
    const auto is_resisted = [&, open = open_cells(model)](const Wall &wall) {
        return wall.surface == surface &&
               std::ranges::any_of(std::array{wall.edge.before(), wall.edge.after}, [&](Cell cell) {
                   return model.material_of(cell) != no_field && (!model.lattice.holds(cell) || open.contains(cell));
               });
    };
    return surface == "satellite" || (model.outer != no_field && std::ranges::none_of(nodes[0], is_shared) &&
                                      std::ranges::any_of(model.walls, is_resisted));
}

Model random_flow(Draw &draw, Demand demand, bool hard) {
    Model model = random_model(draw, demand, hard);
    while (model.plane || model.has_waves) model = random_model(draw, demand, hard);
    model.is_flow = true;
    for (Material &material : model.materials) material.coefficient = material.coefficient.real();
    for (auto &[surface, condition] : model.conditions) {
        if (condition == "interface") continue;
        condition =
            demand != Demand::one_field && may_be_free(model, surface) && draw.chance(0.5) ? "free" : "velocity";
    }
    return model;
}

double viscosity_at(const Model &model, Vector x) {
    const bool is_in_satellite = model.satellite && norm(x - model.satellite->centre) == 0;
    return model.materials[is_in_satellite ? model.satellite->material : model.material_at(x)].coefficient.real();
}

Values values_of(Vector v) { return {v.x, v.y, v.z}; }

Load point_force(const Model &model, Vector place, Draw &draw) {
    const Vector force = model.has_loads_off_axis || draw.chance(0.5) ? draw.direction() : Vector{0, 0, 1};
    return {{}, "point", {place.x, place.y, place.z, force.x, force.y, force.z}};
}

using Reference = std::function<Reading(const char *, Vector)>;

// Where the pressure has no level, the stress is taken without it.
Reading reading_at(const Model &model, const Reference &source, const char *quantity, Vector x) {
    Reading reading = source(quantity, x);
    const Cell cell = model.lattice.cell_of(x);
    if (reading.values.size() < 9 || !model.lattice.holds(cell) || open_cells(model).contains(cell)) return reading;
    const Complex pressure = source("pressure", x).values[0];
    for (const int k : {0, 4, 8}) reading.values[k] += pressure;
    return reading;
}

// The cells are about 1 across, so the least viscosity times the velocity's size is the least size of a stress.
void compare_flows(Trial &trial, const Solution &solution, double speed, const Warnings &of_reference,
                   const Reference &reference) {
    const std::vector<Vector> targets = targets_in(trial.model, trial.draw),
                              at_junctions = targets_at_junctions(trial.model, trial.draw);
    const Reference found = [&](const char *quantity, Vector x) { return solution.at(quantity, {x}); };
    double stress = 0, weakest = INFINITY;
    for (const Vector target : targets) {
        weakest = std::min(weakest, viscosity_at(trial.model, target));
        speed = std::max(speed, largest(reference("velocity", target).values));
        stress = std::max(stress, largest(reference("stress", target).values));
    }
    for (const bool of_stress : {false, true}) {
        const char *quantity = of_stress ? "stress" : "velocity";
        Comparison &comparison = trial.open(quantity, solution, of_stress);
        comparison.of_reference = of_reference;
        for (const bool is_near_joint : {false, true}) {
            for (const Vector x : is_near_joint ? at_junctions : targets) {
                const Reading got = reading_at(trial.model, found, quantity, x),
                              wanted = reading_at(trial.model, reference, quantity, x);
                const double size = of_stress ? std::max(stress, speed * weakest) : speed;
                comparison.findings.push_back(finding(got.values, wanted.values, std::max(size, largest(wanted.values)),
                                                      got.warnings, wanted.warnings));
                comparison.findings.back().is_near_joint = is_near_joint;
            }
        }
    }
}

// In a viscosity of 1.
struct Stokeslet {
    Vector place, force;

    [[nodiscard]] double pressure(Vector x) const {
        return dot(force, x - place) / (4 * pi * std::pow(norm(x - place), 3));
    }
    [[nodiscard]] Vector velocity(Vector x) const {
        return 1 / (8 * pi * norm(x - place)) * force + pressure(x) / 2 * (x - place);
    }
    [[nodiscard]] Vector traction(Vector x, Vector normal) const {
        return -3 * pressure(x) * dot(x - place, normal) / dot(x - place, x - place) * (x - place);
    }
};

// One point force's velocity solves every fluid's equations, and the interfaces take up the jumps in its stress.
void exact_flow(Trial &trial) {
    const Model &model = trial.model;
    const std::vector<Vector> places = places_for_sources(model, trial.draw);
    const auto hidden =
        std::find_if(places.begin(), places.end(), [&](Vector x) { return model.material_at(x) == no_field; });
    Load load = point_force(model, hidden != places.end() ? *hidden : places.at(0), trial.draw);
    const Stokeslet exact{vector_at(load.parameters.data()), vector_at(&load.parameters[3])};
    if (hidden != places.end()) load.source.clear();
    for (int k = 3; k < 6 && hidden == places.end(); ++k) load.parameters[k] *= viscosity_at(model, exact.place);
    load.vectors = [&](const std::string &surface, Vector x, Vector normal) {
        if (model.conditions.at(surface) == "velocity") return exact.velocity(x);
        const Complex jump =
            model.coefficient_beside(surface, x, -1 * normal) - model.coefficient_beside(surface, x, normal);
        return jump.real() * exact.traction(x, normal);
    };
    compare_flows(trial, trial.solve({load}), 0, {}, [&](std::string_view quantity, Vector x) {
        if (quantity == "velocity") return Reading{values_of(exact.velocity(x)), {}};
        if (quantity == "pressure") return Reading{{viscosity_at(model, x) * exact.pressure(x)}, {}};
        Reading stress;
        for (const Vector axis : {Vector{1, 0, 0}, Vector{0, 1, 0}, Vector{0, 0, 1}}) {
            for (const Complex value : values_of(viscosity_at(model, x) * exact.traction(x, axis)))
                stress.values.push_back(value);
        }
        return stress;
    });
}

// Point forces, and a force and a torque on each free body.
std::vector<Load> unit_loads(Trial &trial) {
    std::vector<Load> loads;
    for (const Vector place : trial.sources_in_field()) {
        if (loads.size() < 2) loads.push_back(point_force(trial.model, place, trial.draw));
    }
    for (const auto &[surface, condition] : trial.model.conditions) {
        const Vector force = trial.draw.direction(), torque = trial.draw.direction();
        if (condition == "free")
            loads.push_back({.surface = surface, .value = {force.x, force.y, force.z, torque.x, torque.y, torque.z}});
    }
    return loads;
}

// A flow that a wall screens off is small beside the force's own, which it cancels.
std::vector<double> speeds_of(Trial &trial, const Solution &solution, std::size_t loads) {
    const std::vector<Vector> targets = targets_in(trial.model, trial.draw);
    const Values whole = solution.at("velocity", targets).values, scattered = solution.at("scattered", targets).values;
    std::vector<double> speeds(loads);
    for (std::size_t load = 0; load < loads; ++load)
        speeds[load] = std::max(largest(of_load(whole, load, loads)), largest(of_load(scattered, load, loads)));
    return speeds;
}

// Lorentz: the work of one load's forces in another's motion is that of the other's in its own.
void reciprocal_flows(Trial &trial) {
    const std::vector<Load> loads = unit_loads(trial);
    const Solution solution = trial.solve(loads);
    const std::vector<double> speeds = speeds_of(trial, solution, loads.size());
    const auto work = [&](const Load &forces, std::size_t load) {
        const bool is_point = forces.surface.empty();
        const Reading all = is_point ? solution.at("velocity", {vector_at(forces.parameters.data())})
                                     : solution.on(forces.surface, "motion");
        const Values motion = of_load(all.values, load, loads.size());
        Reading sum{{0}, all.warnings};
        for (std::size_t k = 0; k < motion.size(); ++k)
            sum.values[0] += motion[k] * (is_point ? forces.parameters[3 + k] : forces.value[k]);
        return sum;
    };
    Comparison &comparison = trial.open("reciprocity", solution);
    for (std::size_t i = 0; i < loads.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const Reading one = work(loads[i], j), other = work(loads[j], i);
            comparison.findings.push_back(finding(one.values, other.values,
                                                  std::max({speeds[i], speeds[j], largest(one.values)}), one.warnings,
                                                  other.warnings));
        }
    }
}

// The reference has no such interfaces, and two more digits.
void idle_interfaces(Trial &trial) {
    const std::vector<Load> loads = unit_loads(trial);
    const Load &load = loads[trial.draw.below(loads.size())];
    Model plain = trial.model;
    plain.tolerance /= 100;
    Trial parted{trial.draw, with_idle_interfaces(trial.model, trial.draw), trial.description};
    trial.description += " | with idle interfaces: " + parted.model.description();
    const Solution solution = parted.solve({load}), reference(plain, {load});
    compare_flows(trial, solution, speeds_of(trial, reference, 1)[0], reference.warnings,
                  [&](const char *quantity, Vector x) { return reference.at(quantity, {x}); });

    const auto is_open = [&, open = open_cells(plain)](const auto &entry) {
        return entry.second == no_field || open.contains(entry.first);
    };
    Comparison &comparison = trial.open("forces", solution);
    comparison.of_reference = reference.warnings;
    for (const auto &[surface, condition] : plain.conditions) {
        if (!std::ranges::all_of(plain.filling, is_open)) break;
        for (const char *quantity : {"force", "torque"}) {
            const Reading got = solution.on(surface, quantity), wanted = reference.on(surface, quantity);
            comparison.findings.push_back(finding(got.values, wanted.values, std::max(1.0, largest(wanted.values)),
                                                  got.warnings, wanted.warnings));
        }
    }
}

struct Property {
    const char *name;
    Demand demand;
    void (*check)(Trial &);
};

constexpr std::array<Property, 3> properties{{{"exact flow", Demand::one_field, exact_flow},
                                              {"reciprocity", Demand::nothing, reciprocal_flows},
                                              {"idle interfaces", Demand::nothing, idle_interfaces}}};

}  // namespace

std::vector<Comparison> compare_flow(std::uint64_t seed, bool hard, std::string &description) {
    Draw draw(seed);
    const Property &property = properties[seed % properties.size()];
    Trial trial{draw, random_flow(draw, property.demand, hard), description};
    description = std::string(property.name) + " | " + trial.model.description();
    property.check(trial);
    return trial.comparisons;
}

}  // namespace property::models
