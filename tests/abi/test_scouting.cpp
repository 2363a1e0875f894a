// Features of the data that lie between the points of the first grid.
#include "fixture/solution.hpp"

using namespace fixture;

namespace {

constexpr double degree = pi / 180;

// exp(-s / width^2) with s = |x - centre|^2, which is below 1e-6 from 3.7 widths on.
struct Spot {
    Vector centre;
    double width;

    [[nodiscard]] double operator()(Vector x) const {
        const double s = dot(x - centre, x - centre) / (width * width);
        return s < 25 ? std::exp(-s) : 0;
    }
    // On the unit sphere, dA = pi ds.
    [[nodiscard]] double integral() const { return pi * width * width; }
};

void a_narrow_spot_is_found_on_any_background() {
    for (const Vector direction : {Vector{1, 0.35, 0.2}, Vector{0.2, -0.1, -1}}) {
        for (const double background : {0.0, 1.0}) {
            in_case(text("z = %g, background %g", direction.z, background), [&] {
                const Spot spot{unit(direction), degree / 2};
                // Mode 0 alone gives the flux.
                Solver solver("laplace-neumann-exterior", sphere(), {{"tolerance", 1e-4}, {"mode_stride", 100'000}});
                const auto data = [&](const Grid &grid) {
                    return values_at(grid.points, [&](Vector x) { return background * x.z + spot(x); });
                };
                Solution solution = Loads(solver).function(0, "0", data).run();
                expect_near(solution.on("0", "flux")[0], spot.integral(), 1e-3);
                expect(solution.status == AXIBIE_OK);
            });
        }
    }
}

// Each place is only sampled: the grid must come to have a point in the spot.
void no_place_hides_a_spot_from_axibie_refine() {
    for (const Vector centre : sphere_of_points(1, {}, 40)) {
        in_case(text("(%g, %g, %g)", centre.x, centre.y, centre.z), [&] {
            const Solver solver("laplace-neumann-exterior", sphere(), {{"tolerance", 1e-6}});
            bool is_seen = false;
            for (int changed = 1; changed == 1 && !is_seen;) {
                std::vector<double> data;
                for (const Vector x : solver.grid().points) data.push_back(norm(x - centre) < degree ? 1 : 0);
                is_seen = std::find(data.begin(), data.end(), 1) != data.end();
                if (!is_seen) accepted(axibie_refine(solver.get(), count_of(data), 1, data.data(), &changed));
            }
            expect(is_seen);
        });
    }
}

void a_narrow_band_takes_panels_and_no_angles() {
    constexpr double width = 0.002;
    const auto band = [](const Grid &grid) {
        return values_at(grid.points, [](Vector x) {
            return std::abs(x.z - 0.37) < 6 * width ? std::exp(-std::pow((x.z - 0.37) / width, 2)) : 0;
        });
    };
    for (const bool by_hand : {false, true}) {
        Solver solver("laplace-neumann-exterior", sphere(), {{"tolerance", 1e-6}});
        const Values density = by_hand ? solver.solve_by_refining(band) : solver.solve_adaptively(band);
        // Equal heights of a sphere have equal areas.
        expect_near(solver.fluxes(density)[0], 2 * pi * std::sqrt(pi) * width, 1e-5);
        expect_below(solver.real("n_theta"), 10);
        expect_quiet(solver);
    }
}

void a_mode_beyond_the_scout_is_not_taken_for_its_alias() {
    for (const int n : {160, 257, 288}) {
        in_case(text("mode %d", n), [&] {
            const auto harmonic = [n](Vector x) { return 1 + std::pow(Complex(x.x, x.y), n).real(); };
            Solver solver(laplace_interior, sphere(), {{"tolerance", 1e-4}});
            Solution solution =
                Loads(solver)
                    .function(0, "0", [&](const Grid &grid) { return values_at(grid.points, harmonic); })
                    .run();
            const Points x{{0.999, 0.01, 0}, {0.3, 0.95, 0.02}};
            expect_close(solution.at("field", x), values_at(x, harmonic), 1e-3);
            expect(solution.status == AXIBIE_OK);
        });
    }
}

void zero_data_cost_a_small_grid_and_draw_no_warning() {
    const auto zeros = [](const Grid &grid) { return Values(grid.points.size()); };
    for (const bool by_hand : {false, true}) {
        Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-6}});
        const Values density = by_hand ? solver.solve_by_refining(zeros) : solver.solve_adaptively(zeros);
        expect(solver.field(density, {{2, 0, 0}}) == Values{0});
        expect_below(solver.real("points"), 1000);
        expect_quiet(solver);
    }
}

// The mean comes from the weights, and so differs from grid to grid.
void data_that_depend_on_the_grid_are_no_missed_feature() {
    const Sources sources{{{0, 0.3, 1.6}}};
    const auto balanced = [&](const Grid &grid) {
        const Values values = sources.values(grid.points);
        Complex integral = 0;
        double area = 0;
        for (Index i = 0; i < count_of(values); ++i) integral += grid.weights[i] * values[i], area += grid.weights[i];
        return sum(values, Values(values.size(), integral / area + 1e-3 / static_cast<double>(values.size())), -1);
    };
    Solver scouted(laplace_interior, sphere()), plain(laplace_interior, sphere(), {{"scout_points", 0}});
    for (Solver *solver : {&scouted, &plain}) {
        solver->solve_adaptively(balanced);
        expect_quiet(*solver);
    }
    expect(scouted.integer("nodes") == plain.integer("nodes") &&
           scouted.integer("n_theta") <= plain.integer("n_theta"));
}

void the_size_of_the_scout_is_an_option() {
    for (const Index wanted : {0, 200'000}) {
        Solver solver(laplace_exterior, sphere(), {{"tolerance", 1e-4}, {"scout_points", wanted}});
        Index most = 0;
        const auto counting = [&](const Grid &grid) {
            most = std::max(most, count_of(grid.points));
            return ones(grid);
        };
        expect_near(Loads(solver).function(0, nullptr, counting).run().on("0", "charge")[0], 4 * pi, 1e-3);
        expect(most >= wanted && most < 1.1 * static_cast<double>(wanted) + 2000);
    }
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(
        argc, argv,
        {TEST(a_narrow_spot_is_found_on_any_background), TEST(no_place_hides_a_spot_from_axibie_refine),
         TEST(a_narrow_band_takes_panels_and_no_angles), TEST(a_mode_beyond_the_scout_is_not_taken_for_its_alias),
         TEST(zero_data_cost_a_small_grid_and_draw_no_warning),
         TEST(data_that_depend_on_the_grid_are_no_missed_feature), TEST(the_size_of_the_scout_is_an_option)});
}
