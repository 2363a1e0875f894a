#include "systems/direct/group_solvers.hpp"

#include "systems/memory.hpp"

namespace axibie {
namespace {

// With so many groups for each thread, threads go across the groups and not across their modes.
constexpr Index groups_per_thread = 4;

ModeList own_modes(const Options &options, Index modes) {
    ModeList list;
    for (Index n = options.mode_offset; n < modes; n += options.mode_stride) list.push_back(n);
    return list;
}

Layers layers_of(const Formulation &formulation, bool is_complex, const std::vector<Index> &bodies) {
    Layers layers{formulation.wavenumbers,
                  std::vector(formulation.unknowns, Direction::normal),
                  formulation.unknowns,
                  is_complex,
                  {},
                  formulation.physics};
    for (const Index body : bodies) layers.bodies.push_back(formulation.bodies[body].layers);
    return layers;
}

Equation equation_of(const Definition &definition, const Formulation &formulation, const Member &member,
                     const std::vector<Index> &bodies, ModeList modes, double accuracy) {
    Equation equation{member.grid, layer_kernel(member.layers, accuracy), {}, std::move(modes)};
    const bool even = equation.components() == formulation.unknowns;
    for (const Index index : bodies) {
        const BodyFormulation &body = formulation.bodies[index];
        const std::vector<Complex> diagonal = body.diagonal(*formulation.physics);
        equation.bodies.push_back({even ? diagonal : std::vector<Complex>{diagonal[0], 0, 0, diagonal[0]},
                                   !body.is_first_kind              ? 0
                                   : definition.problem.is_custom() ? 1
                                                                    : body.length,
                                   {}});
        for (const Measure measure : body.data_measures)
            equation.bodies.back().is_flux.push_back(measure == Measure::flux);
    }
    return equation;
}

}  // namespace

GroupSolvers::GroupSolvers(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                           const Settings &settings, const Workers &workers, SetupTimes &times) {
    const MemoryForecast forecast(definition, GridSizes::of(grid));
    forecast.require_room();
    for (const Discretization::GroupGrid &group : grid.groups()) {
        members_.push_back({group.grid, nullptr, layers_of(formulation, definition.problem.is_complex, group.bodies),
                            group.frame, group.angles});
    }
    const std::vector<Index> originals = find_copies(grid, formulation);
    solvers_.resize(originals.size());

    const bool side_by_side = count_of(originals) >= groups_per_thread * workers.threads();
    const Workers across = side_by_side ? workers : workers.alone(), within = side_by_side ? Workers() : workers;
    std::vector<SetupTimes> of_worker(across.threads());
    across.for_each(count_of(originals), {side_by_side ? "factor" : nullptr}, [&](Index task, Index worker) {
        const Index group = originals[task];
        Member &member = members_[group];
        const ModeList modes =
            settings.modes != nullptr ? *settings.modes : own_modes(definition.options, member.modes());
        const DirectSolver::Settings direct{forecast.method(group), settings.budget,
                                            definition.options.allowed_bytes()};
        const auto set_up = [&] {
            solvers_[task] = std::make_unique<DirectSolver>(
                equation_of(definition, formulation, member, grid.groups()[group].bodies, modes, settings.accuracy),
                direct, within, of_worker[worker]);
        };
        // A kernel is first taken to be even in the angle.
        try {
            set_up();
        } catch (const KernelIsNotEven &) {
            member.layers.physics = member.layers.physics->uneven();
            set_up();
        }
        member.tree = std::make_shared<const SourceTree>(member.grid, solvers_[task]->equation().traits());
    });
    for (Index group = 0; group < count_of(members_); ++group)
        members_[group].tree = members_[originals[solver_of_group_[group]]].tree;
    for (const SetupTimes &part : of_worker) {
        times.compress += part.compress / real(across.threads());
        times.assemble += part.assemble / real(across.threads());
        times.factor += part.factor / real(across.threads());
    }
}

std::vector<Index> GroupSolvers::find_copies(const Discretization &grid, const Formulation &formulation) {
    const auto alike = [&](Index a, Index b) { return formulation.bodies[a] == formulation.bodies[b]; };
    std::vector<Index> originals;
    for (Index group = 0; group < count_of(members_); ++group) {
        const Discretization::GroupGrid &own = grid.groups()[group];
        const auto same = std::find_if(originals.begin(), originals.end(), [&](Index index) {
            const Discretization::GroupGrid &other = grid.groups()[index];
            return other.grid == own.grid && other.angles == own.angles &&
                   std::equal(own.bodies.begin(), own.bodies.end(), other.bodies.begin(), alike);
        });
        solver_of_group_.push_back(same - originals.begin());
        if (same == originals.end()) originals.push_back(group);
    }
    return originals;
}

const DirectSolver &GroupSolvers::worst_conditioned() const {
    return **std::max_element(solvers_.begin(), solvers_.end(),
                              [](const auto &a, const auto &b) { return a->condition() < b->condition(); });
}

double GroupSolvers::largest_residual() const {
    double largest = 0;
    for (const auto &solver : solvers_) largest = std::max(largest, solver->residual());
    return largest;
}

void GroupSolvers::solve(std::vector<Spectrum> &values, const Workers &workers, Stage stage) const {
    const Index count = count_of(values);
    if (count >= groups_per_thread * workers.threads()) {
        workers.for_each(count, stage, [&](Index group, Index) { (*this)[group].solve(values[group], Workers(), {}); });
        return;
    }
    for (Index group = 0; group < count; ++group)
        (*this)[group].solve(values[group], workers, stage.share(group, count));
}

}  // namespace axibie
