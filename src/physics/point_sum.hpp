// Sums of point charges and dipoles in space, for bodies that share no axis.
#pragma once

#include <array>
#include <vector>

#include "support/numbers.hpp"

namespace axibie {

// A structure of arrays, padded to whole SIMD vectors with copies of the last point.
struct OrientedPoints {
    static constexpr Index padding = 8;

    Index count = 0;
    std::array<std::vector<double>, 3> place, normal;

    [[nodiscard]] Index padded() const { return chunks(count, padding) * padding; }
};

// Two numbers at each point, as arrays [number][real or imaginary part][point] of the padded length. At sources they
// are a charge and a dipole along the normal, and at targets the field and its normal derivative.
struct PointSum {
    const OrientedPoints &sources, &targets;
    const double *strengths;
    double *fields;
    Complex wavenumber;
    bool is_complex = false, with_derivative = false;
};

}  // namespace axibie
