// How recent solves were judged, for when one of their densities comes back to be refined on or kept.
#pragma once

#include <mutex>
#include <unordered_map>

#include "adaptivity/judgement.hpp"
#include "adaptivity/refiner.hpp"

namespace axibie {

// Of each of some loads. Equal ones have equal prints, and others seldom do.
std::vector<std::uint64_t> fingerprints(Index length, Index loads, const double *values);

// Solves may run at once, so every call locks.
class RequestLog {
  public:
    // Does nothing if memory is short. A density that is not remembered is refined on as data are.
    void remember(Index length, Index loads, const double *densities,
                  const std::shared_ptr<const Judgement> &judgement);
    // For each load; null where it is not known.
    [[nodiscard]] std::vector<std::shared_ptr<const Judgement>> judgements(Index length, Index loads,
                                                                           const double *densities) const;
    void clear();

    // Tells the densities among some right-hand sides from the data.
    [[nodiscard]] Refiner::Evidence sort_out(const Discretization &grid, Index length, Index loads,
                                             const double *values) const;

  private:
    mutable std::mutex mutex_;
    std::unordered_map<std::uint64_t, std::shared_ptr<const Judgement>> judgements_;  // by fingerprint
};

}  // namespace axibie
