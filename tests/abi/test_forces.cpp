// Forces and peak gradients.
#include "fixture/solution.hpp"

using namespace fixture;

namespace {

Values components(Vector v) { return {v.x, v.y, v.z}; }

// Of sixth order.
double derivative(const std::function<double(double)> &f, double x, double step = 0.005) {
    const auto change = [&](int k) { return f(x + k * step) - f(x - k * step); };
    return (45 * change(1) - 9 * change(2) + change(3)) / (60 * step);
}

// At fixed potentials the force is the derivative of the energy v . C v / 2.
void two_spheres_on_any_axes() {
    const auto energy = [](double gap) {
        const Values c = two_sphere_capacitances(gap);
        return 2 * pi * (5.0 * c[0] - 4.0 * c[1]).real();
    };
    for (const Vector line : {Vector{0, 0, 1}, unit({1, 2, -0.5})}) {
        Solver solver(laplace_exterior, {{sphere()}, {sphere(), 2.7 * line, {0, 0, -1}}}, {{"tolerance", 1e-9}});
        Solution solution = Loads(solver).value(0, "0", {2}).value(0, "1", {-1}).run();
        const Vector want = derivative(energy, 0.7) * line;
        expect_close(solution.on("1", "force"), components(want), 1e-8);
        expect_close(solution.on("0", "force"), components(-1 * want), 1e-8);
        expect(solution.status == AXIBIE_OK);
    }
}

// By images, C = 4 pi a b sinh(t) times the sum of 1 / (b sinh(n t) - a sinh((n - 1) t)), where 2ab cosh(t) = a^2 + b^2
// - d^2.
void a_sphere_off_the_centre_of_a_cavity() {
    constexpr double a = 1, b = 2;
    const auto energy = [](double d) {
        const double t = std::acosh((a * a + b * b - d * d) / (2 * a * b));
        double series = 0;
        for (int n = 100; n > 0; --n) series += 1 / (b * std::sinh(n * t) - a * std::sinh((n - 1) * t));
        return 2 * pi * a * b * std::sinh(t) * series;
    };
    Solver solver(laplace_interior, {{sphere(b)}, {sphere(a), {0, 0, 0.4}}}, {{"tolerance", 1e-11}});
    Solution solution = Loads(solver).value(0, "1", {1}).run();
    expect_close(solution.on("1", "force"), components({0, 0, derivative(energy, 0.4)}), 1e-10);
    expect_close(solution.on("0", "force"), components({0, 0, -derivative(energy, 0.4)}), 1e-10);
    expect_near(solution.on("0", "charge")[0], -2 * energy(0.4), 1e-10);
}

// Much of the force on a tube acts at its rims, where no integral of the stress over the faces has it.
void rims_and_tips_by_virtual_work() {
    const auto solve = [](double height) {
        Solver solver(laplace_exterior, {{cone()}, {{line({0.6, 0}, {0.6, 1})}, {0, 0, height}}},
                      {{"tolerance", 1e-11}, {"n_theta", 1}});
        return Loads(solver).value(0, "1", {1}).run();
    };
    const double want =
        derivative([&](double height) { return solve(height).on("1", "charge")[0].real() / 2; }, 1.2, 0.01);
    Solution solution = solve(1.2);
    expect_close(solution.on("1", "force"), components({0, 0, want}), 1e-9);
    expect_close(solution.on("0", "force"), components({0, 0, -want}), 1e-9);
    expect(solution.status == AXIBIE_OK);
}

// The stress of the field of point charges gives, round each body, Coulomb's force on the charges in it.
void every_laplace_problem_has_coulombs_force() {
    for (const char *problem : {laplace_exterior, "laplace-neumann-exterior", "laplace-transmission"}) {
        for (const bool is_tilted : {false, true}) {
            in_case(text("%s, tilted %d", problem, is_tilted), [&] {
                const double tolerance = is_tilted ? 1e-4 : 1e-7;
                const Vector first{0.15, -0.1, 0.1}, second{0.1, 0.1, 3.4};
                const Scene scene{"",
                                  {{cylinder(0.8, 1.6)}, {sphere(), {0, 0, 3.5}, {is_tilted ? 1.0 : 0.0, 0, 1}}},
                                  {first, second},
                                  {{0, 0, -5}}};
                KnownProblem known(problem, scene, {{"tolerance", tolerance}});
                const Vector apart = first - second;
                const Vector want =
                    4 * pi * Sources::strength(0) * Sources::strength(1) / std::pow(norm(apart), 3) * apart;
                expect_close(run(known).on("0", "force"), components(want), 10 * tolerance);
            });
        }
    }
}

void expect_peak(const double *peak, double size, Vector place, double limit) {
    expect_near(peak[0], size, limit);
    expect_below(norm(Vector{peak[1], peak[2], peak[3]} - place), 30 * std::sqrt(limit));
}

// The field of one source peaks at the nearest point, which is no point of the grid.
void peaks_lie_between_the_nodes() {
    const Points places{{0.21, 0.37, 0.3}, {0, 0, -0.4}, {-0.3, -1e-3, 0}};
    for (const double k : {0.0, 2.0}) {
        Solver solver(k == 0 ? laplace_exterior : "helmholtz-dirichlet-exterior", {{sphere(), {}, {0, 0, -1}}},
                      {{"tolerance", 1e-10}});
        if (k > 0) solver.set({{"wavenumber", k}});
        Loads loads(solver);
        for (Index load = 0; load < count_of(places); ++load)
            loads.function(load, "0", [&, load](const Grid &grid) {
                return Sources{{places[load]}, k}.values(grid.points);
            });
        Solution solution = loads.run();
        const std::vector<double> peaks = solution.reals("0", "peak-gradient");
        for (Index load = 0; load < count_of(places); ++load) {
            const double d = 1 - norm(places[load]);
            expect_peak(&peaks[4 * load], std::hypot(1 / d, k) / d, unit(places[load]), 1e-9);
        }
        expect(solution.status == AXIBIE_OK);
    }
}

void the_peak_of_several_bodies_is_found_round_a_loop() {
    // Just past the place where the torus's curve starts.
    const Vector outward = Body{}.place(std::cos(0.002), std::sin(0.002), 1), ring = Body{}.place(2, 0, 1);
    const Sources sources{{ring + 0.1 * outward}};
    Solver solver(laplace_exterior, {{sphere(0.5), {0, 0.3, 4}, {1, 0, 0}}, {torus(2, 0.7)}}, {{"tolerance", 1e-6}});
    Solution solution =
        Loads(solver).function(0, nullptr, [&](const Grid &grid) { return sources.values(grid.points); }).run();
    expect_peak(solution.reals(nullptr, "peak-gradient").data(), 1 / 0.36, ring + 0.7 * outward, 1e-5);
    const Vector to_source = sources.places[0] - Vector{0, 0.3, 4};
    expect_peak(solution.reals("0", "peak-gradient").data(), 1 / std::pow(norm(to_source) - 0.5, 2),
                Vector{0, 0.3, 4} + 0.5 * unit(to_source), 1e-4);
}

void a_sharp_edge_has_an_infinite_peak() {
    for (const Shape &shape : {cylinder(1, 2), disk()}) {
        Solver solver(laplace_exterior, shape, {{"tolerance", 1e-4}});
        Solution solution = Loads(solver).value(1, "0", {1}).run();
        const std::vector<double> peaks = solution.reals("0", "peak-gradient");
        expect(peaks[0] == 0 && std::isinf(peaks[4]));
        expect_near(std::hypot(peaks[5], peaks[6]), 1, 1e-14);
        expect(solution.status == AXIBIE_WARNING_NEAR_CORNER &&
               solution.message.find("sharp edge") != std::string::npos);
    }
}

void corners_that_are_not_singular_have_a_finite_peak() {
    Solver can(laplace_interior, cylinder(1, 2), {{"tolerance", 1e-8}});
    const Sources sources{{{0.3, 0.2, 2}}};
    Solution inside = Loads(can).function(0, "0", [&](const Grid &grid) { return sources.values(grid.points); }).run();
    expect_peak(inside.reals("0", "peak-gradient").data(), 1, {0.3, 0.2, 1}, 1e-7);
    expect(inside.status == AXIBIE_OK);

    // Flow along the axis stagnates at a tip, and flow across it does not.
    Solver lemon("laplace-neumann-exterior", Shape{arc({-1, 0}, 2, 2, -pi / 3, pi / 3)}, {{"tolerance", 1e-6}});
    const auto moving = [](Vector velocity) {
        return [=](const Grid &grid) { return values_at(grid.normals, [=](Vector n) { return dot(n, velocity); }); };
    };
    const std::vector<double> peaks = Loads(lemon)
                                          .function(0, "0", moving({0, 0, 1}))
                                          .function(1, "0", moving({1, 0, 0}))
                                          .run()
                                          .reals("0", "peak-gradient");
    expect(std::isfinite(peaks[0]) && std::isinf(peaks[4]));
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(two_spheres_on_any_axes), TEST(a_sphere_off_the_centre_of_a_cavity),
                    TEST(rims_and_tips_by_virtual_work), TEST(every_laplace_problem_has_coulombs_force),
                    TEST(peaks_lie_between_the_nodes), TEST(the_peak_of_several_bodies_is_found_round_a_loop),
                    TEST(a_sharp_edge_has_an_infinite_peak), TEST(corners_that_are_not_singular_have_a_finite_peak)});
}
