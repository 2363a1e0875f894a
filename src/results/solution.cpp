#include "results/solution.hpp"

namespace axibie {

Solution::Solution(Contents contents, double cache_bytes) : contents_(std::move(contents)), spare_bytes_(cache_bytes) {
    for (Index first = 0; first < loads(); first += Pass::most_loads)
        passes_.push_back({first, std::min(Pass::most_loads, loads() - first)});
}

Spectrum Solution::densities_for(Index group, Index medium, Index field, Pass pass) const {
    Spectrum density = densities().groups[group].part(pass.first, pass.loads, basis().member(group).modes());
    if (!basis().physics().fields()[field].has_coefficient) return density;
    Spectrum scaled(density.shape());
    for (Index load = 0; load < pass.loads; ++load)
        scaled.add_load(load, basis().description().coefficients[medium], density, load);
    return scaled;
}

std::shared_ptr<const RingField> Solution::prepared(Index group, Index medium, Index field, Pass pass) const {
    const std::array key{group, medium, field, pass.first};
    if (auto known = fields_.find(key)) return known;

    const Member &member = basis().member(group);
    const Spectrum density = densities_for(group, medium, field, pass);
    auto made = std::make_shared<const RingField>(
        *member.tree, basis().physics().recipe(field, {*member.grid, member.layers, medium, density},
                                               basis().description().field_accuracy));
    if (made->bytes() > spare_bytes_) return made;
    spare_bytes_ -= made->bytes();
    return fields_.keep(key, made);
}

std::shared_ptr<const ModalData> Solution::foreign_traces(Index medium, bool with_derivative,
                                                          const Workers &workers) const {
    if (auto both = foreign_traces_.find({medium, true})) return both;
    return foreign_traces_.get({medium, with_derivative}, [&] {
        const std::shared_ptr<const Coupling> coupling = basis().coupling(workers);
        ModalData traces{{}, densities().units};
        for (const Spectrum &density : densities().groups)
            traces.groups.emplace_back(density.shape().with_components(2 * basis().physics().dimension()));
        for (Index first = 0; first < loads(); first += Coupling::most_loads) {
            if (first > 0) workers.report("evaluate", 0);
            const Index count = std::min(Coupling::most_loads, loads() - first);
            traces.assign_load(first, coupling->fields(loads_of(densities().groups, first, count),
                                                       {medium, with_derivative}, nullptr, workers));
        }
        return traces;
    });
}

}  // namespace axibie
