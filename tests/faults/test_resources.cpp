// Limits on address space, and what a long run leaves behind. Sanitizers reserve terabytes, so they skip this.
#include <malloc.h>
#include <sys/resource.h>

#include <filesystem>
#include <fstream>
#include <utility>

#include "child.hpp"
#include "job.hpp"
#include "scratch_folder.hpp"

#include "check.hpp"

using namespace faults;

namespace {

constexpr long kibibyte = 1 << 10, mebibyte = 1 << 20;

// From /proc/self/status, which gives sizes in KiB.
long process_status(const std::string &key) {
    std::ifstream file("/proc/self/status");
    for (std::string line; std::getline(file, line);) {
        if (line.starts_with(key + ":")) return std::stol(line.substr(key.size() + 1));
    }
    return -1;
}

void leave_room(decltype(RLIMIT_AS) resource, long bytes) {
    rlimit limit{};
    getrlimit(resource, &limit);
    limit.rlim_cur =
        bytes < 0 ? limit.rlim_max : process_status(resource == RLIMIT_AS ? "VmSize" : "VmData") * kibibyte + bytes;
    setrlimit(resource, &limit);
}

enum Outcome { solved, refused, wrong };

// The limit comes before the step `from`. If a step is refused the limit is lifted, and the job must then finish.
int run_with_room(Job &job, decltype(RLIMIT_AS) resource, long bytes, const std::string &from) {
    Outcome outcome = solved;
    bool limited = false;
    for (const Step &step : job.steps()) {
        if (step.name == from && !std::exchange(limited, true)) leave_room(resource, bytes);
        int status = step.call();
        if (status == AXIBIE_ERROR_MEMORY && outcome == solved) {
            outcome = refused;
            leave_room(resource, -1);
            status = step.call();
        }
        if (status != AXIBIE_OK) return print_error("%s: %s\n", step.name.c_str(), axibie_last_message()), wrong;
    }
    return job.meets_tolerance() ? outcome : wrong;
}

void sweep(Kind kind, decltype(RLIMIT_AS) resource, const std::string &from, const std::vector<long> &rooms) {
    const ScratchFolder folder;
    for (const long bytes : rooms) {
        const int outcome = in_child([&] {
            Job job(kind, folder.path(""), 4);
            return run_with_room(job, resource, bytes, from);
        });
        assert_that(outcome == solved || (outcome == refused && bytes != rooms.back()), "with ", bytes,
                    " bytes to spare from ", from, " on, the child ended with ", outcome);
        if (bytes == 0) assert_int_equal(outcome, refused);
    }
}

// This process has not yet used BLAS, so each child must find room for OpenBLAS's buffers of 128 MiB.
void address_space_is_short_from_the_start(void ** /*state*/) {
    std::vector<long> rooms;
    for (const long size : {0, 1, 8, 64, 127, 129, 140, 146, 150, 200, 260, 400, 600, 1000, 2000, 4000})
        rooms.push_back(size * mebibyte);
    sweep(Kind::two_axes, RLIMIT_AS, "curve_create", rooms);
    sweep(Kind::transmission, RLIMIT_DATA, "curve_create", rooms);
}

// BLAS has its buffers by now, and FFTW has new lengths to plan.
void address_space_runs_out_later(void ** /*state*/) {
    std::vector<long> rooms{0, 64 * kibibyte, 256 * kibibyte, mebibyte, 4 * mebibyte};
    for (long bytes = 16 * mebibyte; bytes < 19 * mebibyte; bytes += 384 * kibibyte) rooms.push_back(bytes);
    rooms.push_back(100 * mebibyte);
    sweep(Kind::waves, RLIMIT_AS, "refine", rooms);
    sweep(Kind::cornered, RLIMIT_AS, "eval", rooms);
}

// OpenBLAS gives up if too many threads are inside it at once.
void thousands_of_threads_are_asked_for(void ** /*state*/) {
    const ScratchFolder folder;
    Job job(Kind::cornered, folder.path(""), 4096);
    assert_string_equal(job.run().c_str(), "");
    assert_true(job.meets_tolerance());
}

// The potential at distance 2 from the centre of a sphere at potential 1.
double one_round(double radius, int threads) {
    axibie_curve *curve = nullptr;
    axibie_solver *solver = nullptr;
    std::int64_t length = 0;
    axibie_curve_create(&curve);
    axibie_curve_add_arc(curve, 0, 0, radius, radius, -std::acos(0.0), std::acos(0.0));
    axibie_create(&solver, "laplace-dirichlet-exterior");
    axibie_add_body(solver, curve, nullptr, nullptr);
    axibie_set_real(solver, "tolerance", 1e-3);
    axibie_set_int(solver, "n_theta", 4);
    axibie_set_int(solver, "threads", threads);
    axibie_setup(solver);
    axibie_get_int(solver, "length", &length);
    std::vector<double> density(length, 1);
    axibie_solve(solver, length, 1, density.data(), density.data());
    double value = 0;
    axibie_eval(solver, length, 1, density.data(), 1, std::array{0.0, 2.0, 0.0}.data(), &value, nullptr);
    axibie_destroy(solver);
    axibie_curve_destroy(curve);
    return value;
}

long open_files() { return std::distance(std::filesystem::directory_iterator("/proc/self/fd"), {}); }

void ten_thousand_rounds_leave_memory_flat(void ** /*state*/) {
    const auto run = [](int rounds) {
        for (int round = 0; round < rounds; ++round) {
            const double radius = 1 + 1e-5 * round;
            assert_close(one_round(radius, round % 20 == 0 ? 2 : 1), radius / 2, 1e-3);
        }
    };
    run(500);
    const long heap = static_cast<long>(mallinfo2().uordblks), resident = process_status("VmRSS"), files = open_files();
    const long threads = process_status("Threads");
    run(10'000);
    const long heap_growth = static_cast<long>(mallinfo2().uordblks) - heap;
    print_message("The heap grew by %ld bytes, and resident memory by %ld KiB.\n", heap_growth,
                  process_status("VmRSS") - resident);
    assert_true(heap_growth < 100'000);  // the smallest leak, of 32 bytes a round, would be 320,000
    assert_true(process_status("VmRSS") - resident < 4096);
    assert_int_equal(open_files(), files);
    assert_true(process_status("Threads") <= threads);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(address_space_is_short_from_the_start),
        cmocka_unit_test(address_space_runs_out_later),
        cmocka_unit_test(thousands_of_threads_are_asked_for),
        cmocka_unit_test(ten_thousand_rounds_leave_memory_flat),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
