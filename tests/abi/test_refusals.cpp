// A bad call gets its status and a message that names the cause, and leaves the handle as it was.
#include <utility>

#include "fixture/exact.hpp"

using namespace fixture;

namespace {

constexpr int argument = AXIBIE_ERROR_ARGUMENT, unknown = AXIBIE_ERROR_KEY, state = AXIBIE_ERROR_STATE,
              unsupported = AXIBIE_ERROR_UNSUPPORTED;

// A solved problem which, when the test is over, must still be set up and give the same density.
struct Solved : KnownProblem {
    explicit Solved(const char *problem)
        : KnownProblem(problem, solid_scene("sphere", sphere()), {{"tolerance", 1e-5}}) {
        adapt();
    }
    void expect_unharmed() {
        expect(solver.solve(data()(solver.grid())) == density);
        expect(std::string(axibie_last_message()).empty());
        expect_below(error(), 1e-4);
    }
};

void unknown_names_get_the_nearest() {
    Solved known(laplace_exterior);
    const Solver &solver = known.solver;
    expect_refused(Solver("laplace-dirichlet-exterio", sphere()), unknown, "nearest is \"laplace-dirichlet-exterior\"");
    expect_refused(solver.set({{"tolerence", 1e-3}}), unknown, "nearest is \"tolerance\"");
    expect_refused(solver.set({{"NTheta", 8}}), unknown, "nearest is \"n_theta\"");
    expect_refused(solver.set({{"method", "fats"}}), unknown, "nearest is \"fast\"");
    expect_refused(solver.set({{"", 1}}), unknown, "option");
    expect_refused(solver.set({{"points", 1}}), unknown, "points");
    expect_refused(solver.integer("point"), unknown, "nearest is \"points\"");
    expect_refused(solver.of_body(0, "node"), unknown, "nearest is \"nodes\"");
    known.expect_unharmed();
}

void options_out_of_range() {
    Solved known("helmholtz-transmission");
    const Options bad{{"tolerance", 0},
                      {"tolerance", 1e-16},
                      {"tolerance", 0.2},
                      {"tolerance", std::nan("")},
                      {"tolerance", "tight"},
                      {"panels", 0},
                      {"panels", -3},
                      {"panels", 2.5},
                      {"panels", 1e300},
                      {"order", 1},
                      {"order", 33},
                      {"n_theta", 0},
                      {"method", 1},
                      {"threads", 0},
                      {"memory_limit", -1},
                      {"mode_stride", 0},
                      {"mode_offset", -1},
                      {"contrast", 0},
                      {"contrast", -2},
                      {"wavenumber", -1},
                      {"wavenumber", std::nan("")},
                      {"wavenumber", HUGE_VAL},
                      {"inner_wavenumber_imag", -1}};
    for (const Option &option : bad) expect_refused(known.solver.set({option}), argument, option.key);
    expect_refused(known.solver.set({{"wavenumber_imag", -0.1}}), argument, "Im k < 0");
    known.expect_unharmed();
}

void requests_without_meaning() {
    Solved known("laplace-neumann-exterior");
    for (const Option &option : Options{{"wavenumber", 2},
                                        {"contrast", 2},
                                        {"diagonal", 2},
                                        {"kernel", "smooth"},
                                        {"formulation", "double-layer"}})
        expect_refused(known.solver.set({option}), unsupported, option.key);
    const auto kernel = [](Index, const double *, const double *, const double *, const double *, double *, void *) {
        return 0;
    };
    expect_error(axibie_set_kernel(known.solver.get(), kernel, nullptr), unsupported, "custom");
    expect_refused(known.solver.far_field(known.density, {{0, 0, 1}}), unsupported, "far field");
    known.expect_unharmed();
    Solved cavity("helmholtz-dirichlet-interior");
    expect_refused(cavity.solver.far_field(cavity.density, {{0, 0, 1}}), unsupported, "far field");
}

void bad_queries() {
    Solved known(laplace_exterior);
    const Solver &solver = known.solver;
    std::array<char, 4> word{'a', 'b', 'c', 'd'};
    expect_refused(solver.integer("tolerance"), argument, "real");
    expect_refused(solver.real("method"), argument, "string");
    expect_refused(solver.word("points"), argument, "number");
    expect_error(axibie_get_string(solver.get(), "method", 4, word.data()), argument, "5 bytes");
    expect(word[0] == 'a');
    expect_refused(solver.of_body(1, "nodes"), argument, "no body 1");
    expect_refused(solver.of_body(-1, "nodes"), argument, "no body -1");
    expect_refused(solver.singular_values(1000), argument, "no mode 1000");
    expect_refused(solver.singular_values(INT64_MIN), argument, "no mode");
    expect_error(axibie_get_points(solver.get(), 3, nullptr, nullptr, nullptr), argument, "count is 3");
    expect_error(axibie_get_labels(solver.get(), -1, nullptr, nullptr), argument, "count is -1");
    expect_error(axibie_get_int(solver.get(), nullptr, nullptr), argument, "key");
    expect_error(axibie_get_real(solver.get(), "points", nullptr), argument, "value");
    known.expect_unharmed();
}

void bad_arrays() {
    Solved known("helmholtz-dirichlet-exterior");
    axibie_solver *handle = known.solver.get();
    const std::vector<double> good = known.solver.packed(known.density);
    const Index n = count_of(good);
    const std::array<double, 3> x{0, 0, 2};
    std::vector<double> out(n, 7), spoiled = good;
    int changed = 0;
    const std::function<int(Index, Index, const double *)> calls[] = {
        [&](Index length, Index n_rhs, const double *in) {
            return axibie_solve(handle, length, n_rhs, in, out.data());
        },
        [&](Index length, Index n_rhs, const double *in) { return axibie_refine(handle, length, n_rhs, in, &changed); },
        [&](Index length, Index n_rhs, const double *in) {
            return axibie_eval(handle, length, n_rhs, in, 1, x.data(), out.data(), nullptr);
        },
        [&](Index length, Index n_rhs, const double *in) {
            return axibie_eval_surface(handle, length, n_rhs, in, out.data(), nullptr);
        },
        [&](Index length, Index n_rhs, const double *in) {
            return axibie_eval_flux(handle, length, n_rhs, in, out.data());
        },
        [&](Index length, Index n_rhs, const double *in) {
            return axibie_eval_far_field(handle, length, n_rhs, in, 1, x.data(), out.data());
        },
    };
    for (const auto &call : calls) {
        expect_error(call(n / 2, 1, good.data()), argument, "length");
        expect_error(call(n + 1, 1, good.data()), argument, std::to_string(n));
        expect_error(call(n, -1, good.data()), argument, "n_rhs");
        expect_error(call(n, INT64_MAX, good.data()), AXIBIE_ERROR_MEMORY, "n_rhs");
        expect_error(call(n, 1, nullptr), argument, "null");
        spoiled[5] = NAN;
        expect_error(call(n, 1, spoiled.data()), argument, "NaN at index 5");
        spoiled[5] = -HUGE_VAL;
        expect_error(call(n, 1, spoiled.data()), argument, "infinite");
    }
    expect(out == std::vector<double>(n, 7));
    expect_error(axibie_solve(handle, n, 1, good.data(), nullptr), argument, "density");
    expect_error(axibie_refine(handle, n, 1, good.data(), nullptr), argument, "changed");
    expect_error(axibie_eval(handle, n, 1, good.data(), -1, x.data(), out.data(), nullptr), argument, "n_targets");
    expect_error(axibie_eval(handle, n, 1, good.data(), INT64_MAX, x.data(), out.data(), nullptr), AXIBIE_ERROR_MEMORY,
                 "n_targets");
    expect_error(axibie_eval(handle, n, 1, good.data(), 1, nullptr, out.data(), nullptr), argument, "targets");
    expect(axibie_eval(handle, n, 1, good.data(), 0, nullptr, nullptr, nullptr) == AXIBIE_OK);
    expect_refused(known.solver.field(known.density, {{0, 0, 2}, {NAN, 0, 0}}), argument, "targets");
    expect_refused(known.solver.far_field(known.density, {{0, 0, 2}, {0, 0, 0}}), argument, "directions[1]");
    expect_error(axibie_adapt(handle, nullptr, nullptr), argument, "data");
    expect_error(axibie_adapt(
                     handle, [](Index, const double *, const double *, double *, void *) { return 0; }, nullptr),
                 argument, "NaN");
    expect_error(axibie_write_vtk(handle, "no such folder/surface.vtk", n, good.data()), AXIBIE_ERROR_FILE,
                 "no such folder");
    known.expect_unharmed();
}

void calls_out_of_order() {
    Solver solver(laplace_exterior, std::vector<Body>{});
    expect_refused(solver.setup(), state, "axibie_add_body");
    expect_refused(solver.grid(), state, "axibie_add_body");
    solver.add({sphere()});
    const Values data = ones(solver.grid());
    expect_refused(solver.solve(data), state, "axibie_setup");
    expect_refused(solver.field(data, {{0, 0, 2}}), state, "axibie_setup");
    expect_refused(solver.singular_values(0), state, "axibie_setup");
    expect_refused(solver.word("method_used"), state, "axibie_setup");
    expect_refused(solver.real("error_estimate"), state, "axibie_solve");
    solver.setup();
    solver.set({{"method", "dense"}});
    expect_refused(solver.solve(data), state, "changing an option");
    expect_near(capacitance(solver), 1, 1e-9);
    solver.add({sphere(), {0, 0, 5}});
    expect_refused(solver.solve(ones(solver.grid())), state, "adding a body");
}

void a_wavenumber_is_needed() {
    Solver solver("helmholtz-transmission", sphere(), {{"tolerance", 1e-3}});
    expect_refused(solver.setup(), state, "\"wavenumber\" is missing or zero");
    solver.set({{"wavenumber", 1}});
    expect_refused(solver.setup(), state, "\"inner_wavenumber\" is missing or zero");
    solver.set({{"inner_wavenumber_imag", 1}});
    solver.setup();
    expect_quiet(solver);
}

void too_few_panels_for_the_curve() {
    expect_refused(Solver(laplace_exterior, cylinder(1, 2), {{"panels", 2}}).setup(), argument, "at least 3");
}

void net_flux_into_a_cavity() {
    Solved known("laplace-neumann-interior");
    expect_refused(known.solver.solve(ones(known.solver.grid())), argument, "net flux of 12.56");
    expect_refused(known.solver.solve_adaptively(ones), argument, "net flux");
    known.expect_unharmed();
    // What enters one cavity cannot leave through another.
    Solver two("laplace-neumann-interior", {{sphere()}, {sphere(), {0, 0, 3}}});
    expect_refused(two.solve_on_grid([](const Grid &grid) {
        return values_at(grid.points, [](Vector x) { return x.z > 1.5 ? 1 : -1; });
    }),
                   argument, "net flux");
}

void a_callback_may_query_but_not_change() {
    Solver solver(laplace_exterior, sphere());
    const Values density = solver.solve_adaptively([&, first = true](const Grid &grid) mutable {
        if (std::exchange(first, false)) {
            expect_refused(solver.set({{"panels", 3}}), state, "callback");
            expect_refused(solver.setup(), state, "callback");
        }
        return ones(grid);
    });
    expect_near(solver.fluxes(density)[0], -4 * pi, 1e-9);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(unknown_names_get_the_nearest), TEST(options_out_of_range), TEST(requests_without_meaning),
         TEST(bad_queries), TEST(bad_arrays), TEST(calls_out_of_order), TEST(a_wavenumber_is_needed),
         TEST(too_few_panels_for_the_curve), TEST(net_flux_into_a_cavity), TEST(a_callback_may_query_but_not_change)});
}
