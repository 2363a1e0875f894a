#include "solver/charge_balance.hpp"

#include "nystrom/layer_densities.hpp"

namespace axibie {

bool ChargeBalance::helps(const Definition &definition) {
    const Problem &problem = definition.problem;
    const Index stacks = count_of(definition.scene.stacks());
    const std::vector<Placement> &placements = definition.scene.placements();
    return problem.condition == Problem::Condition::dirichlet && !problem.is_complex && stacks >= 8 && stacks <= 4000 &&
           std::all_of(placements.begin(), placements.end(),
                       [](const Placement &body) { return body.enclosing.empty(); });
}

ChargeBalance::ChargeBalance(const Scene &scene, const std::vector<Member> &members, const Solve &solve)
    : members_(members),
      potentials_(count_of(members) * count_of(members)),
      factors_(potentials_.size()),
      pivots_(members.size()) {
    const Index count = count_of(members);
    std::vector<Spectrum> ones;
    for (const Member &member : members) {
        std::fill_n(ones.emplace_back(Spectrum::Shape{member.modes(), member.grid->size(), 1}).at(0),
                    member.grid->size(), 1.0);
    }
    const std::vector<double> capacitances = charges(std::move(ones), solve);
    for (Index b = 0; b < count; ++b) {
        for (Index a = 0; a < count; ++a) {
            const std::vector<Index> &targets = scene.stacks()[a].bodies, &sources = scene.stacks()[b].bodies;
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

std::vector<double> ChargeBalance::charges(std::vector<Spectrum> data, const Solve &solve) const {
    solve(data);
    std::vector<double> result(members_.size());
    for (Index stack = 0; stack < count_of(members_); ++stack) {
        const Grid &grid = *members_[stack].grid;
        const Spectrum layers = layer_densities(grid, members_[stack].layers, 0, data[stack].part(0, 1, 1));
        for (Index i = 0; i < grid.size(); ++i) result[stack] += 2 * pi * grid.nodes()[i].weight * layers.at(0)[i];
    }
    return result;
}

void ChargeBalance::apply(std::vector<Spectrum> &data, const Solve &solve) const {
    if (!usable_) return;
    const Index count = count_of(members_);
    std::vector<Spectrum> copies;
    copies.reserve(count);
    for (const Spectrum &spectrum : data) copies.push_back(spectrum.copy());
    const std::vector<double> own = charges(std::move(copies), solve);
    Buffer<double> offsets(count);
    multiply<double>(-1, matrix(potentials_.data(), count, count), matrix(own.data(), count, 1), 0,
                     matrix(offsets.data(), count, 1));
    lu_solve<double>(matrix(factors_.data(), count, count), pivots_.data(), matrix(offsets.data(), count, 1));
    for (Index stack = 0; stack < count; ++stack) {
        for (Index i = 0; i < members_[stack].grid->size(); ++i) data[stack].at(0)[i] += offsets[stack];
    }
}

}  // namespace axibie
