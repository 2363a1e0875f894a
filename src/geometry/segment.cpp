#include "geometry/segment.hpp"

#include <array>

#include "geometry/segment_record.hpp"

namespace axibie {
namespace {

class Line final : public Segment {
  public:
    Line(Point from, Point to) : from_(from), to_(to) {}
    [[nodiscard]] Point position(double t) const override {
        return t < 0.5 ? from_ + t * (to_ - from_) : to_ + (t - 1) * (to_ - from_);
    }
    [[nodiscard]] Point derivative(double /*t*/) const override { return to_ - from_; }
    [[nodiscard]] std::span<const double> knots() const override { return knots_; }
    [[nodiscard]] SegmentRecord record() const override { return {LineRecord{from_, to_}}; }

  private:
    Point from_, to_;
    std::array<double, 2> knots_{0, 1};
};

class Arc final : public Segment {
  public:
    Arc(Point centre, Point radii, double t0, double t1) : centre_(centre), radii_(radii), knots_{t0, t1} {}
    [[nodiscard]] Point position(double t) const override {
        return centre_ + Point{radii_.r * std::cos(t), radii_.z * std::sin(t)};
    }
    [[nodiscard]] Point derivative(double t) const override {
        return {-radii_.r * std::sin(t), radii_.z * std::cos(t)};
    }
    [[nodiscard]] std::span<const double> knots() const override { return knots_; }
    [[nodiscard]] SegmentRecord record() const override { return {ArcRecord{centre_, radii_, knots_[0], knots_[1]}}; }

  private:
    Point centre_, radii_;
    std::array<double, 2> knots_;
};

class Scaled final : public Segment {
  public:
    Scaled(SegmentPtr inner, double factor) : inner_(std::move(inner)), factor_(factor) {}
    [[nodiscard]] Point position(double t) const override { return factor_ * inner_->position(t); }
    [[nodiscard]] Point derivative(double t) const override { return factor_ * inner_->derivative(t); }
    [[nodiscard]] std::span<const double> knots() const override { return inner_->knots(); }
    [[nodiscard]] std::span<const double> landmarks() const override { return inner_->landmarks(); }
    [[nodiscard]] SegmentRecord record() const override { return {ScaledRecord{inner_, factor_}}; }

  private:
    SegmentPtr inner_;
    double factor_;
};

}  // namespace

SegmentPtr scaled_segment(SegmentPtr segment, double factor) {
    return factor == 1 ? std::move(segment) : std::make_shared<Scaled>(std::move(segment), factor);
}

SegmentPtr line_segment(Point from, Point to) { return std::make_shared<Line>(from, to); }

SegmentPtr arc_segment(Point centre, Point radii, double t0, double t1) {
    // A falling parameter is a rising one on the mirrored ellipse.
    if (t1 < t0) return std::make_shared<Arc>(centre, Point{radii.r, -radii.z}, -t0, -t1);
    return std::make_shared<Arc>(centre, radii, t0, t1);
}

}  // namespace axibie
