// The field that densities on one axis's bodies make in one medium, ring by ring.
#pragma once

#include <optional>

#include "geometry/space.hpp"
#include "nystrom/gradient.hpp"

namespace axibie {

// A target at a point of the half plane.
Target target_at(const Grid &grid, Point point);
Target target_at(Point point, const Anchor &nearest);
// A target a rounding error in front of (side 1) or behind (side -1) a place on the curve, which gives the limit there.
Target target_beside(const Grid &grid, const Anchor &anchor, double side);

// In space, at one angle, from the series along r, theta and z, which lie `stride` apart.
inline Vector gradient_at(const FourierSeries *series, Index stride, const std::vector<Complex> &waves, Complex angle,
                          const Frame &frame) {
    const Complex across = Complex(sum_at(series[0], waves), sum_at(series[stride], waves)) * angle;
    return frame.to_world({across.real(), across.imag(), sum_at(series[2 * stride], waves)});
}

class Field {
  public:
    struct Wanted {
        bool values = true, gradients = false;
    };

    Field(const SourceTree &tree, const Layers &layers, Index medium, double accuracy, const Spectrum &density,
          Wanted wanted, Index threads);
    // Values alone, of any kernel.
    Field(const SourceTree &tree, std::unique_ptr<ModalKernel> kernel, const Spectrum &density, Index threads);

    // Both last until this worker's next call.
    // series[load * parts + part]
    const std::vector<FourierSeries> &values(const Target &target, Index worker) { return values_->at(target, worker); }
    // series[(load * 3 + direction) * parts + part], along r, theta and z
    const std::vector<FourierSeries> &gradients(const Target &target, Index worker) {
        return gradients_->at(target, worker);
    }

  private:
    std::optional<RingSums> values_;
    std::optional<RingGradients> gradients_;
};

}  // namespace axibie
