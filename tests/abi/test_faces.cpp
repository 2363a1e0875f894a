// What a solution gives at targets, on faces and on the grid.
#include <thread>

#include "fixture/solution.hpp"

using namespace fixture;

namespace {

Scene tilted_pair() {
    return {"two tilted bodies",
            {{spheroid(1, 1.2)}, {sphere(0.8), {2.5, 0.5, 0.3}, {1, 2, 1}}},
            {{0.1, 0, 0.2}, {2.5, 0.6, 0.3}},
            {{0, 0, 3}, {3, 3, -1}}};
}

Complex integral(const Grid &grid, const Values &values) {
    Complex total = 0;
    for (Index i = 0; i < count_of(values); ++i) total += grid.weights[i] * values[i];
    return total;
}

// A face's normal points into its field, which is the outer or the inner one.
void check_faces(KnownProblem &known, Solution &solution, const char *name, Vector centre, double limit) {
    const Grid faces = solution.faces(name);
    const bool is_transmission = known.solver.is("transmission");
    Values u, gradients, slopes, charges;
    for (Index i = 0; i < count_of(faces.points); ++i) {
        const bool is_outer = dot(faces.normals[i], faces.points[i] - centre) > 0;
        expect(is_outer == (is_transmission ? 2 * i < count_of(faces.points) : !known.solver.is("interior")));
        const Sources &field = is_outer ? known.outer : known.inner;
        const Grid one{{faces.points[i]}, {faces.normals[i]}, {}, {}, {}};
        u.push_back(field.values(one.points)[0]);
        for (const Complex component : field.gradients(one.points)) gradients.push_back(component);
        slopes.push_back(field.normal_derivatives(one)[0]);
        charges.push_back((is_transmission && !is_outer ? -3.0 : -1.0) * slopes.back());
    }
    if (!known.solver.is("laplace-neumann-interior")) {
        expect_close(solution.on(name, "field"), u, limit);
        expect_near(solution.on(name, "mean")[0], integral(faces, u) / integral(faces, Values(u.size(), 1)), limit);
    }
    expect_close(solution.on(name, "gradient"), gradients, 10 * limit);
    expect_close(solution.on(name, "normal-derivative"), slopes, 10 * limit);
    expect_below(std::abs(solution.on(name, "charge")[0] - integral(faces, charges)), 4 * pi * limit);
}

void every_problem_has_its_faces() {
    for (const char *problem : built_in_problems) {
        in_case(problem, [&] {
            KnownProblem known(problem, solid_scene("spheroid", spheroid(1.3, 1.1)), {{"tolerance", 1e-7}});
            Solution solution = run(known);
            check_faces(known, solution, "0", {}, 1e-6);
            expect(solution.status == AXIBIE_OK);
        });
    }
}

void faces_feel_bodies_on_other_axes() {
    for (const char *problem : {laplace_exterior, "helmholtz-transmission"}) {
        in_case(problem, [&] {
            KnownProblem known(problem, tilted_pair(), {{"tolerance", 1e-5}});
            Solution solution = run(known);
            check_faces(known, solution, "1", known.scene.bodies[1].origin, 1e-4);
        });
    }
}

// Kelvin: the inside of a hemispherical bowl at potential 1 has (q - atan q) / pi with q = 1 / sqrt(-z), and the
// outside 1 more. The whole charge is 4 pi (1/2 + 1/pi).
void both_faces_of_a_bowl() {
    Solver solver(laplace_exterior, Shape{arc({0, 0}, 1, 1, -pi / 2, 0)}, {{"tolerance", 1e-10}});
    Solution solution = Loads(solver).value(0, "0", {1}).run();
    expect_near(solution.on("0", "charge")[0], 2 * pi + 4, 1e-9);
    expect(solution.status == AXIBIE_OK);
    const Grid faces = solution.faces("0");
    const Values slopes = solution.on("0", "normal-derivative");
    expect(solution.status == AXIBIE_WARNING_NEAR_CORNER && count_of(slopes) == 2 * solver.integer("points"));
    Values got, want;
    for (Index i = 0; i < count_of(slopes); ++i) {
        if (faces.points[i].z > -0.05) continue;
        const double q = 1 / std::sqrt(-faces.points[i].z);
        got.push_back(-slopes[i]);
        want.emplace_back((q - std::atan(q)) / pi + (dot(faces.normals[i], faces.points[i]) > 0 ? 1 : 0));
    }
    expect_close(got, want, 1e-9);
}

void the_grid_has_what_the_calls_for_arrays_give() {
    KnownProblem known("helmholtz-dirichlet-interior",
                       {"shell", {{sphere(2)}, {cylinder(0.5, 1)}}, {{1.2, 0, 0}}, {{0, 0, 3}, {0, 0, 0.1}}, 1},
                       {{"tolerance", 1e-4}});
    known.adapt();
    Solver &solver = known.solver;
    const Values two = joined(known.density, scaled({0, 2}, known.density));
    Solution solution = keep(solver, two);
    const Grid grid = solver.grid();
    const SurfaceValues surface = solver.on_surface(two);
    expect(solution.on(nullptr, "grid-field") == surface.values &&
           solution.on(nullptr, "grid-normal-derivative") == surface.normal_derivatives);
    expect_close(solution.on(nullptr, "density"), two, 1e-14);
    expect(solution.reals(nullptr, "grid-weights") == grid.weights);
    expect(solution.reals(nullptr, "grid-body") == std::vector<double>(grid.body.begin(), grid.body.end()));
    expect(solution.reals(nullptr, "grid-segment") == std::vector<double>(grid.segment.begin(), grid.segment.end()));
    expect(solution.reals("1", "grid-normals").back() == grid.normals.back().z &&
           solution.reals("1", "grid-points").back() == grid.points.back().z);
    const Values fluxes = solver.fluxes(two);
    expect(solution.on("1", "flux") == Values{fluxes[1], fluxes[3]});
}

// Panels meet at the equator, where users look first.
void gradients_where_two_panels_meet() {
    const Shape in_two_arcs{arc({0, 0}, 0.3, 1, -pi / 2, 0), arc({0, 0}, 0.3, 1, 0, pi / 2)};
    const std::array<std::tuple<Shape, double, Vector>, 3> cases{{{torus(1, 0.4), 1.4, {0.9, 0.5, 1.9}},
                                                                  {cylinder(1, 2), 1, {0.9, 0.5, 1.9}},
                                                                  {in_two_arcs, 0.3, {0.2, 0.5, 1.2}}}};
    for (const auto &[shape, radius, source] : cases) {
        for (const double tolerance : {1e-6, 1e-8}) {
            const double r = radius;
            KnownProblem known(laplace_interior, {"", {{shape}}, {}, {source}}, {{"tolerance", tolerance}});
            in_case(text("radius %g, tolerance %g", r, tolerance), [&] {
                Solution solution = run(known);
                const Points x =
                    joined(known.scene.bodies[0].points_off_surface({0}), {{r, 0, 0}, {0, r, 0}, {0, -r, 0}});
                expect_close(solution.at("gradient", x), known.inner.gradients(x), 10 * tolerance);
                expect(solution.status == AXIBIE_OK);
            });
        }
    }
}

void remote_targets_lie_in_the_unbounded_region() {
    const Solver solver(laplace_exterior, {{cylinder(0.5, 1)}, {cylinder(1, 2)}}, {{"n_theta", 1}});
    Solution solution = Loads(solver).value(0, "1", {1}).run();
    const Complex charge = solution.on("1", "charge")[0];
    for (const double distance : {1e6, 1e9, 1e17, 1e25}) {
        const Points x = joined(sphere_of_points(distance), {{distance, 0, 0}});
        expect_close(solution.at("field", x), Values(x.size(), charge / (4 * pi * distance)), 1e-9);
    }
}

void a_margin_takes_in_single_precision() {
    KnownProblem known(laplace_exterior, tilted_pair(), {{"tolerance", 1e-6}});
    known.adapt();
    Points x;
    for (const Vector p : known.scene.bodies[1].points_off_surface({0, 0, 0, 0}))
        x.push_back({static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)});
    x.push_back(known.scene.bodies[1].points_off_surface({-2e-7})[0]);
    Solution strict = keep(known.solver, known.density);
    expect(std::isnan(strict.at("field", x).back().real()) && strict.status == AXIBIE_WARNING_OUTSIDE_DOMAIN);
    expect(strict.message.find("2e-07 from a surface") != std::string::npos);

