// The library's coefficient is the relative permittivity.
#include "physics/electric.hpp"

namespace cli {
namespace {

double permittivity(const Part &region) {
    if (!region.entry.has("permittivity")) return 1;
    // Anyone who gives that of a material in F/m gives less than this.
    constexpr double least_relative = 1e-6;
    const Entry entry = region.entry.at("permittivity");
    if (std::abs(entry.value("")) < least_relative)
        entry.fail("the permittivity is relative to the vacuum's, so air has 1");
    return entry.value("");
}

Study electrostatic_study(const Device &device) {
    Study study =
        electric_study(device, {"charge", "nC", "capacitance", "pF", "kV/mm", vacuum_permittivity}, permittivity);
    for (const Part &surface : device.surfaces) {
        if (const auto density = surface.entry.find("charge_density"))
            study.problem.loads[0].values.push_back(
                {surface.name, {density->value("C/m^2") * device.metres() / vacuum_permittivity}});
    }
    // The integral of a squared gradient over an area is the same in any unit of length.
    study.quantities.push_back({"force",
                                Quantity::Where::surface,
                                vector_in("N"),
                                total("force", vacuum_permittivity),
                                {"electrode", "ground", "floating", "interface"}});
    return study;
}

}  // namespace

Physics electrostatics() {
    return {"electrostatics",
            {{},
             {"permittivity"},
             {{"electrode", {"potential"}},
              {"ground"},
              {"floating", {"charge"}},
              {"interface", {"charge_density"}},
              {"symmetry"}},
             {"ground", "symmetry"},
             {{"point", {"at", "charge"}}, {"uniform", {"field"}}}},
            electrostatic_study};
}

}  // namespace cli
