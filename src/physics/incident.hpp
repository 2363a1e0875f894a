// The free field of some sources, with its image in a plane.
#pragma once

#include <optional>
#include "physics/physics.hpp"

namespace axibie {

struct Incident {
    using Values = std::array<Complex, 9>;  // as many as the field has components

    const Physics &physics;
    std::span<const Complex> wavenumbers, coefficients;
    std::optional<Mirror> mirror;

    // Of those that lie in this medium, but not in the region `left_out`.
    [[nodiscard]] Values at(std::span<const Source> sources, Index medium, Index field, Vector point,
                            Index left_out = -1) const;
};

}  // namespace axibie
