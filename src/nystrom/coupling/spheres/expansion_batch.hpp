// Expansions in spherical harmonics, side by side, so that rotations and translations become products of matrices.
#pragma once

#include "nystrom/coupling/spheres/sphere_operators.hpp"

namespace axibie {

// One load's expansion, as [part][degree l][mode m <= l][cosine or sine]. Number is double, or const double.
template <class Number>
struct Expansion {
    Number *values = nullptr;
    Index degree = 0;

    [[nodiscard]] Number *at(Index part, Index l) const {
        return values + part * (degree + 1) * (degree + 2) + l * (l + 1);
    }
};

// The Euler angles (z, x, z) of a frame, as points on the unit circle.
struct Turn {
    // Any frame whose third axis is along a direction, which may be zero.
    explicit Turn(Vector direction);
    explicit Turn(const Frame &frame);

    std::array<Complex, 3> angles{1, 1, 1};
};

// The rotation by a right angle about y. It makes a rotation about x of one about z, which is nearly diagonal.
class QuarterTurn {
  public:
    explicit QuarterTurn(Index degree);

    // Cosines and sines do not mix, and the modes of one parity come from those of one parity. As from x to.
    [[nodiscard]] MatrixView<const double> block(Index l, Index sine, Index parity_to) const {
        return blocks_[4 * l + 2 * sine + parity_to][0];
    }
    static Index parity_from(Index l, Index sine, Index parity_to) { return (l + sine + parity_to) % 2; }

  private:
    std::vector<Planes> blocks_;
};

class ExpansionBatch {
  public:
    static constexpr Index most_lanes = 16;

    // To zeros.
    void reset(Index degree, Index parts, Index lanes);

    [[nodiscard]] Index degree() const { return degree_; }
    // The cosines and then the sines of one mode, as lanes x degrees from l = m.
    [[nodiscard]] MatrixView<double> mode(Index part, Index m) {
        return {at(part, m, 2 * m), 2 * width_, degree_ + 1 - m, slots_ * width_};
    }
    [[nodiscard]] Index width() const { return width_; }

    // Both stop at the lower of the two degrees.
    void take(Index lane, Expansion<const double> from);
    void add_to(Index lane, Expansion<double> to, double factor = 1);

    // From the axes of space to each lane's own, and back.
    void turn_to(std::span<const Turn> turns, const QuarterTurn &quarter) { turn(turns, quarter, false); }
    void turn_from(std::span<const Turn> turns, const QuarterTurn &quarter) { turn(turns, quarter, true); }

  private:
    [[nodiscard]] double *at(Index part, Index l, Index slot) {
        return values_.data() + ((part * (degree_ + 1) + l) * slots_ + slot) * width_;
    }
    void turn(std::span<const Turn> turns, const QuarterTurn &quarter, bool is_back);

    Index degree_ = 0, parts_ = 0, width_ = 0, slots_ = 0;
    Buffer<double> values_;
    std::vector<double> waves_, turned_;
};

}  // namespace axibie
