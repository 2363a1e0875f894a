// Nearest places, junctions and sides among the panels of several bodies.
#include "geometry/profile.hpp"
#include "support/random.hpp"

#include "check.hpp"

namespace {

using namespace axibie;

// Each segment is a body of its own.
Outline outline_of(const std::vector<SegmentPtr> &segments) {
    std::vector<Panel> panels;
    for (Index body = 0; body < count_of(segments); ++body) {
        const Index first = count_of(panels);
        const Profile profile({{segments[body], 0}});
        for (Panel panel : profile.outline.panels()) {
            panel.body = body;
            for (Index &neighbour : panel.neighbours) neighbour += neighbour == no_panel ? 0 : first;
            panels.push_back(panel);
        }
    }
    return Outline(std::move(panels));
}

// The body that faces a point, and a point just off it on the side that does.
std::pair<Index, Point> facing(const Outline &outline, Point point, const Outline::BodyFilter &counts = {}) {
    const Outline::Side side = outline.side_of(outline.nearest(point, counts), counts);
    const Panel &panel = outline.panels()[side.panel];
    return {panel.body, panel.position(0).value() + 1e-6 * side.side * panel.normal(0)};
}

// Two cones base to base, with a disk between them.
Outline divided_spindle() {
    return outline_of({line_segment({0, 0}, {1, 0}), line_segment({0, -0.3}, {1, 0}), line_segment({0, 2}, {1, 0})});
}

void free_ends_are_grouped(void ** /*state*/) {
    const Outline outline = divided_spindle();
    assert_int_equal(outline.junctions().size(), 4);
    assert_int_equal(outline.junctions().front().size(), 1);
    assert_int_equal(outline.junctions().back().size(), 3);
}

void only_some_bodies_count(void ** /*state*/) {
    const Outline outline = divided_spindle();
    assert_close(outline.nearest({0.5, 0.9}, [](Index body) { return body == 0; }).distance(), 0.9, 1e-15);
    assert_true(outline.nearest({0.5, 0.9}, [](Index) { return false; }).panel == no_panel);
    const auto [body, beside] = facing(outline, {1.1, 1e-3}, [](Index other) { return other == 0; });
    assert_true(body == 0 && beside.z > 0);
}

void the_facing_side_is_in_the_same_region(void ** /*state*/) {
    const Outline outline = divided_spindle();
    const auto region = [](Point p) {
        return p.z > 2 * (1 - p.r) || p.z < 0.3 * (p.r - 1) ? 0 : std::copysign(1, p.z);
    };
    Random random(1);
    for (int i = 0; i < 5000; ++i) {
        const Point point{std::max(0.0, 1 + 1.5 * random()), 3 * random()};
        assert_that(region(facing(outline, point).second) == region(point), point);
    }
}

void a_cusp_is_seen_from_outside(void ** /*state*/) {
    const SegmentPtr arc = arc_segment({2, 1}, {1, 1}, -pi / 2, -1);
    const Outline outline = outline_of({arc, line_segment({3, 0}, arc->position(-pi / 2))});
    const auto [upper, above] = facing(outline, {1, 0.2});
    assert_true(upper == 0 && norm(above - Point{2, 1}) < 1);
    const auto [lower, below] = facing(outline, {1, -0.2});
    assert_true(lower == 1 && below.z < 0);
}

void one_solid_agrees_with_is_behind(void ** /*state*/) {
    const Profile notched({{line_segment({0, 0}, {2, -1}), 0},
                           {line_segment({2, -1}, {0.5, 0.5}), 1},
                           {line_segment({0.5, 0.5}, {0, 2}), 2}});
    Random random(2);
    for (int i = 0; i < 5000; ++i) {
        const Anchor anchor = notched.outline.nearest({std::max(0.0, 1 + 2 * random()), 3 * random()});
        assert_true((notched.outline.side_of(anchor).side < 0) == notched.outline.is_behind(anchor));
    }
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(free_ends_are_grouped),
        cmocka_unit_test(only_some_bodies_count),
        cmocka_unit_test(the_facing_side_is_in_the_same_region),
        cmocka_unit_test(a_cusp_is_seen_from_outside),
        cmocka_unit_test(one_solid_agrees_with_is_behind),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
