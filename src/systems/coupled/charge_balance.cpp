#include "systems/coupled/charge_balance.hpp"

#include "physics/layer_densities.hpp"

namespace axibie {

bool ChargeBalance::helps(const Definition &definition) {
    const Problem &problem = definition.problem;
    const Index groups = count_of(definition.scene.groups());
    const std::vector<Placement> &placements = definition.scene.placements();
    return problem.kind == Problem::Kind::dirichlet && !problem.is_complex && groups >= 8 && groups <= 4000 &&
           std::all_of(placements.begin(), placements.end(),
                       [](const Placement &body) { return body.enclosing.empty(); });
}

ChargeBalance::ChargeBalance(const Scene &scene, const GroupSolvers &solvers, const Workers &workers)
    : solvers_(solvers),
      potentials_(count_of(scene.groups()) * count_of(scene.groups())),
      factors_(potentials_.size()),
      pivots_(scene.groups().size()) {
    const Index count = count_of(scene.groups());
    std::vector<Spectrum> ones;
    for (const Member &member : solvers.members()) {
        std::fill_n(ones.emplace_back(Spectrum::Shape{member.modes(), member.grid->size(), 1}).at(0),
                    member.grid->size(), 1.0);
    }
    const std::vector<double> capacitances = charges(std::move(ones), workers);
    for (Index b = 0; b < count; ++b) {
        for (Index a = 0; a < count; ++a) {
            const std::vector<Index> &targets = scene.groups()[a].bodies, &sources = scene.groups()[b].bodies;
            double &potential = potentials_[a + b * count];
            for (Index k = 0; k < count_of(targets) * count_of(sources) && a != b; ++k) {
                const Body &target = scene.bodies()[targets[k % count_of(targets)]],
                           &source = scene.bodies()[sources[k / count_of(targets)]];
                const double distance =
                    std::max(norm(target.centre() - source.centre()), target.profile->radius + source.profile->radius);
                potential += 1 / (4 * pi * distance * real(count_of(targets) * count_of(sources)));
            }
            factors_[a + b * count] = a == b ? 1 : potential * capacitances[b];
        }
    }
    usable_ = lu_factor(matrix(factors_.data(), count, count), pivots_.data());
}

std::vector<double> ChargeBalance::charges(std::vector<Spectrum> data, const Workers &workers) const {
    solvers_.solve(data, workers);
    std::vector<double> result(data.size());
    for (Index group = 0; group < count_of(data); ++group) {
        const Member &member = solvers_.members()[group];
        const Grid &grid = *member.grid;
        const Spectrum layers = layer_densities(grid, member.layers, 0, data[group].part(0, 1, 1));
        for (Index i = 0; i < grid.size(); ++i) result[group] += 2 * pi * grid.nodes()[i].weight * layers.at(0)[i];
    }
    return result;
}

void ChargeBalance::apply(std::vector<Spectrum> &data, const Workers &workers) const {
    if (!usable_) return;
    const Index count = count_of(data);
    const std::vector<double> own = charges(copy_of(data), workers);
    Buffer<double> offsets(count);
    multiply<double>(-1, matrix(potentials_.data(), count, count), matrix(own.data(), count, 1), 0,
                     matrix(offsets.data(), count, 1));
    lu_solve<double>(matrix(factors_.data(), count, count), pivots_.data(), matrix(offsets.data(), count, 1));
    for (Index group = 0; group < count; ++group) {
        for (Index i = 0; i < data[group].shape().nodes; ++i) data[group].at(0)[i] += offsets[group];
    }
}

}  // namespace axibie
