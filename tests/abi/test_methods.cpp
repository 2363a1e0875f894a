// The fast solver against the dense one, and the ways to pass right-hand sides.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void fast_agrees_with_dense() {
    const Scene scene{"cone and ring", {{cone()}, {torus(1, 0.4), {0, 0, -1.3}}}, {{0.05, 0.03, 0}}, {{1, 0, 4}}};
    int turn = 0;
    for (const char *problem : built_in_problems) {
        const double tolerance = std::array{1e-12, 1e-4, 1e-8}[turn++ % 3];
        in_case(text("%s, %g", problem, tolerance), [&] {
            KnownProblem known(problem, scene,
                               {{"panels", 20}, {"order", 8}, {"n_theta", 5}, {"tolerance", tolerance}});
            std::vector<Values> fields;
            for (const char *method : {"dense", "fast"}) {
                known.solver.set({{"method", method}});
                known.solve_on_grid();
                expect(known.solver.word("method_used") == method);
                fields.push_back(known.solver.field(known.density, known.targets({0.1}, known.solver.is("interior"))));
            }
            expect_close(fields[1], fields[0], 10 * tolerance);
        });
    }
}

void fast_solver_keeps_the_tolerance_on_many_nodes() {
    for (const char *problem : {laplace_interior, "laplace-neumann-exterior", "helmholtz-dirichlet-exterior"}) {
        in_case(problem, [&] {
            KnownProblem known(problem, solid_scene("wavy", wavy_block()),
                               {{"panels", 300}, {"order", 10}, {"n_theta", 20}, {"tolerance", 1e-12}});
            known.solve_on_grid();
            expect(known.solver.word("method_used") == "fast");
            expect_below(known.error(), 1e-11);
            expect_quiet(known.solver);
        });
    }
}

// Of very different sizes, with a zero among them: each keeps its own digits.
void many_right_hand_sides_match_one_at_a_time() {
    for (const char *problem : {laplace_exterior, "laplace-transmission", "helmholtz-neumann-exterior"}) {
        for (const char *method : {"dense", "fast"}) {
            in_case(text("%s, %s", problem, method), [&] {
                KnownProblem known(problem, solid_scene("sphere", sphere()),
                                   {{"panels", 8}, {"order", 8}, {"n_theta", 4}, {"method", method}});
                Solver &solver = known.solver;
                if (solver.is("helmholtz")) solver.set({{"wavenumber", 3}});
                const Grid grid = solver.grid();
                const Points x = sphere_of_points(1.01, {}, 3);
                const auto results = [&](const Values &density) {
                    std::vector<Values> all{density, solver.field(density, x), solver.gradients(density, x),
                                            solver.fluxes(density), solver.on_surface(density).normal_derivatives};
                    if (solver.is("helmholtz")) all.push_back(solver.far_field(density, x));
                    return all;
                };
                constexpr int count = 37;
                std::vector<Values> each;
                Values together;
                for (int i = 0; i < count; ++i) {
                    known.outer.places = {{0.005 * i, 0.1, -0.1}};
                    each.push_back(scaled(i == 5 ? 0 : std::pow(1e7, i - 18), known.data()(grid)));
                    together = joined(std::move(together), each.back());
                }
                solver.setup();
                const std::vector<Values> all = results(solver.solve(together));
                for (const int i : {0, 5, count - 1}) {
                    const std::vector<Values> alone = results(solver.solve(each[i]));
                    for (Index kind = 0; kind < count_of(all); ++kind) {
                        const auto start = all[kind].begin() + i * count_of(alone[kind]);
                        const Values own(start, start + count_of(alone[kind]));
                        if (i == 5) {
                            expect(own == Values(own.size()));
                        } else {
                            expect_close(own, alone[kind], 1e-10);
                        }
                    }
                }
            });
        }
    }
}

void solve_in_place() {
    for (const char *problem : built_in_problems) {
        KnownProblem known(problem, solid_scene("sphere", sphere()), {{"tolerance", 1e-4}});
        known.adapt();
        const Values data = known.data()(known.solver.grid()), twice = joined(data, scaled(2, data));
        std::vector<double> numbers = known.solver.packed(twice);
        accepted(axibie_solve(known.solver.get(), count_of(numbers) / 2, 2, numbers.data(), numbers.data()));
        expect(known.solver.unpacked(numbers) == known.solver.solve(twice));
    }
}

// A density is a plain vector: a sum of densities, or one from an earlier handle, is as good as a fresh one.
void densities_are_linear_and_portable() {
    for (const char *problem : {laplace_exterior, "helmholtz-neumann-exterior", "helmholtz-transmission"}) {
        const Options options{{"panels", 6}, {"order", 16}, {"n_theta", 32}, {"tolerance", 1e-9}};
        KnownProblem first(problem, solid_scene("sphere", sphere(1.5)), options), second(problem, first.scene, options);
        if (first.solver.is("neumann")) {
            for (KnownProblem *known : {&first, &second}) known->solver.set({{"wavenumber", 2.5}});
            first.outer.k = second.outer.k = 2.5;
        }
        first.solve_on_grid();
        second.solver.setup();
        second.density = sum(scaled(0.25, first.density), first.density, 0.75);
        expect_below(second.error(), 1e-8);
    }
}

void phases_are_reported_in_order() {
    struct Log {
        std::string phases, last;
        double fraction = 0;
    } log;
    const auto record = [](const char *phase, double fraction, void *user) {
        Log &own = *static_cast<Log *>(user);
        expect(fraction >= (own.last == phase ? own.fraction : 0) && fraction <= 1);
        if (own.last != phase) own.phases += std::string(phase) + " ";
        own.last = phase;
        own.fraction = fraction;
        return 0;
    };
    Solver solver(laplace_exterior, sphere(), {{"panels", 20}, {"n_theta", 16}, {"method", "dense"}});
    accepted(axibie_set_progress(solver.get(), record, &log));
    const Values density = solver.solve_on_grid(ones);
    solver.field(density, sphere_of_points(2));
    check_that(log.phases == "assemble factor solve evaluate ", "the phases were " + log.phases, HERE);
    accepted(axibie_set_progress(solver.get(), nullptr, nullptr));
    solver.solve(density);
    expect(log.last == "evaluate");
    expect(solver.real("time_assemble") + solver.real("time_factor") <= solver.real("time_setup"));
    expect(solver.real("time_fft") + solver.real("time_apply") <= solver.real("time_solve"));
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(fast_agrees_with_dense), TEST(fast_solver_keeps_the_tolerance_on_many_nodes),
                    TEST(many_right_hand_sides_match_one_at_a_time), TEST(solve_in_place),
                    TEST(densities_are_linear_and_portable), TEST(phases_are_reported_in_order)});
}
