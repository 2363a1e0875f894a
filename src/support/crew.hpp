// The helper threads of one call of the library. They start when a loop first needs them, sleep between loops and end
// with the call, so an idle library holds none and a host may fork.
#pragma once

#include <functional>
#include <memory>

#include "support/numbers.hpp"

namespace axibie {

class Crew {
  public:
    // Serves the loops of the calling thread while it lives. This does not allocate.
    Crew() noexcept;
    ~Crew();
    Crew(const Crew &) = delete;
    Crew &operator=(const Crew &) = delete;

    // Calls work(0) on this thread, and work(1) to work(helpers) on as many others as can be had before that returns.
    // The work must not throw.
    static void run(Index helpers, const std::function<void(Index worker)> &work);

  private:
    class Threads;
    void forget_if_forked();

    Crew *outer_;
    std::unique_ptr<Threads> threads_;
    bool is_busy_ = false;
};

}  // namespace axibie
