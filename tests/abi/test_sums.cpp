// Solutions made of others.
#include "fixture/solution.hpp"

using namespace fixture;

namespace {

Solution solve(const char *problem, const Shape &shape, const std::vector<Sources> &fields, const Options &options) {
    Solver solver(problem, shape, options);
    if (solver.is("helmholtz")) solver.set({{"wavenumber", fields[0].k.real()}});
    Loads loads(solver);
    for (Index load = 0; load < count_of(fields); ++load) {
        loads.function(load, "0", [&, load](const Grid &grid) {
            return solver.is("neumann") ? fields[load].normal_derivatives(grid) : fields[load].values(grid.points);
        });
    }
    return loads.run();
}

void loads_combine_and_scale() {
    // More loads than one pass of evaluation takes.
    std::vector<Sources> fields;
    Values weights;
    const Points x = sphere_of_points(1.3);
    Values want(3 * x.size()), each;
    for (const Vector place : sphere_of_points(0.2, {}, 17)) {
        fields.push_back({{place}, 4});
        weights.emplace_back(place.x, 0.1 + place.z);
        want = sum(want, fields.back().gradients(x), weights.back());
        each = joined(each, fields.back().far_field(x));
    }
    Solution all = solve("helmholtz-neumann-exterior", sphere(), fields, {{"tolerance", 1e-8}});
    expect_close(all.combined(weights).at("gradient", x), want, 1e-7);
    for (const Complex factor : {Complex(0, -2), Complex(1e-200), Complex(1e200)})
        expect_close(scaled(1.0 / factor, (all * factor).at("far-field", x)), each, 1e-7);
    expect((all * 0).at("far-field", x) == Values(each.size()));
    const auto select = [&](const std::vector<Index> &loads) {
        return Solution([&](axibie_solution **part) {
            return axibie_solution_select(all.get(), count_of(loads), loads.data(), part);
        });
    };
    expect_close(select({17, 2}).at("field", x), joined(fields[17].values(x), fields[2].values(x)), 1e-7);
    expect_refused(select({0, 19}), AXIBIE_ERROR_ARGUMENT, "no load 19");
    expect_refused(all * 1e200 * 1e200, AXIBIE_ERROR_ARGUMENT, "overflows");
    expect_refused(all.combined({1, 2}), AXIBIE_ERROR_ARGUMENT, "take 38 doubles");
}

void solutions_on_different_grids_add() {
    const Sources upper{{{0.2, 0, 0.6}}}, lower{{{0, 0.1, -0.5}}};
    const std::vector<std::array<Options, 2>> grids{
        {{{{"tolerance", 1e-7}}, {{"tolerance", 1e-7}}}},
        {{{{"tolerance", 1e-7}}, {{"tolerance", 1e-10}}}},
        {{{{"tolerance", 1e-7}, {"panels", 67}, {"order", 14}}, {{"tolerance", 1e-7}}}}};
    for (const Shape &shape : {spheroid(1, 1.2), cylinder(1, 2)}) {
        for (Index which = 0; which < count_of(grids); ++which) {
            in_case(text("%d segments, grids %d", static_cast<int>(shape.size()), static_cast<int>(which)), [&] {
                const Solution a = solve(laplace_exterior, shape, {upper}, grids[which][0]),
                               b = solve(laplace_exterior, shape, {lower}, grids[which][1]);
                const Points x = Body{shape}.points_off_surface({0.5, 1e-3, 0});
                // Through bytes, so that the common grid also passes the checks of a file.
                Solution both = Solution::from_bytes((a + b * -3).bytes());
                expect(a.number("points") != b.number("points") && both.number("tolerance") == 1e-7);
                expect_close(both.at("field", x), sum(upper.values(x), lower.values(x), -3), 1e-6);
                expect_close(both.at("gradient", x), sum(upper.gradients(x), lower.gradients(x), -3), 1e-5);
                expect_near(both.on("0", "charge")[0], -8 * pi, 1e-6);
                expect((both + a + b).number("points") == both.number("points"));
            });
        }
    }
}

void a_sum_keeps_the_warnings_of_its_terms() {
    const Sources sources{{{0.5, 0, 0.3}}};
    const Solution good = solve(laplace_exterior, cylinder(1, 2), {sources}, {{"tolerance", 1e-6}});
    const Solution poor = solve(laplace_exterior, cylinder(1, 2), {sources}, {{"tolerance", 1e-6}, {"n_theta", 8}});
    Solution both = good + poor;
    expect(both.number("status") == int{AXIBIE_WARNING_UNRESOLVED} && both.word("warning") == poor.message);
    expect(both.number("error_estimate") == poor.number("error_estimate"));
    both.at("gradient", {{1 + 1e-9, 0, 1}});
    expect(both.status == AXIBIE_WARNING_NEAR_CORNER);
}

void sums_without_meaning_are_refused() {
    const Sources still{{{0, 0, 0}}}, wave{{{0, 0, 0}}, 1}, shorter{{{0, 0, 0}}, 2};
    const Options coarse{{"tolerance", 1e-3}};
    const Solution base = solve(laplace_exterior, sphere(), {still}, coarse);
    expect_refused(base + solve("laplace-neumann-exterior", sphere(), {still}, coarse), AXIBIE_ERROR_ARGUMENT,
                   "problems");
    expect_refused(base + solve(laplace_exterior, sphere(2), {still}, coarse), AXIBIE_ERROR_ARGUMENT, "bodies");
    expect_refused(base + solve(laplace_exterior, {arc({0, 0}, 1, 1, pi / 2, -pi / 2)}, {still}, coarse),
                   AXIBIE_ERROR_ARGUMENT, "differ");
    expect_refused(base + solve(laplace_exterior, sphere(), {still, still}, coarse), AXIBIE_ERROR_ARGUMENT,
                   "1 and 2 loads");
    expect_refused(base + solve(laplace_exterior, sphere(), {still}, {{"formulation", "single-layer"}}),
                   AXIBIE_ERROR_ARGUMENT, "formulations");
    expect_refused(solve("helmholtz-dirichlet-exterior", sphere(), {wave}, coarse) +
                       solve("helmholtz-dirichlet-exterior", sphere(), {shorter}, coarse),
                   AXIBIE_ERROR_ARGUMENT, "wavenumbers");
    expect_refused(base * imaginary_unit, AXIBIE_ERROR_ARGUMENT, "is real");
}

Solution merged(const std::vector<Solution> &shares) {
    std::vector<const axibie_solution *> handles;
    handles.reserve(shares.size());
    for (const Solution &share : shares) handles.push_back(share.get());
    return Solution(
        [&](axibie_solution **whole) { return axibie_solution_merge(count_of(handles), handles.data(), whole); });
}

void the_shares_of_a_split_merge() {
    const Sources sources{{{0.3, 0.2, 0.3}}};
    std::vector<Solution> shares;
    for (const int rank : {2, 0, 1}) {
        const Solution own = solve(laplace_exterior, sphere(), {sources},
                                   {{"tolerance", 1e-9}, {"mode_stride", 3}, {"mode_offset", rank}});
        shares.push_back(Solution::from_bytes(own.bytes()));
    }
    for (const char *quantity : {"force", "peak-gradient"})
        expect_refused(shares[0].on("0", quantity), AXIBIE_ERROR_UNSUPPORTED, "merge");
    expect_near(shares[1].on("0", "charge")[0], 4 * pi, 1e-8);
    Solution whole = merged(shares);
    const Points x = sphere_of_points(1.001);
    expect_close(whole.at("field", x), sources.values(x), 1e-8);
    expect_near(whole.reals("0", "peak-gradient")[0], std::pow(1 - norm(sources.places[0]), -2), 1e-8);

    expect_refused(shares[0] + shares[1], AXIBIE_ERROR_ARGUMENT, "merge");
    expect_refused(merged({shares[0], shares[1]}), AXIBIE_ERROR_ARGUMENT, "3 shares");
    expect_refused(merged({shares[0], shares[1], shares[1]}), AXIBIE_ERROR_ARGUMENT, "two shares");
    shares[2] =
        solve(laplace_exterior, sphere(), {sources}, {{"tolerance", 1e-4}, {"mode_stride", 3}, {"mode_offset", 1}});
    expect_refused(merged(shares), AXIBIE_ERROR_ARGUMENT, "different grids");
}

}  // namespace

int main(int argc, char **argv) {
    return run_all(argc, argv,
                   {TEST(loads_combine_and_scale), TEST(solutions_on_different_grids_add),
                    TEST(a_sum_keeps_the_warnings_of_its_terms), TEST(sums_without_meaning_are_refused),
                    TEST(the_shares_of_a_split_merge)});
}
