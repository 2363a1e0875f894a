#include "support/serial_fftw.hpp"

#include <fftw3.h>

namespace axibie {

SerialFftw::SerialFftw() : libraries_(HostLibrary::candidates({"libfftw3_threads", "libfftw3_omp"})) {
    for (const HostLibrary &library : libraries_) {
        const bool shares_our_planner = library.function<void()>("fftw_cleanup") == fftw_cleanup;
        auto *threads = library.function<int()>("fftw_planner_nthreads");  // since FFTW 3.3.9
        if (!shares_our_planner || threads == nullptr) continue;
        host_threads_ = threads();
        if (host_threads_ == 1) return;
        // The host may have set the count through the other library. This one would then first destroy the planner.
        if (library.function<int()>("fftw_init_threads")() == 0) return;
        set_threads_ = library.function<void(int)>("fftw_plan_with_nthreads");
        set_threads_(1);
        return;
    }
}

SerialFftw::~SerialFftw() {
    if (set_threads_ != nullptr) set_threads_(host_threads_);
}

}  // namespace axibie
