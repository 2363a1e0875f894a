// Loads, and the work that a run does and spares.
#include "fixture/solution.hpp"

using namespace fixture;

namespace {

Data of_sources(const Sources &sources) {
    return [sources](const Grid &grid) { return sources.values(grid.points); };
}

void values_give_a_capacitance_matrix() {
    Solver solver(laplace_exterior, {{sphere()}, {sphere(), {0, 0, 2.3}}}, {{"tolerance", 1e-12}});
    // Load 1 is not set, and load 3 gives one body a value of its own after every body has had one.
    Solution solution =
        Loads(solver).value(0, "0", {1}).value(2, "1", {1, 0}).value(3, nullptr, {2}).value(3, "1", {-1}).run();
    const Values c = scaled(4 * pi, two_sphere_capacitances(0.3));
    expect_close(solution.on("0", "charge"), (Values{c[0], 0, c[1], 2.0 * c[0] - c[1]}), 1e-11);
    expect_close(solution.on(nullptr, "charge"), scaled(c[0] + c[1], {1, 0, 1, 1}), 1e-11);
    expect_close(solution.on("1", "mean"), (Values{0, 0, 1, -1}), 1e-11);
    expect(solution.status == AXIBIE_OK && solver.integer("loads") == 4 && solver.integer("n_theta") == 5);
}

void functions_add_to_values() {
    const Sources sources{{{0.1, 0.2, 0.1}, {0.2, 0, 3.1}}};
    const auto less = [&](double constant) {
        return [&, constant](const Grid &grid) {
            return sum(sources.values(grid.points), Values(grid.points.size(), constant), -1);
        };
    };
    const auto by_body = [](const Grid &grid) { return Values(grid.body.begin(), grid.body.end()); };
    Solver solver(laplace_exterior, {{sphere()}, {cylinder(1, 1), {0, 0, 3}}}, {{"tolerance", 1e-6}});
    Loads loads(solver);
    loads.function(0, "0", less(2)).value(0, "0", {2}).function(0, "1", less(1)).function(0, nullptr, by_body);
    const Points x = sphere_of_points(1.2);
    expect_close(loads.run().at("field", x), sources.values(x), 1e-5);

    for (const char *surface : std::initializer_list<const char *>{"0", "1", nullptr})
        accepted(axibie_set_function(solver.get(), 0, surface, nullptr, nullptr));
    expect_near(loads.run().on("0", "mean")[0], 2, 1e-5);
}

void a_named_function_writes_each_point_in_turn() {
    KnownProblem known("helmholtz-transmission", solid_scene("spheroid", spheroid(1, 1.2)), {{"tolerance", 1e-8}});
    const auto interleaved = [&](const Grid &grid) {
        const Values blocks = known.data()(grid);
        Values values;
        for (Index i = 0; i < count_of(grid.points); ++i)
            values.insert(values.end(), {blocks[i] - Complex(1, 2), blocks[count_of(grid.points) + i] - 3.0});
        return values;
    };
    Solution solution = Loads(known.solver).function(0, "0", interleaved).value(0, "0", {1, 2, 3, 0}).run();
    expect_close(solution.at("field", known.scene.exterior), known.outer.values(known.scene.exterior), 1e-7);
    expect_close(solution.at("field", known.scene.interior), known.inner.values(known.scene.interior), 1e-7);
}

void a_time_loop_keeps_its_factors_while_they_serve() {
    Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-8}});
    const Points x = sphere_of_points(1.01);
    const auto step = [&](Vector place) {
        const Sources sources{{place}};
        Solution solution = Loads(solver).function(0, nullptr, of_sources(sources)).run();
        expect_close(solution.at("field", x), sources.values(x), 1e-7);
        expect(solution.status == AXIBIE_OK);
    };
    step({0.5, 0, 0});
    const Index setups = solver.integer("setups"), solves = solver.integer("solves"), points = solver.integer("points");
    expect(solves == setups);
    for (int i = 1; i <= 5; ++i) step({(0.5 - 0.05 * i) * std::cos(i), (0.5 - 0.05 * i) * std::sin(i), 0});
    expect(solver.integer("setups") == setups && solver.integer("solves") == solves + 5 &&
           solver.integer("points") == points);

    step({0, 0.6, 0.6});
    expect(solver.integer("setups") > setups && solver.integer("points") > points);
    const Index later = solver.integer("setups");
    step({0.5, 0, 0});
    accepted(axibie_clear_loads(solver.get()));
    expect(solver.integer("setups") == later && solver.integer("loads") == 0 && solver.integer("factorizations") == 1);
}

