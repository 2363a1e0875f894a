#include "systems/direct/group_solvers.hpp"

#include <map>
#include "problems/amplification.hpp"
#include "problems/lean_formulation.hpp"
#include "systems/direct/right_hand_sides.hpp"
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

BodyEquation direct_equation(const Formulation &formulation, const BodyFormulation &body) {
    BodyEquation equation{{}, body.is_first_kind ? body.length : 0, body.direct->is_flux};
    equation.dampings = body.direct->dampings;
    for (Index row = 0; row < formulation.unknowns; ++row) {
        equation.is_smoothed.push_back(body.density_measures[row] == Measure::flux);
        if (!formulation.components.empty() && formulation.components[row] != LocalComponent::along &&
            body.direct->own[row * formulation.columns() + row].value == 0.0)
            equation.untapered_rows |= std::uint64_t{1} << row;
        for (const Trace &own :
             std::span(body.direct->own).subspan(row * formulation.columns(), formulation.unknowns)) {
            equation.diagonal.push_back(own.value);
            equation.tapered.push_back(own.derivative);
        }
    }
    return equation;
}

// Which of a body's terms are there at all.
std::vector<bool> pattern_of(const BodyLayers &body) {
    std::vector<bool> pattern;
    for (const Trace &trace : body.traces) pattern.insert(pattern.end(), {trace.value != 0.0, trace.derivative != 0.0});
    for (const Layer &layer : body.layers) pattern.insert(pattern.end(), {layer.single != 0.0, layer.dipole != 0.0});
    return pattern;
}

Equation equation_of(const Definition &definition, const Formulation &formulation,
                     const Discretization::GroupGrid &group, const std::shared_ptr<const Physics> &physics,
                     ModeList modes, double accuracy) {
    Layers layers = formulation.layers_of(group.bodies, 0, formulation.unknowns);
    layers.physics = physics;
    Equation equation{group.grid, layer_kernel(layers, accuracy), {}, std::move(modes)};
    const bool even = equation.components() == formulation.unknowns;
    for (const Index index : group.bodies) {
        const BodyFormulation &body = formulation.bodies[index];
        if (body.direct) {
            equation.bodies.push_back(direct_equation(formulation, body));
            continue;
        }
        const std::vector<Complex> diagonal = body.diagonal(*formulation.physics);
        const double first_kind_length = definition.problem.is_custom() ? 1 : body.length;
        equation.bodies.push_back({even ? diagonal : std::vector<Complex>{diagonal[0], 0, 0, diagonal[0]},
                                   body.is_first_kind ? first_kind_length : 0,
                                   {}});
        for (const Measure measure : body.data_measures)
            equation.bodies.back().is_flux.push_back(measure == Measure::flux);
    }
    std::map<std::vector<bool>, Index> families;
    for (Index body = 0; body < count_of(equation.bodies); ++body)
        equation.bodies[body].family =
            families.try_emplace(pattern_of(layers.bodies[body]), count_of(families)).first->second;
    for (Index node = 0; node < group.grid->size() && formulation.is_hypersingular; ++node) {
        const BodyFormulation &body = formulation.bodies[group.bodies[group.grid->panel_of(node).body]];
        // A vector's derivatives round the axis grow as the inverse of the radius.
        const bool fades_by_axis =
            !formulation.components.empty() && body.direct->taper == DirectTerms::Taper::by_length_squared;
        const double length = group.grid->local_length(node);
        equation.tapers.push_back(
            body.taper(fades_by_axis ? std::min(length, group.grid->nodes()[node].position.r.high) : length));
    }
    return equation;
}

std::optional<LeanEquation> lean_equation(const Definition &definition, const Discretization::GroupGrid &group,
                                          ModeList modes, double accuracy) {
    // The kernel is sampled for each equation, so the lean one must take this share of the modes to pay.
    constexpr double least_share = 0.4;
    const std::optional<LeanFormulation> lean = lean_formulation(definition);
    if (!lean) return {};
    const Index all = count_of(modes);
    std::erase_if(modes, [&](Index n) { return n < lean->crowded_modes; });
    if (real(count_of(modes)) <= least_share * real(all)) return {};
    return LeanEquation{
        equation_of(definition, lean->formulation, group, lean->formulation.physics, std::move(modes), accuracy),
        lean->doubtful_modes};
}

}  // namespace

