// A bounded region on the plane makes a cavity with its image, which has resonances of the parity that the plane
// forbids. A layer in the plane damps those: it answers the trace that the right parity lacks, and so stays zero.
#pragma once

#include "problems/model/layout.hpp"

namespace axibie {

struct Absorber {
    Index medium = 0;
    Index body = Layout::none;  // a wall in the plane that takes it as one more unknown
    Wall patch{};               // or else a ring of the bare plane
};

std::vector<Absorber> absorbers_of(const Layout &layout);

}  // namespace axibie