// The rigid sphere has two unknowns for each datum, so the caller's array holds the data.
void the_calls_for_arrays_repeat_no_solve() {
    KnownProblem known("helmholtz-neumann-exterior", solid_scene("sphere", sphere()),
                       {{"tolerance", 1e-8}, {"wavenumber", 4.0}});
    known.outer.k = 4;
    known.adapt();
    Solver &solver = known.solver;
    const Points x = known.scene.exterior;
    expect_close(solver.field(known.density, x), known.outer.values(x), 1e-7);
    expect_close(solver.far_field(known.density, x), known.outer.far_field(x), 1e-7);
    expect(solver.integer("solves") == solver.integer("setups"));

    const Index solves = solver.integer("solves");
    const Values data = known.data()(solver.grid()), both = solver.solve(joined(scaled(2, data), scaled(-1, data)));
    expect_close(solver.field({both.begin() + count_of(data), both.end()}, x), scaled(-1, known.outer.values(x)), 1e-7);
    expect(solver.integer("solves") == solves + 1);

    // What was never solved for, or differs in one value, is not mistaken for what was.
    expect_close(solver.field(scaled(3, known.density), x), scaled(3, known.outer.values(x)), 1e-7);
    Values changed = known.density;
    changed[changed.size() / 2] += 1;
    expect_below(1e-6, relative_error(solver.field(changed, x), known.outer.values(x)));
    expect(solver.integer("solves") == solves + 3);
}

// Taken for data, a density would ask for more panels at every edge.
void the_density_of_a_run_needs_no_refining() {
    Solver solver(laplace_exterior, cylinder(1, 2), {{"tolerance", 1e-6}});
    expect(!solver.refine(Loads(solver).value(0, "0", {1}).value(1, "0", {-3}).run().on(nullptr, "density")));
}

void a_failed_run_changes_nothing() {
    Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-6}});
    Loads loads(solver);
    expect_near(loads.value(0, "0", {1}).run().on("0", "charge")[0], 4 * pi, 1e-5);
    const Index points = solver.integer("points");
    // The NaN is in a spot that only the scout sees.
    loads.function(1, "0", [](const Grid &grid) {
        return values_at(grid.points, [](Vector x) { return norm(x - unit({1, 0.7, 0.5})) < 0.03 ? NAN : 1; });
    });
    expect_refused(loads.run(), AXIBIE_ERROR_ARGUMENT, "of load 1");
    expect(solver.integer("points") == points && solver.integer("factorizations") == 1);
}

void bad_loads_are_refused() {
    Solver solver(laplace_exterior, {{sphere()}, {sphere(), {0, 0, 3}}}), pair("laplace-transmission", sphere());
    Loads loads(solver);
    expect_refused(loads.run(), AXIBIE_ERROR_STATE, "no load");
    for (const char *name : {"2", "-1", "01", "", "metal"})
        expect_refused(loads.value(0, name, {1}), AXIBIE_ERROR_KEY, "\"0\" to \"1\"");
    expect_refused(loads.value(-1, "0", {1}), AXIBIE_ERROR_ARGUMENT, "load is -1");
    expect_refused(loads.value(1'000'000, "0", {1}), AXIBIE_ERROR_ARGUMENT, "to 999999");
    expect_refused(loads.value(0, "0", {1, 2, 3}), AXIBIE_ERROR_ARGUMENT, "count is 3");
    expect_refused(loads.value(0, "0", {1, 2}), AXIBIE_ERROR_ARGUMENT, "the problem is real");
    expect_refused(loads.value(0, "0", {NAN}), AXIBIE_ERROR_ARGUMENT, "finite");
    expect_refused(Loads(pair).value(0, "0", {1}), AXIBIE_ERROR_ARGUMENT, "the jumps");
    expect_error(axibie_set_value(solver.get(), 0, "0", 1, nullptr), AXIBIE_ERROR_ARGUMENT, "null");
    expect(solver.integer("loads") == 0);
    expect_error(axibie_run(solver.get(), nullptr), AXIBIE_ERROR_ARGUMENT, "null");
    solver.set({{"memory_limit", 100'000'000}});
    expect_refused(loads.value(999'999, "0", {1}).run(), AXIBIE_ERROR_MEMORY, "1000000 loads");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(values_give_a_capacitance_matrix), TEST(functions_add_to_values),
         TEST(a_named_function_writes_each_point_in_turn), TEST(a_time_loop_keeps_its_factors_while_they_serve),
         TEST(the_calls_for_arrays_repeat_no_solve), TEST(the_density_of_a_run_needs_no_refining),
         TEST(a_failed_run_changes_nothing), TEST(bad_loads_are_refused)});
}
