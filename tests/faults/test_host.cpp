// Hosts with unusual states, which must neither disturb the library nor be disturbed by it.
#include <cblas.h>
#include <pthread.h>

#include <cfenv>
#include <clocale>
#include <filesystem>
#include <fstream>
#include <limits>
#include <locale>
#include <set>
#include <thread>

#include "child.hpp"
#include "job.hpp"
#include "scratch_folder.hpp"

#include "check.hpp"

using namespace faults;

namespace {

// Of every kind of job; empty, with the reason printed, if one goes wrong.
std::vector<double> results_of_all(const ScratchFolder &folder, int threads) {
    std::vector<double> all;
    for (const Kind kind : all_kinds) {
        Job job(kind, folder.path(""), threads);
        if (const std::string error = job.run(); !error.empty() || !job.meets_tolerance())
            return print_error("job %d went wrong. %s\n", static_cast<int>(kind), error.c_str()), all.clear(), all;
        for (const double value : job.results()) all.push_back(value);
    }
    return all;
}

void host_forks_after_a_solve(void ** /*state*/) {
    const ScratchFolder folder;
    for (const Kind kind : {Kind::cornered, Kind::two_axes}) {
        Job job(kind, folder.path(""), 3);
        assert_string_equal(job.run().c_str(), "");
        const std::vector<double> before = job.results();
        const auto works = [&] {
            bool good = true, solving = false;
            for (const Step &step : job.steps()) {
                solving |= step.name == "solve";
                if (solving) good &= step.call() == AXIBIE_OK;
            }
            Job fresh(kind, folder.path(""), 3);
            return good && job.results() == before && fresh.run().empty() && fresh.results() == before;
        };
        assert_int_equal(in_child([&] { return works() ? 0 : 1; }), 0);
        assert_true(works());
    }
}

// Dense factors of 1,200 unknowns, which OpenBLAS would put on its own threads with megabytes of stack.
bool factors_a_large_matrix(const ScratchFolder &folder) {
    Job job(Kind::waves, folder.path(""));
    return job.run(7).empty() && axibie_set_string(job.solver(), "method", "dense") == 0 &&
           axibie_set_int(job.solver(), "order", 12) == 0 && axibie_set_int(job.solver(), "panels", 50) == 0 &&
           axibie_set_int(job.solver(), "n_theta", 1) == 0 && axibie_setup(job.solver()) == 0;
}

void thread_has_a_stack_of_512_kib(void ** /*state*/) {
    openblas_set_num_threads(3);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    assert_int_equal(pthread_attr_setstacksize(&attributes, 512 << 10), 0);
    assert_int_equal(pthread_attr_setguardsize(&attributes, 16 << 20), 0);  // too wide for a frame to step over
    const auto work = [](void *good) -> void * {
        const ScratchFolder folder;
        *static_cast<bool *>(good) = !results_of_all(folder, 2).empty() && factors_a_large_matrix(folder);
        return nullptr;
    };
    bool good = false;
    pthread_t thread{};
    assert_int_equal(pthread_create(&thread, &attributes, work, &good), 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
    assert_true(good);
}

std::string contents(const std::string &path) {
    std::string bytes(std::filesystem::file_size(path), '\0');
    assert_true(std::ifstream(path, std::ios::binary).read(bytes.data(), std::ssize(bytes)).good());
    return bytes;
}

void locale_has_decimal_commas(void ** /*state*/) {
    const ScratchFolder folder;
    const auto observe = [&] {
        std::vector<double> results = results_of_all(folder, 1);
        Job job(Kind::waves, folder.path(""));
        job.run(3);
        axibie_set_real(job.solver(), "tolerance", 1234.5);
        return std::tuple(results, std::string(axibie_last_message()), contents(folder.path("surface.vtk")));
    };
    const auto plain = observe();
    assert_false(std::get<0>(plain).empty());
    assert_true(std::get<1>(plain).find("1234.5") != std::string::npos);

    // Debian's sources are compiled here, so that the machine need not have the locale installed.
    assert_int_equal(std::system(("localedef -i de_DE -f ISO-8859-1 '" + folder.path("de_DE'")).c_str()), 0);
    const auto in_german = [&] {
        setenv("LOCPATH", folder.path("").c_str(), 1);
        std::locale::global(std::locale("de_DE"));
        return std::to_string(0.5) == "0,500000" && observe() == plain && std::to_string(0.5) == "0,500000" ? 0 : 1;
    };
    assert_int_equal(in_child(in_german), 0);
}

void blas_threads_stay_as_the_host_set_them(void ** /*state*/) {
    const ScratchFolder folder;
    for (const int count : {1, 3}) {
        openblas_set_num_threads(count);
        Job job(Kind::cornered, folder.path(""), 2);
        for (const Step &step : job.steps()) {
            job.on_progress = [](std::string_view, double) { return 1; };
            const bool cancelled = step.call() == AXIBIE_ERROR_CANCELLED;
            assert_int_equal(openblas_get_num_threads(), count);
            job.on_progress = nullptr;
            if (cancelled) assert_int_equal(step.call(), AXIBIE_OK);
            assert_int_equal(openblas_get_num_threads(), count);
        }
    }

    const ScratchFolder other;
    std::thread overlapping([&] { results_of_all(other, 2); });
    results_of_all(folder, 2);
    overlapping.join();
    assert_int_equal(openblas_get_num_threads(), 3);

    Job job(Kind::waves, folder.path(""));
    job.on_progress = [](std::string_view, double) { return openblas_set_num_threads(2), 1; };
    assert_false(job.run().empty());
    assert_int_equal(openblas_get_num_threads(), 2);
}

// A fork stops OpenBLAS's threads. If the library starts them again, they must not inherit its flushing to zero.
void blas_threads_keep_subnormal_numbers(void ** /*state*/) {
    openblas_set_num_threads(3);
    const ScratchFolder folder;
    const auto multiply = [&] {
        Job job(Kind::waves, folder.path(""));
        constexpr int n = 256;
        std::vector<double> a(n * n, 0x1p-530), c(n * n);
        if (!job.run().empty()) return 2;
        cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, a.data(), n, a.data(), n, 0, c.data(), n);
        return c == std::vector(n * n, 0x1p-1052) ? 0 : 1;
    };
    assert_int_equal(in_child(multiply), 0);
}

bool keeps_subnormal_numbers() {
    const volatile double least_normal = std::numeric_limits<double>::min();
    const volatile double half = least_normal / 2;
    return half > 0;
}

void floating_point_state_stays_as_the_host_set_it(void ** /*state*/) {
    const ScratchFolder folder;
    for (const Kind kind : all_kinds) {
        Job job(kind, folder.path(""), 2);
        std::fesetround(FE_UPWARD);
        feenableexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
        const int traps = fegetexcept();  // none, on processors that cannot trap
        const auto is_the_hosts = [&] {
            return std::fegetround() == FE_UPWARD && fegetexcept() == traps && keeps_subnormal_numbers();
        };
        bool good = true;
        job.on_progress = [&](std::string_view, double) { return good &= is_the_hosts(), 0; };
        job.on_callback = [&](std::string_view, double *) { return good &= is_the_hosts(), 0; };
        for (const Step &step : job.steps()) good &= step.call() == AXIBIE_OK && is_the_hosts();
        good &= axibie_set_real(job.solver(), "tolerance", std::nan("")) == AXIBIE_ERROR_ARGUMENT && is_the_hosts();
        std::fesetenv(FE_DFL_ENV);
        assert_true(good);
        assert_true(job.meets_tolerance());
    }
}

void floating_point_flags_are_neither_raised_nor_cleared(void ** /*state*/) {
    const ScratchFolder folder;
    Job job(Kind::cornered, folder.path(""), 2);
    for (const Step &step : job.steps()) {
        std::feclearexcept(FE_ALL_EXCEPT);
        std::feraiseexcept(FE_DIVBYZERO);
        assert_int_equal(step.call(), AXIBIE_OK);
        const bool test_computes = step.name == "get_points" || step.name == "adapt" || step.name == "run";
        assert_int_equal(std::fetestexcept(test_computes ? FE_DIVBYZERO : FE_ALL_EXCEPT), FE_DIVBYZERO);
    }
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(host_forks_after_a_solve),
        cmocka_unit_test(thread_has_a_stack_of_512_kib),
        cmocka_unit_test(locale_has_decimal_commas),
        cmocka_unit_test(blas_threads_stay_as_the_host_set_them),
        cmocka_unit_test(blas_threads_keep_subnormal_numbers),
        cmocka_unit_test(floating_point_state_stays_as_the_host_set_it),
        cmocka_unit_test(floating_point_flags_are_neither_raised_nor_cleared),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
