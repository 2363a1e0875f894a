// A zone is a connected stretch over which two curves are within their tolerance. It is one meeting, or an overlap.
#pragma once

#include "geometry/section/meetings.hpp"

namespace axibie::section {

// From all the touches of two traces, of which only the second may be the plane.
void add_meetings(const Drawing &drawing, std::array<Index, 2> traces, std::vector<Touch> touches, Meetings &meetings,
                  Effort &effort);

}  // namespace axibie::section
