// Sums of point charges and dipoles in space, for bodies that share no axis.
#pragma once

#include <vector>

#include "geometry/space.hpp"

namespace axibie {

// A structure of arrays, padded to whole SIMD vectors with copies of the last point.
class OrientedPoints {
  public:
    explicit OrientedPoints(Index count = 0) : count_(count), padded_(padded_for(count)), values_(6 * padded_) {}

    static Index padded_for(Index count) { return chunks(count, 8) * 8; }
    [[nodiscard]] Index count() const { return count_; }
    [[nodiscard]] Index padded() const { return padded_; }
    [[nodiscard]] const double *place(Index axis) const { return values_.data() + axis * padded_; }
    [[nodiscard]] const double *normal(Index axis) const { return place(3 + axis); }

    [[nodiscard]] Vector point(Index i) const { return {place(0)[i], place(1)[i], place(2)[i]}; }

    void set(Index index, Vector at, Vector facing) {
        for (Index i = index; i < (index + 1 == count_ ? padded_ : index + 1); ++i) {
            double *to = &values_[i];
            to[0] = at.x;
            to[padded_] = at.y;
            to[2 * padded_] = at.z;
            to[3 * padded_] = facing.x;
            to[4 * padded_] = facing.y;
            to[5 * padded_] = facing.z;
        }
    }

  private:
    Index count_, padded_;
    std::vector<double> values_;
};

// Two numbers at each point, as arrays [load][number][real or imaginary part][point] of the padded length. At sources
// they are a charge and a dipole along the normal, and at targets the field and its normal derivative.
// For a vector field each number is three, along x, y and z.
struct PointSum {
    const OrientedPoints &sources, &targets;
    const double *strengths;
    double *fields;
    Complex wavenumber;
    bool is_complex = false, with_derivative = false, with_dipoles = true;
    Index loads = 1;
    double accuracy = 0;  // that is enough, as a share of the terms' sizes
};

}  // namespace axibie
