// Whether stored geometry is such as a curve could have given. The quadrature relies on it, and a checksum only shows
// that the bytes are those that somebody wrote.
#pragma once

#include "results/basis.hpp"

namespace axibie {

// Each refuses with the fault.
void require_sound(const Frame &frame);
void require_sound(const std::vector<Panel> &panels, const Surface &surface, const Spacing &spacing,
                   const Frame &frame);

void require_sound_flow(const Basis::Description &description);

}  // namespace axibie
