// The library's curve, from pieces, points or a table, with what a picture needs of it.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "axibie.h"
#include "curves/piece.hpp"

namespace cli {

struct Corner {
    Point place;
    double degrees;  // inside the solid
};

class Curve {
  public:
    // With no segment yet.
    Curve();
    // These throw for a shape that the library refuses.
    explicit Curve(const Chain &chain);
    static Curve through(const Polyline &points);

    [[nodiscard]] axibie_curve *get() const { return curve_.get(); }
    [[nodiscard]] std::int64_t integer(const char *key) const;
    [[nodiscard]] double real(const char *key) const;
    [[nodiscard]] bool closed() const { return integer("closed") == 1; }
    [[nodiscard]] std::vector<Corner> corners() const;
    // The z of a solid's centre of volume.
    [[nodiscard]] double centroid() const;
    // Points along it, close enough for a picture.
    [[nodiscard]] Polyline outline() const;
    // They change if the shape does.
    [[nodiscard]] std::string shape_bytes() const;
    // Those of a table have to be given, as the library's own hold the path by which it was reached.
    void set_shape_bytes(std::string bytes) { table_ = std::move(bytes); }

  private:
    std::shared_ptr<axibie_curve> curve_;
    std::shared_ptr<const Chain> chain_;  // null if the library made the segments
    std::string table_;
};

}  // namespace cli
