// The many ways to give one shape.
#include <algorithm>

#include "fixture/exact.hpp"

using namespace fixture;

namespace {

void expect_measures(const Curve &curve, double length, double area, double volume, Index corners,
                     double limit = 1e-13) {
    expect_near(curve.real("arc_length"), length, limit);
    expect_near(curve.real("area"), area, limit);
    expect_below(std::abs(curve.real("volume") - volume), limit * volume);
    expect(curve.integer("corners") == corners);
    expect(curve.integer("closed") == (volume > 0 ? 1 : 0));
}

Segment through(const std::vector<double> &r, const std::vector<double> &z, double corner_angle) {
    return {{}, 0, 1, [=](axibie_curve *curve) {
                return axibie_curve_add_points(curve, count_of(r), r.data(), z.data(), corner_angle);
            }};
}

void measures_of_plain_shapes() {
    expect_measures(Curve(sphere(2)), 2 * pi, 16 * pi, 32 * pi / 3, 0);
    expect_measures(Curve(torus(3, 1)), 2 * pi, 12 * pi * pi, 6 * pi * pi, 0);
    expect_measures(Curve(cylinder(1, 3)), 5, 8 * pi, 3 * pi, 2);
    // A sheet's rim is no corner, and neither is the centre of a disk; the tip of a conical sheet is one.
    expect_measures(Curve(disk()), 1, pi, 0, 0);
    expect_measures(Curve({line({0, 0}, {3, 4})}), 5, 15 * pi, 0, 1);
    const Curve ring({arc({3, 1}, 1, 0.5, 0.3, 0.3 + 2 * pi)});
    expect_close((Values{ring.real("r_max"), ring.real("z_min"), ring.real("z_max")}), (Values{4, 0.5, 1.5}), 1e-13);
}

void corners_are_found_with_their_angles() {
    const Curve curve(polygon({{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 1.5}, {1, 2}, {0, 3}}));
    std::array<double, 5> r{}, z{}, angles{};
    accepted(axibie_curve_get_corners(curve.get(), 5, r.data(), z.data(), angles.data()));
    expect(r == std::array<double, 5>{2, 2, 1, 1, 0} && z == std::array<double, 5>{0, 1, 1, 2, 3});
    expect_close(Values(angles.begin(), angles.end()), scaled(pi, {0.5, 0.5, 1.5, 0.75, 0.5}), 1e-14);
}

void segments_may_run_either_way() {
    const std::vector<Corner> corners{{0, -1}, {1, -1}, {1, 1}, {0, 1}};
    Solver plain(laplace_exterior, polygon(corners), {{"tolerance", 1e-8}});
    const Complex want = capacitance(plain);
    for (int flips = 0; flips < 16; ++flips) {
        Shape shape;
        for (int i = 0; i < 3; ++i)
            shape.push_back(line(corners[i + (flips >> i & 1)], corners[i + 1 - (flips >> i & 1)]));
        if (flips >= 8) std::reverse(shape.begin(), shape.end());
        Solver solver(laplace_exterior, shape, {{"tolerance", 1e-8}});
        if (flips % 5 == 0) expect_near(capacitance(solver), want, 1e-7);
        const Grid grid = solver.grid();
        for (Index i = 0; i < count_of(grid.points); i += 7) {
            expect_near(dot(grid.normals[i], grid.points[i]), 1, 1e-14);
            expect(grid.segment[i] == 1 + std::lround(grid.normals[i].z) * (flips >= 8 ? -1 : 1));
        }
    }
    expect_measures(Curve({arc({3, 0}, 1, 1, pi, 0), arc({3, 0}, 1, 1, pi, 2 * pi)}), 2 * pi, 12 * pi * pi, 6 * pi * pi,
                    0);
}

void any_parameter_gives_the_same_sphere() {
    const auto uneven = [](double t) {
        const double angle = pi * std::expm1(t) / std::expm1(6), rate = pi * std::exp(t) / std::expm1(6);
        return Jet{std::sin(angle), std::cos(angle), rate * std::cos(angle), -rate * std::sin(angle)};
    };
    for (const Segment &segment : {Segment{uneven, 0, 6}, Segment{uneven, 6, 0}}) {
        Solver solver(laplace_exterior, Shape{segment}, {{"tolerance", 1e-12}});
        expect_near(capacitance(solver), 1, 1e-11);
        expect_quiet(solver);
    }
}

void a_kink_in_a_function_is_a_corner() {
    for (const double kink : {0.0, 0.3}) {
        const auto spindle = [kink](double t) {
            const double slope = t < kink ? 1 / (1 + kink) : -1 / (1 - kink);
            return Jet{1 + slope * (t - kink), t, slope, 1};
        };
        const Shape as_function{{spindle, -1, 1}};
        expect(Curve(as_function).integer("corners") == 3);
        Solver solver(laplace_exterior, as_function), lines(laplace_exterior, polygon({{0, -1}, {1, kink}, {0, 1}}));
        expect_near(capacitance(solver), capacitance(lines), 1e-9);
        expect_quiet(solver);
    }
}

// A Gaussian groove in a tube, far narrower than any panel's own samples.
void a_narrow_groove_in_a_function_is_kept() {
    constexpr double depth = 0.002, width = 0.001, middle = 0.3712;
    const auto grooved = [](double t) {
        const double s = (t - middle) / width, dip = depth * std::exp(-s * s);
        return Jet{1 - dip, t, 2 * s * dip / width, 1};
    };
    const Shape shape{line({0, 0}, {1, 0}), {grooved, 0, 1}, line({1, 1}, {0, 1})};
    const double removed = pi * std::sqrt(pi) * width * depth * (2 - depth / std::sqrt(2));
    expect_near(pi - Curve(shape).real("volume"), removed, 1e-7);
    const Grid grid = Solver(laplace_exterior, shape, {{"n_theta", 1}}).grid();
    double volume = 0;
    for (Index i = 0; i < count_of(grid.points); ++i)
        volume += grid.weights[i] * dot(grid.points[i], grid.normals[i]) / 3;
    expect_near(pi - volume, removed, 1e-5);
}

Shape capsule() {
    return {arc({0, -0.5}, 0.8, 0.8, -pi / 2, 0), line({0.8, -0.5}, {0.8, 0.5}), arc({0, 0.5}, 0.8, 0.8, 0, pi / 2)};
}

void a_jump_in_curvature_keeps_the_tolerance() {
    const Shape parts = capsule();
    const auto in_one_piece = [&](double t) {
        return t < 0 ? parts[0].at(t) : t < 1 ? parts[1].at(t) : parts[2].at(t - 1);
    };
    for (const Shape &shape : {parts, Shape{{in_one_piece, -pi / 2, 1 + pi / 2}}}) {
        for (const char *problem : {laplace_interior, "laplace-neumann-exterior"}) {
            expect(Curve(shape).integer("corners") == 0);
            KnownProblem known(problem, solid_scene("capsule", shape), {{"tolerance", 1e-11}});
            known.adapt();
            expect_below(known.error(), 1e-10);
            expect_quiet(known.solver);
        }
    }
}

void a_slope_by_a_jump_in_curvature_is_accurate_or_reported() {
    const Shape two_arcs{arc({0, 0}, 1, 1, -pi / 2, 0.3), arc({0, 0}, 1, 1, 0.3, pi / 2)};
    for (const Shape &shape : {capsule(), two_arcs}) {
        KnownProblem known(laplace_interior, solid_scene("", shape), {{"tolerance", 1e-8}});
        known.adapt();
        const Values got = known.solver.on_surface(known.density).normal_derivatives;
        if (shape.size() == 3) {
            expect_warning(known.solver, AXIBIE_WARNING_NEAR_CORNER, "jump in curvature");
        } else {
            expect_close(got, known.inner.normal_derivatives(known.solver.grid()), 1e-7);
        }
        expect_below(known.gradient_error({1e-9}), 1e-7);
        expect_quiet(known.solver);
    }
}

void closing_adds_flat_caps() {
    const Curve tube({line({1, 0}, {1, 3})});
    accepted(axibie_curve_close(tube.get()));
    expect(tube.integer("segments") == 3);
    expect_measures(tube, 5, 8 * pi, 3 * pi, 2);
    accepted(axibie_curve_close(tube.get()));
    expect(tube.integer("segments") == 3);
    const Curve bowl({arc({0, 0}, 1, 1, -pi / 2, 0)});
    accepted(axibie_curve_close(bowl.get()));
    expect_measures(bowl, 1 + pi / 2, 3 * pi, 2 * pi / 3, 1);
}

std::string word(const Curve &curve, const char *key) {
    std::array<char, 16> value{};
    accepted(axibie_curve_get_string(curve.get(), key, value.size(), value.data()));
    return value.data();
}

void closing_joins_the_ends_of_a_ring() {
    // A square section of side 1 about r = 5.5, with a gap in its inner side and then with none of that side.
    for (const Shape &shape :
         {polygon({{5, 0.4}, {5, 0}, {6, 0}, {6, 1}, {5, 1}, {5, 0.6}}), polygon({{5, 0}, {6, 0}, {6, 1}, {5, 1}})}) {
        const Curve ring(shape);
        expect(word(ring, "closure") == "none");
        accepted(axibie_curve_close(ring.get()));
        expect(word(ring, "closure") == "join" && ring.integer("segments") == count_of(shape) + 1);
        expect_measures(ring, 4, 44 * pi, 11 * pi, 4);
    }
    // The ends of a coin's rim are near each other too, but it does not come back to its start.
    const Curve flat({line({1, 0}, {1, 0.01})}), round({arc({1, 0}, 0.01, 0.01, -pi / 2, pi / 2)});
    for (const Curve *coin : {&flat, &round}) {
        accepted(axibie_curve_close(coin->get()));
        expect(word(*coin, "closure") == "caps");
    }
    expect_near(flat.real("volume"), 0.01 * pi, 1e-13);
    expect_near(round.real("volume"), 0.02 * pi + 1e-4 * pi * pi + 4e-6 * pi / 3, 1e-13);
}

void points_give_splines_and_polygons() {
    expect_measures(Curve({through({0, 1, 1, 0}, {0, 0, 3, 3}, 0)}), 5, 8 * pi, 3 * pi, 2);
    for (const double rounding : {1e-16, 1e-3}) {
        std::vector<double> r, z;
        for (int i = 0; i <= 100; ++i) {
            r.push_back(rounding * std::round(std::sin(pi * i / 100) / rounding));
            z.push_back(rounding * std::round(std::cos(pi * i / 100) / rounding));
        }
        Solver solver(laplace_exterior, Shape{through(r, z, pi / 6)}, {{"tolerance", 1e-8}});
        expect_near(capacitance(solver), 1, std::max(rounding, 1e-7));
        expect_quiet(solver);
    }
}

void a_solver_keeps_its_own_copy() {
    Solver solver(laplace_exterior, std::vector<Body>{});
    const Curve curve(disk());
    accepted(axibie_add_body(solver.get(), curve.get(), nullptr, nullptr));
    curve.add(line({1, 0}, {1, 5}));
    expect_near(capacitance(solver), 2 / pi, 1e-9);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(measures_of_plain_shapes), TEST(corners_are_found_with_their_angles), TEST(segments_may_run_either_way),
         TEST(any_parameter_gives_the_same_sphere), TEST(a_kink_in_a_function_is_a_corner),
         TEST(a_narrow_groove_in_a_function_is_kept), TEST(a_jump_in_curvature_keeps_the_tolerance),
         TEST(a_slope_by_a_jump_in_curvature_is_accurate_or_reported), TEST(closing_adds_flat_caps),
         TEST(closing_joins_the_ends_of_a_ring), TEST(points_give_splines_and_polygons),
         TEST(a_solver_keeps_its_own_copy)});
}
