// The gradient of layer potentials, as accurate on the surface as away from it. On closed surfaces Maue's identity,
// grad D[m] = k^2 S[m n] + curl S[n x grad m], leaves only first derivatives of single layers.
#pragma once

#include "nystrom/ring_sums.hpp"
#include "physics/layers.hpp"

namespace axibie {

class RingGradients {
  public:
    RingGradients(const SourceTree &tree, const Layers &layers, Index medium, double accuracy, const Spectrum &density,
                  Index threads);

    // series[(load * 3 + direction) * parts + part] along r, theta and z, until this worker's next call
    const std::vector<FourierSeries> &at(const Target &target, Index worker);

  private:
    Complex wavenumber_;
    Index loads_, parts_, modes_;
    bool has_dipoles_ = false;
    std::unique_ptr<RingSums> sums_;
    std::vector<std::vector<FourierSeries>> results_;
};

}  // namespace axibie
