// A uniform pressure on a closed surface moves no fluid, so each such surface leaves the tractions one free constant.
// A shell is the faces that share one: those of a region round one of its holes, or on its outer boundary, and with
// them the faces that lie across their interfaces. It lies on one axis.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

// Fills `shell` and `is_outer` of the faces. An interface's first face, whose normal its functions are given, becomes
// the one in the fluid that encloses the other, or else in the one that was named first.
void find_shells(Layout &layout);

}  // namespace axibie
