// Shares FFTW's planner with the host, in a build that has no copy of its own.
#pragma once

#include <vector>

#include "support/host_library.hpp"

namespace axibie {

// While it lives, new plans use one thread, whatever the host gave to fftw_plan_with_nthreads.
class SerialFftw {
  public:
    SerialFftw();
    ~SerialFftw();
    SerialFftw(const SerialFftw &) = delete;
    SerialFftw &operator=(const SerialFftw &) = delete;

  private:
    std::vector<HostLibrary> libraries_;
    void (*set_threads_)(int) = nullptr;
    int host_threads_ = 1;
};

}  // namespace axibie
