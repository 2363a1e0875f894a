#include "support/crew.hpp"

#include <unistd.h>

#include <condition_variable>
#include <mutex>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

#include "support/openmp_binding.hpp"

namespace axibie {
namespace {

thread_local Crew *present_crew = nullptr;

}  // namespace

class Crew::Threads {
  public:
    Threads() = default;
    Threads(const Threads &) = delete;
    Threads &operator=(const Threads &) = delete;
    ~Threads() {
        {
            const std::lock_guard lock(mutex_);
            is_dismissed_ = true;
        }
        called_.notify_all();
        for (std::thread &thread : threads_) thread.join();
    }

    [[nodiscard]] bool are_in_this_process() const { return process_ == getpid(); }

    void run(Index helpers, const std::function<void(Index)> &work) {
        {
            const std::lock_guard lock(mutex_);
            work_ = &work;
            wanted_ = helpers;
            ++round_;
        }
        called_.notify_all();
        hire(helpers);
        work(0);
        std::unique_lock lock(mutex_);
        wanted_ = 0;
        finished_.wait(lock, [this] { return at_work_ == 0; });
    }

  private:
    void hire(Index helpers) {
        if (count_of(threads_) >= helpers) return;
        try {
            const UnboundThread parent;
            while (count_of(threads_) < helpers) threads_.emplace_back(&Threads::serve, this, count_of(threads_) + 1);
        } catch (const std::exception &) {
            return;  // the threads that did start share the work
        }
    }

    void serve(Index worker) {
        std::unique_lock lock(mutex_);
        for (Index served = 0;;) {
            called_.wait(lock, [&] { return is_dismissed_ || (round_ > served && worker <= wanted_); });
            if (is_dismissed_) return;
            served = round_;
            ++at_work_;
            lock.unlock();
            (*work_)(worker);
            lock.lock();
            if (--at_work_ == 0) finished_.notify_one();
        }
    }

    pid_t process_ = getpid();
    std::vector<std::thread> threads_;
    std::mutex mutex_;
    std::condition_variable called_, finished_;
    const std::function<void(Index)> *work_ = nullptr;
    Index round_ = 0, wanted_ = 0, at_work_ = 0;
    bool is_dismissed_ = false;
};

Crew::Crew() noexcept : outer_(std::exchange(present_crew, this)) {}

Crew::~Crew() {
    forget_if_forked();
    present_crew = outer_;
}

// If a callback has forked, the child has none of the threads, and may not touch what they were waiting on.
void Crew::forget_if_forked() {
    if (threads_ && !threads_->are_in_this_process())
        static_cast<void>(threads_.release());  // NOLINT(*-unused-return-value)
}

void Crew::run(Index helpers, const std::function<void(Index)> &work) {
    if (helpers == 0) return work(0);
    std::optional<Crew> own;
    Crew &crew = present_crew != nullptr && !present_crew->is_busy_ ? *present_crew : own.emplace();
    crew.forget_if_forked();
    if (!crew.threads_) crew.threads_ = std::make_unique<Threads>();
    crew.is_busy_ = true;
    crew.threads_->run(helpers, work);
    crew.is_busy_ = false;
}

}  // namespace axibie
