#include "support/serial_blas.hpp"

#include <cblas.h>

#include <mutex>

namespace axibie {
namespace {

std::mutex blas_mutex;
int blas_guards = 0, host_blas_threads = 1;

}  // namespace

SerialBlas::SerialBlas() {
    const std::lock_guard lock(blas_mutex);
    if (blas_guards++ > 0) return;
    host_blas_threads = openblas_get_num_threads();
    if (host_blas_threads != 1) openblas_set_num_threads(1);
}

SerialBlas::~SerialBlas() {
    const std::lock_guard lock(blas_mutex);
    if (--blas_guards == 0 && host_blas_threads != 1) openblas_set_num_threads(host_blas_threads);
}

}  // namespace axibie