    known.solver.set({{"surface_margin", 1e-6}});
    expect_close(known.solver.field(known.density, x), known.outer.values(x), 1e-5);
    expect_close(keep(known.solver, known.density).at("gradient", x), known.outer.gradients(x), 1e-4);
    expect_quiet(known.solver);
    accepted(axibie_solution_set_real(strict.get(), "surface_margin", 1e-6));
    expect_close(strict.at("field", x), known.outer.values(x), 1e-5);
    expect(std::isnan(strict.at("field", known.scene.bodies[1].points_off_surface({-2e-6}))[0].real()));
}

void threads_share_a_solution_that_has_outlived_its_solver() {
    auto known = std::make_unique<KnownProblem>("helmholtz-neumann-exterior", tilted_pair(),
                                                Options{{"tolerance", 1e-3}, {"threads", 2}});
    const Solution solution = run(*known), alone = Solution::from_bytes(solution.bytes());
    const Sources sources = known->outer;
    known.reset();
    const Points x = sphere_of_points(4);
    const auto results = [&](Solution copy) {
        Values all = copy.on("1", "charge");
        for (const Vector point : x) all = joined(all, copy.at("gradient", {point}));
        return all;
    };
    std::array<Values, 3> found;
    std::vector<std::jthread> threads;
    threads.reserve(found.size());
    for (Values &own : found) threads.emplace_back([&] { own = results(solution); });
    threads.clear();
    for (const Values &own : found) expect_close(own, results(alone), 1e-13);
    expect_close(Values(found[0].begin() + 1, found[0].end()), sources.gradients(x), 1e-2);
}

