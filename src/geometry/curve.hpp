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

    struct Parts {
        std::vector<Piece> pieces;
        std::vector<TableSource> tables;
        Index segments = 0;
        std::string_view closure = "none";
    };

    Curve() = default;
    explicit Curve(Parts parts) : parts_(std::move(parts)) {}

    // All of these count as one of the caller's segments.
    void add(const std::vector<SegmentPtr> &parts, std::optional<TableSource> table = std::nullopt);
    // Joins the ends of a ring, and caps those of any other sheet.
    void close();
    void scale(double factor);

    [[nodiscard]] const Parts &parts() const { return parts_; }
    [[nodiscard]] Index segments() const { return parts_.segments; }
    // What close() added: "none", "caps" or "join".
    [[nodiscard]] std::string_view closure() const { return parts_.closure; }
    // Checks the curve, once.
    [[nodiscard]] std::shared_ptr<const Profile> profile() const;

  private:
    Parts parts_;
    mutable std::mutex mutex_;
    mutable std::shared_ptr<const Profile> profile_;
};

}  // namespace axibie
