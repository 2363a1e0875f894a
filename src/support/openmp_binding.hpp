// Under OMP_PROC_BIND, the host's OpenMP runtime binds the calling thread to one place, often a single core. Its list
// of places is then the only record of the cores that the process was given.
#pragma once

#include "support/platform.hpp"

namespace axibie {

// All the places, if OpenMP has bound the calling thread and has no team at work on the others. Otherwise the thread's
// own cores, so that any other binding holds.
platform::Cores process_cores();

// While it lives the calling thread may run on process_cores(), and so for good may the threads that it starts.
class UnboundThread {
  public:
    UnboundThread();
    ~UnboundThread();
    UnboundThread(const UnboundThread &) = delete;
    UnboundThread &operator=(const UnboundThread &) = delete;

  private:
    platform::Cores place_;  // empty if the thread stayed as it was
};

}  // namespace axibie
