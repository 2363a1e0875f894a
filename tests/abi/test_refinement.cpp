// Grids follow the data, and what no grid can resolve ends in a warning.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

Data data_of(const std::function<double(Vector)> &function) {
    return [function](const Grid &grid) { return values_at(grid.points, function); };
}

void source_close_to_the_surface() {
    for (const Vector source : {Vector{1.0, 0.3, 0.6}, Vector{0, 0, 1.0001}, Vector{0.003, 0, -1.01}}) {
        for (const bool by_hand : {false, true}) {
            const double tolerance = by_hand ? 1e-4 : 1e-9;
            in_case(text("z = %g, %g", source.z, tolerance), [&] {
                KnownProblem known(laplace_interior, {"sphere", {{sphere()}}, {0.99 * unit(source), {}}, {source}},
                                   {{"tolerance", tolerance}});
                known.density = by_hand ? known.solver.solve_by_refining(known.data())
                                        : known.solver.solve_adaptively(known.data());
                expect_below(known.error(), 10 * tolerance);
                expect_below(known.solver.real("panels"), 60);
                expect_quiet(known.solver);
            });
        }
    }
}

// On too few angles such data look constant, or like a low mode, or vanish.
void pure_high_harmonics_are_not_aliased() {
    for (const int n : {15, 16, 17, 30, 32, 45, 60, 64, 96}) {
        in_case(text("mode %d", n), [&] {
            const auto harmonic = [n](Vector x) {
                const Complex power = std::pow(Complex(x.x, x.y), n);
                return 1 + (n % 3 == 0 ? power.real() : power.imag());
            };
            Solver solver(laplace_interior, sphere(), {{"tolerance", 1e-6}});
            const Values density =
                n % 2 == 0 ? solver.solve_adaptively(data_of(harmonic)) : solver.solve_by_refining(data_of(harmonic));
            const Points x = sphere_of_points(0.99, {}, 31);
            expect_close(solver.field(density, x), values_at(x, harmonic), 1e-5);
            expect_quiet(solver);
        });
    }
}

// The guard modes of the smallest ring that seems to do may show it to be too small after all.
void the_search_for_angles_settles() {
    for (int step = 0; step < 60; ++step) {
        const Sources sources{{{0.5 + 0.003 * step, 0.1, 0.2}}};
        Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-4}});
        int rounds = 0;
        while (rounds < 20 && solver.refine(sources.values(solver.grid().points))) ++rounds;
        in_case(text("step %d", step), [&] { expect_below(rounds, 12); });
    }
}

void a_cancelled_round_changes_nothing() {
    const auto cancel_at_the_end = [](const char * /*phase*/, double fraction, void * /*user*/) {
        return fraction == 1 ? 1 : 0;
    };
    const Sources sources{{{0.8, 0, 0.3}}};
    Solver plain(laplace_exterior, sphere(), {{"tolerance", 1e-6}}),
        disturbed(laplace_exterior, sphere(), {{"tolerance", 1e-6}});
    for (bool changed = true; changed;) {
        const Values data = sources.values(plain.grid().points);
        accepted(axibie_set_progress(disturbed.get(), cancel_at_the_end, nullptr));
        expect_refused(disturbed.refine(data), AXIBIE_ERROR_CANCELLED, "progress");
        accepted(axibie_set_progress(disturbed.get(), nullptr, nullptr));
        changed = plain.refine(data);
        expect(disturbed.refine(data) == changed && disturbed.grid().points == plain.grid().points);
    }
}

// In a gap of 1e-8, the last digit of a coordinate is an error of 1e-8.
void rounding_in_a_narrow_gap_is_not_chased() {
    const double height = 2 + 1e-8;
    Solver solver(laplace_exterior, {{sphere()}, {sphere(), {0, 0, height}}}, {{"n_theta", 1}, {"order", 12}});
    const Values density =
        solver.solve_adaptively([](const Grid &grid) { return Values(grid.body.begin(), grid.body.end()); });
    expect_warning(solver, AXIBIE_WARNING_UNRESOLVED, "which is rounding");
    expect_below(solver.real("nodes"), 1e4);
    expect_near(-solver.fluxes(density)[1] / (4 * pi), two_sphere_capacitances(height - 2)[0], 1e-6);
}

void running_out_of_memory_is_named() {
    KnownProblem known(laplace_exterior, {"sphere", {{sphere()}}, {{0.97, 0, 0}}, {}},
                       {{"threads", 1}, {"memory_limit", 20'000'000}});
    known.adapt();
    expect_warning(known.solver, AXIBIE_WARNING_UNRESOLVED, "raise memory_limit");
}

void one_handle_adapts_to_new_data() {
    KnownProblem known(laplace_exterior, {"sphere", {{sphere()}}, {{0, 0, 0.1}}, sphere_of_points(1.2)},
                       {{"tolerance", 1e-8}});
    for (const Vector source : {Vector{0, 0, 0.1}, Vector{0.7, 0, 0}, Vector{0, 0, -0.95}}) {
        known.outer.places = {source};
        known.adapt();
        expect_below(known.error(), 1e-7);
        expect_quiet(known.solver);
    }
}

