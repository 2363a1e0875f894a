// The fields between axes, against Green's identity: with u the field of a source inside a body, D[u] - S[du/dn] is u
// outside it. So the field on each body must be that of the sources inside the bodies of all other axes.
#include "geometry/discretization.hpp"
#include "nystrom/coupling/coupling.hpp"
#include "nystrom/coupling/spheres/sphere_tree.hpp"
#include "physics/known.hpp"
#include "spectra/modal_data.hpp"
#include "support/random.hpp"

#include "check.hpp"

using namespace axibie;

namespace {

Body sphere_at(Vector centre, Vector axis, double radius = 1) {
    const std::vector<Piece> pieces{{arc_segment({0, 0}, {radius, radius}, -pi / 2, pi / 2)}};
    return {std::make_shared<const Profile>(pieces), Frame::along(centre, axis)};
}

struct Sizes {
    Index order, panels, angles, loads = 1;
    double offset = 0.2;  // of the sources from the centres, in radii
};

class Cluster {
  public:
    Cluster(const std::vector<Body> &bodies, Complex wavenumber, bool is_complex, Sizes sizes)
        : wavenumber_(wavenumber), parts_(is_complex ? 2 : 1), sizes_(sizes) {
        std::vector<Mesh> meshes;
        for (const Body &body : bodies) {
            scene_.add(body);
            meshes.push_back(even_mesh(*body.profile, sizes.panels));
        }
        grid_ = std::make_unique<Discretization>(scene_, sizes.order, meshes,
                                                 std::vector(scene_.groups().size(), sizes.angles));
        for (const SurfaceGrid::GroupGrid &group : grid_->groups()) {
            const std::vector<BodyLayers> own(group.bodies.size(), {{{1, 0}}, {{0, 1}, {-1, 0}}});
            const Layers layers{
                {wavenumber}, {Direction::normal}, 2, is_complex, own, is_complex ? helmholtz() : laplace()};
            members.push_back({group.grid, nullptr, layers, group.frame, group.angles});
        }
    }

    // Of values and derivatives at each level, against the largest value, and with as many rows kept as fit in `bytes`.
    void expect_accuracy(const std::vector<double> &accuracies, double bytes = 0) const {
        const Coupling coupling(members, accuracies, Workers(2));
        const KeptRows kept = coupling.keep_rows({0, true}, bytes, Workers(2));
        const std::vector<double> own = traces(true), want = traces(false);
        const ModalData densities = analyse(*grid_, own.data(), {sizes_.loads, 2, parts_}, 2, "data", Workers());
        const auto largest = [](const std::vector<double> &values) {
            return std::abs(std::ranges::max(values, {}, [](double x) { return std::abs(x); }));
        };
        // A field that has decayed far below its data has fewer digits of its own.
        const double size = std::max(largest(want), 0.1 * largest(own));
        for (Index level = 0; level < count_of(accuracies); ++level) {
            const ModalData fields{coupling.fields(densities.groups, {0, true, level}, &kept, Workers(2)),
                                   densities.units};
            std::vector<double> got(want.size());
            synthesise(*grid_, fields, 0, 2, got.data(), Workers());
            double error = 0;
            for (Index i = 0; i < count_of(got); ++i)
                error = std::abs(got[i] - want[i]) <= error ? error : std::abs(got[i] - want[i]);
            assert_that(error < 10 * accuracies[level] * size, "k = ", wavenumber_, ", level ", level, ": error ",
                        error / size);
        }
    }

    std::vector<Member> members;

  private:
    // As [load][value or derivative][point][part], of each body's own source or of those on other axes.
    [[nodiscard]] std::vector<double> traces(bool of_own) const {
        const Index points = grid_->points(), bodies = count_of(scene_.bodies());
        std::vector<double> xyz(3 * points), normals(3 * points), result(sizes_.loads * 2 * points * parts_);
        grid_->write_points(xyz.data(), normals.data(), nullptr);
        Random random(1);
        for (Index k = 0; k < sizes_.loads * bodies; ++k) {
            const Body &home = scene_.bodies()[k % bodies];
            const Vector source =
                home.centre() + sizes_.offset * home.profile->radius * unit(Vector{random(), random(), random()});
            const Complex strength(random(), parts_ == 2 ? random() : 0);
            for (Index body = 0; body < bodies; ++body) {
                const SurfaceGrid::BodyPlace &place = grid_->bodies()[body];
                if (of_own ? body != k % bodies : place.group == grid_->bodies()[k % bodies].group) continue;
                for (Index i = place.first_point; i < place.first_point + grid_->points_of(body); ++i) {
                    const Vector step = Vector::from(&xyz[3 * i]) - source;
                    const Complex phase = Complex(0, 1) * wavenumber_ * norm(step),
                                  value = strength * std::exp(phase) / norm(step);
                    const std::array both{
                        value, value * (phase - 1.0) * dot(step, Vector::from(&normals[3 * i])) / dot(step, step)};
                    for (Index j = 0; j < 2 * parts_; ++j) {
                        result[((k / bodies * 2 + j / parts_) * points + i) * parts_ + j % parts_] +=
                            j % parts_ == 0 ? both[j / parts_].real() : both[j / parts_].imag();
                    }
                }
            }
        }
        return result;
    }

