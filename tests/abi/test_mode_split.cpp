// Handles that each take a share of the modes, as MPI ranks do.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void parts_add_up_to_the_whole() {
    for (const char *problem : built_in_problems) {
        in_case(problem, [&] {
            KnownProblem known(problem, solid_scene("spheroid", spheroid(1.3, 1.1)),
                               {{"panels", 6}, {"order", 10}, {"n_theta", 10}});
            Solver &solver = known.solver;
            if (solver.is("helmholtz-neumann")) solver.set({{"wavenumber", 2.6}});
            const Points x = known.targets({0.1, 0}, solver.is("interior"));
            const auto results = [&] {
                known.solve_on_grid();
                const SurfaceValues surface = solver.on_surface(known.density);
                std::vector<Values> all{known.density, solver.field(known.density, x),
                                        solver.gradients(known.density, x), surface.values,
                                        joined(surface.normal_derivatives, solver.fluxes(known.density))};
                if (solver.is("helmholtz") && !solver.is("interior"))
                    all.push_back(solver.far_field(known.density, {{1, 2, 3}}));
                return all;
            };
            const std::vector<Values> whole = results();
            // Seven ranks are more than there are modes.
            for (const int ranks : solver.is(laplace_exterior) ? std::vector{3, 7} : std::vector{2}) {
                std::vector<Values> total = whole;
                for (int rank = 0; rank < ranks; ++rank) {
                    solver.set({{"mode_stride", ranks}, {"mode_offset", rank}});
                    const std::vector<Values> part = results();
                    for (Index i = 0; i < count_of(total); ++i) total[i] = rank == 0 ? part[i] : sum(total[i], part[i]);
                }
                for (Index i = 0; i < count_of(total); ++i) expect_close(total[i], whole[i], 1e-9);
            }
        });
    }
}

void ranks_refine_to_one_grid_that_meets_the_tolerance() {
    const Scene scenes[] = {
        {"near source", {{sphere()}}, {{0.4, 0, 0.7}}, {{0.3, 0, 1.2}}},
        {"close spheres", {{sphere()}, {sphere(), {0, 0, 2.01}}}, {{0.1, 0, 0}}, {{2, 0, 5}}},
        solid_scene("cone", cone()),
    };
    for (const Scene &scene : scenes) {
        for (const bool by_hand : {false, true}) {
            in_case(scene.name + (by_hand ? ", axibie_refine" : ", axibie_adapt"), [&] {
                Points grid, x;
                Values rest;
                double size = 0;
                for (int rank = 0; rank < 3; ++rank) {
                    KnownProblem known(
                        by_hand ? laplace_exterior : "laplace-neumann-exterior", scene,
                        {{"mode_stride", 3}, {"mode_offset", rank}, {"tolerance", 1e-8}, {"threads", rank + 1}});
                    known.density = by_hand ? known.solver.solve_by_refining(known.data())
                                            : known.solver.solve_adaptively(known.data());
                    if (rank == 0) {
                        grid = known.solver.grid().points;
                        x = known.targets({1e-3}, false);
                        rest = known.outer.values(x);
                        for (const Complex u : rest) size = std::max(size, std::abs(u));
                    }
                    expect(known.solver.grid().points == grid);
                    rest = sum(rest, known.solver.field(known.density, x), -1);
                    expect_quiet(known.solver);
                }
                for (const Complex error : rest) expect_below(std::abs(error) / size, 1e-7);
            });
        }
    }
}

void memory_falls_with_the_share() {
    const Solver solver(laplace_interior, sphere(),
                        {{"panels", 80}, {"order", 10}, {"n_theta", 400}, {"method", "dense"}});
    const double whole = solver.real("memory");
    solver.set({{"mode_stride", 4}});
    expect_below(solver.real("memory") / whole, 0.3);
}

void splits_without_meaning_are_refused() {
    Solver solver(laplace_exterior, sphere(), {{"mode_stride", 2}, {"mode_offset", 2}});
    expect_refused(solver.setup(), AXIBIE_ERROR_ARGUMENT, "mode_offset is 2");
    solver.set({{"mode_offset", 0}});
    expect_near(capacitance(solver), 1, 1e-9);
    solver.add({sphere(), {3, 0, 0}});
    expect_refused(solver.setup(), AXIBIE_ERROR_UNSUPPORTED, "mode_stride");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(parts_add_up_to_the_whole), TEST(ranks_refine_to_one_grid_that_meets_the_tolerance),
                    TEST(memory_falls_with_the_share), TEST(splits_without_meaning_are_refused)});
}
