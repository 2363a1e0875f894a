#include "systems/direct/border.hpp"
#include "support/error.hpp"

namespace axibie {

std::vector<Index> Border::balances_on(const SurfaceGrid &grid, const Formulation &formulation, Index group) {
    std::vector<Index> found;
    for (Index index = 0; index < count_of(formulation.balances); ++index) {
        const Balance &balance = formulation.balances[index];
        if (balance.pattern.empty()) continue;
        const Index home = grid.bodies()[balance.pattern[0].body].group;
        const auto is_home = [&](const Balance::Term &term) { return grid.bodies()[term.body].group == home; };
        const bool is_local =
            std::ranges::all_of(balance.pattern, is_home) && std::ranges::all_of(balance.measure, is_home);
        if (group == (is_local ? home : every_group)) found.push_back(index);
    }
    return found;
}

Border::Border(const SurfaceGrid &grid, const Formulation &formulation, Index group, std::vector<Index> balances,
               const Solve &solve)
    : grid_(grid),
      formulation_(formulation),
      first_group_(group == every_group ? 0 : group),
      balances_(std::move(balances)),
      factors_(count_of(balances_) * count_of(balances_)),
      pivots_(balances_.size()) {
    const Index count = count_of(balances_), parts = formulation.is_complex ? 2 : 1;
    // On one axis a pattern excites its own mode alone.
    Index modes = 1;
    for (const Index index : balances_) modes = std::max(modes, formulation.balances[index].mode + 1);
    for (const SurfaceGrid::GroupGrid &own :
         std::span(grid.groups()).subspan(first_group_, group == every_group ? grid.groups().size() : 1)) {
        responses_.emplace_back(Spectrum::Shape{group == every_group ? own.modes() : modes, own.grid->size(), count,
                                                formulation.data_components(), parts});
    }
    for (Index load = 0; load < count; ++load) {
        for (const Balance::Term &term : formulation.balances[balances_[load]].pattern) {
            const SurfaceGrid::BodyPlace &place = grid.bodies()[term.body];
            Spectrum &data = responses_[place.group - first_group_];
            if (term.motion) {
                term.motion->add_to(data, {grid, term.body, load, term.component}, term.weight.real());
            } else {
                std::fill_n(data.at({0, load, 0, 0}, term.component) + place.first_node, place.nodes,
                            term.weight.real());
            }
        }
    }
    solve(responses_);

    const MatrixView<Complex> factors = matrix(factors_.data(), count, count);
    for (Index row = 0; row < count; ++row) {
        double largest = std::numeric_limits<double>::min();
        for (Index load = 0; load < count; ++load)
            largest = std::max(largest, std::abs(factors(row, load) = measure(row, responses_, load)));
        row_scales_.push_back(1 / largest);
        for (Index load = 0; load < count; ++load) factors(row, load) /= largest;
    }
    if (!lu_factor(factors, pivots_.data()))
        fail(AXIBIE_ERROR_SINGULAR, "nothing sets the level of the field at the ",
             formulation.balances[balances_[0]].label);
}

Complex Border::measure(Index row, std::span<const Spectrum> densities, Index load) const {
    Complex sum;
    for (const Balance::Term &term : formulation_.balances[balances_[row]].measure)
        sum += term.measure(grid_, densities[grid_.bodies()[term.body].group - first_group_], load);
    return sum;
}

void Border::apply(std::span<Spectrum> densities, std::span<const Complex> charges) const {
    const Index count = count_of(balances_);
    Buffer<Complex> multiples(count);
    for (Index load = 0; load < densities[0].shape().loads; ++load) {
        for (Index row = 0; row < count; ++row) {
            const Complex charge =
                charges.empty() ? 0 : charges[load * count_of(formulation_.balances) + balances_[row]];
            multiples[row] = -row_scales_[row] * (measure(row, densities, load) + charge);
        }
        lu_solve<Complex>(matrix(factors_.data(), count, count), pivots_.data(), matrix(multiples.data(), count, 1));
        for (Index group = 0; group < count_of(densities); ++group) {
            for (Index k = 0; k < count; ++k) densities[group].add_load(load, multiples[k], responses_[group], k);
        }
    }
}

}  // namespace axibie
