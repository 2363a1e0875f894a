// Steady currents. The library's coefficient is the conductivity in S/m.
#include "physics/electric.hpp"

namespace cli {
namespace {

double conductivity(const Part &region) {
    const std::optional<Entry> given = region.entry.one_of({"conductivity", "resistivity"});
    if (!given) region.entry.fail("the region needs a 'conductivity' or a 'resistivity'");
    return given->key() == "conductivity" ? given->positive("S/m") : 1 / given->positive("ohm m");
}

Study current_study(const Device &device) {
    Study study = electric_study(device, {"current", "A", "conductance", "S", "V/m", 1}, conductivity);
    Quantity resistance = study.quantities.front();
    resistance.name = "resistance";
    resistance.components = scalar_in("ohm");
    resistance.compute = [conductance = resistance.compute](Solutions &solutions, const Query &query) {
        return std::vector{1 / conductance(solutions, query).front()};
    };
    study.quantities.push_back(resistance);
    study.usual_reports.front().name = "resistance";
    return study;
}

}  // namespace

Physics currents() {
    return {"currents",
            {{},
             {"conductivity", "resistivity"},
             {{"electrode", {"potential"}}, {"ground"}, {"floating", {"current"}}, {"interface"}, {"insulating"}},
             {"ground", "insulating"},
             {{"point", {"at", "current"}}, {"uniform", {"field"}}}},
            current_study};
}

}  // namespace cli
