// What must hold of an electromagnetic field. Its model is a scalar one, with conductors for all but the interfaces.
#include "../../mie/mie.hpp"
#include "properties.hpp"
#include "trial.hpp"

namespace property::models {
namespace {

double two_digits(double value) {
    const double unit = std::pow(10.0, std::floor(std::log10(value)) - 1);
    return std::round(value / unit) * unit;
}

Material random_material(Draw &draw, bool may_absorb) {
    Material material{two_digits(draw.decades(0, draw.chance(0.8) ? 0.8 : 1.5))};
    if (draw.chance(0.3)) material.permeability = two_digits(draw.decades(-0.2, 0.5));
    if (!may_absorb || draw.chance(0.5)) return material;
    // A metal, far enough beyond the permittivities that make an edge resonate.
    if (draw.chance(0.2)) return {Complex(-two_digits(draw.between(20, 40)), two_digits(draw.between(5, 15)))};
    material.coefficient.imag(two_digits(draw.decades(-2, 0.5)));
    if (draw.chance(0.3)) material.permeability.imag(two_digits(draw.decades(-2, -0.3)));
    return material;
}

Model random_light(Draw &draw, Demand demand, bool hard) {
    Model model = random_model(draw, demand, hard);
    while (model.plane || !model.has_waves) model = random_model(draw, demand, hard);
    model.has_waves = false;
    model.vacuum_wavenumber = two_digits(draw.chance(0.7) ? draw.between(0.3, 2.5) : draw.decades(-3, -0.5));
    for (Material &material : model.materials) material = random_material(draw, demand != Demand::no_loss);
    if (model.outer != no_field && model.materials[model.outer].coefficient.real() < 0)
        model.materials[model.outer] = {};
    if (demand == Demand::one_field) model.materials.assign(model.materials.size(), model.materials[0]);
    for (auto &[surface, condition] : model.conditions) condition = condition == "interface" ? condition : "conductor";
    return model;
}

Complex wavenumber_in(const Model &model, const Material &material) {
    return model.vacuum_wavenumber * std::sqrt(material.coefficient * material.permeability);
}

const Material &material_at(const Model &model, Vector x) {
    const bool is_in_satellite = model.satellite && norm(x - model.satellite->centre) == 0;
    return model.materials[is_in_satellite ? model.satellite->material : model.material_at(x)];
}

// E, and then H times the impedance.
Reading fields_at(const Model &model, const Solution &solution, Vector x) {
    Reading both = solution.at("electric", {x});
    const Material &material = material_at(model, x);
    for (const Complex value : solution.at("magnetic", {x}).values)
        both.values.push_back(value * model.vacuum_wavenumber * material.permeability / wavenumber_in(model, material));
    return both;
}

void compare_fields(Trial &trial, const Solution &solution, double size, const Warnings &of_reference,
                    const std::function<Reading(Vector)> &reference) {
    const std::vector<Vector> targets = targets_in(trial.model, trial.draw),
                              at_junctions = targets_at_junctions(trial.model, trial.draw);
    for (const Vector target : targets) size = std::max(size, largest(reference(target).values));
    Comparison &comparison = trial.open("fields", solution, true);
    comparison.of_reference = of_reference;
    for (const bool is_near_joint : {false, true}) {
        for (const Vector x : is_near_joint ? at_junctions : targets) {
            const Reading got = fields_at(trial.model, solution, x), wanted = reference(x);
            comparison.findings.push_back(finding(got.values, wanted.values, std::max(size, largest(wanted.values)),
                                                  got.warnings, wanted.warnings));
            comparison.findings.back().is_near_joint = is_near_joint;
        }
    }
}

Load dipole_at(const Model &model, Vector place, Draw &draw) {
    const Vector moment = model.has_loads_off_axis || draw.chance(0.7) ? draw.direction() : Vector{0, 0, 1};
    return {{}, "dipole", {place.x, place.y, place.z, moment.x, moment.y, moment.z}};
}

Load plane_wave(const Model &model, Draw &draw) {
    const Vector d = model.has_loads_off_axis ? draw.direction() : Vector{0, 0, draw.chance(0.5) ? 1.0 : -1.0};
    const Vector across = cross(d, draw.direction()), e = 1 / norm(across) * across;
    return {{}, "plane-wave", {d.x, d.y, d.z, e.x, e.y, e.z}};
}

Complex along(Vector direction, const Complex *vector) {
    return direction.x * vector[0] + direction.y * vector[1] + direction.z * vector[2];
}

// In one material a dipole's own field is the solution, if the conductors are given it.
void exact_field(Trial &trial) {
    const Model &model = trial.model;
    const std::vector<Vector> places = places_for_sources(model, trial.draw);
    const auto hidden = std::ranges::find_if(places, [&](Vector x) { return model.material_at(x) == no_field; });
    Load load = dipole_at(model, hidden != places.end() ? *hidden : places.at(0), trial.draw);
    if (hidden != places.end()) load.source.clear();
    const auto exact = [&, place = vector_at(load.parameters.data()),
                        moment = vector_at(&load.parameters[3])](Vector x) {
        const double distance = norm(x - place);
        const Vector u = 1 / distance * (x - place), radial = dot(u, moment) * u, turning = cross(u, moment);
        const Complex ik = Complex(0, 1) * wavenumber_in(model, model.materials[0]), near = 1 / distance - ik;
        const Complex green = std::exp(ik * distance) / (4 * pi * distance * model.materials[0].coefficient);
        Reading fields;
        for (const Vector axis : {Vector{1, 0, 0}, Vector{0, 1, 0}, Vector{0, 0, 1}})
            fields.values.push_back(
                green * (near / distance * dot(axis, 3 * radial - moment) - ik * ik * dot(axis, moment - radial)));
        for (const double part : {turning.x, turning.y, turning.z}) fields.values.push_back(green * ik * near * part);
        return fields;
    };
    load.electric = [&](Vector x) {
        const Values fields = exact(x).values;
        return std::array{fields[0], fields[1], fields[2]};
    };
    compare_fields(trial, trial.solve({load}), 0, {}, exact);
}

// A field that a wall screens off is small beside the source's own, which it cancels.
double size_of_load(Trial &trial, const Solution &solution, std::size_t load, std::size_t loads) {
    const std::vector<Vector> targets = targets_in(trial.model, trial.draw);
    return std::max(largest(of_load(solution.at("electric", targets).values, load, loads)),
                    largest(of_load(solution.at("scattered", targets).values, load, loads)));
}

// Lorentz: each of two dipoles takes the same from the other's field.
void reciprocal_dipoles(Trial &trial) {
    const std::vector<Vector> places = trial.sources_in_field();
    if (places.size() < 2) return;
    const std::vector loads{dipole_at(trial.model, places[0], trial.draw),
                            dipole_at(trial.model, places[1], trial.draw)};
    const Solution solution = trial.solve(loads);
    const Reading first = solution.at("electric", {places[0]}), second = solution.at("electric", {places[1]});
    const Complex one = along(vector_at(&loads[0].parameters[3]), &first.values[3]),
                  other = along(vector_at(&loads[1].parameters[3]), second.values.data());
    const double size =
        std::max({size_of_load(trial, solution, 0, 2), size_of_load(trial, solution, 1, 2), std::abs(one)});
    trial.open("reciprocity", solution)
        .findings.push_back(finding({one}, {other}, size, first.warnings, second.warnings));
}

// Without loss, the optical theorem gives what is scattered. A pattern has its errors in the measure of the waves that
// a conductor of the lattice's size would scatter.
void balance_of_power(Trial &trial) {
    const Load load = plane_wave(trial.model, trial.draw);
    const Solution solution = trial.solve({load});
    const Reading ahead = solution.at("far-field", {vector_at(load.parameters.data())}),
                  scattered = solution.on("", "scattering", true);
    const double k = wavenumber_in(trial.model, trial.model.materials[trial.model.outer]).real(),
                 width = trial.model.lattice.lines[0].back();
    const Complex forward = along(vector_at(&load.parameters[3]), ahead.values.data());
    trial.open("power", solution)
        .findings.push_back(finding({forward.imag()}, {k / (4 * pi) * scattered.values[0]},
                                    std::max(std::abs(forward), width * std::pow(std::min(1.0, k * width), 2)),
                                    ahead.warnings, scattered.warnings));
}

// The reference has no such interfaces, and two more digits.
void idle_interfaces(Trial &trial) {
    const bool has_wave = trial.model.outer != no_field && trial.draw.chance(0.5);
    const Load load = has_wave ? plane_wave(trial.model, trial.draw)
                               : dipole_at(trial.model, trial.sources_in_field().at(0), trial.draw);
    Model plain = trial.model;
    plain.tolerance /= 100;
    Trial parted{trial.draw, trial.draw.chance(0.5) ? with_idle_interfaces(trial.model, trial.draw) : trial.model,
                 trial.description};
    trial.description += " | with idle interfaces: " + parted.model.description();
    const Solution solution = parted.solve({load}), reference(plain, {load});
    compare_fields(trial, solution, size_of_load(trial, reference, 0, 1), reference.warnings,
                   [&](Vector x) { return fields_at(plain, reference, x); });
}

// One or two layers, of which the core may conduct.
Model random_sphere(Draw &draw, bool hard) {
    Model model;
    model.tolerance = std::pow(10.0, -4 - draw.below(hard ? 9 : 7));
    model.has_loads_off_axis = true;
    model.vacuum_wavenumber = two_digits(draw.chance(0.6) ? draw.between(0.3, hard ? 12 : 4) : draw.decades(-3, 0));
    model.lattice = {true, 0, 1, {{{0, 1}, {0, pi}}}};
    if (draw.chance(0.5)) model.lattice.lines[0] = {0, two_digits(draw.between(0.3, 0.95)), 1};
    model.materials = {random_material(draw, false), random_material(draw, true), random_material(draw, true)};
    for (const Cell cell : model.lattice.cells())
        model.filling[cell] = cell[0] == 0 && draw.chance(0.35) ? no_field : 1 + cell[0];
    for (const Edge edge : model.lattice.edges()) {
        const std::string condition = model.material_of(edge.before()) == no_field ? "conductor" : "interface";
        model.walls.push_back({edge, condition});
        model.conditions[condition] = condition;
    }
    return model;
}

void mie_series(Trial &trial) {
    const Model &model = trial.model;
    const Material &host = model.materials[0];
    const double k = wavenumber_in(model, host).real();
    std::vector<mie::Layer> layers;
    for (const auto &[cell, material] : model.filling) {
        mie::Layer &layer = layers.emplace_back(mie::Layer{k * model.lattice.lines[0][cell[0] + 1]});
        if (material != no_field)
            layer = {layer.size, model.materials[material].coefficient / host.coefficient,
                     model.materials[material].permeability / host.permeability};
    }
    const mie::Series series(layers);
    const Load load = plane_wave(model, trial.draw);
    const Solution solution = trial.solve({load});
    const Vector d = vector_at(load.parameters.data()), e = vector_at(&load.parameters[3]);
    Comparison &comparison = trial.open("Mie", solution);
    const double size = std::max(std::abs(series.amplitudes(1)[0]), std::abs(series.amplitudes(-1)[0])) / k;
    for (const double cosine : {-1.0, trial.draw.between(-1, 1), 1.0}) {
        const Reading got = solution.at("far-field", {cosine * d + std::sqrt(1 - cosine * cosine) * cross(d, e)});
        comparison.findings.push_back(finding({along(e, got.values.data())},
                                              {Complex(0, 1 / k) * series.amplitudes(cosine)[0]}, size, got.warnings));
    }
    for (const auto &[quantity, wanted] :
         {std::pair("extinction", series.extinction()), {"scattering", series.scattering()}}) {
        const Reading got = solution.on("", quantity, true);
        comparison.findings.push_back(finding(got.values, {wanted / (k * k)}, wanted / (k * k), got.warnings));
    }
}

struct Property {
    const char *name;
    Demand demand;
    void (*check)(Trial &);
};

constexpr std::array<Property, 5> properties{{{"exact field", Demand::one_field, exact_field},
                                              {"reciprocity", Demand::nothing, reciprocal_dipoles},
                                              {"power", Demand::no_loss, balance_of_power},
                                              {"idle interfaces", Demand::nothing, idle_interfaces},
                                              {"Mie", Demand::nothing, mie_series}}};

}  // namespace

std::vector<Comparison> compare_light(std::uint64_t seed, bool hard, std::string &description) {
    Draw draw(seed);
    const Property &property = properties[seed % properties.size()];
    Trial trial{draw,
                property.check == mie_series ? random_sphere(draw, hard) : random_light(draw, property.demand, hard),
                description};
    description = std::string(property.name) + " | " + trial.model.description();
    property.check(trial);
    return trial.comparisons;
}

}  // namespace property::models