GroupSolvers::GroupSolvers(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                           const Settings &settings, const GroupSolvers *earlier, const Workers &workers,
                           SetupTimes &times)
    : grid_(grid), formulation_(formulation) {
    const MemoryForecast forecast(definition, GridSizes::of(grid));
    forecast.require_room();
    for (const Discretization::GroupGrid &group : grid.groups())
        members_.push_back({group.grid, nullptr, formulation.layers_of(group.bodies, 0, formulation.columns()),
                            group.frame, group.angles});
    find_copies();
    std::vector<Shared *> missing;
    for (Shared &shared : solvers_) {
        if (earlier == nullptr || !keep_from(*earlier, settings, shared)) missing.push_back(&shared);
    }
    kept_ = count_of(solvers_) - count_of(missing);

    const bool side_by_side = count_of(missing) >= groups_per_thread * workers.threads();
    const Workers across = side_by_side ? workers : workers.alone(), within = side_by_side ? Workers() : workers;
    std::vector<SetupTimes> of_worker(across.threads());
    across.for_each(count_of(missing), {side_by_side ? "factor" : nullptr}, [&](Index task, Index worker) {
        Shared &shared = *missing[task];
        const Discretization::GroupGrid &group = grid.groups()[shared.original];
        const ModeList modes =
            settings.modes != nullptr ? *settings.modes : own_modes(definition.options, group.modes());
        DirectSolver::Settings direct{forecast.method(shared.original), settings.budget,
                                      definition.options.allowed_bytes()};
        // The condition of a thin film goes as the cube of its thinness.
        direct.may_go_dense = definition.problem.is_flow() && definition.options.asked_method() == Method::automatic;
        for (const Index body : group.bodies)
            direct.expected_condition = std::max(direct.expected_condition, expected_amplification(definition, body));
        const auto set_up = [&](std::shared_ptr<const Physics> physics) {
            shared.physics = std::move(physics);
            shared.direct = std::make_shared<const DirectSolver>(
                equation_of(definition, formulation, group, shared.physics, modes, settings.accuracy), direct, within,
                of_worker[worker], earlier != nullptr ? forerunner(*earlier, settings, shared.original) : nullptr,
                lean_equation(definition, group, modes, settings.accuracy));
        };
        // A kernel is first taken to be even in the angle.
        try {
            set_up(formulation.physics);
        } catch (const KernelIsNotEven &) {
            set_up(formulation.physics->uneven());
        }
        shared.tree = std::make_shared<const SourceTree>(group.grid, shared.direct->equation().traits());
        shared.settings = {settings.budget, settings.accuracy};
    });
    for (Index group = 0; group < count_of(members_); ++group) {
        members_[group].tree = solvers_[solver_of_group_[group]].tree;
        members_[group].layers.physics = solvers_[solver_of_group_[group]].physics;
    }
    for (const SetupTimes &part : of_worker) {
        times.compress += part.compress / real(across.threads());
        times.assemble += part.assemble / real(across.threads());
        times.factor += part.factor / real(across.threads());
    }
    add_borders(workers);
}

bool GroupSolvers::has_same_equations(Index group, const GroupSolvers &others, Index other) const {
    const auto alike = [&](Index a, Index b) { return formulation_.bodies[a] == others.formulation_.bodies[b]; };
    return std::ranges::equal(grid_.groups()[group].bodies, others.grid_.groups()[other].bodies, alike);
}

bool GroupSolvers::is_copy(Index group, const GroupSolvers &others, Index other) const {
    const Discretization::GroupGrid &own = grid_.groups()[group], &theirs = others.grid_.groups()[other];
    // Within one discretization, equal grids are one object.
    return own.angles == theirs.angles && (own.grid == theirs.grid || (&others != this && *own.grid == *theirs.grid)) &&
           has_same_equations(group, others, other);
}

void GroupSolvers::find_copies() {
    for (Index group = 0; group < count_of(members_); ++group) {
        const auto same = std::find_if(solvers_.begin(), solvers_.end(),
                                       [&](const Shared &shared) { return is_copy(group, *this, shared.original); });
        solver_of_group_.push_back(same - solvers_.begin());
        if (same == solvers_.end()) solvers_.emplace_back().original = group;
    }
}

bool GroupSolvers::serves(const GroupSolvers &earlier, const Shared &old, const Settings &settings) const {
    return formulation_.wavenumbers == earlier.formulation_.wavenumbers &&
           formulation_.is_hypersingular == earlier.formulation_.is_hypersingular &&
           old.settings.accuracy <= settings.accuracy && old.settings.budget.tolerance <= settings.budget.tolerance;
}

