// The forces on bodies in a flow, and their motions.
#include "fixture/flow.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-9, limit = 10 * tolerance;
constexpr Vector tilt{2.0 / 3, -1.0 / 3, 2.0 / 3}, across_tilt{1.0 / 3, -2.0 / 3, -2.0 / 3};

std::vector<double> numbers(Vector first, Vector second = {}) {
    return {first.x, first.y, first.z, second.x, second.y, second.z};
}

void expect_resistances(const Shape &shape, std::array<double, 4> want) {
    Flow flow(tolerance);
    flow.fluid("oil", unbounded, 2).surface("body", "velocity", shape, {3, 1, -2}, tilt);
    flow.loads.value(0, "body", numbers(tilt, across_tilt)).value(1, "body", numbers(across_tilt, tilt));
    Solution solution = flow.loads.run();
    expect_close(solution.on("body", "force"), flattened({-2 * want[0] * tilt, -2 * want[1] * across_tilt}), limit);
    expect_close(solution.on("body", "torque"), flattened({-2 * want[3] * across_tilt, -2 * want[2] * tilt}), limit);
    expect_quiet(solution);
    expect_below(flow.solver.real("n_theta"), 8);
}

void spheroids_resist_as_oberbeck_and_jeffery_say() {
    for (const double radius : {0.5, 1e-3}) {
        const SpheroidResistances want(radius, 1);
        expect_resistances(spheroid(radius, 1), {want.along, want.across, want.spinning, want.tumbling});
    }
}

void a_disk_resists_in_closed_form() { expect_resistances(disk(), {16, 32.0 / 3, 32.0 / 3, 32.0 / 3}); }

// Mitchell et al., arXiv 2102.01791
void a_slender_ring_has_its_published_drag() {
    Flow flow(1e-11);
    flow.fluid("water").surface("ring", "velocity", torus(1, 1e-3));
    Solution solution = flow.loads.value(0, "ring", {0, 0, 1}).run();
    expect_close(solution.on("ring", "force"), (Values{0, 0, -6 * pi * 1.001 * 0.4410799504734741}), 1e-10);
}

// Brenner 1961, for unit spheres that approach at unit speed.
double squeezing_drag(double gap) {
    const long double a = std::acosh(1 + gap / 2.0L);
    long double sum = 0;
    for (int index = 1; index * a < 20; ++index) {
        const long double n = index, m = 2 * n + 1;
        sum += n * (n + 1) / ((m - 2) * (m + 2)) *
               ((2 + 2 * std::cosh(m * a) + std::pow(m * std::sinh(a), 2)) /
                    (2 * std::sinh(m * a) - m * std::sinh(2 * a)) -
                1);
    }
    return static_cast<double>(8 * pi * std::sinh(a) * sum);
}

void spheres_squeeze_a_film() {
    for (const auto &[gap, axis] : {std::pair{1e-4, Vector{0, 0, 1}}, {0.6, tilt}}) {
        Flow flow(1e-7);
        flow.fluid("water").surface("low", "velocity", sphere(), {0, 0, -1 - gap / 2});
        flow.surface("high", "velocity", sphere(), {0, 0, 1 + gap / 2}, axis);
        Solution solution = flow.loads.value(0, "low", {0, 0, 1}).value(0, "high", {0, 0, -1}).run();
        expect_close(solution.on("high", "force"), (Values{0, 0, squeezing_drag(gap)}), 1e-6);
        expect_quiet(solution);
    }
}

void a_ball_in_a_vessel_drags_its_wall() {
    Flow flow(tolerance);
    flow.fluid("oil", Vector{0.7, 0, 0}).surface("vessel", "velocity", sphere());
    flow.surface("ball", "velocity", sphere(0.5), {}, tilt);
    Solution solution = flow.loads.value(0, "ball", {1, 0, 0, 0, 0, 1}).run();
    const double drag = 3 * pi * (31.0 / 32) / (1 - 9.0 / 8 + 5.0 / 16 - 9.0 / 128 + 1.0 / 64);
    expect_close(solution.on("ball", "force"), (Values{-drag, 0, 0}), limit);
    expect_close(solution.on("vessel", "force"), (Values{drag, 0, 0}), limit);
    expect_close(solution.on("ball", "torque"), (Values{0, 0, -8 * pi / 7}), limit);
    expect_quiet(solution);
}

