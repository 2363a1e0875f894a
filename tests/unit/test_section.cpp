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

void a_recess_has_a_mouth(void ** /*state*/) {
    const Partition partition =
        divided({line({0, 0}, {1, 0}), line({1, 0}, {1, -6}), line({0, -6}, {1, -6})}, ground, 3, 1);
    assert_close(volume_of(partition, 2), 6 * pi, 1e-11);
    assert_true(partition.is_below_plane(2) && partition.walls()[0].level == Wall::Level::in_plane);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(spheres_cross),
        cmocka_unit_test(hemispheres_join),
        cmocka_unit_test(a_disk_halves_a_sphere),
        cmocka_unit_test(lines_make_a_divided_ring),
        cmocka_unit_test(spheres_and_polygons_branch),
        cmocka_unit_test(a_recess_has_a_mouth),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
