// Follows a route: from samples of the integrands round the ring to their modes. Each thread needs its own.
#pragma once

#include <optional>

#include "physics/helmholtz/routes.hpp"
#include "physics/helmholtz/samples.hpp"
#include "quadrature/graded_angles.hpp"
#include "support/cosine_transform.hpp"

namespace axibie {

class SampledModes {
  public:
    // For the splits of a batch: so many modes of 1 / R, of which the table has the first `live`.
    void take_inverse(const LegendreTable &table, Index live, Index modes);
    // Adds to values as ModalKernel::evaluate writes them.
    void add(const Route &route, const Strip &strip, const Integrands &integrands, std::span<const Complex> wavenumbers,
             Index modes, double *values);

  private:
    std::span<const double> graded_versines(const Route &route, Index &levels);
    void divide_samples(const Strip &strip, MatrixView<double> over_r);
    [[nodiscard]] MatrixView<const double> inverse_of(const Strip &strip, Index modes) const {
        return {inverse_.data() + strip.first, strip.width, modes, batch_size};
    }

    CosineTransform transform_;
    std::optional<GradedAngles> graded_;
    std::map<Index, std::vector<double>> graded_versines_;  // by levels
    std::vector<double> angles_;
    Buffer<double> inverse_, samples_, smooth_, modes_, scratch_;
};

}  // namespace axibie
