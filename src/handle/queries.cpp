#include "handle/queries.hpp"

#include "adaptivity/first_grid.hpp"
#include "handle/t_matrix.hpp"
#include "support/names.hpp"
#include "systems/memory.hpp"

namespace axibie {
namespace {

template <class Measure>
Index largest(const Discretization &grid, Measure measure) {
    Index result = 0;
    for (Index body = 0; body < count_of(grid.bodies()); ++body) result = std::max(result, measure(grid, body));
    return result;
}

Index panels_of(const Discretization &grid, Index body) { return count_of(grid.meshes()[body]); }
Index angles_of(const Discretization &grid, Index body) { return grid.groups()[grid.bodies()[body].group].angles; }

// A grid too large to make still has a forecast.
Index memory(Solver &solver) {
    const Definition &definition = solver.arranged();
    const bool is_sized = definition.options.panels > 0 && definition.scene.groups().size() == 1;
    const auto grid = is_sized ? solver.grid_if_made() : solver.grid();
    static_cast<void>(definition.formulation());
    return static_cast<Index>(
        std::min(MemoryForecast(definition, grid ? GridSizes::of(*grid) : least_sizes(definition)).bytes(), 9e18));
}

double error_estimate(const Solver &solver) {
    const std::optional<double> estimate = solver.statistics().error_estimate;
    if (!estimate) fail(AXIBIE_ERROR_STATE, "there is no error_estimate before the first axibie_solve or axibie_run");
    return *estimate;
}

std::string method_used(const Solver &solver) {
    for (Index group = 0; group < count_of(solver.system().grid().groups()); ++group) {
        if (solver.system().solver(group).method() == Method::fast) return "fast";
    }
    return "dense";
}

std::shared_ptr<const Partition> partition_of(Solver &solver) {
    if (!solver.definition().problem.is_model()) fail(AXIBIE_ERROR_UNSUPPORTED, "only a model has walls and regions");
    return solver.partition();
}

const Options &options(const Solver &solver) { return solver.definition().options; }

struct Query {
    std::string_view name;
    Value (*answer)(Solver &);
};

// These come before the options, some of which the solver chooses when they are unset.
constexpr std::array<Query, 32> queries{{
    {"panels",
     [](Solver &s) -> Value { return options(s).panels > 0 ? options(s).panels : largest(*s.grid(), panels_of); }},
    {"n_theta",
     [](Solver &s) -> Value { return options(s).n_theta > 0 ? options(s).n_theta : largest(*s.grid(), angles_of); }},
    {"order", [](Solver &s) -> Value { return chosen_order(s.arranged()); }},
    {"threads", [](Solver &s) -> Value { return options(s).thread_count(); }},
    {"memory_limit",
     [](Solver &s) -> Value {
         return options(s).memory_limit > 0 ? options(s).memory_limit : static_cast<Index>(options(s).allowed_bytes());
     }},
    {"points", [](Solver &s) -> Value { return s.grid()->points(); }},
    {"nodes", [](Solver &s) -> Value { return s.grid()->nodes(); }},
    {"bodies", [](Solver &s) -> Value { return count_of(s.arranged().scene.bodies()); }},
    {"walls", [](Solver &s) -> Value { return count_of(partition_of(s)->walls()); }},
    {"regions", [](Solver &s) -> Value { return partition_of(s)->regions() - 1; }},
    {"length", [](Solver &s) -> Value { return s.length(); }},
    {"complex", [](Solver &s) -> Value { return s.definition().parts() - 1; }},
    {"components", [](Solver &s) -> Value { return s.definition().problem.components(); }},
    {"degree", [](Solver &s) -> Value { return t_matrix_degree(s); }},
    {"memory", [](Solver &s) -> Value { return memory(s); }},
    {"loads", [](Solver &s) -> Value { return s.loads().count(); }},
    {"setups", [](Solver &s) -> Value { return s.statistics().setups; }},
    {"solves", [](Solver &s) -> Value { return s.statistics().solves; }},
    {"scout_points", [](Solver &s) -> Value { return static_cast<Index>(scout_points(s.arranged())); }},
    {"iterations", [](Solver &s) -> Value { return s.statistics().iterations; }},
    {"factorizations", [](Solver &s) -> Value { return s.system().factorizations(); }},
    {"factorizations_kept", [](Solver &s) -> Value { return s.system().factorizations_kept(); }},
    {"error_estimate", [](Solver &s) -> Value { return error_estimate(s); }},
    {"time_setup", [](Solver &s) -> Value { return s.statistics().setup_seconds; }},
    {"time_compress", [](Solver &s) -> Value { return s.statistics().phases.compress; }},
    {"time_assemble", [](Solver &s) -> Value { return s.statistics().phases.assemble; }},
    {"time_factor", [](Solver &s) -> Value { return s.statistics().phases.factor; }},
    {"time_solve", [](Solver &s) -> Value { return s.statistics().solve_seconds; }},
    {"time_fft", [](Solver &s) -> Value { return s.statistics().fft_seconds; }},
    {"time_apply", [](Solver &s) -> Value { return s.statistics().apply_seconds; }},
    {"problem", [](Solver &s) -> Value { return std::string(s.definition().problem.name); }},
    {"method_used", [](Solver &s) -> Value { return method_used(s); }},
}};

struct BodyQuery {
    std::string_view name;
    Index (*answer)(const Discretization &, Index);
};

constexpr std::array<BodyQuery, 5> body_queries{{
    {"panels", panels_of},
    {"n_theta", angles_of},
    {"nodes", [](const Discretization &grid, Index body) { return grid.bodies()[body].nodes; }},
    {"points",
     [](const Discretization &grid, Index body) { return grid.bodies()[body].nodes * angles_of(grid, body); }},
    {"first_point", [](const Discretization &grid, Index body) { return grid.bodies()[body].first_point; }},
}};

}  // namespace

Value query(Solver &solver, std::string_view key) {
    if (solver.definition().problem.is_model() && Model::is_property(key))
        return solver.definition().model.get(key, options(solver), solver.definition().problem);
    if (const std::optional<double> asked = solver.definition().asked_tolerance; asked && key == "tolerance")
        return *asked;
    if (const Query *found = find_by_name(queries, key)) return found->answer(solver);
    if (const std::optional<Value> value = options(solver).get(key)) return *value;
    std::vector<std::string_view> names = names_in(queries);
    for (const std::string_view name : Options::names()) {
        if (find_by_name(queries, name) == nullptr) names.push_back(name);
    }
    refuse_name("query", key, names);
}

Index query_body(Solver &solver, Index body, std::string_view key) {
    const BodyQuery &found = look_up(body_queries, "query of a body", key);
    const Index bodies = count_of(solver.arranged().scene.bodies());
    if (body < 0 || body >= bodies)
        fail(AXIBIE_ERROR_ARGUMENT, "there is no body ", body, ": the solver has ", bodies, ", numbered from 0");
    return found.answer(*solver.grid(), body);
}

std::pair<double, double> extreme_singular_values(const Solver &solver, Index mode) {
    const System &system = solver.system();
    if (system.coupling() != nullptr)
        fail(AXIBIE_ERROR_UNSUPPORTED, "bodies on different axes have no matrix for one mode");
    const Index highest = system.member(0).modes() - 1;
    if (mode < -highest || mode > highest)
        fail(AXIBIE_ERROR_ARGUMENT, "there is no mode ", mode, ": this n_theta has those from ", -highest, " to ",
             highest);
    Equation equation = system.solver(0).equation();
    equation.modes = {std::abs(mode)};
    const double bytes = 2 * square(real(equation.grid->size())) * real(equation.traits().planes()) * sizeof(double);
    if (bytes > options(solver).allowed_bytes())
        fail(AXIBIE_ERROR_MEMORY, "the singular values of one mode need ", bytes / 1e9, " GB, more than memory_limit");
    const std::vector<double> values = singular_values(equation, solver.workers());
    return {values.back(), values.front()};
}

}  // namespace axibie
