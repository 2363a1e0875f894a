// The forecast of memory against the peak that the kernel measures, and memory_limit.
#include <malloc.h>

#include <cstdio>
#include <fstream>

#include "fixture/exact.hpp"

using namespace fixture;

namespace {

#ifdef SANITIZED
constexpr bool is_sanitized = true;
#else
constexpr bool is_sanitized = false;
#endif

constexpr int skipped = 77;  // the exit status that Meson reports as SKIP

double process_bytes(const std::string &key) {
    std::ifstream status("/proc/self/status");
    for (std::string line; std::getline(status, line);) {
        if (line.starts_with(key)) return 1024 * std::stod(line.substr(key.size()));
    }
    return NAN;
}

bool reset_peak() { return static_cast<bool>(std::ofstream("/proc/self/clear_refs") << "5" << std::flush); }

// Null if it can be.
const char *why_peak_cannot_be_measured() {
    if (is_sanitized) return "a sanitizer's shadow memory and quarantine are no part of the forecast";
    return reset_peak() ? nullptr : "/proc/self/clear_refs cannot be written";
}

// How far set-up and one solve raise the resident memory.
double measured_peak(Solver &solver) {
    std::vector<double> values(solver.integer("length"), 1);
    malloc_trim(0);
    expect(reset_peak());
    const double before = process_bytes("VmRSS:");
    solver.setup();
    accepted(axibie_solve(solver.get(), count_of(values), 1, values.data(), values.data()));
    return process_bytes("VmHWM:") - before;
}

void expect_forecast(const std::string &name, const char *problem, const std::vector<Body> &bodies,
                     const Options &options) {
    in_case(name, [&] {
        Solver solver(problem, bodies, joined(options, {{"order", 10}, {"threads", 2}}));
        const double forecast = solver.real("memory"), peak = measured_peak(solver);
        expect(forecast > 8 * solver.real("length"));
        expect_below(0.75 * peak, forecast);
        expect_below(forecast, 4 * peak);
    });
}

void forecast_covers_the_peak() {
    // The first set-up in a process also pays for BLAS's buffers and the library's code.
    Solver("helmholtz-dirichlet-exterior", sphere(), {{"panels", 20}, {"n_theta", 4}, {"wavenumber", 1}}).setup();
    expect_forecast("dense", laplace_interior, {{sphere()}}, {{"panels", 40}, {"n_theta", 200}, {"method", "dense"}});
    expect_forecast("fast", laplace_exterior, {{wavy_block()}},
                    {{"panels", 200}, {"n_theta", 200}, {"method", "fast"}});
    expect_forecast("fast, complex", "helmholtz-dirichlet-exterior", {{torus(2, 1)}},
                    {{"panels", 80}, {"n_theta", 60}, {"wavenumber", 8}, {"method", "fast"}});
    expect_forecast("fast, with edges", "laplace-transmission", {{cylinder(1, 2)}},
                    {{"panels", 60}, {"n_theta", 100}, {"contrast", 5}, {"method", "fast"}});
    expect_forecast("skew", laplace_exterior, {{sphere()}, {sphere(), {2.5, 0, 0}}, {spheroid(1, 2), {0, 3, 0}}},
                    {{"panels", 10}, {"n_theta", 60}, {"tolerance", 1e-8}});
}

void dense_forecast_is_close_to_the_matrices() {
    const Solver solver(laplace_interior, sphere(),
                        {{"panels", 80}, {"order", 10}, {"n_theta", 400}, {"method", "dense"}, {"threads", 2}});
    const double matrices = 201 * 800.0 * 800 * sizeof(double);
    expect(solver.real("memory") >= matrices && solver.real("memory") <= 1.15 * matrices);
}

void limit_is_kept_and_can_be_raised() {
    Solver solver(laplace_exterior, sphere(), {{"panels", 20}, {"order", 10}, {"n_theta", 40}, {"method", "dense"}});
    const Index needed = solver.integer("memory");
    solver.set({{"memory_limit", needed - 1}});
    expect_refused(solver.setup(), AXIBIE_ERROR_MEMORY, "memory_limit");
    solver.set({{"memory_limit", needed + 1}});
    expect_near(capacitance(solver), 1, 1e-9);
}

void auto_takes_the_method_that_fits() {
    Solver solver(laplace_exterior, sphere(),
                  {{"panels", 100},
                   {"order", 10},
                   {"n_theta", 40},
                   {"method", "dense"},
                   {"memory_limit", 100'000'000},
                   {"threads", 2}});
    expect_refused(solver.setup(), AXIBIE_ERROR_MEMORY, "\"auto\"");
    solver.set({{"method", "auto"}});
    expect_near(capacitance(solver), 1, 1e-9);
}

void absurd_sizes_are_refused_before_any_allocation() {
    for (const char *method : {"auto", "dense"}) {
        for (const int count : {1'000'000, 100'000'000}) {
            Solver solver(laplace_interior, sphere(), {{"panels", count}, {"n_theta", count}, {"method", method}});
            expect(solver.real("memory") > 1e13);
            expect_refused(solver.setup(), AXIBIE_ERROR_MEMORY, "GB");
        }
    }
    expect_refused(Solver("helmholtz-dirichlet-exterior", sphere(1000), {{"wavenumber", 1000}}).setup(),
                   AXIBIE_ERROR_MEMORY, "units");
}

}  // namespace

int main(int argc, char **argv) {
    std::vector<Test> tests{TEST(dense_forecast_is_close_to_the_matrices), TEST(limit_is_kept_and_can_be_raised),
                            TEST(auto_takes_the_method_that_fits),
                            TEST(absurd_sizes_are_refused_before_any_allocation)};
    const char *obstacle = why_peak_cannot_be_measured();
    if (obstacle == nullptr) tests.insert(tests.begin(), TEST(forecast_covers_the_peak));
    const int failures = run_all(argc, argv, tests);
    if (failures != 0 || obstacle == nullptr) return failures;
    std::printf("forecast_covers_the_peak was skipped, because %s. The other tests passed.\n", obstacle);
    return skipped;
}
