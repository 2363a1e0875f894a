// Values that are made on first use and then shared, from any thread.
#pragma once

#include <map>
#include <memory>
#include <mutex>

namespace axibie {

template <class Key, class Value>
class Memo {
  public:
    using Shared = std::shared_ptr<const Value>;

    [[nodiscard]] Shared find(const Key &key) const {
        const std::lock_guard lock(mutex_);
        const auto found = values_.find(key);
        return found == values_.end() ? nullptr : found->second;
    }
    // Returns the value that stands, which is another thread's if that came first.
    Shared keep(const Key &key, const Shared &value) const {
        const std::lock_guard lock(mutex_);
        return values_.try_emplace(key, value).first->second;
    }
    // No lock is held while `make` runs, as it may call back into the host.
    template <class Make>
    Shared get(const Key &key, Make &&make) const {
        Shared value = find(key);
        return value ? value : keep(key, std::make_shared<const Value>(make()));
    }

  private:
    mutable std::mutex mutex_;
    mutable std::map<Key, Shared> values_;
};

}  // namespace axibie