void warnings_say_what_is_short() {
    const Scene scene{"sphere", {{sphere()}}, {{0.5, 0, 0.3}}, {{3, 0, 0}}};
    for (const bool few_panels : {false, true}) {
        KnownProblem known(laplace_exterior, scene,
                           {{"panels", few_panels ? 3 : 20}, {"order", 12}, {"n_theta", few_panels ? 100 : 12}});
        known.solve_on_grid();
        expect(!known.solver.warned(few_panels ? "too few angles" : "too few panels"));
        expect_warning(known.solver, AXIBIE_WARNING_UNRESOLVED, few_panels ? "too few panels" : "too few angles");
        const double ratio = known.solver.real("error_estimate") / known.error();
        expect_below(0.1, ratio);
        expect(!known.solver.refine(known.density));
    }
}

void fixed_counts_stay_fixed() {
    const Scene scene{"sphere", {{sphere()}}, {{0.5, 0, 0.3}}, {{3, 0, 0}}};
    for (const Option &fixed : Options{{"panels", 21}, {"n_theta", 91}}) {
        KnownProblem known(laplace_exterior, scene, {fixed});
        known.adapt();
        expect(known.solver.of_body(0, fixed.key) == fixed.number);
        expect_below(known.error(), 1e-9);
        expect_quiet(known.solver);
    }
}

void noise_ends_in_a_warning() {
    std::uint32_t state = 1;
    const Data noise = data_of([&](Vector) { return 1 + 1e-13 * (state = 1664525 * state + 1013904223); });
    for (const bool by_hand : {false, true}) {
        Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-8}});
        const Values density = by_hand ? solver.solve_by_refining(noise) : solver.solve_adaptively(noise);
        expect_warning(solver, AXIBIE_WARNING_UNRESOLVED, "limit");
        expect_near(solver.fluxes(density)[0], -4 * pi, 1e-3);
    }
}

void jumps_end_in_a_warning() {
    // A cap at potential 1 gives the centre its share of the area.
    for (const Vector pole : {Vector{0, 0, 1}, Vector{1, 0, 0}}) {
        Solver solver(laplace_interior, sphere(), {{"tolerance", 1e-8}});
        const Values density = solver.solve_adaptively(data_of([&](Vector x) { return dot(x, pole) > 0.3 ? 1 : 0; }));
        expect_warning(solver, AXIBIE_WARNING_UNRESOLVED, "limit");
        expect_near(solver.field(density, {{0, 0, 0}})[0], 0.35, 1e-2);
    }
}

void a_jump_between_segments_is_accurate_or_reported() {
    for (const double tolerance : {1e-4, 1e-9}) {
        Solver solver(laplace_interior, Shape{arc({0, 0}, 1, 1, -pi / 2, 0.4), arc({0, 0}, 1, 1, 0.4, pi / 2)},
                      {{"tolerance", tolerance}});
        const Values density =
            solver.solve_adaptively([](const Grid &grid) { return Values(grid.segment.begin(), grid.segment.end()); });
        // Poisson's integral over the cap, on the axis.
        const Points x{{0, 0, 0.5}, {0, 0, -0.9}};
        const Values want = values_at(x, [](Vector p) {
            return (1 - p.z * p.z) / (2 * p.z) *
                   (1 / (1 - p.z) - 1 / std::sqrt(1 - 2 * p.z * std::sin(0.4) + p.z * p.z));
        });
        const Values got = solver.field(density, x);
        expect_close(got, want, solver.warned() ? 1e-3 : 10 * tolerance);
    }
}

void zero_data_give_a_zero_field() {
    Solver solver(laplace_exterior, cone(), {{"tolerance", 1e-5}});
    const Values density = solver.solve_adaptively(data_of([](Vector) { return 0; }));
    expect(solver.field(density, {{2, 0, 0}}) == Values{0});
    expect_quiet(solver);
}

void tolerance_below_rounding_settles() {
    KnownProblem known(laplace_exterior, solid_scene("sphere", sphere()), {{"tolerance", 1e-15}});
    known.adapt();
    expect_below(known.error(), known.solver.warned() ? 1e-13 : 1e-14);
    expect_below(known.solver.real("points"), 1e5);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(source_close_to_the_surface), TEST(pure_high_harmonics_are_not_aliased),
                    TEST(the_search_for_angles_settles), TEST(a_cancelled_round_changes_nothing),
                    TEST(rounding_in_a_narrow_gap_is_not_chased), TEST(running_out_of_memory_is_named),
                    TEST(one_handle_adapts_to_new_data), TEST(warnings_say_what_is_short),
                    TEST(fixed_counts_stay_fixed), TEST(noise_ends_in_a_warning), TEST(jumps_end_in_a_warning),
                    TEST(a_jump_between_segments_is_accurate_or_reported), TEST(zero_data_give_a_zero_field),
                    TEST(tolerance_below_rounding_settles)});
}
