#include "blas_spy.hpp"

#include <dlfcn.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <mutex>

namespace hosts {
namespace {

std::atomic<int> threads_inside = 0;

void note_helper() {
    static std::mutex mutex;
    const std::lock_guard lock(mutex);
    const int cores = own_cores();
    seen.fewest_helper_cores = seen.helper_calls++ == 0 ? cores : std::min<int>(seen.fewest_helper_cores, cores);
    seen.most_helper_cores = std::max<int>(seen.most_helper_cores, cores);
}

template <class Function>
Function *original(Function * /*ours*/, const char *name) {
    return reinterpret_cast<Function *>(dlsym(RTLD_NEXT, name));
}

}  // namespace

Sightings seen;

int own_cores() {
    cpu_set_t set;
    return sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : 0;
}

InsideBlas::InsideBlas() {
    if (threads_inside++ > 0) ++seen.overlapping_calls;
    if (gettid() != getpid()) note_helper();
    usleep(1);  // lets another thread in, however few cores are free
}

InsideBlas::~InsideBlas() { --threads_inside; }

}  // namespace hosts

#define ORIGINAL(name) hosts::original(name, #name)

extern "C" {

void cblas_dgemm(int layout, int left, int right, int m, int n, int k, double alpha, const double *a, int lda,
                 const double *b, int ldb, double beta, double *c, int ldc) {
    const hosts::InsideBlas inside;
    ORIGINAL(cblas_dgemm)(layout, left, right, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

void cblas_zgemm(int layout, int left, int right, int m, int n, int k, const void *alpha, const void *a, int lda,
                 const void *b, int ldb, const void *beta, void *c, int ldc) {
    const hosts::InsideBlas inside;
    ORIGINAL(cblas_zgemm)(layout, left, right, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc);
}

int LAPACKE_dgetrf_work(int layout, int m, int n, double *a, int lda, int *pivots) {
    const hosts::InsideBlas inside;
    return ORIGINAL(LAPACKE_dgetrf_work)(layout, m, n, a, lda, pivots);
}

int LAPACKE_zgetrf_work(int layout, int m, int n, void *a, int lda, int *pivots) {
    const hosts::InsideBlas inside;
    return ORIGINAL(LAPACKE_zgetrf_work)(layout, m, n, a, lda, pivots);
}

void GOMP_parallel(void (*body)(void *), void *data, unsigned threads, unsigned flags) {
    ++hosts::seen.parallel_regions;
    ORIGINAL(GOMP_parallel)(body, data, threads, flags);
}
}
