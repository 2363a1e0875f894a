// Makes operator new fail at one point after another. With the argument --every it skips none, and takes minutes.
#include <algorithm>
#include <atomic>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <memory>
#include <new>

#include "job.hpp"
#include "scratch_folder.hpp"

#include "check.hpp"

using namespace faults;

namespace {

// Allocations are numbered from 0, and those from first_failure to last_failure fail.
std::atomic<long> allocations = 0, first_failure = -1, last_failure = -1;
bool every_point = false;

void *allocate(std::size_t bytes, std::align_val_t alignment = std::align_val_t{16}) noexcept {
    const long number = allocations++;
    void *memory = nullptr;
    if (number >= first_failure && number <= last_failure) return nullptr;
    return posix_memalign(&memory, static_cast<std::size_t>(alignment), bytes) == 0 ? memory : nullptr;
}

void *or_throw(void *memory) { return memory != nullptr ? memory : throw std::bad_alloc(); }

int call_with_failures(const Step &step, long first, long last) {
    allocations = 0, first_failure = first, last_failure = last;
    const int status = step.call();
    last_failure = -1;
    return status;
}

// Each step fails many times over on one handle, and the job must still end with the very same numbers.
void fail_throughout(Kind kind, int threads) {
    const ScratchFolder folder;
    Job clean(kind, folder.path(""), threads);
    std::vector<long> counts;
    for (const Step &step : clean.steps()) {
        assert_int_equal(call_with_failures(step, -1, -1), AXIBIE_OK);
        counts.push_back(allocations);
    }
    assert_true(clean.meets_tolerance());

    auto job = std::make_unique<Job>(kind, folder.path(""), threads);
    long refusals = 0;
    for (std::size_t index = 0; index < counts.size(); ++index) {
        const long stride = every_point ? 1 : 1 + counts[index] / 16;
        // Evenly spread, and every one of the last few, where the handle is changed.
        for (long n = 0, turn = 0; n < counts[index]; n += std::clamp(counts[index] - n - 3, 1L, stride), ++turn) {
            const std::string before = job->state(), place = axibie::text(clean.steps()[index].name, ", number ", n);
            // In turn: this allocation alone, and all from this one on.
            const int status = call_with_failures(job->steps()[index], n, turn % 2 == 0 ? n : LONG_MAX);
            if (status == AXIBIE_ERROR_MEMORY) {
                ++refusals;
                assert_non_null(std::strstr(axibie_last_message(), "memory"));
                assert_that(job->state() == before, place, " changed ", before, " to ", job->state());
                continue;
            }
            // It did without. That must not show in the results, and the step needs a new handle to be tried again.
            assert_that(status == AXIBIE_OK, place, " gave ", status, ": ", axibie_last_message());
            for (std::size_t later = index + 1; later < counts.size(); ++later)
                assert_int_equal(job->steps()[later].call(), AXIBIE_OK);
            assert_that(job->results() == clean.results(), place, " changed the results");
            job = std::make_unique<Job>(kind, folder.path(""), threads);
            assert_string_equal(job->run(index).c_str(), "");
        }
        assert_int_equal(job->steps()[index].call(), AXIBIE_OK);
    }
    assert_true(job->results() == clean.results());
    assert_true(refusals > 100);
    print_message("%ld refusals\n", refusals);
}

void corners_and_the_fast_method(void ** /*state*/) { fail_throughout(Kind::cornered, 1); }
void waves_and_files(void ** /*state*/) { fail_throughout(Kind::waves, 1); }
void transmission_on_threads(void ** /*state*/) { fail_throughout(Kind::transmission, 3); }
void bodies_on_two_axes(void ** /*state*/) { fail_throughout(Kind::two_axes, 1); }
void custom_kernel(void ** /*state*/) { fail_throughout(Kind::custom, 1); }
void model_with_a_source(void ** /*state*/) { fail_throughout(Kind::model, 1); }

}  // namespace

// NOLINTBEGIN(readability-named-parameter, readability-inconsistent-declaration-parameter-name)
void *operator new(std::size_t bytes) { return or_throw(allocate(bytes)); }
void *operator new(std::size_t bytes, std::align_val_t alignment) { return or_throw(allocate(bytes, alignment)); }
void *operator new(std::size_t bytes, const std::nothrow_t &) noexcept { return allocate(bytes); }
[[gnu::noinline]] void operator delete(void *memory) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void *memory, std::size_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void *memory, std::align_val_t) noexcept { std::free(memory); }
[[gnu::noinline]] void operator delete(void *memory, std::size_t, std::align_val_t) noexcept { std::free(memory); }
// NOLINTEND(readability-named-parameter, readability-inconsistent-declaration-parameter-name)

int main(int argc, char **argv) {
    every_point = argc > 1 && std::string_view(argv[1]) == "--every";
    const CMUnitTest tests[] = {
        cmocka_unit_test(corners_and_the_fast_method),
        cmocka_unit_test(waves_and_files),
        cmocka_unit_test(transmission_on_threads),
        cmocka_unit_test(bodies_on_two_axes),
        cmocka_unit_test(custom_kernel),
        cmocka_unit_test(model_with_a_source),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
