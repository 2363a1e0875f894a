// Steady conduction. The library's field is the rise over the ambient temperature, and its coefficient is in W/(m K).
#include "physics/study.hpp"

namespace cli {
namespace {

using Where = Quantity::Where;

double thermal_conductivity(const Part &region) { return region.entry.at("conductivity").positive("W/(m K)"); }

// With n into the solid, -k dT/dn is the heat that enters it.
void add_surface(const Device &device, const Part &surface, double ambient, Problem &problem) {
    const Entry &entry = surface.entry;
    const double metres = device.metres();
    std::string condition = "neumann";
    double value = 0;
    if (surface.kind == "isothermal") {
        condition = "dirichlet";
        value = entry.at("temperature").not_negative("K") - ambient;
    } else if (surface.kind == "floating") {
        condition = "floating";
        value = entry.value_or_zero("power", "W") / metres;
    } else if (surface.kind == "interface") {
        condition = "interface";
        value = entry.value_or_zero("heat_flux", "W/m^2") * metres;
    } else if (surface.kind == "heated") {
        value = -entry.at("heat_flux").value("W/m^2") * metres / device.beside(surface, thermal_conductivity);
    } else if (surface.kind == "convection") {
        // -k dT/dn = h (T_fluid - T)
        condition = "robin";
        const double factor =
            -entry.at("film_coefficient").positive("W/(m^2 K)") * metres / device.beside(surface, thermal_conductivity);
        problem.set(surface.name + ".robin", factor);
        value = entry.has("temperature") ? factor * (entry.at("temperature").not_negative("K") - ambient) : 0;
    }
    problem.conditions.emplace_back(surface.name, condition);
    problem.loads[0].values.push_back({surface.name, {value}});
}

Study heat_study(const Device &device) {
    const double metres = device.metres(), ambient = device.root.at("ambient").not_negative("K");
    Study study{{"laplace", device.layout}};
    Problem &problem = study.problem;
    problem.loads.resize(1);
    for (const Part &region : device.regions) problem.set(region.name + ".coefficient", thermal_conductivity(region));
    for (const Part &surface : device.surfaces) add_surface(device, surface, ambient, problem);
    if (device.plane)
        problem.conditions.emplace_back(device.plane->name, device.plane->kind == "ambient" ? "dirichlet" : "neumann");
    for (const Part &source : device.sources) {
        const Entry &entry = source.entry;
        problem.loads[0].sources.emplace_back(
            source.kind, source.kind == "uniform"
                             ? numbers_of(scaled(metres, entry.at("gradient").vector("K/m")))
                             : numbers_of(entry.at("at").position(), entry.at("power").value("W") / metres));
    }

    const auto absolute = [=](std::vector<double> rises) {
        for (double &rise : rises) rise += ambient;
        return rises;
    };
    study.quantities = {
        {"heat-flow",
         Where::surface,
         scalar_in("W"),
         total("charge", metres),
         {"isothermal", "floating", "heated", "convection", "plane ambient"}},
        {"temperature", Where::surface, scalar_in("degC"),
         [=](Solutions &solutions, const Query &query) {
             return absolute(solutions.field().get("mean", query.surface));
         }},
        {"temperature", Where::points, scalar_in("degC"),
         [=](Solutions &solutions, const Query &query) {
             return absolute(solutions.field().at("field", query.points));
         }},
        {"gradient", Where::points, sized_vector_in("K/m"),
         [=](Solutions &solutions, const Query &query) {
             return with_sizes(times(1 / metres, solutions.field().at("gradient", query.points)));
         }},
        peak_gradient(device, study.problem, "peak-gradient", "K/m", 1 / metres),
    };
    study.usual_reports = {{"heat-flow", {"isothermal", "convection"}},
                           {"temperature", {"floating", "heated", "convection", "insulating", "interface"}}};
    study.usual_plot = "temperature";
    study.vtk_units = "u in K over the ambient, dudn in K/L";
    return study;
}

}  // namespace

Physics heat() {
    return {"heat",
            {{"ambient"},
             {"conductivity"},
             {{"isothermal", {"temperature"}},
              {"insulating"},
              {"heated", {"heat_flux"}},
              {"convection", {"film_coefficient", "temperature"}},
              {"floating", {"power"}},
              {"interface", {"heat_flux"}}},
             {"ambient", "insulating"},
             {{"point", {"at", "power"}}, {"uniform", {"gradient"}}}},
            heat_study};
}

}  // namespace cli
