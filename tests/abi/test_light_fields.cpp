// Electric and magnetic fields, by conductors, sheets and junctions, and between axes.
#include "fixture/light.hpp"

using namespace fixture;

namespace {

constexpr Vector x_axis{1, 0, 0}, y_axis{0, 1, 0}, z_axis{0, 0, 1}, tilt{2.0 / 3, -1.0 / 3, 2.0 / 3},
    moment{0.5, -1, 0.8};

void expect_fields(Solution &solution, const ElectricDipole &source, const Points &x, double limit) {
    expect_close(joined(solution.at("electric", x), solution.at("magnetic", x)),
                 joined(source.electric(x), source.magnetic(x)), limit);
}

void the_field_of_a_hidden_dipole_is_found_at_any_distance() {
    for (const double k : {2.0, 0.01}) {
        const Body body{spheroid(1, 1.5), {1, 2, 3}, tilt};
        const ElectricDipole source{{1.1, 2.1, 3.2}, moment, k};
        Light light(k, 1e-9);
        light.medium("air").surface("skin", "conductor", body.shape, body.origin, body.axis);
        Solution solution = Solution::from_bytes(light.give("skin", source).loads.run().bytes());
        expect_fields(solution, source, joined(body.points_off_surface({1, 1e-3, 1e-9}), {body.place(0, 2, 0)}), 1e-8);

        const Grid faces = solution.faces("skin");
        Values currents;
        for (Index i = 0; i < count_of(faces.points); ++i) {
            const Values field = source.magnetic({faces.points[i]});
            for (const Vector axis : {x_axis, y_axis, z_axis})
                currents.push_back(along(cross(axis, faces.normals[i]), field));
        }
        expect_close(solution.on("skin", "current"), currents, 1e-8 / std::min(k, 1.0));
        const Values first = solution.on("skin", "electric");
        expect_close(Values(first.begin(), first.begin() + 300),
                     source.electric({faces.points.begin(), faces.points.begin() + 100}), 1e-8);
        // Data on a small conductor fix its current to the tolerance over k, and the library says so.
        if (k > 1) expect_quiet(solution);
    }
}

void the_tolerance_is_met_on_edges_and_tips() {
    for (int digits = 3; digits <= 10; ++digits) {
        const double tolerance = std::pow(10.0, -digits);
        const Body body{digits % 3 == 0 ? cone() : digits % 3 == 1 ? cylinder(0.9, 1.6) : stepped_shaft()};
        const ElectricDipole source{{0, 0, -0.2}, moment, digits % 2 == 0 ? 1.5 : 0.1};
        in_case(text("%g", tolerance), [&] {
            Light light(source.wavenumber, tolerance);
            light.medium("air").surface("skin", "conductor", body.shape);
            Solution solution = light.give("skin", source).loads.run();
            expect_fields(solution, source, body.points_off_surface({1, 0.01, 1e-8}), 10 * tolerance);
            expect_quiet(solution);
        });
    }
}

// No flux passes through a conducting ring, and a static field alone would not say how large its current is.
void a_slow_wave_drives_a_current_round_a_ring() {
    constexpr double k = 1e-3, minor = 1e-3;
    Light light(k, 1e-8);
    light.medium("air").surface("ring", "conductor", torus(1, minor));
    Solution solution = light.plane_wave(x_axis, y_axis).loads.run();
    const double current = -pi / (std::log(8 / minor) - 2);
    expect_near(along(z_axis, solution.at("magnetic", {{}})), 1 + current / 2, 1e-4);
    expect_quiet(solution);
}

// Two dipoles on the axis, of which the second may lie in the glass.
void expect_reciprocity(Light &light, double limit) {
    const Vector first{0, 0, 2}, second{0, 0, -0.4}, other{1, 0.3, -0.6};
    Solution solution = light.dipole(first, moment).dipole(second, other, 1).loads.run();
    expect_near(along(other, solution.at("electric", {second}), 0), along(moment, solution.at("electric", {first}), 1),
                limit);
    expect_quiet(solution);
}

// The cylinder has n = kr in the mode 1.
void sheets_with_kinks_are_reciprocal() {
    for (const double k : {1.0, 0.02}) {
        Light light(k, 1e-7);
        light.medium("air").surface("cup", "conductor", polygon({{0, -1}, {1, -1}, {1, 0}}));
        expect_reciprocity(light, 1e-6);
    }
}

void junctions_are_reciprocal() {
    for (const char *condition : {"interface", "conductor"}) {
        Light light(1.3, 1e-5);
        light.medium("air").medium("glass", Vector{0, 0, -0.5}, {4, 0.3}, 1.5).medium("oil", Vector{0, 0, 0.5}, 2);
        light.surface("skin", "interface", sphere())
            .surface("lid", condition, {line({0, 0}, {0.5, 0})})
            .surface("rim", "interface", {line({0.5, 0}, {1, 0})});
        expect_reciprocity(light, 1e-4);
    }
}

void a_conductor_on_an_interface_limits_the_tolerance() {
    Light light(1, 1e-11);
    light.medium("air").medium("glass", Vector{}, 2).surface("skin", "interface", {arc({0, 0}, 1, 1, -pi / 2, 0.5)});
    light.surface("cap", "conductor", {arc({0, 0}, 1, 1, 0.5, pi / 2)});
    Solution solution = light.dipole({0, 0, 2}, z_axis).loads.run();
    expect(solution.status == AXIBIE_WARNING_ILL_CONDITIONED);
    expect(solution.message.find(R"("cap" meets the interface of surface "skin")") != std::string::npos);
    expect(light.solver.real("tolerance") == 1e-11 && solution.number("error_estimate") >= 1e-7);
    light.solver.set({{"cap.condition", "interface"}});
    solution = light.loads.run();
    expect(solution.number("tolerance") == 1e-11);
    expect_quiet(solution);
}

// A gap with a voltage across it, round the middle of a sphere, is a sum of spherical waves. The first is the dipole's.
void a_fed_sphere_radiates_its_dipole() {
    constexpr double k = 0.01, half_angle = 0.2;
    Light light(k, 1e-6);
    const Shape band{arc({0, 0}, 1, 1, -half_angle, half_angle)};
    light.medium("air").surface("feed", "conductor", band);
    light.surface("caps", "conductor", {arc({0, 0}, 1, 1, -pi / 2, -half_angle)})
        .surface("caps", "conductor", {arc({0, 0}, 1, 1, half_angle, pi / 2)});
    Solution solution = light.loads.value(0, "feed", {0, 0, 1}).run();
    const double sine = std::sin(half_angle), share = 1.5 * (sine - sine * sine * sine / 3);
    const Complex of_dipole = std::exp(Complex(0, k)) * Complex(k * k - 1, k);
    expect_near(along(z_axis, solution.at("far-field", {x_axis})), share * k * k / of_dipole, 1e-4);
}

// The second is close enough for the near quadrature, and the last are linked through a tree of spheres.
void bodies_on_many_axes_share_one_field() {
    const ElectricDipole source{{0.1, 0, 0.1}, moment, 0.5};
    Points centres{{}, {1.4, 0, 1.9}};
    for (int i = 0; i < 4; ++i) centres.push_back({30 + 3.5 * (i % 2), i < 2 ? 0 : 3.5, 0});
    Light light(source.wavenumber, 1e-4);
    light.medium("air");
    for (Index i = 0; i < count_of(centres); ++i) {
        const std::string name = std::to_string(i);
        light.surface(name, "conductor", i == 3 ? disk() : sphere(), centres[i], {1, 0.3 * static_cast<double>(i), 2});
        light.give(name.c_str(), source);
    }
    Solution solution = light.loads.run();
    expect_fields(solution, source, joined(sphere_of_points(1.1), {{31.7, 1.7, 1}}), 1e-3);
    const Points far{centres[3] + 0.1 * z_axis, centres[4] + 1.1 * z_axis};
    expect_fields(solution, source, far, 1e-2);
    expect_quiet(solution);
}

// The same two spheres, on one axis and on an axis each.
void materials_couple_between_axes() {
    for (const double k : {1.0, 0.01}) {
        std::array<Values, 2> fields;
        for (const int skew : {0, 1}) {
            Light light(k, 1e-5);
            light.medium("air")
                .medium("glass", Vector{}, {3, 0.2}, 2)
                .surface("bead", "interface", sphere(0.6), {}, skew == 1 ? tilt : z_axis);
            light.surface("ball", "conductor", sphere(0.5), {0, 0, 1.6}, skew == 1 ? x_axis : z_axis);
            Solution solution = light.plane_wave({0.6, 0, 0.8}, y_axis).loads.run();
            const Points x{{0.1, 0.2, 0.3}, {0.1, 0, 0.9}, {0, 1, 2}};
            fields[skew] = joined(solution.at("electric", x), solution.at("magnetic", x));
        }
        expect_close(fields[1], fields[0], 1e-4);
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(the_field_of_a_hidden_dipole_is_found_at_any_distance),
                    TEST(the_tolerance_is_met_on_edges_and_tips), TEST(a_slow_wave_drives_a_current_round_a_ring),
                    TEST(sheets_with_kinks_are_reciprocal), TEST(junctions_are_reciprocal),
                    TEST(a_conductor_on_an_interface_limits_the_tolerance), TEST(a_fed_sphere_radiates_its_dipole),
                    TEST(bodies_on_many_axes_share_one_field), TEST(materials_couple_between_axes)});
}
