// A ring skeleton as points in space, with the way there from densities and back to fields on the grid.
#pragma once

#include "geometry/space.hpp"
#include "nystrom/coupling/ring_skeleton.hpp"
#include "physics/point_sum.hpp"
#include "spectra/spectrum.hpp"
#include "support/fft.hpp"

namespace axibie {

class RingCloud {
  public:
    RingCloud(std::shared_ptr<const RingSkeleton> skeleton, const Grid &grid, const Frame &frame);

    [[nodiscard]] const OrientedPoints &points() const { return points_; }

    // Both are laid out as PointSum has them. `layers` holds one load's single and double layer times the nodes'
    // weights, and `fields` its value and normal derivative.
    void strengths(const Spectrum &layers, RingTransforms &transforms, std::vector<double> &strengths) const;
    void add_fields(const std::vector<double> &at_points, RingTransforms &transforms, Spectrum &fields) const;

  private:
    std::shared_ptr<const RingSkeleton> skeleton_;
    OrientedPoints points_;
};

}  // namespace axibie
