// Skeletons must reproduce fields that are known in closed form, from far fewer nodes.
#include "geometry/discretization.hpp"
#include "nystrom/coupling/ring_skeleton.hpp"
#include "systems/direct/direct_solver.hpp"
#include "unit_sphere.hpp"

#include "check.hpp"

using namespace axibie;

namespace {

// S[s] = f on the unit sphere.
Equation single_layer(Index panels, Index modes, Layers &layers) {
    Definition definition = on_unit_sphere("laplace-dirichlet-exterior", 1e-10);
    definition.options.set(definition.problem, "formulation", std::string("single-layer"));
    const Formulation formulation = definition.formulation();
    const Discretization grid(definition.scene, 10, {even_mesh(definition.scene.profile(0), panels)}, {2 * modes});
    layers = {{0.0}, {Direction::normal}, 1, false, {formulation.bodies[0].layers}, formulation.physics};
    return {grid.groups()[0].grid, layer_kernel(layers, 1e-15), {{{0.0}, 1, {false}}}, first_modes(modes)};
}

// The mean of 1 / R round a ring is 1 / AGM(farthest, nearest), after Gauss.
double ring_potential(Point ring, Point x) {
    double a = std::hypot(x.r + ring.r, x.z - ring.z), b = norm(x - ring);
    for (int step = 0; step < 12; ++step) std::tie(a, b) = std::pair((a + b) / 2, std::sqrt(a * b));
    return 1 / a;
}

void each_node_is_eliminated_once(void ** /*state*/) {
    Layers layers;
    const Equation equation = single_layer(64, 6, layers);
    Entries entries(equation, Workers());
    const Skeletons boxes =
        choose_skeletons(entries, ClusterTree(*equation.grid, leaf_panels(equation.grid->order())), {1e-10});
    std::vector<int> eliminated(equation.grid->size());
    for (const SkeletonBox &box : boxes) {
        for (Index place = 0; place < box.size(); ++place) {
            eliminated[box.nodes[place]] += place < box.redundant ? 1 : 0;
            const SkeletonBox::Origin origin = box.origins[place];
            if (origin.box == SkeletonBox::fresh) continue;
            const SkeletonBox &child = boxes[origin.box];
            assert_true(child.height < box.height && origin.place >= child.redundant &&
                        child.nodes[origin.place] == box.nodes[place]);
        }
    }
    assert_true(boxes.size() > 8 && boxes.back().rank() == 0 && boxes.back().size() < 160);
    for (const int times : eliminated) assert_int_equal(times, 1);
}

void a_box_interpolates_the_field_of_a_distant_ring(void ** /*state*/) {
    Layers layers;
    const Equation equation = single_layer(64, 6, layers);
    const std::vector<Node> &nodes = equation.grid->nodes();
    Index coarser_rank = 0;
    for (const double accuracy : {1e-4, 1e-8, 1e-12}) {
        Entries entries(equation, Workers());
        const Skeletons boxes =
            choose_skeletons(entries, ClusterTree(*equation.grid, leaf_panels(equation.grid->order())), {accuracy});
        for (const SkeletonBox &box : boxes) {
            if (box.height > 0) continue;
            const Point inside = nodes[box.nodes[0]].position.value(), ring{0.6, inside.z > 0 ? -0.8 : 0.8};
            const auto scaled = [&](Index place) {
                return box.scales[place] * ring_potential(ring, nodes[box.nodes[place]].position.value());
            };
            double error = 0, size = 0;
            for (Index j = 0; j < box.redundant; ++j) {
                double value = 0;
                for (Index i = 0; i < box.rank(); ++i)
                    value += box.interpolation[i + j * box.rank()] * scaled(box.redundant + i);
                error += square(value - scaled(j));
                size += square(scaled(j));
            }
            assert_close(std::sqrt(error / size), 0, 10 * accuracy);
        }
        assert_in_range(boxes[0].rank(), coarser_rank + 1, boxes[0].size() - 1);
        coarser_rank = boxes[0].rank();
    }
}

// r^n is the spherical harmonic of degree and order n, on which S is 1 / (2n + 1).
void both_methods_invert_the_single_layer(void ** /*state*/) {
    constexpr Index modes = 12;
    Layers layers;
    const Equation equation = single_layer(48, modes, layers);
    const std::vector<Node> &nodes = equation.grid->nodes();
    for (const Method method : {Method::dense, Method::fast}) {
        SetupTimes times;
        const DirectSolver solver(equation, {method, {1e-11}}, Workers(), times);
        Spectrum values({modes, count_of(nodes), 1});
        const auto harmonic = [&](Index n, Index i) { return std::pow(nodes[i].position.r.high, real(n)); };
        for (Index n = 0; n < modes; ++n) {
            for (Index i = 0; i < count_of(nodes); ++i) values.at(n)[i] = harmonic(n, i) / real(2 * n + 1);
        }
        solver.solve(values, Workers(), {});
        for (Index n = 0; n < modes; ++n) {
            for (Index i = 0; i < count_of(nodes); ++i) assert_close(values.at(n)[i], harmonic(n, i), 1e-8);
        }
    }
}

void a_few_rings_stand_for_a_body_at_a_distance(void ** /*state*/) {
    Layers layers;
    const Equation equation = single_layer(16, 8, layers);
    const std::vector<Node> &nodes = equation.grid->nodes();
    std::size_t nearer_rings = nodes.size();
    for (const double distance : {0.5, 2.0, 10.0}) {
        const RingSkeleton skeleton = ring_skeletons(*equation.grid, {*equation.grid, 0}, *layers.physics,
                                                     layers.wavenumbers, distance, std::array{1e-8})[0];
        for (const double latitude : {-1.5, 0.1, 0.9}) {
            const Point ring = (1 + 1.1 * distance) * Point{std::cos(latitude), std::sin(latitude)};
            for (Index j = 0; j < count_of(nodes); ++j) {
                double value = 0;
                for (Index i = 0; i < count_of(skeleton.rings); ++i)
                    value += skeleton.spread[j + i * count_of(nodes)] *
                             ring_potential(ring, nodes[skeleton.rings[i]].position.value());
                assert_close(value / ring_potential(ring, nodes[j].position.value()), 1, 1e-7);
            }
        }
        assert_true(skeleton.rings.size() < nearer_rings);
        nearer_rings = skeleton.rings.size();
    }
    assert_true(nearer_rings < 20);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(each_node_is_eliminated_once),
        cmocka_unit_test(a_box_interpolates_the_field_of_a_distant_ring),
        cmocka_unit_test(both_methods_invert_the_single_layer),
        cmocka_unit_test(a_few_rings_stand_for_a_body_at_a_distance),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
