// How the curves of one axis cut each other, against closed forms and counts.
#include "drawings.hpp"

namespace {

using namespace axibie;
using namespace axibie::drawings;

double volume_at(const Partition &partition, Point point) { return volume_of(partition, region_at(partition, point)); }

double cap_volume(double radius, double height) { return pi * square(height) * (3 * radius - height) / 3; }

void spheres_cross(void ** /*state*/) {
    const Partition partition = divided({sphere(1), moved(sphere(0.75), {0, 0, 1.25}, {0, 0, -1})}, {}, 4, 3);
    assert_int_equal(ends_at(partition, {0.6, 0.8}), 4);
    assert_close(volume_at(partition, {0, 0.8}), cap_volume(1, 0.2) + cap_volume(0.75, 0.3), 1e-11);
    for (const Wall &wall : partition.walls()) assert_true(!wall.flip && wall.shift == 0 && wall.body.frame == Frame{});
}

void hemispheres_join(void ** /*state*/) {
    const Partition partition = divided({arc({}, 1, 0, pi / 2), arc({}, 1, 3 * pi / 2, 2 * pi)}, {}, 2, 1);
    assert_int_equal(ends_at(partition, {1, 0}), 2);
    assert_close(volume_of(partition, 2), 4 * pi / 3, 1e-11);
}

void a_disk_halves_a_sphere(void ** /*state*/) {
    const Partition partition = divided({sphere(1), line({0, 0}, {1, 0})}, {}, 3, 2);
    assert_int_equal(ends_at(partition, {1, 0}, 0), 3);
    for (const Index region : {2, 3}) assert_close(volume_of(partition, region), 2 * pi / 3, 1e-11);
}

void lines_make_a_divided_ring(void ** /*state*/) {
    const Partition partition = divided(
        {line({1, 0}, {2, 0}), line({2, 3}, {2, 0}), line({1, 3}, {2, 3}), line({1, 0}, {1, 3}), line({1, 1}, {2, 1})},
        {}, 7, 2);
    assert_close(volume_at(partition, {1.5, 0.5}), 3 * pi, 1e-11);
    assert_close(volume_at(partition, {1.5, 2}), 6 * pi, 1e-11);
    const std::vector<Index> surfaces{0, 1, 1, 2, 3, 3, 4};
    for (Index i = 0; i < 7; ++i) assert_int_equal(partition.walls()[i].surface, surfaces[i]);
    assert_true(ends_of(partition.walls()[1])[0] == (Point{2, 3}));
}

void spheres_and_polygons_branch(void ** /*state*/) {
    const Partition partition = divided({sphere(0.5), sphere(1), polygon({{0.5, 0}, {2, 0}, {2, 1.5}, {0, 1.5}}),
                                         line({0, 1.2}, {2, 1.2}), line({1.5, 0}, {0, -1.8})},
                                        {}, 10, 6);
    assert_close(volume_at(partition, {1, 1.3}), 4 * pi * 0.3, 1e-11);
    assert_close(volume_at(partition, {0, -1.5}), pi * 2.25 * 0.6 - 2 * pi / 3, 1e-11);
    const std::vector<Piece> &pieces = partition.walls()[6].body.profile->chain.pieces;
    assert_true(pieces.size() == 2 && pieces[0].label == 0 && pieces[1].label == 1);
}

void gaps_of_rounding_are_closed(void ** /*state*/) {
    for (const double miss : {-5e-9, 5e-9}) {
        const Partition partition = divided({sphere(1), line({0, miss}, {1 + miss, 0}), line({1 - miss, miss}, {2, -1}),
                                             line({0, -1 + miss}, {2 + miss, -1 - miss})},
                                            {}, 5, 3);
        assert_int_equal(ends_at(partition, {1, 0}, 1e-8), 4);
        assert_int_equal(ends_at(partition, {0, -1}, 1e-8), 2);
        divided({arc({0, miss}, 1, 0, pi / 2)}, ground, 1, 1);
    }
    divided({sphere(1), line({0, 0}, {1 - 1e-7, 0})}, {}, 2, 1);
}

void loops_are_cut_open(void ** /*state*/) {
    for (const double seam : {0.0, 1e-9, 1.0, pi}) {
        const Partition once = divided({torus({3, 0}, 1, seam), line({4, 0}, {5, 0})}, {}, 3, 1);
        assert_int_equal(ends_at(once, {4, 0}, 2e-9), 3);
        for (const Wall &wall : once.walls()) assert_false(wall.body.profile->chain.loop);
        assert_close(volume_of(once, 2), 6 * pi * pi, 1e-7);
        divided({torus({3, 0}, 1, seam), line({1, 0}, {5, 0})}, {}, 5, 2);
    }
    divided({polygon({{1, 0}, {2, 0}, {2, 1}, {1, 0}}), line({0, 0}, {1, 0})}, {}, 3, 1);
}

double shortest_panel(const Partition &partition) {
    double shortest = infinity;
    for (const Wall &wall : partition.walls()) {
        for (const Panel &panel : wall.body.profile->outline.panels()) shortest = std::min(shortest, panel.length);
    }
    return shortest;
}

void corners_and_knots_leave_no_slivers(void ** /*state*/) {
    std::vector<Point> points;
    for (int i = 0; i <= 10; ++i) points.push_back({2 + 0.3 * std::sin(0.3 * i), 0.25 * i});
    const NamedSurface table = surface(spline_through(points, pi / 6)), bent = polygon({{1, 0}, points[4], {1, 2}});
    for (const double miss : {0.0, 1e-15, -1e-12, 3e-9}) {
        for (const NamedSurface &curve : {table, bent}) {
            const Partition partition = divided({curve, line({0, 1 + miss}, {3, 1 + miss})}, {}, 4, 0);
            assert_int_equal(ends_at(partition, points[4], 2e-15 + 2 * std::abs(miss)), 4);
            assert_true(shortest_panel(partition) > 0.05);
        }
    }
}

void functions_cross_to_rounding(void ** /*state*/) {
    const auto wave = [](double t) { return CurveSample{{2 + std::sin(t), t}, {std::cos(t), 1}}; };
    const NamedSurface wavy = surface(sample_curve(wave, 0, 20));
    const Partition partition = divided({wavy, line({2.5, -1}, {2.5, 21})}, {}, 16, 6);
    for (int k = 0; k < 3; ++k) {
        for (const double t : {pi / 6, 5 * pi / 6})
            assert_int_equal(ends_at(partition, {2.5, t + 2 * pi * k}, 3e-14), 4);
    }
    assert_int_equal(ends_at(divided({wavy, line({3, -1}, {3, 21})}, {}, 8, 2), {3, 2.5 * pi}, 1e-12), 4);
}

void tangents_are_ordered(void ** /*state*/) {
    divided({sphere(1, 1)}, ground, 1, 1);
    const Partition nested = divided({sphere(1, 1), sphere(2, 2), sphere(1, -1), line({0, 0}, {3, 0})}, {}, 4, 3);
    assert_close(volume_at(nested, {0, 3}), 28 * pi / 3, 1e-11);
    assert_int_equal(region_at(nested, {0, 5}), Partition::unbounded);

    for (const double gap : {0.0, 3e-9, -3e-9}) {
        const Point toward{0.6, 0.8}, centre{4, 0};
        const Partition circles = divided(
            {torus(centre, 1), torus(centre + (1.5 + gap) * toward, 0.5), torus(centre + 0.7 * toward, 0.3)}, {}, 6, 3);
        assert_int_equal(ends_at(circles, centre + toward, 1e-14 + 2 * std::abs(gap)), 6);
        // A fillet in the corner of a cup.
        const Partition cup =
            divided({polygon({{0, 0}, {2, 0}, {2, 2}}), arc({1.5, 0.5 + gap}, 0.5, -pi / 2, 0)}, {}, 4, 1);
        assert_close(volume_at(cup, {1.99, 0.01}), pi * (0.875 - 0.1875 * pi - 1.0 / 12), 1e-7);
        assert_int_equal(region_at(cup, {1.5, -1}), Partition::unbounded);
        assert_int_equal(region_at(cup, {1.5, 0.3}), Partition::unbounded);
    }
}

// An ellipse and the circle of curvature at its vertex part only in the fourth order.
void equal_curvatures_are_ordered(void ** /*state*/) {
    const Partition partition =
        divided({surface({arc_segment({}, {1, 2}, -pi / 2, pi / 2)}), sphere(0.5, 1.5)}, {}, 2, 2);
    assert_close(volume_at(partition, {0, 0}), 8 * pi / 3 - pi / 6, 1e-9);
    assert_int_equal(region_at(partition, {0, 3}), Partition::unbounded);
}

void overlaps_are_refused(void ** /*state*/) {
    const auto refused = [](const NamedSurface &a, const NamedSurface &b, const char *place) {
        assert_refused(Partition(Surfaces{a, b}, {}), AXIBIE_ERROR_GEOMETRY,
                       text('"', a.name, "\" and \"", b.name, "\" lie along each other near ", place));
    };
    refused(line({1, 0}, {3, 0}, "a"), line({2, 0}, {4, 0}, "b"), "(2, 0, 0)");
    refused(moved(line({1, 0}, {2.00001, 0}), {0, 5, 1}), moved(line({2, 0}, {4, 0}), {0, 5, 1}), "(2, 5, 1)");
    refused(sphere(1), arc({}, 1, 0, 0.1), "(1, 0, 0)");
    refused(sphere(1), sphere(1 + 1e-9), "");
    refused(torus({3, 0}, 1), torus({3, 0}, 1, 2), "");
    divided({sphere(1), sphere(1 + 1e-5)}, {}, 2, 2);
}

// Circles and lines in general position, with their crossings from the quadratic formula.
struct Arrangement {
    struct Shape {
        Point from, to;  // a circle's centre is `from`
        double radius = 0;
    };

