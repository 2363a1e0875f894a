// Graded panels against closed forms, and the fast solver on bodies with corners against the dense one.
#include "adaptivity/first_grid.hpp"
#include "nystrom/entries.hpp"
#include "systems/system.hpp"

#include "check.hpp"

using namespace axibie;

namespace {

const std::vector<Point> cylinder{{0, -1}, {1, -1}, {1, 1}, {0, 1}};
const std::vector<Point> spike{{0, -2}, {0.2, 0}, {1.5, 0.1}, {0.3, 0.2}, {0, 0.05}};
const std::vector<Point> cup{{0, -1}, {1, -1}, {1, 0.5}, {0.98, 0.5}, {0.98, -0.98}, {0, -0.98}};
const std::vector<Point> steps{{0, 0},   {1, 0},     {1, 0.4},   {0.6, 0.4}, {0.6, 1},
                               {1.2, 1}, {1.2, 1.3}, {0.4, 1.3}, {0.4, 2},   {0, 2}};

Definition on_polygon(const char *problem, const std::vector<Point> &corners, double tolerance, double wavenumber = 0) {
    Definition definition{Problem::named(problem), {}, {}, {}};
    definition.options.tolerance = tolerance;
    definition.options.wavenumber = wavenumber;
    definition.options.n_theta = 3;
    std::vector<Piece> pieces;
    for (Index i = 1; i < count_of(corners); ++i) pieces.push_back({line_segment(corners[i - 1], corners[i]), i});
    definition.scene.add({std::make_shared<const Profile>(pieces), {}});
    return definition;
}

void a_grading_is_undone_and_integrates_a_root(void ** /*state*/) {
    const GaussRule &rule = gauss_rule(16);
    for (const double rate : {-4.0, -0.2, 1e-9, 1.5, 4.0}) {
        const Grading grading{rate};
        const double inner = 2 / std::expm1(2 * std::abs(rate)), sense = rate > 0 ? 1 : -1;
        double sum = 0;
        for (Index j = 0; j < rule.order(); ++j) {
            const double u = grading.parameter(rule.nodes[j]);
            assert_close(grading.variable(u), rule.nodes[j], 1e-12);
            sum += rule.weights[j] * grading.slope(rule.nodes[j]) / std::sqrt(inner + 1 + sense * u);
        }
        assert_close(sum * (std::sqrt(inner + 2) + std::sqrt(inner)), 4, 1e-12);
    }
}

// With the panels between the corners.
void a_corner_takes_few_nodes(void ** /*state*/) {
    for (const auto &[tolerance, most] : {std::pair(1e-4, 100), std::pair(1e-7, 170), std::pair(1e-10, 250)})
        assert_in_range(first_grid(on_polygon("laplace-dirichlet-exterior", steps, tolerance)).nodes() / 8, 30, most);
}

// The double layer of a constant is -1/2 at every smooth point of a closed surface.
void every_row_meets_gauss_law(void ** /*state*/) {
    for (const std::vector<Point> &corners : {cylinder, spike, cup}) {
        for (const double tolerance : {1e-5, 1e-8, 1e-11}) {
            const Definition definition = on_polygon("laplace-dirichlet-interior", corners, tolerance);
            const Formulation formulation = definition.formulation();
            const std::shared_ptr<const Grid> grid = first_grid(definition).groups()[0].grid;
            const Equation equation{grid,
                                    layer_kernel(formulation.layers_of(std::vector<Index>{0}, 0, 1), 1e-3 * tolerance),
                                    {{{0.0}, 0, {false}}},
                                    {0}};
            std::vector<Slot> nodes;
            nodes.reserve(grid->size());
            for (Index node = 0; node < grid->size(); ++node) nodes.push_back({node, node});
            std::vector<double> sums(nodes.size());
            Entries(equation, Workers()).visit(0, nodes, nodes, Sweep::columns, [&](const EntryBatch &batch) {
                for (Index i = 0; i < batch.count; ++i)
                    sums[batch.rows[i]] += batch.kernel.at(0)[i] * grid->nodes()[batch.columns[i]].weight;
            });
            for (const double sum : sums) assert_close(sum, -0.5, 0.05 * tolerance);
        }
    }
}

// The largest difference of two solvers' densities for smooth data, on panels that are not very short.
double difference(const System &first, const System &second) {
    const Grid &grid = *first.member(0).grid;
    Spectrum one({2, grid.size(), 1, first.formulation().unknowns, first.formulation().is_complex ? 2 : 1});
    for (Index node = 0; node < grid.size(); ++node) {
        const Point place = grid.nodes()[node].position.value();
        one.at(0)[node] = std::cos(place.z + square(place.r));
        one.at(1)[node] = place.r * place.z;
    }
    Spectrum other = one.copy();
    first.solver(0).solve(one, Workers(), {});
    second.solver(0).solve(other, Workers(), {});
    double largest = 0, size = 0;
    for (Index k = 0; k < one.size(); ++k) {
        if (grid.local_length(k % grid.size()) < 1e-3) continue;
        largest = std::max(largest, std::abs(one.at(0)[k] - other.at(0)[k]));
        size = std::max(size, std::abs(one.at(0)[k]));
    }
    return largest / size;
}

System set_up(Definition definition, const char *method, const std::shared_ptr<const Discretization> &grid,
              const System *earlier = nullptr) {
    definition.options.set(definition.problem, "method", std::string(method));
    return {definition, grid, Workers(2), nullptr, earlier};
}

void the_fast_method_agrees_with_the_dense_one(void ** /*state*/) {
    for (const Definition &definition :
         {on_polygon("laplace-dirichlet-exterior", steps, 1e-8), on_polygon("laplace-neumann-exterior", cup, 1e-6),
          on_polygon("helmholtz-dirichlet-exterior", spike, 1e-6, 9),
          on_polygon("helmholtz-neumann-exterior", cylinder, 1e-7, 6)}) {
        const auto grid = std::make_shared<const Discretization>(first_grid(definition));
        assert_close(difference(set_up(definition, "fast", grid), set_up(definition, "dense", grid)), 0,
                     0.3 * definition.options.tolerance);
    }
}

void refinement_keeps_the_factors_that_it_does_not_touch(void ** /*state*/) {
    const Definition definition = on_polygon("laplace-neumann-exterior", steps, 1e-7);
    const auto coarse = std::make_shared<const Discretization>(first_grid(definition));
    const System earlier = set_up(definition, "fast", coarse);
    const Mesh &mesh = coarse->meshes()[0];
    for (const Index panel : {Index{0}, count_of(mesh) / 3, count_of(mesh) - 4}) {
        std::vector<Cut> cuts(mesh.size());
        cuts[panel].halvings = 2;
        const auto fine = std::make_shared<const Discretization>(
            definition.scene, coarse->order(),
            std::vector<Mesh>{cut_mesh(definition.scene.profile(0).chain, mesh, cuts)}, coarse->angles());
        const System later = set_up(definition, "fast", fine, &earlier);
        assert_that(later.solver(0).share_kept() > 0.2, "it kept ", later.solver(0).share_kept());
        assert_close(difference(later, set_up(definition, "dense", fine)), 0, 0.3 * definition.options.tolerance);
    }
}

// The zeros of J_0 and J_1 give the cylinder's own resonances.
void a_mode_takes_the_second_layer_only_near_a_resonance(void ** /*state*/) {
    const std::array<std::pair<double, ModeList>, 3> cases{
        {{std::hypot(2.4048255577, pi / 2), {0}}, {3.4, {}}, {std::hypot(3.8317059702, pi / 2), {1}}}};
    for (const auto &[wavenumber, resonant] : cases) {
        Definition definition = on_polygon("helmholtz-neumann-exterior", cylinder, 1e-6, wavenumber);
        definition.options.n_theta = 7;
        const System system =
            set_up(definition, "auto", std::make_shared<const Discretization>(first_grid(definition)));
        assert_that(system.solver(0).whole_modes() == resonant, "at k = ", wavenumber);
        assert_true(system.condition() < 20);
    }
}

void another_curve_keeps_no_factors(void ** /*state*/) {
    std::vector<Point> moved = steps;
    moved[7].r += 0.01;
    const Definition first = on_polygon("laplace-neumann-exterior", steps, 1e-4),
                     second = on_polygon("laplace-neumann-exterior", moved, 1e-4);
    const System earlier = set_up(first, "fast", std::make_shared<const Discretization>(first_grid(first)));
    assert_close(set_up(second, "fast", std::make_shared<const Discretization>(first_grid(second)), &earlier)
                     .solver(0)
                     .share_kept(),
                 0, 0);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(a_grading_is_undone_and_integrates_a_root),
        cmocka_unit_test(a_corner_takes_few_nodes),
        cmocka_unit_test(every_row_meets_gauss_law),
        cmocka_unit_test(the_fast_method_agrees_with_the_dense_one),
        cmocka_unit_test(refinement_keeps_the_factors_that_it_does_not_touch),
        cmocka_unit_test(a_mode_takes_the_second_layer_only_near_a_resonance),
        cmocka_unit_test(another_curve_keeps_no_factors),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
