// The threads of a call, and the LU factorisation that they share.
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <set>
#include <thread>

#include "support/crew.hpp"
#include "support/random.hpp"
#include "support/tiled_lu.hpp"

#include "check.hpp"

using namespace axibie;

namespace {

// Each task waits for all the others, so each has a thread of its own.
std::set<pid_t> threads_of_a_loop(Index count) {
    std::vector<pid_t> threads(count);
    std::atomic<Index> arrived = 0;
    Workers(count).for_each(count, {}, [&](Index task, Index) {
        threads[task] = gettid();
        for (++arrived; arrived < count;) std::this_thread::yield();
    });
    return {threads.begin(), threads.end()};
}

void the_loops_of_a_call_share_their_threads(void ** /*state*/) {
    Crew crew;  // NOLINT(misc-const-correctness)
    const std::set<pid_t> all = threads_of_a_loop(3);
    assert_int_equal(all.size(), 3);
    for (int round = 0; round < 20; ++round) assert_true(std::ranges::includes(all, threads_of_a_loop(2 + round % 2)));
}

void a_child_forked_during_a_call_has_threads_of_its_own(void ** /*state*/) {
#ifdef __SANITIZE_THREAD__
    skip();
#elif defined(__has_feature)
#if __has_feature(thread_sanitizer)
    skip();
#endif
#endif
    Crew crew;  // NOLINT(misc-const-correctness)
    threads_of_a_loop(2);
    const pid_t child = fork();
    if (child == 0) _exit(threads_of_a_loop(2).size() == 2 ? 0 : 1);
    int status = -1;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
}

template <class T>
void check_tiled_factors(Index size) {
    Random random(3);
    std::vector<T> a(size * size + 8), x(size + 8), b(size + 8);
    for (std::vector<T> *values : {&a, &x})
        std::generate_n(reinterpret_cast<double *>(values->data()), values->size() * sizeof(T) / sizeof(double),
                        std::ref(random));
    for (Index k = 0; k < size * size; ++k) b[k % size] += a[k] * x[k / size];

    std::vector<T> alone = a, singular = a;
    std::vector<int> pivots(size);
    assert_true(tiled_lu_factor(matrix(alone.data(), size, size), pivots.data(), Workers(1)));
    assert_true(tiled_lu_factor(matrix(a.data(), size, size), pivots.data(), Workers(3)));
    assert_true(a == alone);
    lu_solve<T>(matrix(a.data(), size, size), pivots.data(), matrix(b.data(), size, 1));
    for (Index i = 0; i < size; ++i) assert_close(std::abs(b[i] - x[i]), 0, 1e-10);

    std::fill_n(&singular[(size - 1) * size], size, 0);
    assert_false(tiled_lu_factor(matrix(singular.data(), size, size), pivots.data(), Workers(2)));
}

void tiles_solve_as_one_matrix_does(void ** /*state*/) {
    for (const Index size : {1, 128, 129, 400}) {
        check_tiled_factors<double>(size);
        check_tiled_factors<Complex>(size);
    }
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(the_loops_of_a_call_share_their_threads),
        cmocka_unit_test(a_child_forked_during_a_call_has_threads_of_its_own),
        cmocka_unit_test(tiles_solve_as_one_matrix_does),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