    static Index crossings(const Shape &a, const Shape &b) {
        if (a.radius > 0 && b.radius > 0) {
            const double distance = norm(a.from - b.from);
            return distance < a.radius + b.radius && distance > std::abs(a.radius - b.radius) ? 2 : 0;
        }
        if (a.radius > 0) return crossings(b, a);
        const Point along = a.to - a.from, offset = b.from - a.from;
        const auto within = [](double t) { return t > 0 && t < 1 ? 1 : 0; };
        if (b.radius == 0) {
            const Point other = b.to - b.from;
            return within(cross(offset, other) / cross(along, other)) *
                   within(cross(offset, along) / cross(along, other));
        }
        const double middle = dot(offset, along) / dot(along, along);
        const double spread = square(middle) + (square(b.radius) - dot(offset, offset)) / dot(along, along);
        return spread > 0 ? within(middle - std::sqrt(spread)) + within(middle + std::sqrt(spread)) : 0;
    }

    Arrangement(Random &random, Index count) {
        const auto point = [&] { return Point{6 + 3 * random(), 3 * random()}; };
        for (Index i = 0; i < count; ++i) {
            const Shape &shape = shapes.emplace_back(Shape{point(), point(), random() > 0 ? 1.3 + 1.2 * random() : 0});
            surfaces.push_back(shape.radius > 0 ? torus(shape.from, shape.radius, random())
                                                : line(shape.from, shape.to));
        }
    }