void bad_requests_are_refused() {
    Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-3}}),
        waves("helmholtz-dirichlet-interior", sphere(), {{"tolerance", 1e-3}, {"wavenumber", 1.0}});
    Solution solution = Loads(solver).value(0, "0", {1}).run(), cavity = Loads(waves).value(0, "0", {1, 1}).run();
    const Points x{{2, 0, 0}};
    expect_refused(solution.on("0", "chrage"), AXIBIE_ERROR_KEY, "\"charge\"");
    expect_refused(solution.on("1", "charge"), AXIBIE_ERROR_KEY, "no surface \"1\"");
    expect_refused(solution.on(nullptr, "weights"), AXIBIE_ERROR_ARGUMENT, "name of a surface");
    expect_refused(solution.at("charge", x), AXIBIE_ERROR_ARGUMENT, "belongs to a surface");
    expect_refused(solution.at("far-field", x), AXIBIE_ERROR_UNSUPPORTED, "no far field");
    expect_refused(cavity.at("far-field", x), AXIBIE_ERROR_UNSUPPORTED, "no far field");
    expect_refused(cavity.on("0", "force"), AXIBIE_ERROR_UNSUPPORTED, "no force");
    expect_refused(solution.at("field", {{NAN, 0, 0}}), AXIBIE_ERROR_ARGUMENT, "NaN");
    std::array<double, 3> room{7, 7, 7};
    expect_error(axibie_solution_get(solution.get(), "charge", "0", 3, room.data()), AXIBIE_ERROR_ARGUMENT,
                 "takes 1 double");
    expect_error(axibie_solution_eval(solution.get(), "gradient", 1, &x[0].x, 2, room.data()), AXIBIE_ERROR_ARGUMENT,
                 "takes 3");
    expect_error(axibie_solution_get(nullptr, "charge", "0", 1, room.data()), AXIBIE_ERROR_ARGUMENT, "null");
    expect_error(axibie_solution_set_real(solution.get(), "tolerance", 1), AXIBIE_ERROR_KEY, "threads");
    expect_error(axibie_solution_set_real(solution.get(), "threads", 0), AXIBIE_ERROR_ARGUMENT, "from 1");
    expect_error(axibie_solution_write_vtk(solution.get(), "/dev/null", 1), AXIBIE_ERROR_ARGUMENT, "no load 1");
    accepted(axibie_solution_set_progress(
        solution.get(), [](const char *, double, void *) { return 1; }, nullptr));
    expect_error(axibie_solution_eval(solution.get(), "gradient", 1, &x[0].x, 3, room.data()), AXIBIE_ERROR_CANCELLED,
                 "progress");
    expect(room == std::array<double, 3>{7, 7, 7});
    expect(solution.word("summary").starts_with("laplace-dirichlet-exterior, 1 body, 1 load, "));
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(every_problem_has_its_faces), TEST(faces_feel_bodies_on_other_axes), TEST(both_faces_of_a_bowl),
         TEST(the_grid_has_what_the_calls_for_arrays_give), TEST(gradients_where_two_panels_meet),
         TEST(remote_targets_lie_in_the_unbounded_region), TEST(a_margin_takes_in_single_precision),
         TEST(threads_share_a_solution_that_has_outlived_its_solver), TEST(bad_requests_are_refused)});
}
