// The few unknowns and equations that balances add to a system: each unknown's response is solved for once, and a small
// matrix then gives the multiples of them that a solution needs.
#pragma once

#include <functional>
#include "geometry/surface_grid.hpp"
#include "problems/formulation.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

class Border {
  public:
    // From data to densities, on the border's groups.
    using Solve = std::function<void(std::vector<Spectrum> &)>;
    static constexpr Index every_group = -1;

    // The balances that have a pattern and lie on one group; or for every_group, those that lie on several.
    static std::vector<Index> balances_on(const SurfaceGrid &grid, const Formulation &formulation, Index group);

    // The grid and the formulation must outlive it.
    Border(const SurfaceGrid &grid, const Formulation &formulation, Index group, std::vector<Index> balances,
           const Solve &solve);

    // Adds the responses that make the densities balance these charges, which are [load][balance] or empty for none.
    void apply(std::span<Spectrum> densities, std::span<const Complex> charges) const;

  private:
    [[nodiscard]] Complex measure(Index row, std::span<const Spectrum> densities, Index load) const;

    const SurfaceGrid &grid_;
    const Formulation &formulation_;
    Index first_group_;
    std::vector<Index> balances_;
    std::vector<Spectrum> responses_;  // with a load for each balance
    std::vector<double> row_scales_;
    Buffer<Complex> factors_;
    std::vector<int> pivots_;
};

}  // namespace axibie