    Scene scene_;
    std::unique_ptr<Discretization> grid_;
    Complex wavenumber_;
    Index parts_;
    Sizes sizes_;
};

// Clumps of five spheres of two sizes, along a bent line.
std::vector<Body> clumps(Index count) {
    Random random(2);
    std::vector<Body> bodies;
    for (Index i = 0; i < 5 * count; ++i) {
        const Index clump = i / 5;
        const Vector centre{22 * real(clump), 9 * real(clump % 2), 0}, axis{random(), random(), random()};
        const Vector step =
            Frame::along({}, {1, real(clump), 2}).direction({3 + 0.2 * random(), random()}, ring_angle(i, 5));
        bodies.push_back(sphere_at(centre + step, axis, i % 2 == 0 ? 1 : 0.6));
    }
    return bodies;
}

void a_tree_of_spheres_serves_any_wavenumber(void ** /*state*/) {
    const std::vector<Body> bodies = clumps(6);
    Cluster(bodies, 0, false, {14, 5, 40, 3}).expect_accuracy({1e-9, 1e-4});
    for (const Complex k : {Complex(0), Complex(0.7), Complex(0.5, 0.3)}) {
        const Cluster cluster(bodies, k, true, {12, 3, 24});
        cluster.expect_accuracy({1e-7});
        const SphereTree tree(Ensemble(cluster.members, {1e-7}));
        assert_true(std::ranges::any_of(tree.links, [&](SphereTree::Link link) { return link.first >= tree.leaves; }));
    }
}

// The trace on a sphere of radius 1 would vanish at k = pi, but for its derivative.
void spheres_do_not_resonate(void ** /*state*/) {
    const std::vector bodies{sphere_at({}, {1, 2, 3}), sphere_at({0, 0, 3.5}, {1, 0, 0}),
                             sphere_at({40, 0, 0}, {0, 0, -1})};
    for (const Complex k : {Complex(pi), Complex(1, 4)})
        Cluster(bodies, k, true, {16, 4, 40, 2}).expect_accuracy({1e-9});
}

void the_links_grow_as_the_bodies(void ** /*state*/) {
    const auto links = [](Index count) {
        return count_of(SphereTree(Ensemble(Cluster(clumps(count), 0, false, {4, 4, 4}).members, {1e-4})).links);
    };
    assert_true(links(80) < 5 * links(20));
}

// Each axis is cut into leaves, which must not be linked to each other.
void the_bodies_of_one_axis_are_left_out(void ** /*state*/) {
    std::vector<Body> bodies;
    bodies.reserve(24);
    for (Index i = 0; i < 24; ++i)
        bodies.push_back(sphere_at({3.1 * real(i % 3), 0, 2.5 * real(i - i % 3)}, {0, 0, 1}));
    Cluster(bodies, 0, false, {12, 4, 32}).expect_accuracy({1e-7});
}

// With an odd order, the second sphere has a node on its equator. That lies on the axis of the first, over its pole,
// and the third is near the first one's side.
void close_bodies_with_and_without_kept_rows(void ** /*state*/) {
    const std::vector bodies{sphere_at({}, {0, 0, 1}), sphere_at({0, 0, -2.03}, {0, 1, 0}),
                             sphere_at({1.2, 0.9, 0.3}, {1, 2, 3}, 0.5)};
    for (const double bytes : {0.0, 1e6, 1e9})
        Cluster(bodies, 0, false, {15, 5, 48, 2}).expect_accuracy({1e-9, 1e-5}, bytes);
    // One load takes single precision at the coarse levels.
    Cluster(bodies, 0, false, {15, 5, 48}).expect_accuracy({1e-8, 2e-6, 1e-3}, 1e9);
    Cluster(bodies, {1.5, 0.2}, true, {15, 3, 32}).expect_accuracy({1e-6}, 1e9);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_tree_of_spheres_serves_any_wavenumber),
        cmocka_unit_test(spheres_do_not_resonate),
        cmocka_unit_test(the_links_grow_as_the_bodies),
        cmocka_unit_test(the_bodies_of_one_axis_are_left_out),
        cmocka_unit_test(close_bodies_with_and_without_kept_rows),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