void a_free_spheroid_settles_turns_and_keeps_its_factors() {
    const SpheroidResistances want(1, 2);
    Flow flow(tolerance);
    flow.fluid("water").surface("grain", "free", spheroid(1, 2), {}, across_tilt);
    flow.loads.value(0, "grain", {0, 0, -1}).source(1, "linear", {0, 0, 1, 0, 0, 0, 0, 0, 0});
    static_cast<void>(flow.loads.run());
    move(flow.solver, "grain", {0, 0, 5}, tilt);
    Solution solution = flow.loads.run();
    const Vector settling = Vector{0, 0, -1 / want.across} - tilt.z * (1 / want.along - 1 / want.across) * tilt;
    const Vector spin = Vector{0, 0.5, 0} + 0.3 * cross(tilt, {tilt.z, 0, tilt.x});
    expect_close(solution.on("grain", "motion"), flattened({settling, {}, {5, 0, 0}, spin}), limit);
    expect(flow.solver.real("factorizations_kept") == 1);
    expect_quiet(solution);
}

// Lighthill and Blake: the slip sin(angle) drives a sphere at 2 / 3.
void a_squirmer_swims() {
    Flow flow(tolerance);
    flow.fluid("water").surface("cell", "free", sphere());
    flow.function("cell", [](Vector, Vector n) { return dot(n, tilt) * n - tilt; });
    expect_close(flow.loads.run().on("cell", "motion"), flattened({2.0 / 3 * tilt, {}}), limit);
}

void a_free_disk_tumbles_under_a_torque() {
    Flow flow(tolerance);
    flow.fluid("water").surface("flake", "free", disk());
    Solution solution = flow.loads.value(0, "flake", {0, 0, 16, 32, 0, 0}).run();
    expect_close(solution.on("flake", "motion"), (Values{0, 0, 1, 3, 0, 0}), limit);
}

// Under the opposite of the drag that it has in some motion, a body takes that motion.
void a_body_on_two_axes_moves_as_one() {
    const auto solved = [](const char *condition, const std::vector<double> &value) {
        Flow flow(1e-7);
        flow.fluid("water").surface("pair", condition, sphere(), {1, 0, 0});
        flow.surface("pair", condition, spheroid(0.5, 1), {4, 1, 0}, tilt);
        return flow.loads.value(0, "pair", value).run();
    };
    const std::vector<double> motion{0.3, -1, 0.5, 0.2, 0.7, -0.4};
    Solution held = solved("velocity", motion);
    std::vector<double> push = joined(held.reals("pair", "force"), held.reals("pair", "torque"));
    for (double &number : push) number = -number;
    expect_close(solved("free", push).on("pair", "motion"), Values(motion.begin(), motion.end()), 1e-6);
}

// Five loads go through the close sums in a three and two ones, and through the spheres in a four and a one.
void the_resistances_of_close_bodies_are_symmetric() {
    Flow flow(1e-6);
    flow.fluid("water")
        .surface("a", "velocity", sphere())
        .surface("b", "velocity", spheroid(0.5, 1), {1.8, 0.5, 0}, tilt);
    flow.surface("c", "velocity", sphere(0.5), {0, -9, 1}, across_tilt);
    const std::array<std::pair<const char *, Vector>, 5> motions{
        {{"a", tilt}, {"b", tilt}, {"c", tilt}, {"a", across_tilt}, {"b", across_tilt}}};
    for (Index load = 0; load < 5; ++load) flow.loads.value(load, motions[load].first, numbers(motions[load].second));
    Solution solution = flow.loads.run();
    Values matrix, transposed(25);
    for (Index k = 0; k < 25; ++k) {
        const std::vector<double> forces = solution.reals(motions[k / 5].first, "force");
        const double *force = &forces[3 * (k % 5)];
        transposed[k % 5 * 5 + k / 5] = matrix.emplace_back(dot(motions[k / 5].second, {force[0], force[1], force[2]}));
    }
    expect_close(matrix, transposed, 1e-5);
    expect_quiet(solution);
}

// Faxen's law, for a ball that drifts past a point force.
void a_free_ball_samples_the_flow() {
    const PointForce source{{3, 0, 0}, {1, 2, 0}};
    Flow flow(tolerance);
    flow.fluid("water").surface("ball", "free", sphere());
    Solution solution = flow.loads.source(0, "point", numbers(source.place, source.force)).run();
    const Vector laplacian = (1 / (108 * pi)) * Vector{-2, 2, 0};
    const Vector spin = (1 / (216 * pi)) * cross(source.force, -1 * source.place);
    expect_close(solution.on("ball", "motion"), flattened({source.velocity({}) + 1.0 / 6 * laplacian, spin}), limit);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(spheroids_resist_as_oberbeck_and_jeffery_say), TEST(a_disk_resists_in_closed_form),
         TEST(a_slender_ring_has_its_published_drag), TEST(spheres_squeeze_a_film),
         TEST(a_ball_in_a_vessel_drags_its_wall), TEST(a_free_spheroid_settles_turns_and_keeps_its_factors),
         TEST(a_squirmer_swims), TEST(a_free_disk_tumbles_under_a_torque), TEST(a_body_on_two_axes_moves_as_one),
         TEST(the_resistances_of_close_bodies_are_symmetric), TEST(a_free_ball_samples_the_flow)});
}
