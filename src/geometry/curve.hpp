// A generating curve as the caller builds it, segment by segment.
#pragma once

#include <mutex>
#include <optional>
#include <string_view>

#include "geometry/profile.hpp"
#include "geometry/table_source.hpp"

namespace axibie {

class Curve {
  public:
    static constexpr Index most_pieces = 1'000'000;

    // All of these count as one of the caller's segments.
    void add(const std::vector<SegmentPtr> &parts, std::optional<TableSource> table = std::nullopt);
    // Joins the ends of a ring, and caps those of any other sheet.
    void close();
    void scale(double factor);

    [[nodiscard]] Index segments() const { return segments_; }
    // What close() added: "none", "caps" or "join".
    [[nodiscard]] std::string_view closure() const { return closure_; }
    // Checks the curve, once.
    [[nodiscard]] std::shared_ptr<const Profile> profile() const;

  private:
    std::vector<Piece> pieces_;
    std::vector<TableSource> tables_;
    Index segments_ = 0;
    std::string_view closure_ = "none";
    mutable std::mutex mutex_;
    mutable std::shared_ptr<const Profile> profile_;
};

}  // namespace axibie
