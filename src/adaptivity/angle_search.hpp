// Data that a ring of angles cannot hold look like other data that it can. So the number of angles stands only once
// different rings have shown the same modes. The last of them is the smallest that will do. A small ring agrees by
// chance too often, so a large prime one goes before it.
#pragma once

#include <algorithm>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

// Whether two rings show the same sizes of the modes, as far as those above the threshold go.
bool modes_agree(const std::vector<double> &a, const std::vector<double> &b, double threshold);

class AngleSearch {
  public:
    explicit AngleSearch(Index least) : least_(least) {}

    // The next number of angles, for data that seem resolved by the present one.
    Index next(Index nodes, Index angles, const std::vector<double> &modes, double threshold);
    // This number was too small for the data, and is not to be tried again.
    void reject(Index angles) {
        too_few_ = std::max(too_few_, angles);
        rings_ = {};
    }
    // The density needs this many, whatever the data do.
    void insist(Index angles) { least_ = std::max(least_, angles); }
    [[nodiscard]] Index least() const { return least_; }
    // A scout has confirmed this number.
    void accept(Index angles) {
        insist(angles);
        rings_.confirmed = true;
    }
    // Other data are coming.
    void reopen() { *this = AngleSearch(least_); }

  private:
    // What the rings so far have shown.
    struct Rings {
        Index first = 0, latest = 0;
        std::vector<double> modes;
        bool awaits_last = false, confirmed = false;
    };

    Index least_, too_few_ = 0;
    int doubts_ = 0;
    Rings rings_;
};

}  // namespace axibie
