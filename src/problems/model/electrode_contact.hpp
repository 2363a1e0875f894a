// A ring at which two Dirichlet faces bound one field. Whether their data agree there depends on the load.
#pragma once

#include <array>

#include "support/numbers.hpp"

namespace axibie {

struct ElectrodeContact {
    struct Side {
        Index body = -1;  // negative for the plane, which is never the first side
        Index face = 0, piece = 0;
        int end = 0;  // of the piece
    };

    std::array<Side, 2> sides;
};

}  // namespace axibie
