// What recent solves found lacking, for when one of their densities comes back to be refined on.
#pragma once

#include <mutex>
#include <unordered_map>

#include "adaptivity/refiner.hpp"

namespace axibie {

// Solves may run at once, so every call locks.
class RequestLog {
  public:
    // Does nothing if memory is short. A density that is not remembered is refined on as data are.
    void remember(Index length, Index loads, const double *densities, const RefinementRequest &request);
    void clear();

    // Tells the densities among some right-hand sides from the data.
    [[nodiscard]] Refiner::Evidence sort_out(const Discretization &grid, Index length, Index loads,
                                             const double *values) const;

  private:
    mutable std::mutex mutex_;
    std::unordered_map<std::uint64_t, std::shared_ptr<const RefinementRequest>> requests_;  // by fingerprint
};

}  // namespace axibie
