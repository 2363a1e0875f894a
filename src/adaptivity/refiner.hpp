// One round of refinement after another, with what must be remembered between them for the rounds to end.
#pragma once

#include <unordered_set>

#include "adaptivity/angle_search.hpp"
#include "adaptivity/refinement.hpp"
#include "adaptivity/scout.hpp"

namespace axibie {

// Tells when other data come to a grid whose angles were settled, and so need a second ring of their own.
class DataLog {
  public:
    // Notes right-hand sides by their fingerprints.
    bool are_new(const std::vector<std::uint64_t> &prints);
    // The next data will be the last ones again, on another grid.
    void expect_repeat() { expects_repeat_ = true; }
    // Without set-ups between them, only so many data count as new: a caller that alternates must still settle.
    void allow_more() { allowance_ = 4; }

  private:
    std::unordered_set<std::uint64_t> seen_;
    bool expects_repeat_ = true;
    int allowance_ = 4;
};

// Tells when more panels no longer lessen a density's error, which is then rounding that the equation has magnified.
class StallWatch {
  public:
    // Notes a grid on which the density asks for more panels.
    bool has_stalled(const RefinementRequest &request, Index nodes) {
        if (!request.lacks_panels()) return false;
        // What makes a density large magnifies its rounding as much again.
        const double error = request.error(), most_rounding = std::min(1e-3, 1e-9 * square(request.amplification()));
        if (error > most_rounding || error < error_ / 3 || nodes < nodes_) {
            error_ = error;
            nodes_ = nodes;
            rounds_ = 0;
        }
        return nodes > 2 * nodes_ || ++rounds_ > most_rounds;
    }
    // Notes a grid on which only gradients ask for more. Noise would find another panel for them in every round.
    bool has_polished(const RefinementRequest &request) { return !request.falls_short() && ++polishes_ > most_rounds; }

  private:
    static constexpr int most_rounds = 6;  // a judgement, not a measured bound

    double error_ = infinity;  // at the last real gain
    Index nodes_ = 0;
    int rounds_ = 0, polishes_ = 0;
};

// A value, so that a round is made on a copy and kept only if it succeeds.
class Refiner {
  public:
    Refiner(const Definition &definition, std::shared_ptr<const Discretization> first_grid);

    [[nodiscard]] const Discretization &first_grid() const { return *first_grid_; }

    // The right-hand sides of one call.
    struct Evidence {
        RefinementRequest request;                // of those that are known as densities
        std::vector<double> data;                 // the rest, one after another
        std::vector<std::uint64_t> fingerprints;  // of the rest
    };

    // A round of the caller's own loop, which sees data on the present grid alone.
    Refinement next(const Definition &definition, const std::shared_ptr<const Discretization> &grid, Evidence evidence,
                    const Workers &workers);
    void allow_new_data() { data_log_.allow_more(); }

    // The steps of a loop that can sample its data anywhere. Each but the first and the last may give a new grid.
    void begin_loads();
    [[nodiscard]] Refinement for_sampled(const Definition &definition, const Discretization &grid,
                                         const Resolution &of_data) const;
    [[nodiscard]] Refinement for_slopes(const Definition &definition, const Discretization &grid, const ModalData &data,
                                        const Workers &workers) const;
    [[nodiscard]] Refinement for_jumps(const Definition &definition, const Discretization &grid, const ModalData &data,
                                       const Resolution &of_data) const;
    [[nodiscard]] Refinement for_misses(const Definition &definition, const Discretization &grid,
                                        const Misses &misses) const;
    // With no more angles than these data, and all earlier ones, need.
    [[nodiscard]] Refinement trimmed(const Definition &definition, const Discretization &grid, const ModalData &data,
                                     const Resolution &of_data) const;
    // No rank of a mode split sees the whole density, so each solves the same few modes and refines on those.
    Refinement for_pilot(const Definition &definition, const std::shared_ptr<const Discretization> &grid,
                         const ModalData &data, const Resolution &of_data, const Workers &workers);
    Refinement for_density(const Definition &definition, const Discretization &grid, const RefinementRequest &request);
    void end_loads(const Discretization &grid, const std::vector<std::uint64_t> &fingerprints);

    // Null if there is none.
    std::shared_ptr<const Discretization> scout(const Definition &definition);

  private:
    // Data that vanish on a grid may be a spot that it misses, so the caller is sent to the scout for one round.
    struct Detour {
        std::shared_ptr<const Discretization> from;
        std::vector<bool> vanished;  // by load
    };

    Refinement for_data(const Definition &definition, const std::shared_ptr<const Discretization> &grid,
                        Evidence evidence, const Workers &workers);
    Refinement after_detour(const Definition &definition, const Detour &detour, const Evidence &evidence,
                            const Workers &workers);

    std::shared_ptr<const Discretization> first_grid_, scout_;
    Index scout_points_ = 0;             // the option that the scout was made for
    std::vector<AngleSearch> searches_;  // by group
    DataLog data_log_;
    StallWatch stall_watch_;
    Detour detour_;
    bool zeros_scouted_ = false;
};

}  // namespace axibie
