#include "properties.hpp"

#include "trial.hpp"

namespace property::models {
namespace {

// Of one load, at the targets. A field that a surface screens off is small beside the sources that it cancels.
double size_of_field(const Solution &solution, const std::vector<Vector> &targets, std::size_t load,
                     std::size_t loads) {
    return std::max(largest(of_load(solution.at("field", targets).values, load, loads)),
                    largest(of_load(solution.at("scattered", targets).values, load, loads)));
}

// The lattice's cells are about 1 across, so the size of the field is also the least size of its gradient.
void compare_at_targets(Trial &trial, const Solution &solution, const std::vector<Vector> &targets, double size,
                        const Warnings &of_reference, const std::function<Reading(const char *, Vector)> &reference) {
    const std::vector<Vector> at_junctions = targets_at_junctions(trial.model, trial.draw);
    for (const bool of_gradients : {false, true}) {
        const char *quantity = of_gradients ? "gradient" : "field";
        for (const Vector target : targets) size = std::max(size, largest(reference(quantity, target).values));
        Comparison &comparison = trial.open(quantity, solution, of_gradients);
        comparison.of_reference = of_reference;
        for (const bool is_near_joint : {false, true}) {
            for (const Vector target : is_near_joint ? at_junctions : targets) {
                const Reading got = solution.at(quantity, {target}), wanted = reference(quantity, target);
                comparison.findings.push_back(finding(got.values, wanted.values, std::max(size, largest(wanted.values)),
                                                      got.warnings, wanted.warnings));
                comparison.findings.back().is_near_joint = is_near_joint;
            }
        }
    }
}

// The sum of the sizes of one load's charges. A held surface that encloses its field has none, so the size is at least
// the flux that such a field would have in the weakest material.
double size_of_charges(const Model &model, const Solution &solution, const Load &load, int number, double field) {
    double gross = load.source.empty() ? 0 : 1, weakest = INFINITY;
    for (const auto &[surface, condition] : model.conditions)
        gross += std::abs(solution.on(surface, "charge").values[number]);
    for (const Mark &mark : model.marks())
        weakest = std::min(weakest, std::abs(model.materials[mark.material].coefficient));
    if (model.outer != no_field) weakest = std::min(weakest, std::abs(model.materials[model.outer].coefficient));
    return std::max(gross, weakest * field);
}

// The data are those of a point source and its image. It lies outside every named region if there is such a place, and
// is otherwise a source of the model too.
void exact_field(Trial &trial) {
    const Model &model = trial.model;
    std::vector<Vector> places = places_for_sources(model, trial.draw);
    std::erase_if(places,
                  [&](Vector x) { return model.plane && model.material_at(model.plane->image_of(x)) != no_field; });
    const auto hidden =
        std::find_if(places.begin(), places.end(), [&](Vector x) { return model.material_at(x) == no_field; });
    const Vector place = hidden != places.end() ? *hidden : places.at(0);
    Load load = hidden != places.end() ? Load{{}, {}, {place.x, place.y, place.z}} : point_source(place);
    const Complex strength =
        load.source.empty() ? 1 : 1 / (4 * pi) / model.materials[model.material_at(place)].coefficient;

    Field field;
    field.wavenumber = model.materials[0].wavenumber;
    field.sources = {{place, strength}};
    if (model.plane) field.sources.push_back({model.plane->image_of(place), model.plane->parity() * strength});
    load.data = [&](const std::string &surface, Vector x, Vector normal) {
        const std::string &condition = model.conditions.at(surface);
        if (condition == "dirichlet") return field.value(x);
        const Complex slope = field.derivative(x, normal);
        if (condition == "interface")
            return (model.coefficient_beside(surface, x, -1 * normal) - model.coefficient_beside(surface, x, normal)) *
                   slope;
        return condition == "robin" ? slope + model.robin * field.value(x) : slope;
    };
    compare_at_targets(
        trial, trial.solve({load}), targets_in(model, trial.draw), 0, {}, [&](std::string_view quantity, Vector x) {
            return Reading{sample({{x}}, quantity == "gradient", [&](const Target &) { return field; }).values, {}};
        });
}

// The reference has no such interfaces, and two more digits.
void idle_interfaces(Trial &trial) {
    const std::vector<std::string> surfaces = trial.drivable_surfaces();
    const Load load =
        !surfaces.empty() && trial.draw.chance(0.6) ? Load{surfaces[0]} : point_source(trial.sources_in_field()[0]);
    Model plain = trial.model;
    plain.tolerance /= 100;
    Trial parted{trial.draw, with_idle_interfaces(trial.model, trial.draw), trial.description};
    trial.description += " | with idle interfaces: " + parted.model.description();
    const Solution solution = parted.solve({load}), reference(plain, {load});
    const std::vector<Vector> targets = targets_in(parted.model, trial.draw);
    const double field = size_of_field(reference, targets, 0, 1);
    compare_at_targets(trial, solution, targets, field, reference.warnings,
                       [&](const char *quantity, Vector x) { return reference.at(quantity, {x}); });

    Comparison &comparison = trial.open("charges", solution);
    comparison.of_reference = reference.warnings;
    const double size = size_of_charges(plain, reference, load, 0, field);
    for (const auto &[surface, condition] : plain.conditions) {
        const Reading got = solution.on(surface, "charge"), wanted = reference.on(surface, "charge");
        comparison.findings.push_back(finding(got.values, wanted.values, size, got.warnings, wanted.warnings));
    }
}

// What Green's identity pairs with a unit drive: u at a source or on a floating conductor, minus the charge of a held
// one, and minus the integral of a u over a surface with a given flux. Its imaginary part is the power that goes in.
Reading response(const Model &model, const Solution &solution, const Load &port, int load) {
    Reading all;
    if (port.surface.empty()) {
        all = solution.at("field", {vector_at(port.parameters.data())});
    } else if (const std::string &condition = model.conditions.at(port.surface); condition == "floating") {
        all = solution.on(port.surface, "mean");
    } else if (condition == "dirichlet") {
        all = solution.on(port.surface, "charge");
        all.values[load] *= -1;
    } else {
        return {{-solution.integral(port.surface, load, [](Complex u) { return u; })}, {}};
    }
    return {{all.values[load]}, all.warnings};
}

// Against which the errors of one load's results are measured.
struct Sizes {
    double field = 0, charges = 0;

