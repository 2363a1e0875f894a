#include "physics/helmholtz/routes.hpp"

#include <algorithm>

#include "support/cosine_transform.hpp"

namespace axibie {
namespace {

// Processor cycles for one pair, measured with AVX2.
constexpr double sample_cost = 10, table_cost = 60, table_cost_per_mode = 3, convolution_cost_per_term = 0.18;

// Beyond this Im k R, the growing half of the split would cost more than a digit.
constexpr double most_loss = 2.5;

// Rounding that is multiplied by no more than this stays below 1e-14.
constexpr Index harmless_factor = 24;

// Bounds over some pairs, with p = r r'.
struct Extremes {
    double product = 0;    // the largest p
    double closeness = 0;  // the largest p / d^2
    double farthest2 = 0;  // the largest R^2
    Index count = 0;

    void add(const Extremes &other) {
        product = std::max(product, other.product);
        closeness = std::max(closeness, other.closeness);
        farthest2 = std::max(farthest2, other.farthest2);
        count += other.count;
    }
};

struct Offer {
    Way way;
    double length, modes, alpha, cost;
};

class Planner {
  public:
    Planner(const Waves &waves, Index modes, const Extremes &pairs)
        : waves_(waves), modes_(real(modes)), pairs_(pairs) {
        // sinh(alpha / 2) = d / (2 sqrt p), and R swings by sqrt(p) exp(-alpha / 2) either way.
        const double sinh2 = std::min(0.25 / pairs.closeness, 1e100), sinh = std::sqrt(sinh2);
        const double growth = sinh + sinh2 / (1 + std::sqrt(1 + sinh2));
        alpha_ = 2 * std::log1p(growth);
        mean_phase_ = waves.fastest * std::sqrt(pairs.product);
        phase_ = mean_phase_ / (1 + growth);
        bandwidth_ = bessel_bandwidth(phase_, waves.e_folds);
    }

    // Mode n is aliased by mode 2 length - n.
    [[nodiscard]] Offer direct() const {
        const double decay = waves_.e_folds / alpha_;
        const double content = std::min(1e9, std::max(bandwidth_ + 0.4 * decay, phase_ + decay + 2) + 1);
        const double wanted = std::min(content, modes_), length = (content + wanted) / 2 + 1.5;
        return {Way::direct, length, wanted, alpha_, sampling(length) + transforms(waves_.whole, length, wanted)};
    }

    [[nodiscard]] Offer for_close_rings() const {
        if (waves_.loss * std::sqrt(pairs_.farthest2) > most_loss) {
            // Sixteen Gauss points take 16 radians. The cost is that of the direct way where the two break even.
            const double equal = 6 * (modes_ + bandwidth_) + 100;
            return {Way::graded, pi * (modes_ + phase_) / 15 + 2, modes_, alpha_,
                    sampling(equal) + transforms(waves_.whole, equal, modes_)};
        }
        // No smooth part has more modes than between rings that touch, where cos(2 k sqrt(p) sin(theta / 2)) has
        // the modes J_2n(2 k sqrt p). The products with normals add two.
        const double terms = std::min(bandwidth_, bessel_bandwidth(2 * mean_phase_, waves_.e_folds) / 2) + 2;
        const double length = modes_ + terms, kept = std::min(modes_, terms);
        const double table = (waves_.has_table ? 0 : table_cost) + table_cost_per_mode * length;
        const double by_sums = sampling(terms) + transforms(waves_.over_r, terms, terms) +
                               transforms(waves_.smooth, terms, kept) +
                               convolution_cost_per_term * real(waves_.over_r) * terms * modes_;
        const double by_products = sampling(length) + transforms(waves_.over_r + waves_.smooth, length, modes_) +
                                   2 * CosineTransform::cost(length, infinity);
        if (by_sums <= by_products) return {Way::split, terms, modes_, alpha_, table + by_sums};
        return {Way::long_split, length, modes_, alpha_, table + by_products};
    }

  private:
    [[nodiscard]] double sampling(double length) const { return sample_cost * real(waves_.media) * length; }
    static double transforms(Index functions, double length, double modes) {
        return real(functions) * CosineTransform::cost(length, modes);
    }

    const Waves &waves_;
    double modes_;
    Extremes pairs_;
    double alpha_, mean_phase_, phase_, bandwidth_;
};

Route route_of(const Offer &offer, Index first, Index count) {
    const Index length =
        offer.way == Way::graded ? static_cast<Index>(offer.length) : CosineTransform::length_for(offer.length);
    return {offer.way, first, count, length, static_cast<Index>(offer.modes), offer.alpha};
}

}  // namespace

void Routes::choose(const RingPairs &pairs, const Waves &waves, Index modes) {
    count_ = 0;
    if (waves.whole == 0) return;
    for (Lanes *flags : {&distant_, &close_, &used_}) flags->fill(0);
    live_modes_.fill(real(modes));
    const bool cuts_modes = waves.has_azimuthal && modes > harmless_factor;
    for (Index first = 0; first < pairs.count; first += strip) {
        const Index count = std::min(strip, pairs.count - first);
        Extremes close, distant;
        for (Index i = first; i < first + count; ++i) {
            const double product = pairs.r[i] * pairs.source_r[i],
                         distance2 = square(pairs.dr[i]) + square(pairs.dz[i]);
            const Extremes own{product, product / distance2, distance2 + 4 * product, 1};
            used_[i] = 1;
            if (distance2 > 8 * product) {
                distant_[i] = 1;
                distant.add(own);
            } else {
                close_[i] = 1;
                close.add(own);
                if (cuts_modes) live_modes_[i] = std::floor(Planner(waves, modes, own).direct().modes);
            }
        }
        Extremes both = close;
        both.add(distant);
        const Planner for_both(waves, modes, both);
        Offer best = for_both.direct();
        if (close.count > 0 && distant.count == 0) {
            const Offer other = for_both.for_close_rings();
            if (other.cost < best.cost) best = other;
        } else if (close.count > 0) {
            const Offer near = Planner(waves, modes, close).for_close_rings(),
                        far = Planner(waves, modes, distant).direct();
            if (near.cost + far.cost < best.cost) {
                (routes_[count_++] = route_of(near, first, count)).only_close = true;
                (routes_[count_++] = route_of(far, first, count)).only_distant = true;
                continue;
            }
        }
        routes_[count_++] = route_of(best, first, count);
    }
}

}  // namespace axibie
