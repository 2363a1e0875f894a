// From what a grid lacks to the next grid, within limits that end every refinement.
#pragma once

#include <unordered_set>

#include "solver/demand.hpp"

namespace axibie {

// Data that a ring of angles cannot hold look like other data that it can. So the number of angles stands only once
// different rings have shown the same modes. The last of them is the smallest that will do. A small ring agrees by
// chance too often, so a large prime one goes before it.
class AngleSearch {
  public:
    explicit AngleSearch(Index least) : least_(least) {}

    // The next number of angles, for data that seem resolved by the present one.
    Index next(Index nodes, Index angles, const std::vector<double> &modes, double threshold);
    // The present number was too small.
    void forget() { *this = AngleSearch(least_, doubts_); }
    // The density needs this many, whatever the data do.
    void insist(Index angles) { least_ = std::max(least_, angles); }
    // Other data are coming.
    void reopen() { *this = AngleSearch(least_); }

  private:
    AngleSearch(Index least, int doubts) : least_(least), doubts_(doubts) {}

    Index least_;
    int doubts_ = 0;
    bool confirmed_ = false, awaits_last_ring_ = false;
    Index first_angles_ = 0, earlier_angles_ = 0;
    std::vector<double> earlier_modes_;
};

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
    bool has_stalled(double error, Index nodes) {
        if (error > 1e-9 || error < error_ / 3 || nodes < nodes_) {
            error_ = error;
            nodes_ = nodes;
        }
        return nodes > 2 * nodes_;
    }

  private:
    double error_ = infinity;  // at the last real gain
    Index nodes_ = 0;
};

struct Refinement {
    std::shared_ptr<const Discretization> grid;  // null if nothing changes
    Warning warning;
};

// Applies the cuts, unless `panels` is fixed, and these numbers of angles. `first` is the grid that refinement began
// with.
Refinement refined(const Definition &definition, const Discretization &first, const Discretization &grid,
                   const Demand &demand, std::vector<Index> angles);

}  // namespace axibie