    [[nodiscard]] double of_response(const Model &model, const Solution &solution, const Load &port) const {
        if (port.surface.empty() || model.conditions.at(port.surface) == "floating") return field;
        if (model.conditions.at(port.surface) == "dirichlet") return charges;
        return field * std::abs(solution.integral(port.surface, 0, [](Complex) { return Complex(1); }));
    }
};

std::vector<Sizes> sizes_of(Trial &trial, const Solution &solution, const std::vector<Load> &loads) {
    const std::vector<Vector> targets = targets_in(trial.model, trial.draw);
    std::vector<Sizes> sizes;
    for (int load = 0; load < std::ssize(loads); ++load) {
        const double field = size_of_field(solution, targets, load, loads.size());
        sizes.push_back({field, size_of_charges(trial.model, solution, loads[load], load, field)});
    }
    return sizes;
}

// Fejer's first rule in the polar angle, for a mean over all directions. Above a plane the field is even or odd, so the
// directions are folded upward.
struct Directions {
    std::vector<Vector> all;
    std::vector<double> weights;

    Directions(int count, bool folded) {
        for (int i = 0; i < count; ++i) {
            const double polar = pi * (i + 0.5) / count;
            double weight = 1;
            for (int m = 1; m <= count / 2; ++m) weight -= 2 * std::cos(2 * m * polar) / (4 * m * m - 1);
            for (int j = 0; j < count; ++j) {
                all.push_back(around_axis({std::sin(polar), folded ? std::abs(std::cos(polar)) : std::cos(polar)},
                                          2 * pi * j / count));
                weights.push_back(weight / (count * count));
            }
        }
    }
};

// Gauss: the mean of u over a large sphere is the whole charge over 4 pi a R, and twice that above a Neumann plane.
// A Dirichlet plane takes the rest of the charge by definition, so there is nothing to compare.
void balance_charges(Trial &trial, const Solution &solution, const std::vector<Load> &loads,
                     const std::vector<Sizes> &sizes) {
    const Model &model = trial.model;
    constexpr double radius = 60;
    Directions sphere(12, model.plane.has_value());
    for (Vector &x : sphere.all) x = radius * x + Vector{0, 0, model.plane ? model.plane->z : 0};
    const Values far = model.outer == no_field ? Values() : solution.at("field", sphere.all).values;
    Comparison &comparison = trial.open("charges", solution);
    for (int load = 0; load < std::ssize(loads); ++load) {
        Complex net = loads[load].source.empty() ? 0 : 1, outflow;
        const double gross = sizes[load].charges;
        for (const auto &[surface, condition] : model.conditions) net += solution.on(surface, "charge").values[load];
        for (std::size_t i = 0; i < sphere.all.size() && !far.empty(); ++i) {
            outflow += (model.plane ? 2 : 4) * pi * radius * model.materials[model.outer].coefficient *
                       sphere.weights[i] * far[load * sphere.all.size() + i];
        }
        if (!model.plane || model.plane->parity() > 0) comparison.findings.push_back(finding({net}, {outflow}, gross));
        for (const auto &[surface, condition] : model.conditions) {
            if (condition != "floating" && condition != "interface") continue;
            comparison.findings.push_back(finding({solution.on(surface, "charge").values[load]},
                                                  {surface == loads[load].surface ? 1.0 : 0.0}, gross));
        }
    }
}

// The matrix of responses is symmetric. That holds the reciprocity of point sources, and of capacitances.
void reciprocity(Trial &trial) {
    const Model &model = trial.model;
    std::vector<Load> loads;
    for (const Vector place : trial.sources_in_field()) {
        if (loads.size() < 2) loads.push_back(point_source(place));
    }
    for (const std::string &surface : trial.drivable_surfaces()) {
        if (loads.size() < 5) loads.push_back({surface});
    }
    const Solution solution = trial.solve(loads);
    const std::vector<Sizes> sizes = sizes_of(trial, solution, loads);
    Comparison &comparison = trial.open("reciprocity", solution);
    for (int i = 0; i < std::ssize(loads); ++i) {
        for (int j = 0; j < i; ++j) {
            Reading one = response(model, solution, loads[i], j);
            const Reading other = response(model, solution, loads[j], i);
            const double size = std::max({sizes[j].of_response(model, solution, loads[i]),
                                          sizes[i].of_response(model, solution, loads[j]), largest(one.values)});
            one.warnings.insert(one.warnings.end(), other.warnings.begin(), other.warnings.end());
            comparison.findings.push_back(finding(one.values, other.values, size, one.warnings));
        }
    }
    if (!model.has_waves) balance_charges(trial, solution, loads, sizes);
}

// A plane wave has the power a k on a unit area. The far field carries a k |F|^2, and a Robin surface takes
// a Im(robin) |u|^2.
void balance_of_power(Trial &trial) {
    const Model &model = trial.model;
    const std::vector<std::string> surfaces = trial.drivable_surfaces();
    const bool is_driven = !surfaces.empty() && (model.plane || trial.draw.chance(0.5));
    if (!is_driven && model.plane) return reciprocity(trial);
    const Vector heading = model.has_loads_off_axis ? trial.draw.direction() : Vector{0, 0, 1};
    const Load load = is_driven ? Load{surfaces[0]} : Load{{}, "plane-wave", {heading.x, heading.y, heading.z}};
    const Solution solution = trial.solve({load});

    const Material &outer = model.materials[model.outer];
    const double intensity = (outer.coefficient * outer.wavenumber).real();
    const Directions sphere(64, model.plane.has_value());
    const Reading far = solution.at("far-field", sphere.all);
    double radiated = 0, absorbed = 0;
    for (std::size_t i = 0; i < sphere.all.size(); ++i)
        radiated += (model.plane ? 2 : 4) * pi * intensity * sphere.weights[i] * std::norm(far.values[i]);
    for (const auto &[surface, condition] : model.conditions) {
        if (condition == "robin")
            absorbed += model.robin.imag() *
                        solution.integral(surface, 0, [](Complex u) { return Complex(std::norm(u)); }).real();
    }

    Comparison &comparison = trial.open("power", solution);
    if (is_driven) {
        const Reading own = response(model, solution, load, 0);
        const double size =
            std::max(largest(own.values), sizes_of(trial, solution, {load})[0].of_response(model, solution, load));
        comparison.findings.push_back(finding({own.values[0].imag()}, {radiated + absorbed}, size, own.warnings));
        return;
    }
    // The optical theorem takes the extinction from the forward far field.
    const double size =
        std::max(4 * pi / outer.wavenumber.real() * largest(far.values), (radiated + absorbed) / intensity);
    for (const auto &[quantity, power] : {std::pair("extinction", radiated + absorbed), {"scattering", radiated}}) {
        const Reading section = solution.on("", quantity, true);
        comparison.findings.push_back(finding(section.values, {power / intensity}, size, section.warnings));
    }
}

struct Property {
    const char *name;
    Demand demand;
    void (*check)(Trial &);
};

constexpr std::array<Property, 4> properties{{{"exact field", Demand::one_field, exact_field},
                                              {"reciprocity", Demand::nothing, reciprocity},
                                              {"idle interfaces", Demand::nothing, idle_interfaces},
                                              {"balance of power", Demand::no_loss, balance_of_power}}};

}  // namespace

std::vector<Comparison> compare_model(std::uint64_t seed, bool hard, std::string &description) {
    Draw draw(seed);
    const Property &property = properties[seed % properties.size()];
    Trial trial{draw, random_model(draw, property.demand, hard), description};
    description = std::string(property.name) + " | " + trial.model.description();
    property.check(trial);
    return trial.comparisons;
}

}  // namespace property::models
