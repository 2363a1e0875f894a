// Splines through points, against the shapes that the points came from.
#include <random>
#include <vector>

#include "geometry/spline.hpp"

#include "check.hpp"

namespace {

using namespace axibie;
using Points = std::vector<Point>;
using Segments = std::vector<SegmentPtr>;

template <class Curve>
Points sampled(Index count, double end, Curve curve) {
    Points points;
    for (Index i = 0; i < count; ++i) points.push_back(curve(end * real(i) / real(count - 1)));
    return points;
}

Point on_sphere(double t) { return {std::sin(t), std::cos(t)}; }

Points rounded(Points points, double step) {
    for (Point &p : points) p = {step * std::round(p.r / step), step * std::round(p.z / step)};
    return points;
}

// With so many points on each side.
Points subdivided(const Points &vertices, Index count) {
    Points points;
    for (std::size_t k = 1; k < vertices.size(); ++k) {
        const Points side = sampled(count, 1, [&](double t) { return (1 - t) * vertices[k - 1] + t * vertices[k]; });
        points.insert(points.end(), side.begin(), side.end());
    }
    return points;
}

// The greatest value of measure(position, derivative), or NaN.
template <class Measure>
double greatest(const Segments &segments, Measure measure) {
    double most = -infinity;
    for (const SegmentPtr &segment : segments) {
        const auto knots = segment->knots();
        for (std::size_t j = 1; j < knots.size(); ++j) {
            for (int k = 0; k <= 8; ++k) {
                const double t = k == 8 ? knots[j] : knots[j - 1] + (knots[j] - knots[j - 1]) * k / 8;
                const double value = measure(segment->position(t), segment->derivative(t));
                if (std::isnan(value)) return value;
                most = std::max(most, value);
            }
        }
    }
    return most;
}

double off_sphere(const Segments &segments) {
    return greatest(segments, [](Point p, Point) { return std::abs(norm(p) - 1); });
}

double off_polygon(const Segments &segments, const Points &vertices) {
    return greatest(segments, [&](Point p, Point) {
        double least = infinity;
        for (std::size_t k = 1; k < vertices.size(); ++k) {
            const Point side = vertices[k] - vertices[k - 1], from = p - vertices[k - 1];
            if (side == Point{}) continue;
            least = std::min(least, norm(from - std::clamp(dot(from, side) / dot(side, side), 0.0, 1.0) * side));
        }
        return least;
    });
}

Point first_tangent(const SegmentPtr &segment) { return unit(segment->derivative(segment->knots().front())); }
Point last_tangent(const SegmentPtr &segment) { return unit(segment->derivative(segment->knots().back())); }

// Also checks that the segments join.
Index corners_of(const Segments &segments) {
    Index corners = 0;
    for (std::size_t k = 1; k < segments.size(); ++k) {
        const SegmentPtr &before = segments[k - 1], &after = segments[k];
        assert_true(before->position(before->knots().back()) == after->position(after->knots().front()));
        if (std::abs(turn(last_tangent(before), first_tangent(after))) > 1e-12) ++corners;
    }
    return corners;
}

void smooth_points_give_sixth_order(void ** /*state*/) {
    for (const Index count : {21, 41, 201}) {
        const Segments sphere = spline_through(sampled(count, pi, on_sphere), pi / 6);
        const double h = pi / real(count - 1);
        assert_int_equal(sphere.size(), 1);
        // The quintic spline's error is h^6 / 15360 times the sixth derivative, and a few times that at a free end.
        assert_close(off_sphere(sphere), 0, std::pow(h, 6) / 10000);
        assert_close(off_sphere(spline_through(sampled(count, 2, on_sphere), pi / 6)), 0, std::pow(h, 6) / 500);
        assert_true(first_tangent(sphere[0]).z == 0 && last_tangent(sphere[0]).z == 0);
        assert_true(sphere[0]->position(sphere[0]->knots().back()) == (Point{0, -1}));
    }
    const Segments spheroid = spline_through_table(sampled(81, pi, [](double t) { return Point{sin(t), 2 * cos(t)}; }));
    assert_close(greatest(spheroid, [](Point p, Point) { return std::abs(std::hypot(p.r, p.z / 2) - 1); }), 0, 1e-9);
    const auto by_height = [](double t) { return Point{std::sqrt(t * (2 - t)), t - 1}; };
    assert_close(off_sphere(spline_through_table(sampled(200, 2, by_height))), 0, 1e-8);
}

// The angle by which a solid's curve misses the normal to the axis, at the worse of its two ends.
double tip_slope(const Segments &segments) {
    return std::max(std::abs(first_tangent(segments.front()).z), std::abs(last_tangent(segments.back()).z));
}

void slender_and_flat_spheroids_are_smooth(void ** /*state*/) {
    for (const double half_length : {0.02, 1 / 7.0, 4.0, 7.0, 20.0, 100.0}) {
        const auto by_angle = [&](double t) { return Point{std::sin(t), half_length * std::cos(t)}; };
        const auto by_height = [&](double t) { return Point{std::sqrt(t * (2 - t)), half_length * (t - 1)}; };
        const auto off = [&](Point p, Point) { return std::abs(std::hypot(p.r, p.z / half_length) - 1); };
        for (const Index count : {11, 20, 41, 80}) {
            for (const Points &points : {sampled(count, pi, by_angle), sampled(count, 2, by_height)}) {
                const Segments exact = spline_through_table(points);
                assert_that(exact.size() == 1 && tip_slope(exact) == 0, half_length, " with ", count);
                assert_close(greatest(exact, off), 0, 1e-4);
                const Segments typed = spline_through_table(rounded(points, 1e-5));
                assert_that(corners_of(typed) == 0 && tip_slope(typed) == 0, half_length, " with ", count, ", rounded");
            }
        }
    }
    const Points points = sampled(41, pi, [](double t) { return Point{std::sin(t), 7 * std::cos(t)}; });
    assert_true(tip_slope(spline_through(points, pi / 6)) == 0);
    assert_int_equal(spline_through(points, 0).size(), 40);
}

void an_aerofoil_has_a_round_nose_and_a_sharp_tail(void ** /*state*/) {
    // NACA 0012, with the last coefficient that closes it. The slope at the tail is -0.14535.
    const auto foil = [](double x) {
        const double half = 0.2969 * std::sqrt(x) - x * (0.126 + x * (0.3516 - x * (0.2843 - x * 0.1036)));
        return Point{x == 1 ? 0 : 0.6 * half, x};
    };
    for (const Index count : {21, 41, 101}) {
        for (const Points &points :
             {sampled(count, 1, foil), sampled(count, pi, [&](double t) { return foil((1 - std::cos(t)) / 2); })}) {
            const Segments body = spline_through_table(points);
            assert_true(corners_of(body) == 0 && first_tangent(body.front()).z == 0);
            assert_close(last_tangent(body.back()).r / last_tangent(body.back()).z, -0.14535, 1e-4);
        }
    }
}

void pointed_noses_keep_their_tips(void ** /*state*/) {
    for (const double slope : {0.05, 0.3, 1.0}) {
        const auto parabolic = [&](double z) { return Point{slope * z * (1 - z / 2), z}; };
        for (const Index count : {11, 21, 81}) {
            const auto crowded = [&](double t) { return parabolic(1 - std::cos(t)); };
            for (const Points &points : {sampled(count, 2, parabolic), sampled(count, pi, crowded)}) {
                const Point tangent = first_tangent(spline_through_table(points).front());
                assert_close(tangent.r / tangent.z, slope, 0.01 * slope);
            }
        }
        // A cone that is given by its two ends, before a finely sampled arc that meets it at a kink.
        Points nose{{0, 0}};
        for (const Point p : sampled(20, 0.5, on_sphere)) nose.push_back({slope * p.z, 1 + slope * p.r});
        assert_close(cross(first_tangent(spline_through_table(nose).front()), {slope, 1}), 0, 1e-14);
    }
}

void many_points_are_exact_to_rounding(void ** /*state*/) {
    const Segments sphere = spline_through(sampled(100'001, pi, on_sphere), pi / 6);
    assert_close(off_sphere(sphere), 0, 1e-14);
    assert_close(greatest(sphere, [](Point p, Point tangent) { return std::abs(dot(p, tangent)); }), 0, 1e-10);
}

void loop_is_periodic(void ** /*state*/) {
    const Segments torus = spline_through_table(sampled(41, 2 * pi, [](double t) {
        return on_sphere(t) + Point{2, 0};
    }));
    assert_int_equal(torus.size(), 1);
    assert_true(first_tangent(torus[0]) == last_tangent(torus[0]));
    assert_close(greatest(torus, [](Point p, Point) { return std::abs(norm(p - Point{2, 0}) - 1); }), 0, 2e-9);
    // This square starts in the middle of a side.
    assert_int_equal(spline_through(Points{{2, 0}, {3, 0}, {3, 2}, {1, 2}, {1, 0}, {2, 0}}, 0).size(), 4);
}

void polygons_keep_their_sides(void ** /*state*/) {
    const Points hull{{0, 0}, {0.7, 3.1}, {0.7, 6}, {0.9, 7.3}, {0.9, 9}, {0, 9}, {0, 0}};
    for (const Index count : {2, 3, 12}) {
        const Points points = subdivided(hull, count);
        for (const Segments &sides : {spline_through(points, 0), spline_through_table(points)}) {
            assert_int_equal(sides.size(), 6);
            assert_close(off_polygon(sides, hull), 0, 1e-14);
        }
    }
    assert_int_equal(spline_through_table(rounded(subdivided(hull, 12), 1e-6)).size(), 6);
}

void corner_angle_decides(void ** /*state*/) {
    const Points cone_and_tube = subdivided({{0, 0}, {1, 4}, {1, 8}}, 9);  // turns by 14 degrees
    assert_int_equal(corners_of(spline_through(cone_and_tube, 0.2)), 1);
    const Segments blended = spline_through(cone_and_tube, 0.3);
    assert_int_equal(corners_of(blended), 0);
    assert_close(cross(first_tangent(blended[0]), {1, 4}), 0, 1e-14);
    assert_close(greatest(blended, [](Point p, Point) { return p.z >= 4.5 ? std::abs(p.r - 1) : 0; }), 0, 0);

    const Points blunt_cone = subdivided({{0, 0}, {1, 0.2}}, 9);  // with its mirror image, by 23 degrees
    assert_true(first_tangent(spline_through(blunt_cone, pi / 6)[0]).z == 0);
    assert_true(first_tangent(spline_through(blunt_cone, pi / 9)[0]).z > 0.19);
    assert_true(first_tangent(spline_through_table(blunt_cone)[0]).z > 0.19);
}

void lines_beside_arcs_do_not_ring(void ** /*state*/) {
    for (const Index on_tube : {2, 30}) {
        Points capsule = sampled(13, pi / 2, on_sphere);
        for (const Point p : subdivided({{1, 0}, {1, -5}}, on_tube)) capsule.push_back(p);
        for (Index i = 12; i >= 0; --i) capsule.push_back({capsule[i].r, -5 - capsule[i].z});
        const Segments segments = spline_through_table(capsule);
        assert_true(segments.size() == 3 && corners_of(segments) == 0);
        const auto off = [](Point p, Point) { return std::abs(norm(p - Point{0, std::clamp(p.z, -5.0, 0.0)}) - 1); };
        assert_close(greatest(segments, off), 0, 1e-7);
    }
}

void kink_between_curves_is_a_corner(void ** /*state*/) {
    const auto peaked = [](double t) { return (1 - 0.1 * std::abs(t - pi / 2)) * on_sphere(t); };  // by 11 degrees
    const Segments segments = spline_through_table(sampled(201, pi, peaked));
    assert_int_equal(segments.size(), 2);
    assert_close(std::abs(turn(last_tangent(segments[0]), first_tangent(segments[1]))), 2 * std::atan(0.1), 1e-7);
}

void rounding_is_not_followed(void ** /*state*/) {
    for (const double step : {1e-2, 1e-3, 1e-5, 0.00713}) {
        for (const Index count : {100, 5000}) {
            const Segments sphere = spline_through_table(rounded(sampled(count, pi, on_sphere), step));
            assert_int_equal(corners_of(sphere), 0);
            assert_close(off_sphere(sphere), 0, step);
        }
    }
    const Points cones{{0, 0}, {0.777, 0.31}, {1.013, 1.9}, {0, 2.2}};
    const Segments segments = spline_through_table(rounded(subdivided(cones, 67), 0.01));
    assert_int_equal(corners_of(segments), 2);
    assert_close(off_polygon(segments, cones), 0, 0.01);
}

void fine_detail_in_round_numbers_is_kept(void ** /*state*/) {
    Points bellows, steps, shaft;
    for (int i = 0; i < 100; ++i) {
        bellows.push_back({real(10 + i % 2), real(i)});
        steps.push_back({real((i + 1) / 2), real(i / 2)});
        shaft.push_back({real(10 + (i + 1) / 2), real(15 * (i / 2) + i % 2)});
    }
    for (const Points &points : {bellows, steps, shaft}) assert_int_equal(corners_of(spline_through_table(points)), 98);
}

void close_pair_makes_no_bulge(void ** /*state*/) {
    Points points = sampled(31, pi, on_sphere);
    points.insert(points.begin() + 11, 1.00003 * on_sphere(pi / 3 + 1e-4));
    const double sagitta = square(pi / 30) / 8;
    assert_close(off_sphere(spline_through(points, pi / 6)), 0, sagitta);
    assert_close(off_polygon(spline_through(Points{{1, 0}, {1, 5}, {1.002, 5.01}}, pi / 6), {{1, 0}, {1, 5}}), 0,
                 0.011);
}

void rough_points_never_cross_the_axis_or_loop(void ** /*state*/) {
    std::mt19937 engine(1);
    const auto uniform = [&] { return static_cast<double>(engine()) / std::mt19937::max(); };
    for (int trial = 0; trial < 1500; ++trial) {
        Points points{{0, 0}};
        double longest = 0;
        for (int i = 0; i < 12; ++i) {
            const double step = std::pow(10.0, -3 * uniform());
            const Point next{std::abs(points.back().r + step * (uniform() - 0.6)), points.back().z + step};
            longest = std::max(longest, norm(next - points.back()));
            points.push_back(next);
        }
        for (const Segments &segments : {spline_through(points, pi / 6), spline_through_table(points)}) {
            corners_of(segments);
            assert_true(greatest(segments, [](Point p, Point) { return -p.r; }) <= 0);
            assert_true(greatest(segments, [](Point, Point tangent) { return -tangent.z; }) < 0);
            assert_close(off_polygon(segments, points), 0, 0.15 * longest);
        }
    }
}

void bad_points_are_refused(void ** /*state*/) {
    assert_refused(spline_through({}, 0), AXIBIE_ERROR_GEOMETRY, "two distinct");
    assert_refused(spline_through_table(Points{{1, 1}, {1, 1}}), AXIBIE_ERROR_GEOMETRY, "two distinct");
    assert_refused(spline_through(Points{{0, 0}, {-1e-9, 1}, {1, 1}}, 0), AXIBIE_ERROR_GEOMETRY, "point 2 ");
    assert_refused(spline_through(Points{{0, 0}, {1, infinity}}, 0), AXIBIE_ERROR_GEOMETRY, "point 2 ");
    assert_refused(spline_through(Points{{0, 0}, {1, 1}}, -1), AXIBIE_ERROR_ARGUMENT, "corner_angle");
    assert_true(spline_through(Points{{-1e-13, 0}, {1, 1}}, 0)[0]->position(0).r == 0);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(smooth_points_give_sixth_order),
        cmocka_unit_test(slender_and_flat_spheroids_are_smooth),
        cmocka_unit_test(an_aerofoil_has_a_round_nose_and_a_sharp_tail),
        cmocka_unit_test(pointed_noses_keep_their_tips),
        cmocka_unit_test(many_points_are_exact_to_rounding),
        cmocka_unit_test(loop_is_periodic),
        cmocka_unit_test(polygons_keep_their_sides),
        cmocka_unit_test(corner_angle_decides),
        cmocka_unit_test(lines_beside_arcs_do_not_ring),
        cmocka_unit_test(kink_between_curves_is_a_corner),
        cmocka_unit_test(rounding_is_not_followed),
        cmocka_unit_test(fine_detail_in_round_numbers_is_kept),
        cmocka_unit_test(close_pair_makes_no_bulge),
        cmocka_unit_test(rough_points_never_cross_the_axis_or_loop),
        cmocka_unit_test(bad_points_are_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
