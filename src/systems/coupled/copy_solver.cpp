#include "systems/coupled/copy_solver.hpp"

#include <map>

namespace axibie {
namespace {

// Enough columns for the triangular solves to run at the speed of a product.
constexpr Index loads_in_a_solve = 16;
// With fewer, threads do better across the modes of each.
constexpr Index least_groups = 8;

}  // namespace

CopySolver::CopySolver(const GroupSolvers &solvers) : solvers_(solvers) {
    const Index groups = count_of(solvers.members());
    if (groups < least_groups || solvers.factorizations() == groups) return;
    std::map<const DirectSolver *, Index> known;
    for (Index group = 0; group < groups; ++group) {
        const auto [found, is_new] = known.try_emplace(&solvers[group], count_of(copies_));
        if (is_new) copies_.emplace_back();
        copies_[found->second].push_back(group);
    }
}

void CopySolver::solve(std::vector<Spectrum> &values, const Workers &workers, Stage stage) const {
    const Index loads = values[0].shape().loads, together = loads_in_a_solve / loads;
    if (copies_.empty() || together < 2) return solvers_.solve(values, workers, stage);
    std::vector<std::span<const Index>> tasks;
    for (const std::span<const Index> groups : copies_) {
        for (Index first = 0; first < count_of(groups); first += together)
            tasks.push_back(groups.subspan(first, std::min(together, count_of(groups) - first)));
    }
    workers.for_each(count_of(tasks), stage, [&](Index task, Index) {
        const std::span<const Index> groups = tasks[task];
        Spectrum::Shape shape = values[groups[0]].shape();
        shape.loads *= count_of(groups);
        Spectrum all(shape);
        for (Index i = 0; i < count_of(groups); ++i) all.assign_load(i * loads, values[groups[i]]);
        solvers_[groups[0]].solve(all, Workers(), {});
        for (Index i = 0; i < count_of(groups); ++i) {
            Spectrum &own = values[groups[i]];
            for (Index n = 0; n < shape.modes; ++n)
                std::copy_n(all.at(n, all.column(i * loads, 0, 0, 0)), own.mode_stride(), own.at(n));
            solvers_.complete(groups[i], own);
        }
    });
}

}  // namespace axibie
