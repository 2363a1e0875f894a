// Curves and arrangements that have no meaning are refused with the cause and the place, and nothing is lost.
#include "fixture/exact.hpp"

using namespace fixture;

namespace {

constexpr int geometry = AXIBIE_ERROR_GEOMETRY, argument = AXIBIE_ERROR_ARGUMENT;

void bad_shapes() {
    const std::pair<Shape, const char *> cases[] = {
        {{}, "no segments"},
        {{line({0, 0}, {1, 0}), line({1, 0.5}, {0, 1})}, "gap of 0.5 between segment 0 at (r = 1, z = 0)"},
        {{line({0, 0}, {1, 0}), line({1, 1e-5}, {0, 1})}, "gap of 1e-05"},
        {polygon({{1, 0}, {3, 2}, {3, 0}, {1, 2}, {1, 0}}), "itself at (r = 2, z = 1)"},
        {polygon({{0, 0}, {2, 0}, {2, 1}, {1, 0}, {0, 1}}), "itself at (r = 1"},
        {polygon({{0, 0}, {2, 0}, {1, 0}}), "(r = 2, z = 0)"},
        {polygon({{0, 0}, {1, 1}, {0, 2}, {1, 3}, {0, 4}}), "axis at (r = 0, z = 2)"},
        {polygon({{0, 0}, {0, 1}}), "along the axis"},
        {polygon({{0, 0}, {1, 1}, {1, 1}, {0, 2}}), "no length"},
        {polygon({{0, 0}, {-1, 1}, {0, 2}}), "negative radius"},
        {torus(0.5, 1), "negative radius"},
        {torus(1, 1), "axis"},
        {{arc({0, 0}, 1, 1, -90, 90)}, "radians"},
        {{arc({2, 0}, 1, 1, 1, 1)}, "no length"},
        {{arc({2, 0}, 0, 1, 0, 1)}, "positive"},
        {{line({0, 0}, {2, 0}), arc({2, 1}, 1, 1, -pi / 2, -pi)}, "cusp at (r = 2"},
    };
    Solver solver(laplace_exterior, std::vector<Body>{});
    for (const auto &bad : cases) expect_refused(solver.add({bad.first}), geometry, bad.second);
    solver.add({sphere()});
    expect_near(capacitance(solver), 1, 1e-9);
}

void bad_functions() {
    const auto circle = [](const std::function<void(double, Jet &)> &spoil) {
        const auto at = [spoil](double t) {
            Jet jet{std::sin(t), std::cos(t), std::cos(t), -std::sin(t)};
            spoil(t, jet);
            return jet;
        };
        return Segment{at, 0, pi};
    };
    const Curve curve;
    expect_refused(curve.add(circle([](double, Jet &jet) { jet[3] = -jet[3]; })), geometry, "derivative");
    expect_refused(curve.add(circle([](double, Jet &jet) { jet[2] *= 1 + 1e-7; })), geometry, "derivative");
    expect_refused(curve.add(circle([](double, Jet &jet) { jet[2] = jet[3] = 0; })), geometry, "dr/dt");
    expect_refused(curve.add(circle([](double, Jet &jet) { std::swap(jet[2], jet[3]); })), geometry, "derivative");
    expect_refused(curve.add(circle([](double t, Jet &jet) { jet[1] += t > 1 ? 1e-4 : 0; })), geometry, "jumps");
    expect_refused(curve.add(circle([](double t, Jet &jet) { jet[2] += 1e-6 * std::sin(1e9 * t); })), geometry,
                   "derivative");
    expect_refused(curve.add(circle([](double t, Jet &jet) { jet[0] = t > 2 ? NAN : jet[0]; })), argument, "t = ");
    const auto wall = [](double t) { return Jet{1, t, 0, 1}; };
    for (const double end : {5e-324, 1e-310, 1e-160})
        expect_refused(curve.add({wall, 0, end}), geometry, "limit of 1e-30");
    const auto cancel = [](double, double *, void *) { return 7; };
    expect_error(axibie_curve_add_function(curve.get(), cancel, nullptr, 0, 1), AXIBIE_ERROR_CANCELLED, "7");
    expect_error(axibie_curve_add_function(curve.get(), nullptr, nullptr, 0, 1), argument, "fn");
    curve.add(circle([](double, Jet &) {}));
    expect(curve.integer("segments") == 1);
    expect_near(curve.real("area"), 4 * pi, 1e-13);
}

void bad_arguments() {
    const Curve curve(cylinder(1, 2));
    const std::array<double, 3> r{0, 1, 0}, z{0, NAN, 2};
    std::array<char, 1> word{};
    expect_refused(curve.add(line({0, NAN}, {1, 0})), argument, "z0 is NaN");
    expect_refused(curve.add(arc({0, 0}, INFINITY, 1, 0, 1)), argument, "a is inf");
    expect_error(axibie_curve_add_points(curve.get(), 1, r.data(), r.data(), 0), argument, "count is 1");
    expect_error(axibie_curve_add_points(curve.get(), INT64_MAX, r.data(), r.data(), 0), argument, "count");
    expect_error(axibie_curve_add_points(curve.get(), 3, r.data(), z.data(), 0), argument, "NaN");
    expect_error(axibie_curve_add_points(curve.get(), 3, r.data(), nullptr, 0), argument, "z");
    expect_error(axibie_curve_add_points(curve.get(), 3, r.data(), r.data(), 30), argument, "radians");
    expect_error(axibie_curve_add_file(curve.get(), "no such table.csv", nullptr), AXIBIE_ERROR_FILE,
                 "no such table.csv");
    expect_error(axibie_curve_get_corners(curve.get(), 3, nullptr, nullptr, nullptr), argument, "2 corners");
    expect_error(axibie_curve_get_string(curve.get(), "columns", 0, word.data()), argument, "capacity");
    expect_refused(curve.real("volum"), AXIBIE_ERROR_KEY, "nearest is \"volume\"");
    expect_refused(curve.integer("area"), argument, "real");
    expect_near(curve.real("volume"), 2 * pi, 1e-14);
}

void caps_that_would_cut_the_curve() {
    const Curve hook(polygon({{0, 0}, {1, 2}, {2, 1}}));
    expect_error(axibie_curve_close(hook.get()), geometry, "caps");
    expect(hook.integer("segments") == 2 && hook.integer("closed") == 0);
}

void bad_placements() {
    Solver solver(laplace_exterior, sphere());
    expect_refused(solver.add({sphere(), {0, 0, 1}}), geometry, "bodies 0 and 1 overlap or touch");
    expect_refused(solver.add({sphere(), {0, 0, 2}}), geometry, "bodies 0 and 1 overlap or touch");
    expect_refused(solver.add({sphere(0.5), {0, 0, 0.5}}), geometry, "touch");
    expect_refused(solver.add({torus(1.5, 0.5)}), geometry, "touch");
    expect_refused(solver.add({sphere()}), geometry, "overlap");
    expect_refused(solver.add({disk(), {0, 0, 0.5}}), geometry, "overlap");
    expect_refused(solver.add({sphere(), {5, 0, 0}, {0, 0, 0}}), argument, "axis");
    expect_refused(solver.add({sphere(), {NAN, 0, 0}}), argument, "origin");
    expect_refused(solver.add({sphere(), {1e15, 0, 0}}), geometry, "origin");
    expect_near(capacitance(solver), 1, 1e-9);
}

void sheets_take_exterior_dirichlet_data_alone() {
    for (const std::string problem : built_in_problems) {
        if (problem.ends_with("dirichlet-exterior")) continue;
        expect_refused(KnownProblem(problem, solid_scene("disk", disk()), {}).solver.setup(), AXIBIE_ERROR_UNSUPPORTED,
                       "open sheet");
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(bad_shapes), TEST(bad_functions), TEST(bad_arguments), TEST(caps_that_would_cut_the_curve),
                    TEST(bad_placements), TEST(sheets_take_exterior_dirichlet_data_alone)});
}
