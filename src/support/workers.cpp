#include "support/workers.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>

#include "support/crew.hpp"
#include "support/serial_blas.hpp"

namespace axibie {

Workers Workers::for_work(double nanoseconds) const {
    constexpr double least_per_thread = 2e5;
    return Workers(static_cast<Index>(std::clamp(nanoseconds / least_per_thread, 1.0, real(threads_))), progress_);
}

void Workers::for_each(Index tasks, Stage stage, const std::function<void(Index, Index)> &body) const {
    const HelperSeats seats(std::min(threads_, tasks) - 1);
    std::atomic<Index> next = 0;
    std::mutex failure_mutex;
    std::exception_ptr failure;
    const auto work = [&](Index worker) {
        if (worker > 0) seats.sit();
        try {
            for (Index task = next++; task < tasks; task = next++) {
                if (worker == 0 && progress_) {
                    const auto pause = seats.leave_blas_to_host();
                    report(stage.phase, stage.from + (stage.to - stage.from) * real(task) / real(tasks));
                }
                body(task, worker);
            }
        } catch (...) {
            next = tasks;
            const std::lock_guard lock(failure_mutex);
            if (!failure) failure = std::current_exception();
        }
    };

    Crew::run(seats.count(), std::ref(work));
    if (failure) std::rethrow_exception(failure);
    report(stage.phase, stage.to);
}

}  // namespace axibie
