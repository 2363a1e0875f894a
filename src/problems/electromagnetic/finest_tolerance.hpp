// Where a conductor meets an interface, the rows take second derivatives across the junction. Below some tolerance the
// panels there would be so short that these are rounding.
#pragma once

#include <string>

namespace axibie {

struct FinestTolerance {
    double tolerance = 0;
    std::string cause{};
};

}  // namespace axibie
