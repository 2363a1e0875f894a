// Velocities, pressures and stresses, in one fluid and in several.
#include "fixture/flow.hpp"

using namespace fixture;

namespace {

constexpr Vector tilt{2.0 / 3, -1.0 / 3, 2.0 / 3}, push{0.5, -1, 0.8};

void expect_flow(Solution &solution, const PointForce &source, const Points &x, double tolerance) {
    expect_close(solution.at("velocity", x), source.velocities(x), 10 * tolerance);
    expect_close(solution.at("pressure", x), source.pressures(x), 100 * tolerance);
    expect_close(solution.at("stress", x), source.stresses(x), 100 * tolerance);
}

void give_velocity(Flow &flow, const std::string &surface, const PointForce &source) {
    flow.function(surface.c_str(), [source](Vector x, Vector) { return source.velocity(x); });
}

void the_flow_of_a_hidden_force_is_found_at_any_distance() {
    const Body body{spheroid(1, 1.5), {1, 2, 3}, tilt};
    const PointForce source{{1.1, 2.1, 3.2}, push, 2.5};
    Flow flow(1e-10);
    flow.fluid("oil", unbounded, 2.5).surface("wall", "velocity", body.shape, body.origin, body.axis);
    give_velocity(flow, "wall", source);
    Solution solution = flow.loads.run();
    expect_flow(solution, source, joined(body.points_off_surface({1, 1e-3, 1e-9}), {body.place(0, 2, 0)}), 1e-10);
    const Grid faces = solution.faces("wall");
    expect_close(solution.on("wall", "traction"), source.tractions(faces), 1e-8);
    expect_close(solution.on("wall", "pressure"), source.pressures(faces.points), 1e-8);
    expect_close(solution.on("wall", "velocity"), source.velocities(faces.points), 1e-9);
    expect_quiet(solution);
}

void edges_and_tips_cost_no_digits() {
    for (const Shape &shape : {stepped_shaft(), cone()}) {
        const PointForce source{{0.1, 0, -0.3}, push};
        Flow flow(1e-7);
        flow.fluid("water").surface("wall", "velocity", shape);
        give_velocity(flow, "wall", source);
        Solution solution = flow.loads.run();
        expect_flow(solution, source, Body{shape}.points_off_surface({0.2, 1e-6}), 1e-7);
        expect_close(solution.on("wall", "force"), flattened({-1 * push}), 1e-6);
        expect_quiet(solution);
    }
}

// The second is close enough for the near quadrature, and the last are linked through a tree of spheres.
void bodies_on_many_axes_share_one_flow() {
    const PointForce source{{0.1, 0, 0.1}, push};
    Points centres{{}, {1.3, 0, 1.8}};
    for (int i = 0; i < 12; ++i) centres.push_back({30 + 3.5 * (i % 3), 3.5 * (i / 3 % 2), i < 6 ? 0 : 3.5});
    Flow flow(1e-6);
    flow.fluid("water");
    for (Index i = 0; i < count_of(centres); ++i) {
        flow.surface(std::to_string(i), "velocity", sphere(), centres[i], {1, 0.3 * static_cast<double>(i), 2});
        give_velocity(flow, std::to_string(i), source);
    }
    Solution solution = flow.loads.run();
    expect_flow(solution, source, joined(sphere_of_points(1.1), {{31.7, 1.7, 1.7}}), 1e-6);
    expect_close(solution.on("0", "traction"), source.tractions(solution.faces("0")), 1e-4);
    expect_quiet(solution);
}

// Hadamard and Rybczynski, with a surface tension of 1.
void a_drop_rises_with_laplaces_pressure() {
    for (const double viscosity : {1e-6, 1.0, 3.0, 1e6}) {
        Flow flow(1e-9);
        flow.fluid("water").fluid("drop", Vector{}, viscosity).surface("skin", "interface", sphere());
        flow.function("skin", [](Vector x, Vector n) { return (x.x - 2) * n; });
        Solution solution = flow.loads.run();
        const double speed = 2 * (1 + viscosity) / (6 + 9 * viscosity);
        const auto pressure = [&](Vector x) { return 2 - 5 * viscosity / (1 + viscosity) * speed * x.x; };
        const Points inside = sphere_of_points(0.6);
        expect_close(solution.at("velocity", {{1, 0, 0}}), (Values{speed, 0, 0}), 1e-8);
        expect_close(solution.at("pressure", inside), values_at(inside, pressure), 1e-7);
        expect_close(Solution::from_bytes(solution.bytes()).at("pressure", inside), values_at(inside, pressure), 1e-7);
        expect_close(solution.on("skin", "force"), (Values{-4 * pi / 3, 0, 0}), 1e-8);
        expect_quiet(solution);
    }
}

// The flat base's own normal points up, into the drop.
void an_interfaces_normal_points_out_of_the_drop() {
    Flow flow(1e-6);
    flow.fluid("drop", Vector{0, 0, 0.5}, 2).fluid("water").surface("skin", "interface", {line({0, 0}, {1, 0})});
    flow.surface("skin", "interface", {arc({0, 0}, 1, 1, 0, pi / 2)})
        .surface("fin", "velocity", {line({1, 0}, {1.5, 0})});
    Solution solution = flow.function("skin", [](Vector, Vector n) { return -2 * n; }).loads.run();
    expect_close(solution.at("pressure", {{0, 0, 0.5}, {0, 0, -1}}), (Values{2, 0}), 1e-5);
}

// The liquid's stress is a million times its speed, which is as many times less than the speeds in the bubble.
void a_force_in_a_bubble_leaves_the_liquid_its_digits() {
    const auto stresses = [](bool is_cut) {
        Flow flow(1e-6);
        flow.fluid("water").fluid("air", Vector{0, 0, 0.5}, 1e-6).surface("skin", "interface", cylinder(1, 2));
        if (is_cut) flow.fluid("air", Vector{0, 0, -0.5}, 1e-6).surface("idle", "interface", disk());
        return flow.loads.source(0, "point", {0, 0, 0.5, 0.6, 0, 0.8}).run().at("stress", sphere_of_points(2));
    };
    expect_close(stresses(true), stresses(false), 1e-5);
}

// Near the lid's rim the stress goes as 1 / distance.
void a_spinning_lid_is_named_and_its_flow_is_right() {
    Flow flow(1e-7);
    flow.fluid("oil", Vector{}).surface("lid", "velocity", {arc({0, 0}, 1, 1, 0, pi / 2)});
    flow.surface("bowl", "velocity", {arc({0, 0}, 1, 1, -pi / 2, 0)});
    Solution solution = flow.loads.value(0, "lid", {0, 0, 0, 0, 0, 1}).run();
    expect(solution.message.find("different velocities") != std::string::npos);
    // The two halves share a rigid spin, and mirror each other.
    expect_close(solution.at("velocity", {{0.6, 0, 0}}), (Values{0, 0.3, 0}), 1e-6);
}

// One is nested in another on a different axis, and two cross. Each pressure has to come out of its neighbour's.
void interfaces_between_equal_fluids_change_nothing() {
    const PointForce source{{0, 1, 5}, push, 2};
    Flow flow(1e-6);
    flow.surface("outer", "interface", sphere(3)).surface("left", "interface", sphere(0.6), -0.4 * tilt, tilt);
    flow.surface("right", "interface", sphere(0.6), 0.4 * tilt, tilt);
    const Points x{{0, 0, 7}, {0, 2, 0}, {}, 0.7 * tilt, -0.7 * tilt};
    for (const Vector point : x) flow.fluid("oil", point, 2);
    Solution solution = flow.loads.source(0, "point", {0, 1, 5, push.x, push.y, push.z}).run();
    expect_flow(solution, source, x, 1e-6);
    expect_quiet(solution);
}

// A uniform pressure that was wrong would push the two halves apart.
void the_halves_of_a_sphere_share_its_drag() {
    Flow flow(1e-8);
    flow.fluid("water").surface("top", "velocity", {arc({0, 0}, 1, 1, 0, pi / 2)});
    flow.surface("bottom", "velocity", {arc({0, 0}, 1, 1, -pi / 2, 0)});
    Solution solution = flow.loads.source(0, "uniform", {0, 0, 1}).run();
    for (const char *half : {"top", "bottom"}) expect_close(solution.on(half, "force"), (Values{0, 0, 3 * pi}), 1e-7);
}

// On each face of a disk that moves broadside, the traction is 4 / (pi sqrt(1 - r^2)).
void a_disk_has_a_traction_on_each_face() {
    Flow flow(1e-8);
    flow.fluid("water").surface("disk", "velocity", disk());
    Solution solution = flow.loads.value(0, "disk", {0, 0, 1}).run();
    const Points x = solution.faces("disk").points;
    const Values all = solution.on("disk", "traction");
    Values got, want;
    for (Index i = 0; i < count_of(x); ++i) {
        if (norm(x[i]) > 0.98) continue;
        got.insert(got.end(), all.begin() + 3 * i, all.begin() + 3 * i + 3);
        want.insert(want.end(), {0, 0, -4 / (pi * std::sqrt(1 - dot(x[i], x[i])))});
    }
    expect_close(got, want, 1e-7);
    expect(solution.status == AXIBIE_WARNING_NEAR_CORNER);
}

void a_pipe_carries_poiseuilles_flow() {
    Flow flow(1e-8);
    flow.fluid("oil", Vector{}, 3).surface("pipe", "velocity", cylinder(1, 4));
    flow.function("pipe", [](Vector x, Vector) { return Vector{0, 0, 1 - x.x * x.x - x.y * x.y}; });
    Solution solution = flow.loads.run();
    const Points x = sphere_of_points(0.9, {0, 0, 1});
    expect_close(solution.at("pressure", x), values_at(x, [](Vector at) { return -12 * at.z; }), 1e-7);
    expect_close(solution.at("velocity", {{0.5, 0, 0}}), (Values{0, 0, 0.75}), 1e-7);
    expect_quiet(solution);
}

void a_swelling_ball_is_a_source() {
    Flow flow(1e-9);
    flow.fluid("water").surface("ball", "velocity", sphere());
    flow.function("ball", [](Vector, Vector n) { return n; });
    Solution solution = flow.loads.run();
    expect_close(solution.at("velocity", {2 * tilt}), flattened({0.25 * tilt}), 1e-8);
    expect_close(solution.on("ball", "traction"), scaled(-4, flattened(solution.faces("ball").normals)), 1e-7);
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(the_flow_of_a_hidden_force_is_found_at_any_distance), TEST(edges_and_tips_cost_no_digits),
         TEST(bodies_on_many_axes_share_one_flow), TEST(a_drop_rises_with_laplaces_pressure),
         TEST(interfaces_between_equal_fluids_change_nothing), TEST(the_halves_of_a_sphere_share_its_drag),
         TEST(a_disk_has_a_traction_on_each_face), TEST(a_pipe_carries_poiseuilles_flow),
         TEST(a_swelling_ball_is_a_source), TEST(an_interfaces_normal_points_out_of_the_drop),
         TEST(a_force_in_a_bubble_leaves_the_liquid_its_digits), TEST(a_spinning_lid_is_named_and_its_flow_is_right)});
}
