// The parts of refinement, each against what it is meant to estimate or to do.
#include <utility>

#include "adaptivity/judged_solve.hpp"
#include "adaptivity/refiner.hpp"
#include "unit_sphere.hpp"

#include "check.hpp"

using namespace axibie;

namespace {

using Function = std::function<double(Vector)>;

struct Sphere {
    Definition definition;
    std::shared_ptr<const Discretization> grid;

    Sphere(double tolerance, Index panels, Index order, Index angles)
        : definition(on_unit_sphere("laplace-dirichlet-exterior", tolerance)),
          grid(std::make_shared<const Discretization>(definition.scene, order,
                                                      std::vector<Mesh>{even_mesh(definition.scene.profile(0), panels)},
                                                      std::vector{angles})) {}

    [[nodiscard]] ModalData sample(const Discretization &on, const Function &f) const {
        std::vector<double> xyz(3 * on.points()), values;
        on.write_points(xyz.data(), nullptr, nullptr);
        for (Index i = 0; i < on.points(); ++i) values.push_back(f(Vector::from(&xyz[3 * i])));
        return read_data(definition, on, definition.formulation(), 1, values.data(), Workers());
    }
    [[nodiscard]] Resolution resolution(const Function &f) const {
        return measure_resolution(*grid, definition.formulation(), sample(*grid, f), Quantity::data, {}, Workers());
    }
    // Of the polynomial through a panel's nodes, on the meridian y = 0.
    [[nodiscard]] double true_error(Index index, const Function &f) const {
        const Panel &panel = grid->meshes()[0][index];
        const GaussRule &rule = gauss_rule(grid->order());
        const auto at = [&](double u) { return f(Frame().place(panel.position(u).value(), 1)); };
        std::vector<double> basis(rule.order());
        double worst = 0;
        for (int step = 0; step <= 40; ++step) {
            const double u = step / 20.0 - 1, one = 1;
            rule.lagrange({&u, 1}, &one, basis.data(), 1);
            double value = 0;
            for (Index j = 0; j < rule.order(); ++j) value += basis[j] * at(rule.nodes[j]);
            worst = std::max(worst, std::abs(value - at(u)));
        }
        return worst;
    }
};

Function source_at(Vector place) {
    return [place](Vector x) { return (norm(place) - 1) / norm(x - place); };
}

void cuts_halve_and_grade(void ** /*state*/) {
    const Sphere sphere(1e-6, 2, 8, 1);
    const std::array<Cut, 2> cuts{{{2}, {0, {0, 3}}}};
    const Mesh mesh = cut_mesh(sphere.definition.scene.profile(0).chain, sphere.grid->meshes()[0], cuts);
    const std::array shares{8, 8, 8, 8, 4, 8, 16, 16};
    assert_int_equal(mesh.size(), shares.size());
    for (std::size_t i = 0; i < shares.size(); ++i) assert_close(mesh[i].length, pi / shares[i], 1e-15);
}

void estimates_follow_the_error_of_interpolation(void ** /*state*/) {
    int compared = 0;
    for (const Index order : {8, 12, 16}) {
        const Sphere sphere(1e-6, 6, order, 1);
        const Function f = source_at({0, 0, 1.2});
        const Resolution resolution = sphere.resolution(f);
        for (Index panel = 0; panel < 6; ++panel) {
            const double truth = sphere.true_error(panel, f), estimate = resolution.panels[0][panel].error;
            if (truth < 1e-13) continue;
            assert_that(estimate > truth / 3 && estimate < 300 * truth, "order ", order, ", panel ", panel, ": ",
                        estimate, " for ", truth);
            ++compared;
        }
    }
    assert_true(compared >= 9);
}

// Mode n of 1 / (1.25 - cos theta) is 2^-n times twice mode 0.
void modes_are_measured_and_given_enough_angles(void ** /*state*/) {
    const Sphere sphere(1e-6, 4, 8, 96);
    const std::vector<double> modes =
        sphere.resolution([](Vector x) { return 1 / (1.25 - x.x / std::hypot(x.x, x.y)); }).modes[0];
    for (Index n = 1; n < 30; ++n) assert_close(modes[n] / modes[0], std::ldexp(2.0, static_cast<int>(-n)), 1e-14);
    // Modes 0 to 20 exceed the threshold, and two more show that the rest do not.
    assert_int_equal(angles_needed(modes, modes[0] * std::ldexp(1.5, -20)), 2 * 22 + 1);
}

void only_the_panels_that_fall_short_are_cut(void ** /*state*/) {
    Sphere sphere(1e-8, 8, 12, 1);
    const Function f = source_at({0, 0, 1.01});
    const Refiner refiner(sphere.definition, sphere.grid);
    int rounds = 0;
    for (; rounds < 20; ++rounds) {
        const Refinement next = refiner.for_sampled(sphere.definition, *sphere.grid, sphere.resolution(f));
        assert_that(!next.warning, next.warning.message);
        if (!next.grid) break;
        sphere.grid = next.grid;
    }
    const Mesh &mesh = sphere.grid->meshes()[0];
    assert_in_range(rounds, 3, 10);
    assert_close(mesh.front().length, pi / 8, 1e-15);
    assert_true(mesh.back().length < 0.02 && mesh.size() < 25);
    for (Index panel = 0; panel < count_of(mesh); ++panel) assert_close(sphere.true_error(panel, f), 0, 1e-8);
}

void a_jump_ends_at_the_limit_with_a_warning(void ** /*state*/) {
    Sphere sphere(1e-8, 4, 8, 1);
    const Refiner refiner(sphere.definition, sphere.grid);
    Refinement next{sphere.grid, {}};
    for (int round = 0; round < 100 && next.grid; ++round) {
        sphere.grid = next.grid;
        next = refiner.for_sampled(sphere.definition, *sphere.grid,
                                   sphere.resolution([](Vector x) { return x.z > 0.3 ? 1 : 0; }));
    }
    assert_that(!next.grid && next.warning.message.find("limit of panels") != std::string::npos, next.warning.message);
}

// Each ring shows mode n as its alias. One on which that is among the last two modes is too small.
void the_search_for_angles_sees_through_aliases(void ** /*state*/) {
    for (Index n = 1; n <= 120; ++n) {
        AngleSearch search(5);
        Index angles = 32;
        for (int round = 0; round < 40; ++round) {
            std::vector<double> modes(angles / 2 + 1);
            const Index alias = std::min(n % angles, angles - n % angles);
            modes[alias] = 1;
            const bool is_short = alias + 2 >= count_of(modes);
            if (is_short) search.reject(angles);
            const Index next = is_short ? 2 * angles : search.next(64, angles, modes, 1e-8);
            if (std::exchange(angles, next) == next) break;
        }
        assert_that(angles > 2 * n && angles < 3 * n + 10, "mode ", n, " ended with ", angles, " angles");
    }
}

void the_scout_finds_only_what_is_missed(void ** /*state*/) {
    const Sphere sphere(1e-6, 6, 12, 32);
    const auto scout = scout_grid(sphere.definition, *sphere.grid);
    const auto misses = [&](const Function &f) {
        Misses found(sphere.definition, *sphere.grid, *scout);
        const ModalData data = sphere.sample(*sphere.grid, f);
        found.compare(sphere.sample(*scout, f), 0, &data, 0);
        return found;
    };
    const Function smooth = source_at({2, 1, 3});
    assert_false(misses(smooth).any());

    // The middle of a panel of even order has no node.
    const Misses band =
        misses([&](Vector x) { return smooth(x) + (std::abs(std::asin(x.z) - pi / 4) < 0.02 ? 1e-3 : 0); });
    const RefinementRequest request = band.request();
    for (Index panel = 0; panel < 6; ++panel) assert_int_equal(request.cuts()[0][panel].any(), panel == 4);
    assert_int_equal(band.angles()[0], 32);

    const Misses alias = misses([&](Vector x) { return smooth(x) + std::pow(Complex(x.x, x.y), 32).imag(); });
    assert_in_range(alias.angles()[0], 65, 80);
}

void a_stall_needs_rounding_and_twice_the_nodes(void ** /*state*/) {
    const Sphere sphere(1e-12, 4, 8, 1);
    const auto request = [&](double error) {
        RefinementRequest made(*sphere.grid);
        made.add_fixed(sphere.definition, {{error, 0, 0, 0}}, "shape");
        return made;
    };
    StallWatch rounding, gaining, large;
    for (const Index nodes : {100, 150, 250}) {
        assert_int_equal(rounding.has_stalled(request(1e-10), nodes), nodes > 200);
        assert_false(gaining.has_stalled(request(1e-10 * std::pow(100 / real(nodes), 4)), nodes));
        assert_false(large.has_stalled(request(1e-4), nodes));
    }
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(cuts_halve_and_grade),
        cmocka_unit_test(estimates_follow_the_error_of_interpolation),
        cmocka_unit_test(modes_are_measured_and_given_enough_angles),
        cmocka_unit_test(only_the_panels_that_fall_short_are_cut),
        cmocka_unit_test(a_jump_ends_at_the_limit_with_a_warning),
        cmocka_unit_test(the_search_for_angles_sees_through_aliases),
        cmocka_unit_test(the_scout_finds_only_what_is_missed),
        cmocka_unit_test(a_stall_needs_rounding_and_twice_the_nodes),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
