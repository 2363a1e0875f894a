// What a permittivity and a permeability mean for waves, and at corners.
#pragma once

#include "problems/model/model.hpp"
#include "problems/model/wedges.hpp"

namespace axibie {

// Refuses a missing wavenumber, and materials that carry no wave.
void require_electromagnetic_media(std::span<const Model::Material> materials, const Options &options);

// The root whose waves do not grow. Its real part is negative if the medium has a loss and both properties are.
Complex refractive_index(const Model::Material &material);

// The lesser of those of the electric and the magnetic potential. Every wall is a conductor.
std::optional<Complex> least_electromagnetic_exponent(const WedgeRun &run);

}  // namespace axibie
