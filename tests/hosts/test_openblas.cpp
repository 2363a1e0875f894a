// usage: test_openblas pthread|openmp|serial, with LD_LIBRARY_PATH leading to that build of OpenBLAS
#include <dlfcn.h>

#include <thread>

#include "all_jobs.hpp"
#include "blas_spy.hpp"
#include "sphere.hpp"

#include "check.hpp"

// clang-tidy may have no omp.h.
extern "C" int omp_get_max_threads();
extern "C" void omp_set_num_threads(int count);

using namespace hosts;

namespace {

std::string_view build;

int ask_openblas(const char *name) { return reinterpret_cast<int (*)()>(dlsym(RTLD_DEFAULT, name))(); }

void the_build_is_the_one_asked_for(void ** /*state*/) {
    constexpr const char *names[] = {"serial", "pthread", "openmp"};
    assert_string_equal(names[ask_openblas("openblas_get_parallel")], build.data());
}

void counts_of_threads_stay_as_the_host_set_them(void ** /*state*/) {
    omp_set_num_threads(5);
    const int blas_threads = ask_openblas("openblas_get_num_threads");
    bool callbacks_keep_it = true;
    assert_false(results_of_all(2, [&] { callbacks_keep_it &= omp_get_max_threads() == 5; }).empty());
    assert_true(callbacks_keep_it);
    assert_int_equal(omp_get_max_threads(), 5);
    assert_int_equal(ask_openblas("openblas_get_num_threads"), blas_threads);
}

void no_thread_starts_a_team(void ** /*state*/) {
    omp_set_num_threads(3);
    seen.parallel_regions = seen.helper_calls = 0;
    assert_true(Sphere(24, 32, 3).is_solved_rightly());
    assert_true(seen.helper_calls > 0);
    assert_int_equal(seen.parallel_regions, 0);

    // The host's own BLAS is threaded still, and the spy would have seen ours.
    if (build != "openmp") return;
    constexpr int n = 256;
    std::vector<double> a(n * n, 1), c(n * n);
    using Product =
        void(const char *, const char *, const int *, const int *, const int *, const double *, const double *,
             const int *, const double *, const int *, const double *, double *, const int *);
    const double one = 1;
    auto *dgemm = reinterpret_cast<Product *>(dlsym(RTLD_DEFAULT, "dgemm_"));
    dgemm("N", "N", &n, &n, &n, &one, a.data(), &n, a.data(), &n, &one, c.data(), &n);
    assert_true(seen.parallel_regions > 0);
}

// Only the serial build may cost the threads their overlap.
void assert_overlap_suits_the_build() {
    assert_that((seen.overlapping_calls == 0) == (build == "serial"), seen.overlapping_calls.load(),
                " calls overlapped");
}

void handles_on_two_threads_give_the_same_numbers(void ** /*state*/) {
    const std::vector<double> alone = results_of_all(2);
    assert_false(alone.empty());
    seen.overlapping_calls = 0;
    std::vector<double> theirs;
    std::thread other([&] { theirs = results_of_all(2); });
    const std::vector<double> ours = results_of_all(2);
    other.join();
    assert_true(ours == alone && theirs == alone);
    assert_overlap_suits_the_build();
}

void callbacks_may_use_blas_and_the_library(void ** /*state*/) {
    seen.overlapping_calls = 0;
    int reports = 0;
    bool inner_is_right = true;
    const auto on_progress = [&] {
        if (++reports % 64 == 0) inner_is_right &= Sphere(4, 8, 2).is_solved_rightly();
        const InsideBlas inside;
    };
    assert_false(results_of_all(3, on_progress).empty());
    assert_true(reports >= 64 && inner_is_right);
    assert_overlap_suits_the_build();
}

}  // namespace

int main(int argc, char **argv) {
    if (argc != 2) return 2;
    build = argv[1];
    const CMUnitTest tests[] = {
        cmocka_unit_test(the_build_is_the_one_asked_for),
        cmocka_unit_test(counts_of_threads_stay_as_the_host_set_them),
        cmocka_unit_test(no_thread_starts_a_team),
        cmocka_unit_test(handles_on_two_threads_give_the_same_numbers),
        cmocka_unit_test(callbacks_may_use_blas_and_the_library),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
