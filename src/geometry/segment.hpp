// A piece of a generating curve with a continuous tangent.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "geometry/point.hpp"

namespace axibie {

struct SegmentRecord;

class Segment {
  public:
    virtual ~Segment() = default;

    // Both must accept t a rounding error outside the range.
    [[nodiscard]] virtual Point position(double t) const = 0;
    [[nodiscard]] virtual Point derivative(double t) const = 0;
    // Increasing, from the first parameter to the last. The segment is analytic between them.
    [[nodiscard]] virtual std::span<const double> knots() const = 0;
    // Increasing parameters that crowd at any feature so narrow that a panel's own samples might miss it.
    [[nodiscard]] virtual std::span<const double> landmarks() const { return {}; }
    [[nodiscard]] virtual SegmentRecord record() const = 0;
};

using SegmentPtr = std::shared_ptr<const Segment>;

SegmentPtr line_segment(Point from, Point to);
// (centre.r + radii.r cos t, centre.z + radii.z sin t) for t from t0 to t1
SegmentPtr arc_segment(Point centre, Point radii, double t0, double t1);
// With every length multiplied by the factor.
SegmentPtr scaled_segment(SegmentPtr segment, double factor);

}  // namespace axibie
