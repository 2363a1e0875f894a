// The field that densities on one axis's bodies make in one medium, ring by ring.
#pragma once

#include <optional>

#include "nystrom/gradient.hpp"

namespace axibie {

// A target at a point of the half plane.
Target target_at(const Grid &grid, Point point);
// A target a rounding error in front of (side 1) or behind (side -1) a place on the curve, which gives the limit there.
Target target_beside(const Grid &grid, const Anchor &anchor, double side);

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
    // series[function * width + part]
    const std::vector<FourierSeries> &values(const Target &target, Index worker) { return values_->at(target, worker); }
    // series[(function * 3 + direction) * width + part], along r, theta and z
    const std::vector<FourierSeries> &gradients(const Target &target, Index worker) {
        return gradients_->at(target, worker);
    }

  private:
    std::optional<RingSums> values_;
    std::optional<RingGradients> gradients_;
};

}  // namespace axibie
