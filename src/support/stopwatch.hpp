#pragma once

#include <chrono>
#include <utility>

namespace axibie {

class Stopwatch {
  public:
    // Seconds since the last lap, or the start.
    double lap() {
        const auto now = std::chrono::steady_clock::now();
        return std::chrono::duration<double>(now - std::exchange(start_, now)).count();
    }
    // The same, without starting a lap.
    [[nodiscard]] double seconds() const { return Stopwatch(*this).lap(); }

  private:
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

}  // namespace axibie
