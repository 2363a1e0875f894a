// An ideal fluid. The library's field is the velocity potential over the unit of length, so its gradient is in m/s.
#include "physics/study.hpp"

namespace cli {
namespace {

using Where = Quantity::Where;

Load flow_load(const Device &device) {
    const double metres = device.metres();
    Load load;
    for (const Part &surface : device.surfaces) {
        const Entry &entry = surface.entry;
        if (surface.kind == "inlet") load.values.push_back({surface.name, {entry.at("normal_velocity").value("m/s")}});
        const NormalMotion motion{surface.name, entry.vector_or_zero("velocity", "m/s"),
                                  scaled(metres, entry.vector_or_zero("spin", "rad/s")), surface.origin};
        if (motion.velocity != Vector{} || motion.spin != Vector{}) load.motions.push_back(motion);
    }
    for (const Part &source : device.sources) {
        const Entry &entry = source.entry;
        load.sources.emplace_back(
            source.kind,
            source.kind == "uniform"
                ? numbers_of(entry.at("velocity").vector("m/s"))
                : numbers_of(entry.at("at").position(), -entry.at("flow_rate").value("m^3/s") / (metres * metres)));
    }
    return load;
}

// Over the density, in the case's unit: minus the integral of phi_i n_i, where phi_i has the normal velocity n_i.
std::vector<double> added_volumes(Solutions &solutions, const std::string &surface) {
    std::vector<Load> loads(3);
    for (std::size_t i = 0; i < 3; ++i) loads[i].motions.emplace_back(NormalMotion{surface}).velocity[i] = 1;
    const Solution solution = solutions.with(loads);
    const std::vector<double> weights = solution.get("weights", surface), normals = solution.get("normals", surface),
                              potentials = solution.get("field", surface);
    std::vector<double> volumes(3);
    for (std::size_t i = 0; i < 3; ++i) {
        for (std::size_t j = 0; j < weights.size(); ++j)
            volumes[i] -= weights[j] * potentials[i * weights.size() + j] * normals[3 * j + i];
    }
    return volumes;
}

Study potential_flow_study(const Device &device) {
    const double metres = device.metres(), density = device.regions.front().entry.at("density").positive("kg/m^3");
    for (const Part &region : device.regions) {
        if (region.entry.at("density").positive("kg/m^3") != density)
            region.entry.at("density").fail("all regions of a potential flow need one density");
    }
    Study study{{"laplace", device.layout}};
    const auto add_condition = [&](const Part &part) {
        study.problem.conditions.emplace_back(part.name, part.kind == "open"        ? "dirichlet"
                                                         : part.kind == "interface" ? "interface"
                                                                                    : "neumann");
    };
    for (const Part &surface : device.surfaces) add_condition(surface);
    if (device.plane) add_condition(*device.plane);
    const Load &load = study.problem.loads.emplace_back(flow_load(device));

    Vector stream{};
    for (const Load::Numbers &source : load.sources) {
        if (source.first == "uniform") stream = sum(stream, as_vectors(source.second).front());
    }
    const std::string unsteady =
        load.motions.empty()
            ? ""
            : "the flow about a moving wall is not steady; hold the wall still, and add a uniform source the other way";
    const auto velocities = [](Solutions &solutions, const Query &query) {
        return solutions.field().at("gradient", query.points);
    };
    study.quantities = {
        {"added-mass",
         Where::surface,
         vector_in("kg"),
         [=](Solutions &solutions, const Query &query) {
             return times(density * std::pow(metres, 3), added_volumes(solutions, query.surface));
         },
         {"wall"}},
        {"force", Where::surface, vector_in("N"), total("force", -density * metres * metres), {"wall"}, unsteady},
        {"flow-rate", Where::surface, scalar_in("m^3/s"), total("charge", -metres * metres), {"inlet", "open"}},
        peak_gradient(device, study.problem, "peak-speed", "m/s", 1),
        {"velocity", Where::points, sized_vector_in("m/s"),
         [=](Solutions &solutions, const Query &query) { return with_sizes(velocities(solutions, query)); }},
        {"pressure",
         Where::points,
         scalar_in("Pa"),
         [=](Solutions &solutions, const Query &query) {
             std::vector<double> pressures;
             for (const Vector &v : as_vectors(velocities(solutions, query)))
                 pressures.push_back(density / 2 * (dot(stream, stream) - dot(v, v)));
             return pressures;
         },
         {},
         unsteady},
    };
    study.usual_reports = {{"added-mass", {"wall"}}, {"flow-rate", {"inlet", "open"}}};
    study.usual_plot = "velocity";
    study.vtk_units = "u in L m/s, dudn in m/s";
    return study;
}

}  // namespace

Physics potential_flow() {
    return {"potential-flow",
            {{},
             {"density"},
             {{"wall", {"velocity", "spin"}}, {"inlet", {"normal_velocity"}}, {"open"}, {"interface"}},
             {"wall", "open"},
             {{"uniform", {"velocity"}}, {"point", {"at", "flow_rate"}}}},
            potential_flow_study};
}

}  // namespace cli
