// In a box with redundant unknowns r, skeleton s and interpolation T, subtracting T' times the s rows from the r rows,
// and the s columns times T from the r columns, cuts r off from all outside. Then r is eliminated, which leaves
//   [ LU of A_rr    A_rr^-1 A_rs              ]
//   [ A_sr          A_ss - A_sr A_rr^-1 A_rs  ]
// whose last block goes to the parent.
#pragma once

#include "support/small_matrices.hpp"
#include "systems/direct/box_matrices.hpp"

namespace axibie {

// BLAS pays for packing its operands only when they are large and the product is wide.
template <class T>
void subtract_product(Operand<T> a, Operand<T> b, MatrixView<T> c) {
    if constexpr (std::is_same_v<T, double>) {
        if (c.columns <= 4 || (a.rows * a.columns <= 4096 && c.columns <= 100)) return add_small_product(-1, a, b, c);
    }
    if (a.columns > 0) multiply<T>(-1, a, b, 1, c);
}

// T is double or Complex, as the kernel is. Modes are counted among the equation's.
template <class T>
class Elimination {
  public:
    // `earlier` has the factors of the boxes that repeat its own, and may be null if none does.
    Elimination(const Equation &equation, Skeletons skeletons, BoxMatrices matrices, const Elimination *earlier,
                const Workers &workers);

    [[nodiscard]] const Skeletons &boxes() const { return boxes_; }
    [[nodiscard]] MatrixView<const T> factors(Index index, Index mode) const { return matrices_.of<T>(index, mode); }
    [[nodiscard]] MatrixView<const T> interpolation(Index index, bool transposed) const {
        const SkeletonBox &box = boxes_[index];
        const T *data = shared_[index].interpolation.data();
        return transposed ? matrix(data + box.rank() * box.redundant, box.redundant, box.rank())
                          : matrix(data, box.rank(), box.redundant);
    }
    [[nodiscard]] MatrixView<T> redundant_rows(const SkeletonBox &box, MatrixView<T> a, Index component) const {
        return a.row_range(component * box.redundant, box.redundant);
    }
    [[nodiscard]] MatrixView<T> skeleton_rows(const SkeletonBox &box, MatrixView<T> a, Index component) const {
        return a.row_range(components_ * box.redundant + component * box.rank(), box.rank());
    }

    // b = A_rr^-1 b
    void solve_redundant(Index index, Index mode, MatrixView<T> b) const;

  private:
    // By all modes.
    struct Shared {
        Buffer<T> interpolation;  // and then its transpose
        Index first_pivot = 0;
    };

    void take_from_children(Index index, Index mode);
    void eliminate(Index index, Index mode, const Workers *workers);
    void repeat(Index index, Index mode, const Elimination &earlier);

    ModeList modes_;
    Index components_;
    Skeletons boxes_;
    BoxMatrices matrices_;
    std::vector<Shared> shared_;
    std::vector<int> pivots_;
    Index pivots_per_mode_ = 0;
};

}  // namespace axibie
