#include "handle/request_log.hpp"

#include <bit>

#include "support/random.hpp"

namespace axibie {
namespace {

// Tells arrays apart by every bit of every value, at the speed of reading them.
std::uint64_t fingerprint(const double *values, Index count) {
    constexpr Index block = 256;
    std::uint64_t hash = 0;
    for (Index first = 0; first < count; first += block) {
        std::uint64_t sum = 0, sum_of_sums = 0;
        for (Index i = first; i < std::min(count, first + block); ++i) {
            const auto bits = std::bit_cast<std::uint64_t>(values[i]);
            sum += bits ^ (bits >> 32);
            sum_of_sums += sum;
        }
        hash = scramble(scramble(hash + sum) + sum_of_sums + 1);
    }
    return hash;
}

}  // namespace

std::vector<std::uint64_t> fingerprints(Index length, Index loads, const double *values) {
    std::vector<std::uint64_t> prints;
    prints.reserve(loads);
    for (Index load = 0; load < loads; ++load) prints.push_back(fingerprint(values + load * length, length));
    return prints;
}

void RequestLog::remember(Index length, Index loads, const double *densities,
                          const std::shared_ptr<const Judgement> &judgement) {
    constexpr std::size_t most_solves = 64;
    try {
        const std::vector<std::uint64_t> prints = fingerprints(length, loads, densities);
        const std::lock_guard lock(mutex_);
        if (judgements_.size() >= most_solves * prints.size()) judgements_.clear();
        for (const std::uint64_t print : prints) judgements_[print] = judgement;
    } catch (const std::bad_alloc &) {
        // The densities are already in the caller's array, so the solve must not fail now.
    }
}

std::vector<std::shared_ptr<const Judgement>> RequestLog::judgements(Index length, Index loads,
                                                                     const double *densities) const {
    std::vector<std::shared_ptr<const Judgement>> found;
    for (const std::uint64_t print : fingerprints(length, loads, densities)) {
        const std::lock_guard lock(mutex_);
        const auto known = judgements_.find(print);
        found.push_back(known == judgements_.end() ? nullptr : known->second);
    }
    return found;
}

void RequestLog::clear() {
    const std::lock_guard lock(mutex_);
    judgements_.clear();
}

Refiner::Evidence RequestLog::sort_out(const Discretization &grid, Index length, Index loads,
                                       const double *values) const {
    const std::lock_guard lock(mutex_);
    Refiner::Evidence evidence{RefinementRequest(grid), {}, {}};
    for (const double *own = values; own != values + loads * length; own += length) {
        const std::uint64_t print = fingerprint(own, length);
        if (const auto known = judgements_.find(print); known != judgements_.end()) {
            evidence.request.add(known->second->request);
        } else {
            evidence.data.insert(evidence.data.end(), own, own + length);
            evidence.fingerprints.push_back(print);
        }
    }
    return evidence;
}

}  // namespace axibie