const DirectSolver *GroupSolvers::forerunner(const GroupSolvers &earlier, const Settings &settings, Index group) const {
    if (group >= count_of(earlier.members_)) return nullptr;
    const Shared &old = earlier.solvers_[earlier.solver_of_group_[group]];
    return serves(earlier, old, settings) && has_same_equations(group, earlier, group) ? old.direct.get() : nullptr;
}

bool GroupSolvers::keep_from(const GroupSolvers &earlier, const Settings &settings, Shared &shared) const {
    for (const Shared &old : earlier.solvers_) {
        const Index modes = settings.modes != nullptr ? count_of(*settings.modes) : members_[shared.original].modes();
        if (formulation_.is_direct() && count_of(old.direct->equation().modes) < modes) continue;
        if (!serves(earlier, old, settings) || !is_copy(shared.original, earlier, old.original)) continue;
        shared = {old.direct, old.tree, old.physics, old.settings, shared.original};
        return true;
    }
    return false;
}

// A balance belongs to one mode, and so to one rank of a mode split.
void GroupSolvers::add_borders(const Workers &workers) {
    borders_.resize(members_.size());
    if (formulation_.balances.empty()) return;
    for_each_group(workers, {}, [&](Index group, const Workers &team, Stage) {
        const ModeList &modes = (*this)[group].equation().modes;
        std::vector<Index> balances = Border::balances_on(grid_, formulation_, group);
        std::erase_if(balances, [&](Index index) {
            return !std::ranges::binary_search(modes, formulation_.balances[index].mode);
        });
        if (balances.empty()) return;
        Border border(grid_, formulation_, group, std::move(balances), [&](std::vector<Spectrum> &values) {
            const Spectrum given = take_given(group, values[0], team);
            solve(group, values[0], team, {});
            for (Index load = 0; load < given.shape().loads; ++load) values[0].add_load(load, 1, given, load);
        });
        borders_[group].emplace(std::move(border));
    });
}

const DirectSolver &GroupSolvers::worst_conditioned() const {
    return *std::max_element(solvers_.begin(), solvers_.end(), [](const Shared &a, const Shared &b) {
                return a.direct->condition() < b.direct->condition();
            })->direct;
}

double GroupSolvers::largest_residual() const {
    double largest = 0;
    for (const Shared &shared : solvers_) largest = std::max(largest, shared.direct->residual());
    return largest;
}

void GroupSolvers::for_each_group(const Workers &workers, Stage stage,
                                  const std::function<void(Index, const Workers &, Stage)> &work) const {
    const Index count = count_of(members_);
    if (count >= groups_per_thread * workers.threads())
        return workers.for_each(count, stage, [&](Index group, Index) { work(group, Workers(), {}); });
    for (Index group = 0; group < count; ++group) work(group, workers, stage.share(group, count));
}

Spectrum GroupSolvers::take_given(Index group, Spectrum &data, const Workers &workers) const {
    const Equation &equation = (*this)[group].equation();
    data.keep_only(equation.modes);
    formulation_.physics->derive_data(*equation.grid, members_[group].layers, formulation_.unknowns, data);
    Spectrum given(data.shape().with_components(formulation_.columns()));
    for (Index column = formulation_.unknowns; column < formulation_.columns(); ++column)
        given.add_scaled(column, 1, data, column, 0, data.shape().nodes);
    data = right_hand_sides(equation, *members_[group].tree, formulation_, grid_.groups()[group].bodies, data, workers);
    return given;
}

std::vector<Spectrum> GroupSolvers::take_given(std::vector<Spectrum> &data, std::span<const Complex> charges,
                                               const Workers &workers) const {
    std::vector<Spectrum> given(data.size());
    for_each_group(workers, {}, [&](Index group, const Workers &team, Stage) {
        given[group] = take_given(group, data[group], team);
        if (borders_[group]) borders_[group]->apply({&given[group], 1}, charges);
    });
    return given;
}

void GroupSolvers::solve(Index group, Spectrum &values, const Workers &workers, Stage stage) const {
    (*this)[group].solve(values, workers, stage);
    complete(group, values);
}

void GroupSolvers::complete(Index group, Spectrum &values) const {
    if (formulation_.is_direct()) values = values.components(0, formulation_.columns());
    if (borders_[group]) borders_[group]->apply({&values, 1}, {});
}

void GroupSolvers::solve(std::vector<Spectrum> &values, const Workers &workers, Stage stage) const {
    for_each_group(workers, stage,
                   [&](Index group, const Workers &team, Stage part) { solve(group, values[group], team, part); });
}

}  // namespace axibie
