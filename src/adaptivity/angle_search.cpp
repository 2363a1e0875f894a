#include "adaptivity/angle_search.hpp"

#include <numeric>

#include "adaptivity/refinement_request.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

constexpr Index prime_ring = 127, small_ring = 40;
constexpr Index most_check_points = 1'000'000;
constexpr int most_doubts = 7;  // data that change from call to call would never agree

// Rings whose counts share a large factor alias alike.
Index unlike(Index angles, Index other) {
    angles = fast_length(angles, 7);
    while (std::gcd(angles, other) > std::max<Index>(1, other / 12)) angles = fast_length(angles + 1, 7);
    return angles;
}

}  // namespace

bool modes_agree(const std::vector<double> &a, const std::vector<double> &b, double threshold) {
    for (Index n = 0; n < std::max(count_of(a), count_of(b)); ++n) {
        const double x = n < count_of(a) ? a[n] : 0, y = n < count_of(b) ? b[n] : 0;
        if (std::abs(x - y) > 0.1 * std::max(x, y) + 8 * threshold) return false;
    }
    return true;
}

Index AngleSearch::next(Index nodes, Index angles, const std::vector<double> &modes, double threshold) {
    if (rings_.confirmed) return angles;
    const Index fewest = std::max(least_, too_few_ + 1), enough = std::max(fewest, angles_needed(modes, threshold));
    const bool is_first = rings_.latest == 0 || rings_.latest == angles;
    if (!is_first && !modes_agree(modes, rings_.modes, threshold) && doubts_ < most_doubts) {
        const Index larger = unlike(2 * std::max({angles, rings_.latest, Index{16} << doubts_}), angles);
        ++doubts_;
        rings_ = {};
        return larger;
    }
    if (is_first || !rings_.awaits_last) {
        const bool needs_prime =
            is_first && enough < small_ring && angles < prime_ring && nodes * prime_ring <= most_check_points;
        rings_ = {is_first ? angles : rings_.first, angles, modes, !needs_prime};
        return needs_prime ? prime_ring : unlike(enough, rings_.first);
    }
    rings_.confirmed = true;
    least_ = rings_.first >= fewest ? std::min(angles, rings_.first) : angles;
    return least_;
}

}  // namespace axibie
