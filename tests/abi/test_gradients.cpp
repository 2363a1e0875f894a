// Gradients close to the surface, at the places where they are hardest: poles, joints, quiet rings and junctions.
#include "fixture/model.hpp"

using namespace fixture;

namespace {

// Against a size that the caller gives.
double error_over(double size, const Values &got, const Values &want) {
    double error = 0;
    for (Index i = 0; i < count_of(want); ++i) error = std::max(error, std::abs(got.at(i) - want[i]) / size);
    return error;
}

// The slope that the last panel leaves at the pole must go without harm to the rest of that panel.
void a_pole_is_no_worse_than_its_panel() {
    const Scene scene{"sphere", {{sphere()}}, {{0, 0, 0.7}}, {{0, 0, 3}}};
    KnownProblem known(laplace_exterior, scene, {{"panels", 16}, {"order", 8}, {"n_theta", 1}, {"tolerance", 1e-4}});
    known.solve_on_grid();
    const auto error_at = [&](const std::vector<double> &angles) {
        Points x;
        for (const double angle : angles) x.push_back((1 + 1e-9) * Vector{std::sin(angle), 0, std::cos(angle)});
        return error_over(1, known.solver.gradients(known.density, x), known.outer.gradients(x));
    };
    expect_below(error_at({0, 1e-4, 1e-3}), 2 * error_at({0.03, 0.06, 0.1, 0.13, 0.16, 0.18, 0.19}));
}

// A jump in curvature leaves a step in the slope, which must not be spread over the panels on either side.
void a_jump_in_curvature_harms_only_its_neighbourhood() {
    const Shape capsule{arc({0, -0.6}, 0.4, 0.4, -pi / 2, 0), line({0.4, -0.6}, {0.4, 0.6}),
                        arc({0, 0.6}, 0.4, 0.4, 0, pi / 2)};
    const Scene scene{"capsule", {{capsule}}, {{0, 0, -0.1}}, {{0, 0, 3}}};
    KnownProblem known(laplace_exterior, scene, {{"panels", 20}, {"order", 9}, {"n_theta", 1}, {"tolerance", 1e-5}});
    known.solve_on_grid();
    Points x;
    for (int i = 0; i < 20; ++i) x.push_back({0.4 + 1e-9, 0, -0.54 + 0.003 * i});
    constexpr double largest_gradient = 1 / (0.4 * 0.4);
    expect_below(error_over(largest_gradient, known.solver.gradients(known.density, x), known.outer.gradients(x)),
                 4e-5);
}

// The data peak at the poles, where they have few modes. The rim has many, and a far weaker field.
void the_rim_of_a_thin_body_keeps_its_modes() {
    const Scene scene{"lens", {{spheroid(1, 0.05)}}, {{0, 0, 0}}, {{2, 0, 0.2}}};
    for (const double tolerance : {1e-4, 5e-5, 2e-5}) {
        in_case(text("tolerance %g", tolerance), [&] {
            KnownProblem known("laplace-transmission", scene, {{"contrast", 0.1}, {"tolerance", tolerance}});
            known.adapt();
            Points x;
            for (int i = 0; i < 40; ++i) x.push_back((1 - 1e-9) * Vector{std::cos(0.08 * i), std::sin(0.08 * i), 0});
            expect_close(known.solver.gradients(known.density, x), known.inner.gradients(x), 10 * tolerance);
            expect_quiet(known.solver);
        });
    }
}

// In a right angle between grounded walls u goes as the product of the distances, so the gradient vanishes linearly.
// What the balance of that region's flux takes up must not make a step between the walls.
void an_edge_of_a_balanced_region() {
    constexpr double tolerance = 1e-5;
    Model model("laplace", {{"tolerance", tolerance}, {"method", "dense"}});
    model.plane("ground", "dirichlet", 0.54).surface("mouth", "interface", {line({0, 0.54}, {0.75, 0.54})});
    model.surface("floor", "dirichlet", {line({0, 0}, {0.75, 0})});
    model.surface("side", "robin", {line({0.75, 0}, {0.75, 0.54})}).set("side.robin", -1);
    model.surface("cap", "dirichlet", {line({0.75, 0.54}, {0.75, 0.98})});
    model.surface("cap", "dirichlet", {line({0, 0.98}, {0.75, 0.98})});
    model.region("top", Vector{0, 0, 0.7}, 100).region("recess", Vector{0, 0, 0.2});
    Solution solution = model.loads.value(0, "side", {1}).run();
    const auto gradient_at = [&](double d) { return solution.at("gradient", {{0.75 - d, 0, 0.98 - d}}); };
    for (const double distance : {1e-4, 1e-5, 1e-6})
        expect_below(error_over(1, gradient_at(distance), scaled(distance / 1e-3, gradient_at(1e-3))), tolerance);
}

// A source's field is smooth where an interface meets a wall or a sheet, but compression leaves the two at odds.
void noise_at_a_junction_is_small_or_reported() {
    const Sources source{{{0, 0, 1.5}}};
    constexpr double largest_gradient = 1 / (0.5 * 0.5);
    for (const double tolerance : {1e-3, 1e-4, 1e-6}) {
        Model model("laplace", {{"tolerance", tolerance}, {"method", "fast"}});
        model.surface("can", "neumann", polygon({{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}}));
        model.surface("cup", "neumann", polygon({{0, -0.5}, {0.5, -0.5}, {0.5, 0}}));
        model.surface("level", "interface", disk()).surface("hub", "dirichlet", sphere(0.1), {0, 0, 0.5});
        for (const Vector point : {Vector{0.5, 0, 0.5}, {0, 0, -0.2}, {0, 0, -0.8}}) model.region("air", point);
        const auto slopes = [&](const Grid &grid) { return source.normal_derivatives(grid); };
        model.loads.function(0, "can", slopes).function(0, "cup", slopes);
        const Solution solved =
            model.loads.function(0, "hub", [&](const Grid &grid) { return source.values(grid.points); }).run();
        for (const Vector junction : {Vector{0.5, 0, 0}, {1, 0, 0}, {1, 0, -1}, {0.5, 0, -0.5}}) {
            for (int level = 7; level < 36; ++level) {
                Solution solution = solved;
                const Points x{junction + std::ldexp(1, -level) * Vector{-0.8, 0, 0.6}};
                const double error = error_over(largest_gradient, solution.at("gradient", x), source.gradients(x));
                if (solution.status != AXIBIE_WARNING_NEAR_CORNER || level < 10) expect_below(error, 10 * tolerance);
            }
        }
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(a_pole_is_no_worse_than_its_panel), TEST(a_jump_in_curvature_harms_only_its_neighbourhood),
                    TEST(the_rim_of_a_thin_body_keeps_its_modes), TEST(an_edge_of_a_balanced_region),
                    TEST(noise_at_a_junction_is_small_or_reported)});
}
