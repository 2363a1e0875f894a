// Slow viscous flow. The library's viscosity is the fluid's over the case's unit of length L, which leaves velocities
// in m/s and stresses in Pa. Its forces are then in N / L^2, its torques in N m / L^3, and its spins in L / s.
#include "physics/study.hpp"

namespace cli {
namespace {

using Where = Quantity::Where;

// Hydrostatic pressure alone balances gravity only in a fluid of one density.
double fluid_density(const Device &device) {
    const double first = device.regions.front().entry.at("density").not_negative("kg/m^3");
    for (const Part &region : device.regions) {
        if (region.entry.at("density").not_negative("kg/m^3") != first)
            region.entry.at("density").fail("under gravity, all regions need one density");
    }
    return first;
}

// The weight of a uniform solid less its buoyancy, and the torque of that about its origin, in SI.
std::array<Vector, 2> net_weight(const Device &device, const Part &surface) {
    const Entry density = surface.entry.at("density");
    if (!device.root.has("gravity")) density.fail("a density needs the key 'gravity' at the top of the file");
    std::vector<PlacedCurve> curves = device.layout.curves;
    std::erase_if(curves, [&](const PlacedCurve &placed) { return placed.surface != surface.name; });
    if (curves.size() != 1 || !curves[0].curve.closed())
        density.fail("a density needs a surface that is one closed solid; give the 'force' instead");
    const double mass = (density.not_negative("kg/m^3") - fluid_density(device)) * curves[0].curve.real("volume") *
                        std::pow(device.metres(), 3);
    const Vector force = scaled(mass, device.root.at("gravity").vector("m/s^2"));
    return {force, cross(scaled(curves[0].curve.centroid() * device.metres(), curves[0].axis), force)};
}

std::vector<double> value_of(const Device &device, const Part &surface) {
    const Entry &entry = surface.entry;
    const double metres = device.metres();
    if (surface.kind == "wall")
        return numbers_of(entry.vector_or_zero("velocity", "m/s"),
                          scaled(metres, entry.vector_or_zero("spin", "rad/s")));
    const std::array<Vector, 2> weight = entry.has("density") ? net_weight(device, surface) : std::array<Vector, 2>{};
    return numbers_of(scaled(std::pow(metres, -2), sum(weight[0], entry.vector_or_zero("force", "N"))),
                      scaled(std::pow(metres, -3), sum(weight[1], entry.vector_or_zero("torque", "N m"))));
}

Load::Numbers source_of(const Part &source, double metres) {
    const Entry &entry = source.entry;
    if (source.kind == "uniform") return {"uniform", numbers_of(entry.at("velocity").vector("m/s"))};
    if (source.kind == "point")
        return {"point",
                numbers_of(entry.at("at").position(), scaled(std::pow(metres, -2), entry.at("force").vector("N")))};
    std::vector<double> gradient;
    for (const Entry &row : entry.at("gradient").items(3, "a list of three rows")) {
        for (const double rate : row.vector("1/s")) gradient.push_back(rate * metres);
    }
    return {"linear", gradient};
}

// The outside force for a unit velocity along each of x, y and z, or the torque for a unit spin about each.
Quantity::Compute resistance(bool is_spin, double factor) {
    return [=](Solutions &solutions, const Query &query) {
        std::vector<Load> loads(3);
        for (std::size_t i = 0; i < 3; ++i)
            loads[i].values.emplace_back(query.surface, 6).second[i + (is_spin ? 3 : 0)] = 1;
        const std::vector<double> matrix = solutions.with(loads).get(is_spin ? "torque" : "force", query.surface);
        return times(-factor, {matrix[0], matrix[4], matrix[8]});
    };
}

Quantity::Compute motion(std::size_t first, double factor) {
    return [=](Solutions &solutions, const Query &query) {
        const std::vector<double> all = solutions.field().get("motion", query.surface);
        return times(factor, {all[first], all[first + 1], all[first + 2]});
    };
}

Study stokes_study(const Device &device) {
    const double metres = device.metres();
    Study study{{"stokes", device.layout}};
    Load &load = study.problem.loads.emplace_back();
    for (const Part &region : device.regions) {
        study.problem.set(region.name + ".viscosity", region.entry.at("viscosity").positive("Pa s") / metres);
        if (region.entry.has("density")) static_cast<void>(region.entry.at("density").not_negative("kg/m^3"));
    }
    if (device.root.has("gravity")) fluid_density(device);
    for (const Part &surface : device.surfaces) {
        study.problem.conditions.emplace_back(surface.name, surface.kind == "wall" ? "velocity" : surface.kind);
        if (surface.kind != "interface") load.values.emplace_back(surface.name, value_of(device, surface));
    }
    const auto has_weight = [](const Part &surface) { return surface.entry.has("density"); };
    if (device.root.has("gravity") && std::none_of(device.surfaces.begin(), device.surfaces.end(), has_weight))
        device.root.at("gravity").fail("gravity acts only on a free surface that has a 'density', and none has");
    for (const Part &source : device.sources) load.sources.push_back(source_of(source, metres));

    study.quantities = {
        {"force", Where::surface, vector_in("N"), total("force", std::pow(metres, 2)), {"wall", "free"}},
        {"torque", Where::surface, vector_in("N m"), total("torque", std::pow(metres, 3)), {"wall", "free"}},
        {"velocity", Where::surface, vector_in("m/s"), motion(0, 1), {"free"}},
        {"spin", Where::surface, vector_in("rad/s"), motion(3, 1 / metres), {"free"}},
        {"resistance", Where::surface, vector_in("N s/m"), resistance(false, std::pow(metres, 2)), {"wall"}},
        {"spin-resistance", Where::surface, vector_in("N m s"), resistance(true, std::pow(metres, 4)), {"wall"}},
        {"velocity", Where::points, sized_vector_in("m/s"),
         [](Solutions &solutions, const Query &query) {
             return with_sizes(solutions.field().at("velocity", query.points));
         }},
        {"pressure", Where::points, scalar_in("Pa"),
         [](Solutions &solutions, const Query &query) { return solutions.field().at("pressure", query.points); }},
    };
    study.usual_reports = {{"force", {"wall"}}, {"torque", {"wall"}}, {"velocity", {"free"}}, {"spin", {"free"}}};
    study.usual_plot = "velocity";
    study.vtk_units = "velocity in m/s, traction and pressure in Pa";
    return study;
}

}  // namespace

Physics stokes_flow() {
    return {"stokes-flow",
            {{"gravity"},
             {"viscosity", "density"},
             {{"wall", {"velocity", "spin"}}, {"free", {"force", "torque", "density"}}, {"interface"}},
             {},
             {{"uniform", {"velocity"}}, {"linear", {"gradient"}}, {"point", {"at", "force"}}}},
            stokes_study};
}

}  // namespace cli
