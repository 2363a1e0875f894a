// One thread's means of applying a kernel to a grid: at pairs of nodes, and over a near panel.
// Assembly, evaluation and the coupling of bodies all go through it.
#pragma once

#include <optional>
#include "nystrom/near_rule.hpp"
#include "nystrom/rule_points.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// values[(plane * modes + n) * batch_size + lane] for n < live, with n counting the listed modes
struct KernelValues {
    const double *values = nullptr;
    Index modes = 0, live = 0;

    [[nodiscard]] const double *at(Index plane, Index n = 0) const { return values + (plane * modes + n) * batch_size; }
};

class Integrator {
  public:
    Integrator(const Grid &grid, const ModalKernel &kernel, ModeList modes);

    [[nodiscard]] const KernelTraits &traits() const { return kernel_->traits(); }

    // The results of both last until the next call of either.
    KernelValues evaluate(const RingPairs &pairs);
    // Lane j holds the integral of the kernel against node j's Lagrange polynomial, over that node's weight.
    // So it stands in for the kernel's value at the node.
    KernelValues integrate(const Target &target, Index panel, double scrutiny = 1);

    // The same with the roles reversed: the point is the source, and the integral is over targets on the panel.
    KernelValues integrate_targets(const Target &source, Index panel, double taper);

  private:
    KernelValues integrate_chosen(const Target &target, Index panel, std::optional<double> reversed_taper);

    const Grid &grid_;
    std::unique_ptr<ModalKernel> kernel_;
    ModeList modes_;
    Buffer<double> values_, integrals_;

    NearRule rule_;
    RulePoints points_;
    RingPairs pairs_;
};

}  // namespace axibie
