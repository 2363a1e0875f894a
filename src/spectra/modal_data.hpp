// Between the caller's arrays of values at points and the modes on each axis.
#pragma once

#include "geometry/surface_grid.hpp"
#include "spectra/spectrum.hpp"
#include "support/workers.hpp"

namespace axibie {

// Of the caller's array: [load][component][point][part]
struct ArrayShape {
    Index loads = 1, components = 1, parts = 1;
};

struct ModalData {
    std::vector<Spectrum> groups;
    // Each load is held divided by a power of two, so that its squares neither overflow nor vanish.
    std::vector<double> units;
    // Of data, [load][balance]: the charges that a formulation's balances hold, which are not divided.
    std::vector<Complex> charges{};

    [[nodiscard]] Index loads() const { return count_of(units); }
    [[nodiscard]] ModalData copy() const { return {copy_of(groups), units, charges}; }
    [[nodiscard]] ModalData part(Index first_load, Index count) const;
    [[nodiscard]] double bytes() const;
    // One load, on every group.
    [[nodiscard]] std::vector<Spectrum> load(Index index) const;
    void assign_load(Index index, const std::vector<Spectrum> &single);
};

// Refuses values that are not finite, by `name` and place. The spectra may have more components, which are zero.
ModalData analyse(const SurfaceGrid &grid, const double *values, const ArrayShape &shape, Index components,
                  const char *name, const Workers &workers);

// Writes `components` of them, from the first given.
void synthesise(const SurfaceGrid &grid, const ModalData &data, Index first_component, Index components, double *values,
                const Workers &workers);

}  // namespace axibie
