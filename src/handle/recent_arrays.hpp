// The last few arrays that the caller has had or given, each with what was made of it, so that the calls that take
// arrays need not repeat their work. An array is known by all its bytes.
#pragma once

#include <cstring>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

// Calls may run at once, so each locks.
template <class Made>
class RecentArrays {
  public:
    struct Found {
        Made made;
        Index first_load;  // of the array that it was made of
    };

    // The array may be some consecutive loads of a known one. The latest match counts.
    [[nodiscard]] std::optional<Found> find(std::span<const double> array, Index length) const {
        for (const std::shared_ptr<const Entry> &entry : entries()) {
            for (std::size_t first = 0; first + array.size() <= entry->array.size(); first += length) {
                if (std::memcmp(&entry->array[first], array.data(), array.size_bytes()) == 0)
                    return Found{entry->made, static_cast<Index>(first) / length};
            }
        }
        return {};
    }

    // `bytes` is what the array and the thing made of it take, and all that is kept takes no more than `room`.
    // Does nothing if memory is short.
    void keep(std::span<const double> array, Made made, double bytes, double room) noexcept {
        if (bytes > room) return;
        try {
            auto entry = std::make_shared<const Entry>(Entry{{array.begin(), array.end()}, std::move(made), bytes});
            const std::lock_guard lock(mutex_);
            entries_.insert(entries_.begin(), std::move(entry));
            std::size_t kept = 0;
            for (; kept < std::min(most_entries, entries_.size()) && entries_[kept]->bytes <= room; ++kept)
                room -= entries_[kept]->bytes;
            entries_.resize(kept);
        } catch (const std::bad_alloc &) {
            // The work is repeated if the array comes back.
        }
    }

    void clear() {
        const std::lock_guard lock(mutex_);
        entries_.clear();
    }

  private:
    // Enough for a loop over the three components of a motion, and a sum of them.
    static constexpr std::size_t most_entries = 4;

    struct Entry {
        std::vector<double> array;
        Made made;
        double bytes;
    };

    [[nodiscard]] std::vector<std::shared_ptr<const Entry>> entries() const {
        const std::lock_guard lock(mutex_);
        return entries_;
    }

    mutable std::mutex mutex_;
    std::vector<std::shared_ptr<const Entry>> entries_;  // the latest first
};

}  // namespace axibie