    // Euler's formula: edges - vertices + components. Crossings add two edges and a vertex; a line has one more
    // vertex than edges.
    [[nodiscard]] Index bounded_faces() const {
        Index faces = 0;
        std::vector<Index> component(shapes.size());
        for (Index i = 0; i < count_of(shapes); ++i) {
            component[i] = i;
            faces += shapes[i].radius > 0 ? 1 : 0;
            for (Index j = 0; j < i; ++j) {
                const Index count = crossings(shapes[i], shapes[j]), other = component[j];
                faces += count;
                if (count == 0 || other == i) continue;
                --faces;
                std::replace(component.begin(), component.begin() + i, other, i);
            }
        }
        return faces;
    }

    std::vector<Shape> shapes;
    Surfaces surfaces;
};

void random_arrangements_obey_euler(void ** /*state*/) {
    Random random(1);
    for (Index trial = 0; trial < 60; ++trial) {
        const Arrangement arrangement(random, 2 + trial / 3);
        const Partition partition(arrangement.surfaces, {});
        assert_int_equal(partition.regions() - 2, arrangement.bounded_faces());
        check_sides(partition, 1e-10);
        std::map<Index, std::vector<bool>> circles_round;
        for (int i = 0; i < 300; ++i) {
            const Point point{6 + 5 * random(), 5 * random()};
            std::vector<bool> inside;
            inside.reserve(arrangement.shapes.size());
            for (const auto &shape : arrangement.shapes) inside.push_back(norm(point - shape.from) < shape.radius);
            assert_true(circles_round.emplace(region_at(partition, point), inside).first->second == inside);
        }
    }
}

// Lines through one point, at angles so small that rounding scatters their crossings.
void shallow_crossings_are_one_node(void ** /*state*/) {
    const Partition partition =
        divided({line({1, 0}, {3, 0}), line({1, 1e-9 - 1e-3}, {3, 1e-9 + 1e-3}), line({2, -1}, {2, 1})}, {}, 6, 0);
    assert_int_equal(ends_at(partition, {2, 0}, 2e-9), 6);
}

// Whether or not detail near the tolerance is kept, what is far from it must be in the right region.
void detail_near_the_tolerance_is_harmless(void ** /*state*/) {
    for (int step = -40; step <= 40; ++step) {
        const double depth = 2e-8 * step;
        const Partition poke(Surfaces{polygon({{2, 1}, {4 + depth, 0}, {1, -1}}), torus({5, 1e-7}, 1, pi)}, {});
        for (const Point point : {Point{2, 2}, {2, 0}, {2, -2}})
            assert_int_equal(region_at(poke, point), Partition::unbounded);
        const Partition tip(Surfaces{line({0, 1 + depth}, {2, -3}), sphere(1)}, {});
        assert_int_equal(region_at(tip, {0, 2}), Partition::unbounded);
        assert_close(volume_at(tip, {0, 0}) + volume_at(tip, {0.6, 0.6}), 4 * pi / 3, 1e-5);
    }
}

void a_shuffled_lattice_has_its_cells(void ** /*state*/) {
    constexpr Index side = 20;
    Surfaces surfaces;
    for (Index i = 0; i <= side; ++i) {
        for (Index j = 0; j < side; ++j) {
            surfaces.push_back(line({real(1 + i), real(j)}, {real(1 + i), real(j + 1)}));
            surfaces.push_back(line({real(1 + j), real(i)}, {real(2 + j), real(i)}));
        }
    }
    for (Index i = 1; i < count_of(surfaces); ++i) std::swap(surfaces[i], surfaces[scramble(i) % (i + 1)]);
    assert_close(volume_at(divided(surfaces, {}, count_of(surfaces), side * side), {3.5, 7.5}), 7 * pi, 1e-10);
}

void too_many_crossings_are_refused(void ** /*state*/) {
    Surfaces surfaces;
    for (int i = 0; i < 230; ++i) {
        surfaces.push_back(line({1, 1.0 + i}, {1000, 1.0 + i}));
        surfaces.push_back(line({2.0 + i, 0}, {2.0 + i, 1000}));
    }
    assert_refused(Partition(surfaces, {}), AXIBIE_ERROR_ARGUMENT, "more than 100000 walls");
    assert_refused(Partition(Surfaces(Partition::most_surfaces + 1, sphere(1)), {}), AXIBIE_ERROR_ARGUMENT,
                   "at most 100000 surfaces");
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(spheres_cross),
        cmocka_unit_test(hemispheres_join),
        cmocka_unit_test(a_disk_halves_a_sphere),
        cmocka_unit_test(lines_make_a_divided_ring),
        cmocka_unit_test(spheres_and_polygons_branch),
        cmocka_unit_test(gaps_of_rounding_are_closed),
        cmocka_unit_test(loops_are_cut_open),
        cmocka_unit_test(corners_and_knots_leave_no_slivers),
        cmocka_unit_test(functions_cross_to_rounding),
        cmocka_unit_test(tangents_are_ordered),
        cmocka_unit_test(equal_curvatures_are_ordered),
        cmocka_unit_test(overlaps_are_refused),
        cmocka_unit_test(random_arrangements_obey_euler),
        cmocka_unit_test(shallow_crossings_are_one_node),
        cmocka_unit_test(detail_near_the_tolerance_is_harmless),
        cmocka_unit_test(a_shuffled_lattice_has_its_cells),
        cmocka_unit_test(too_many_crossings_are_refused),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
