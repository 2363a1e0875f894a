#include "physics/electric.hpp"

namespace cli {
namespace {

using Where = Quantity::Where;

std::string condition_of(const std::string &kind) {
    if (kind == "electrode" || kind == "ground") return "dirichlet";
    return kind == "floating" || kind == "interface" ? kind : "neumann";
}

Load load_of(const Device &device, const ElectricNames &names, double flux) {
    Load load;
    for (const Part &surface : device.surfaces) {
        if (surface.kind == "electrode")
            load.values.push_back({surface.name, {surface.entry.at("potential").value("V")}});
        if (surface.kind == "floating")
            load.values.push_back({surface.name, {surface.entry.value_or_zero(names.flux, names.flux_unit) / flux}});
    }
    for (const Part &source : device.sources) {
        const Entry &entry = source.entry;
        if (source.kind == "uniform") {
            load.sources.emplace_back("uniform", numbers_of(scaled(-device.metres(), entry.at("field").vector("V/m"))));
        } else {
            load.sources.emplace_back(
                "point", numbers_of(entry.at("at").position(), entry.at(names.flux).value(names.flux_unit) / flux));
        }
    }
    return load;
}

// The flux of one surface when another is at 1 V, and all else is at rest.
double response(Solutions &solutions, const std::string &driven, const std::string &surface) {
    return solutions.with({Load{{{driven, {1}}}}}).get("charge", surface).front();
}

}  // namespace

Study electric_study(const Device &device, const ElectricNames &names,
                     const std::function<double(const Part &)> &coefficient) {
    const double metres = device.metres(), flux = names.flux_scale * metres;
    Study study{{"laplace", device.layout}};
    for (const Part &region : device.regions) study.problem.set(region.name + ".coefficient", coefficient(region));
    for (const Part &surface : device.surfaces)
        study.problem.conditions.emplace_back(surface.name, condition_of(surface.kind));
    if (device.plane) study.problem.conditions.emplace_back(device.plane->name, condition_of(device.plane->kind));
    study.problem.loads = {load_of(device, names, flux)};

    const std::string plane = device.plane ? device.plane->name : "";
    study.quantities = {
        {names.admittance,
         Where::surface,
         scalar_in(names.admittance_unit),
         [=](Solutions &solutions, const Query &query) {
             return std::vector{flux * response(solutions, query.surface, query.surface)};
         },
         {"electrode", "ground"}},
        {"mutual-" + names.admittance,
         Where::pair,
         scalar_in(names.admittance_unit),
         [=](Solutions &solutions, const Query &query) {
             const bool is_plane = query.surface == plane;
             return std::vector{-flux * response(solutions, is_plane ? query.other_surface : query.surface,
                                                 is_plane ? query.surface : query.other_surface)};
         },
         {"electrode", "ground", "plane ground"}},
        {names.flux,
         Where::surface,
         scalar_in(names.flux_unit),
         total("charge", flux),
         {"electrode", "ground", "floating", "plane ground"}},
        {"potential", Where::surface, scalar_in("V"), total("mean", 1)},
        {"potential", Where::points, scalar_in("V"),
         [](Solutions &solutions, const Query &query) { return solutions.field().at("field", query.points); }},
        {"field", Where::points, sized_vector_in(names.field_unit),
         [=](Solutions &solutions, const Query &query) {
             return with_sizes(times(-1 / metres, solutions.field().at("gradient", query.points)));
         }},
        peak_gradient(device, study.problem, "peak-field", names.field_unit, 1 / metres),
    };
    study.usual_reports = {
        {names.admittance, {"electrode"}}, {names.flux, {"electrode", "ground"}}, {"potential", {"floating"}}};
    study.usual_plot = "potential";
    study.vtk_units = "u in V, dudn in V/L";
    return study;
}

}  // namespace cli
