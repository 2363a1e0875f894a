// A host that threads FFTW. The argument says whether the library shares that FFTW: shared|private
#include <dlfcn.h>
#include <fftw3.h>

#include <atomic>

#include "child.hpp"
#include "sphere.hpp"

#include "check.hpp"

using namespace hosts;

namespace {

bool is_shared = false;
std::atomic<int> threaded_loops = 0;

void run_loop(void *(*work)(char *), char *jobs, std::size_t size, int count, void * /*user*/) {
    ++threaded_loops;
    for (int i = 0; i < count; ++i) work(jobs + i * size);
}

// As Python loads a library: outside the global scope.
void *load(const char *name) { return dlopen(name, RTLD_NOW | RTLD_LOCAL); }

#define FUNCTION(library, name) (reinterpret_cast<decltype(name) *>(dlsym(library, #name)))

constexpr int host_threads = 4, angles = 512;

void thread_fftw(void *library) {
    FUNCTION(library, fftw_init_threads)();
    FUNCTION(library, fftw_threads_set_callback)(run_loop, nullptr);
    FUNCTION(library, fftw_plan_with_nthreads)(host_threads);
}

bool new_plans_are_threaded(void *library) {
    std::vector<double> values(angles), spectrum(angles + 2);
    auto *plan = FUNCTION(library, fftw_plan_dft_r2c_1d)(
        angles, values.data(), reinterpret_cast<fftw_complex *>(spectrum.data()), FFTW_ESTIMATE);
    threaded_loops = 0;
    FUNCTION(library, fftw_execute)(plan);
    return threaded_loops > 0;
}

enum Outcome { good, wrong_field, our_plans_are_threaded, setting_changed, wrong_linkage };

// Plans are kept, so each case needs a process of its own.
int outcome_with(const char *name) {
    return faults::in_child([&] {
        if ((dlsym(RTLD_DEFAULT, "fftw_execute") != nullptr) != is_shared) return wrong_linkage;
        void *library = load(name);
        thread_fftw(library);
        if (!Sphere(4, angles, 2).is_solved_rightly()) return wrong_field;
        if (threaded_loops > 0) return our_plans_are_threaded;
        const bool is_kept =
            FUNCTION(library, fftw_planner_nthreads)() == host_threads && new_plans_are_threaded(library);
        return is_kept ? good : setting_changed;
    });
}

constexpr const char *posix_threads = "libfftw3_threads.so.3", *openmp = "libfftw3_omp.so.3";

void with_posix_threads(void ** /*state*/) { assert_int_equal(outcome_with(posix_threads), good); }
void with_openmp(void ** /*state*/) { assert_int_equal(outcome_with(openmp), good); }

// Our plans outlive the host's planner.
void host_cleans_up_between_solves(void ** /*state*/) {
    const auto solve_twice = [] {
        void *library = load(posix_threads);
        thread_fftw(library);
        const bool first = Sphere(4, angles, 2).is_solved_rightly();
        FUNCTION(library, fftw_cleanup_threads)();
        return first && Sphere(4, angles, 2).is_solved_rightly() ? good : wrong_field;
    };
    assert_int_equal(faults::in_child(solve_twice), good);
}

}  // namespace

int main(int argc, char **argv) {
    is_shared = argc > 1 && std::string_view(argv[1]) == "shared";
    if (is_shared) cmocka_set_skip_filter("host_cleans_up_*");
    const CMUnitTest tests[] = {
        cmocka_unit_test(with_posix_threads),
        cmocka_unit_test(with_openmp),
        cmocka_unit_test(host_cleans_up_between_solves),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
