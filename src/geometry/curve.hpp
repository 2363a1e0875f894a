// A generating curve as the caller builds it, segment by segment.
#pragma once

#include <mutex>

#include "geometry/profile.hpp"

namespace axibie {

class Curve {
  public:
    static constexpr Index most_pieces = 1'000'000;

    // All of these count as one of the caller's segments.
    void add(const std::vector<SegmentPtr> &parts);
    void close();

    [[nodiscard]] Index segments() const { return segments_; }
    // Checks the curve, once.
    [[nodiscard]] std::shared_ptr<const Profile> profile() const;

  private:
    std::vector<Piece> pieces_;
    Index segments_ = 0;
    mutable std::mutex mutex_;
    mutable std::shared_ptr<const Profile> profile_;
};

}  // namespace axibie
