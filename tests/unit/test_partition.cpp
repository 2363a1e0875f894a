// Regions in space: the plane, several axes, and the reuse of walls.
#include "drawings.hpp"

namespace {

using namespace axibie;
using namespace axibie::drawings;
using Level = Wall::Level;

NamedSurface dome(double radius) { return arc({}, radius, 0, pi / 2, "dome"); }

void nothing_leaves_the_outer_regions(void ** /*state*/) {
    assert_false(divided({}, {}, 0, 0).stands_on_plane(Partition::unbounded));
    const Partition partition = divided({}, NamedPlane{"ground", 2}, 0, 0);
    assert_true(partition.stands_on_plane(Partition::unbounded) && !partition.stands_on_plane(Partition::beneath));
    assert_int_equal(partition.locate({1e300, 0, 1}).region, Partition::beneath);
    assert_true(partition.locate({5, 5, 2}).on_surface == Wall::of_plane);
}

void a_surface_replaces_the_plane(void ** /*state*/) {
    const Partition partition =
        divided({line({0, 0}, {1, 0}), line({1, 0}, {1, -6}), line({0, -6}, {1, -6})}, ground, 3, 1);
    assert_close(volume_of(partition, 2), 6 * pi, 1e-11);
    assert_true(partition.is_below_plane(2) && partition.walls()[0].level == Level::in_plane);
    assert_false(divided({dome(1), line({0, 0}, {1, 0})}, ground, 2, 1).stands_on_plane(2));
    assert_true(divided({dome(1), line({0, 0}, {0.5, 0})}, ground, 2, 1).stands_on_plane(2));
}

void the_plane_is_a_wall_only_over_a_recess(void ** /*state*/) {
    for (const double up : {1, -1}) {
        const NamedPlane plane{"ground", 0.3};
        const auto bowl = [&](double sense) {
            return moved(arc({}, 1, 0, sense * up * pi / 2), {1, 2, 0.1 + 0.2}, {0, 0, up});
        };
        assert_true(divided({bowl(1)}, plane, 1, 1).stands_on_plane(2));
        const Partition partition = divided({bowl(-1)}, plane, 2, 1);
        const Wall &mouth = partition.walls().back();
        assert_true(mouth.surface == Wall::of_plane && mouth.level == Level::in_plane);
        assert_close(mouth.body.profile->area, pi, 1e-14);
        for (const Point end : ends_of(mouth)) assert_true(end.z == partition.axes()[0].plane);
        assert_int_equal(ends_at(partition, {1, 0}), 2);
    }
}

void curves_are_cut_by_the_plane(void ** /*state*/) {
    const Partition crossing = divided({sphere(1, 0.6)}, ground, 3, 2);
    assert_int_equal(ends_at(crossing, {0.8, 0}), 3);
    assert_close(volume_of(crossing, region_at(crossing, {0, -0.1})), pi * 0.16 * 2.6 / 3, 1e-12);
    divided({torus({3, 1}, 1)}, ground, 2, 1);

    // Down a fillet, along the plane but for rounding, and on below it.
    const Partition partly = divided({surface({arc_segment({2, 1}, {1, 1}, pi, 1.5 * pi),
                                               line_segment({2, 0}, {3, 1e-9}), line_segment({3, 1e-9}, {4, -1})})},
                                     ground, 3, 0);
    assert_true(partly.walls()[0].level == Level::above && partly.walls()[2].level == Level::below);
    const Bounds &flat = partly.walls()[1].body.profile->extent;
    assert_true(flat.low == (Point{2, 0}) && flat.high == (Point{3, 0}));

    // A ring whose curve starts in the middle of its base.
    assert_false(divided({polygon({{2, 0}, {3, 0}, {2, 1}, {1, 0}, {2, 0}})}, ground, 2, 1).stands_on_plane(2));
}

void a_tail_sinks_into_the_plane(void ** /*state*/) {
    const auto bump = [](double r) { return CurveSample{{r, std::exp(-r * r)}, {1, -2 * r * std::exp(-r * r)}}; };
    const Partition partition = divided({surface(sample_curve(bump, 0, 8))}, ground, 2, 1);
    assert_close(volume_of(partition, 2), pi, 1e-5);
    assert_true(partition.walls()[1].level == Level::in_plane);
}

void slanting_surfaces_must_clear_the_plane(void ** /*state*/) {
    const auto wheel = [](double z) { return moved(torus({2, 0}, 1), {0, 0, z}, {0.6, 0, 0.8}); };
    const Partition partition = divided({wheel(2.2001), wheel(-2.2001)}, ground, 2, 2);
    assert_true(partition.walls()[0].level == Level::above && partition.walls()[1].level == Level::below);
    assert_false(partition.axes()[0].plane.has_value());
    assert_refused(Partition(Surfaces{wheel(2.2)}, ground), AXIBIE_ERROR_GEOMETRY,
                   "\"torus\" touches or crosses the plane \"ground\" at (1.6, ");
    assert_refused(Partition(Surfaces{moved(sphere(1), {0, 0, 0.3}, {1e-6, 0, 1})}, ground), AXIBIE_ERROR_GEOMETRY,
                   "0.953939, 0)");
}

void a_piston_lies_under_a_dome(void ** /*state*/) {
    const NamedSurface piston = line({0, 0}, {0.5, 0}, "piston"), fence = polygon({{8, 0}, {8.5, 1}, {9, 0}});
    const Partition partition =
        divided({moved(piston, {1, 0, 0}, {0, 0, -1}), dome(3), moved(fence, {1, 0, 0}), moved(dome(0.5), {-1, 0, 0})},
                ground, 4, 3);
    const Index under = partition.locate({0, 0, 2}).region;
    assert_true((std::set(partition.walls()[0].regions.begin(), partition.walls()[0].regions.end()) ==
                 std::set{under, Partition::beneath}));
    assert_int_equal(partition.walls()[2].axis, 0);
    for (const Index region : {2, 3, 4}) assert_true(partition.stands_on_plane(region));
    assert_close(volume_of(partition, under), 18 * pi - pi / 12, 1e-11);
}

void untouched_bodies_are_kept(void ** /*state*/) {
    const Surfaces surfaces{sphere(5), moved(torus({2, 0}, 1), {0, 0, 2}, {0, 0, -1}), moved(dome(1), {0, 0, -3})};
    const Partition partition = divided(surfaces, {}, 3, 2);
    for (const Wall &wall : partition.walls()) {
        assert_true(wall.body.profile == surfaces[wall.surface].body.profile &&
                    wall.body.frame == surfaces[wall.surface].body.frame);
    }
    assert_true(partition.walls()[1].flip && partition.walls()[1].shift == 2);
    assert_true(partition.walls()[2].regions == (std::array<Index, 2>{2, 2}));
}

// Spheres and tori that do not touch, on several axes and nested in any order, against their own equations.
void random_solids_nest(void ** /*state*/) {
    struct Solid {
        Frame frame;
        Point centre;
        double radius;
        [[nodiscard]] double depth(Vector point) const { return radius - norm(frame.ring_of(point) - centre); }
    };
    Random random(3);
    const auto vector = [&] { return Vector{random(), random(), random()}; };
    for (int trial = 0; trial < 10; ++trial) {
        std::vector<Solid> solids{{{}, {}, 1}};
        // Each goes in a clear ball round a random point, or is a torus on the axis of the last.
        while (solids.size() < 25) {
            const Frame frame = random() > 0 ? solids.back().frame : Frame::along(0.6 * vector(), vector());
            const Point centre{std::max(0.0, 0.8 * random()), 0.3 * random()};
            double clear = centre.r > 0 ? centre.r : 2;
            for (const Solid &other : solids) {
                for (Index j = 0; j < 64; ++j)
                    clear = std::min(clear, std::abs(other.depth(frame.place(centre, ring_angle(j, 64)))));
            }
            if (clear - 0.05 * centre.r > 0.01) solids.push_back({frame, centre, 0.9 * (clear - 0.05 * centre.r)});
        }
        Surfaces surfaces;
        for (const Solid &solid : solids) {
            surfaces.push_back(solid.centre.r > 0 ? torus(solid.centre, solid.radius)
                                                  : sphere(solid.radius, solid.centre.z));
            surfaces.back().body.frame = solid.frame;
        }
        if (trial % 2 == 1) std::reverse(surfaces.begin(), surfaces.end());
        const Partition partition = divided(surfaces, {}, 25, 25);
        std::map<Index, std::vector<bool>> solids_round;
        for (int i = 0; i < 2000; ++i) {
            const Vector point = vector();
            std::vector<bool> inside;
            inside.reserve(solids.size());
            for (const Solid &solid : solids) inside.push_back(solid.depth(point) > 0);
            assert_true(solids_round.emplace(partition.locate(point).region, inside).first->second == inside);
        }
    }
}

void moved_assemblies_keep_their_walls(void ** /*state*/) {
    const NamedSurface large = sphere(1), small = sphere(0.75);
    const auto pair = [&](Vector origin, Vector axis, double distance = 1.25) {
        return Surfaces{moved(large, origin, axis), moved(small, origin + distance * axis, axis)};
    };
    const auto same_profiles = [](const Partition &a, const Partition &b) {
        for (Index i = 0; i < count_of(a.walls()); ++i) {
            if (a.walls()[i].body.profile != b.walls()[i].body.profile) return false;
        }
        return true;
    };
    const Partition first(pair({0, 0, 5}, {0, 0, 1}), ground);
    assert_true(same_profiles(first, Partition(pair({3, 1, 7.1}, {0, 0, 1}), ground, &first)));
    assert_true(same_profiles(first, Partition(pair({3, 1, 7.1}, {0.6, 0, 0.8}), ground, &first)));
    assert_false(same_profiles(first, Partition(pair({0, 0, 5}, {0, 0, 1}, 1.25 + 1e-10), ground, &first)));

    Surfaces twins = pair({0, 0, 0.1}, {0, 0, 1});
    const Partition sunk(twins, ground, &first);
    for (const NamedSurface &twin : pair({4, 0, 0.1}, {0, 0, 1})) twins.push_back(twin);
    const Partition both = divided(twins, ground, 12, 8);
    for (Index i = 0; i < 5; ++i) assert_true(both.walls()[i].body.profile == both.walls()[5 + i].body.profile);
    const Partition raised(pair({0, 0, 0.8}, {0, 0, 1}), NamedPlane{"ground", 0.7}, &sunk);
    assert_true(same_profiles(sunk, raised));
    assert_true(ends_of(raised.walls().back())[0].z == raised.axes()[0].plane);
}

void touching_axes_are_left_to_the_caller(void ** /*state*/) {
    const Partition partition(Surfaces{sphere(1), moved(sphere(1), {1, 0, 0}), moved(sphere(1), {}, {1, 0, 0})}, {});
    assert_int_equal(partition.walls().size(), 3);
    assert_true(partition.locate({0.5, 0, 0}).region < partition.regions());
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(nothing_leaves_the_outer_regions),
        cmocka_unit_test(a_surface_replaces_the_plane),
        cmocka_unit_test(the_plane_is_a_wall_only_over_a_recess),
        cmocka_unit_test(curves_are_cut_by_the_plane),
        cmocka_unit_test(a_tail_sinks_into_the_plane),
        cmocka_unit_test(slanting_surfaces_must_clear_the_plane),
        cmocka_unit_test(a_piston_lies_under_a_dome),
        cmocka_unit_test(untouched_bodies_are_kept),
        cmocka_unit_test(random_solids_nest),
        cmocka_unit_test(moved_assemblies_keep_their_walls),
        cmocka_unit_test(touching_axes_are_left_to_the_caller),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
