// Between the caller's arrays of values at points and the modes on each axis.
#pragma once

#include "nystrom/spectrum.hpp"
#include "solver/discretization.hpp"
#include "support/workers.hpp"

namespace axibie {

// Of the caller's array: [function][component][point][part]
struct ArrayShape {
    Index functions = 1, components = 1, width = 1;
};

struct ModalData {
    std::vector<Spectrum> stacks;
    // Each function is held divided by a power of two, so that its squares neither overflow nor vanish.
    std::vector<double> units;

    [[nodiscard]] Index functions() const { return count_of(units); }
    [[nodiscard]] ModalData copy() const { return {copy_of(stacks), units}; }
    // One function, on every stack.
    [[nodiscard]] std::vector<Spectrum> function(Index index) const;
    void assign_function(Index index, const std::vector<Spectrum> &single);
};

// Refuses values that are not finite, by `name` and place. The spectra may have more components, which are zero.
ModalData analyse(const Discretization &grid, const double *values, const ArrayShape &shape, Index components,
                  const char *name, const Workers &workers);

// Writes `components` of them, from the first given.
void synthesise(const Discretization &grid, const ModalData &data, Index first_component, Index components,
                double *values, const Workers &workers);

}  // namespace axibie
