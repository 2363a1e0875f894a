// A few angles that stand for an arc: equally spaced round a whole ring, and at Gauss points on a part of one.
#pragma once

#include "nystrom/coupling/patches/patch.hpp"
#include "support/small_matrices.hpp"

namespace axibie {

// It serves all arcs of one length.
struct ArcRule {
    // `modes` are those of a source's charges.
    ArcRule(const Arc &arc, Index count, Index modes);

    // Those that a source's weights hold.
    [[nodiscard]] Index modes() const { return count_of(weights) / halves() / 2; }
    // The charges, as rows x angles, that some rows x modes of cosine and sine coefficients put on a source's arc.
    // `waves` are the modes at its middle.
    void charge(std::array<MatrixView<const double>, 2> coefficients, std::span<const Complex> waves,
                std::vector<double> &scratch, MatrixView<double> charges) const;

    std::vector<Complex> angles;  // from the middle of the arc
    // For a source, [cosine or sine, about the middle][half the angles][mode]: the charge that the mode puts there.
    // For a target, angles x the arc's points: the interpolation. It is empty if they are the same.
    std::vector<double> weights;

  private:
    // The angles are even about the middle, so the first half of them stand for their mirror images.
    [[nodiscard]] Index halves() const { return (count_of(angles) + (starts_at_middle_ ? 2 : 1)) / 2; }
    void keep_half(const std::vector<double> &interleaved);

    bool starts_at_middle_ = false;
};

}  // namespace axibie
