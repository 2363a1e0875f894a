// Threads and progress. The threads are those of a Crew.
#pragma once

#include <functional>

#include "support/numbers.hpp"

namespace axibie {

// The part of a phase that a loop covers, for the progress report.
struct Stage {
    const char *phase = nullptr;
    double from = 0, to = 1;

    [[nodiscard]] Stage part(double begin, double end) const {
        return {phase, from + begin * (to - from), from + end * (to - from)};
    }
    // The part for `taken` of `count` equal items.
    [[nodiscard]] Stage share(Index first, Index count, Index taken = 1) const {
        return part(real(first) / real(count), real(first + taken) / real(count));
    }
};

class Workers {
  public:
    // Runs on the calling thread alone, and throws to cancel.
    using Progress = std::function<void(const char *phase, double fraction)>;

    explicit Workers(Index threads = 1, Progress progress = {}) : threads_(threads), progress_(std::move(progress)) {}

    [[nodiscard]] Index threads() const { return threads_; }
    [[nodiscard]] Workers alone() const { return Workers(1, progress_); }
    // As many threads as pay for their start, for work of about so many nanoseconds.
    [[nodiscard]] Workers for_work(double nanoseconds) const;

    void report(const char *phase, double fraction) const {
        if (progress_ && phase != nullptr) progress_(phase, fraction);
    }

    // Calls body(task, worker) for each task, with worker < threads(), and rethrows the first exception.
    void for_each(Index tasks, Stage stage, const std::function<void(Index task, Index worker)> &body) const;

  private:
    Index threads_;
    Progress progress_;
};

}  // namespace axibie
