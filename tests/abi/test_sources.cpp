// Sources in ready-made problems, and in sums of solutions.
#include <utility>

#include "fixture/model.hpp"
#include "fixture/series.hpp"

using namespace fixture;

namespace {

constexpr double tolerance = 1e-8, limit = 10 * tolerance;
const Options accurate{{"tolerance", tolerance}};

// In the grounded unit sphere.
Charge image_of(Charge charge) {
    const double distance = norm(charge.place);
    return {1 / (distance * distance) * charge.place, -charge.strength / distance};
}

void a_charge_beside_a_grounded_sphere() {
    const Charge source{{0.6, 0, 1.8}, 3}, image = image_of(source);
    const Solver solver(laplace_exterior, sphere(), accurate);
    Solution solution = Loads(solver).source(0, "point", {0.6, 0, 1.8, 3}).run();
    const Points x = sphere_of_points(1.3);
    expect_close(solution.at("field", x), potentials({source, image}, x), limit);
    expect_close(solution.at("scattered", x), potentials({image}, x), limit);
    expect_near(solution.on("0", "charge")[0], image.strength, limit);
    expect_close(solution.on(nullptr, "dipole"), scaled(image.strength, {image.place.x, 0, image.place.z}), limit);
    expect_close(solution.on("0", "force"), force_between({image}, {source}), limit);
    expect_quiet(solution);
}

// The cavity is the inside of a body, or of one that lies within another. All the flux ends on its wall.
void a_charge_in_a_cavity() {
    const Charge source{{0.2, 0, 0.4}, 3}, image = image_of(source);
    for (const bool is_nested : {false, true}) {
        const Solver solver(is_nested ? laplace_exterior : laplace_interior, sphere(), accurate);
        if (is_nested) solver.add({sphere(2)});
        Solution solution = Loads(solver).source(0, "point", {0.2, 0, 0.4, 3}).run();
        const Points x = sphere_of_points(0.8);
        expect_close(solution.at("scattered", x), potentials({image}, x), limit);
        expect_near(solution.on("0", "flux")[0], -3, limit);
        expect_near(solution.on("0", "charge")[0], -3, limit);
        expect_close(solution.on("0", "force"), force_between({image}, {source}), limit);
        if (is_nested) expect_below(std::abs(solution.at("field", {{0, 3, 0}})[0]), limit);
        expect_quiet(solution);
    }
}

// p = -4 pi g (a - 1) / (a + 2), where a is infinite for a conductor and zero for an insulator.
void the_dipoles_of_spheres_in_a_uniform_field() {
    for (const auto &[problem, factor] :
         {std::pair(laplace_exterior, -1.0), {"laplace-neumann-exterior", 0.5}, {"laplace-transmission", -0.4}}) {
        const Solver solver(problem, sphere(), accurate);
        if (solver.is("transmission")) solver.set({{"contrast", 3}});
        Solution solution = Loads(solver).source(0, "uniform", {1, -2, 3}).run();
        expect_close(solution.on(nullptr, "dipole"), scaled(4 * pi * factor, {1, -2, 3}), limit);
        expect_close(solution.at("gradient", {{0, 0, 2}}), sum({1, -2, 3}, {1, -2, -6}, factor / 8), limit);
        expect_quiet(solution);
    }
}

// Within the sphere, the outside adds (1 - 1 / a) q / (4 pi) to the source's own q / (4 pi a R).
void a_charge_within_a_dielectric() {
    const Solver solver("laplace-transmission", sphere(), joined(accurate, {{"contrast", 4}}));
    Solution solution = Loads(solver).source(0, "point", {0, 0, 0, 4 * pi}).run();
    expect_close(solution.at("field", {{0.5, 0, 0}, {0, 2, 0}}), (Values{1.25, 0.5}), limit);
    expect_close(solution.at("scattered", {{0.5, 0, 0}, {0, 2, 0}}), (Values{0.75, 0.5}), limit);
    expect_quiet(solution);
}

void plane_waves_on_spheres_follow_mie() {
    const std::pair<const char *, MieSeries::Surface> kinds[] = {
        {"helmholtz-dirichlet-exterior", MieSeries::soft()},
        {"helmholtz-neumann-exterior", MieSeries::robin(0)},
        {"helmholtz-transmission", MieSeries::penetrable(4, 0.5)}};
    for (const auto &kind : kinds) {
        in_case(kind.first, [&] {
            const Solver solver(kind.first, sphere(), joined(accurate, {{"wavenumber", 3}}));
            if (solver.is("transmission")) solver.set({{"inner_wavenumber", 4}, {"contrast", 0.5}});
            Solution solution = Loads(solver).source(0, "plane-wave", {1, 2, 2}).run();
            const MieSeries series(3, kind.second, {1, 2, 2});
            const Points x = sphere_of_points(1.2);
            expect_close(solution.at("scattered", x), series.scattered(x), limit);
            expect_close(solution.at("far-field", x), series.far_field(x), limit);
            expect_near(solution.reals(nullptr, "extinction")[0], series.extinction(), limit);
            expect_near(solution.reals(nullptr, "scattering")[0], series.scattering(), limit);
            expect_quiet(solution);
        });
    }
}

// The force is not linear, so it shows that a sum holds the sources with their weights.
void sums_of_solutions_carry_their_sources() {
    const Charge first{{0, 0, 2}, 1}, second{{0.5, 0, -3}, 2};
    const Solver ready_made(laplace_exterior, sphere(), accurate);
    Model model("laplace", accurate);
    model.surface("0", "dirichlet", sphere()).region("air");
    for (const Solver *solver : {&ready_made, &std::as_const(model.solver)}) {
        Loads loads(*solver);
        const Solution one = loads.source(0, "point", {0, 0, 2, 1}).run();
        const Solution both = loads.source(1, "point", {0.5, 0, -3, 2}).value(1, "0", {1}).run();
        const Charges outside{{first.place, 3}, {second.place, -4}};
        const Charges inside{image_of(outside[0]), image_of(outside[1]), {{}, -8 * pi}};
        for (Solution total : {both.combined({3, -2}), one * 3 + both.combined({0, 1}) * -2,
                               Solution::from_bytes(both.bytes()).combined({3, -2})}) {
            const Points x = sphere_of_points(1.4);
            expect_close(total.at("field", x), potentials(joined(inside, outside), x), limit);
            expect_close(total.at("scattered", x), potentials(inside, x), limit);
            expect_close(total.on("0", "force"), force_between(inside, outside), limit);
        }
    }
}

void cross_sections_need_one_plane_wave() {
    const Solver solver("helmholtz-dirichlet-exterior", sphere(), {{"tolerance", 1e-4}, {"wavenumber", 1}});
    Solution waves = Loads(solver).source(0, "plane-wave", {0, 0, 1}).source(1, "plane-wave", {0, 0, -1}).run();
    const double extinction = MieSeries(1, MieSeries::soft(), {0, 0, 1}).extinction();
    expect_near((waves * Complex(3, 4)).reals(nullptr, "extinction")[1], extinction, 1e-3);
    expect_refused(waves.combined({1, 1}).reals(nullptr, "extinction"), AXIBIE_ERROR_UNSUPPORTED,
                   "one plane-wave source");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(a_charge_beside_a_grounded_sphere), TEST(a_charge_in_a_cavity),
                    TEST(the_dipoles_of_spheres_in_a_uniform_field), TEST(a_charge_within_a_dielectric),
                    TEST(plane_waves_on_spheres_follow_mie), TEST(sums_of_solutions_carry_their_sources),
                    TEST(cross_sections_need_one_plane_wave)});
}
