// The matrix of each box of a plan, in each mode: its layout in memory, and its entries.
#pragma once

#include "systems/direct/skeletons.hpp"

namespace axibie {

// Rows and columns run over the redundant nodes for each component, and then over the skeleton for each.
inline Index unknown_of(const SkeletonBox &box, Index components, Index place, Index component) {
    if (place < box.redundant) return component * box.redundant + place;
    return components * box.redundant + component * box.rank() + place - box.redundant;
}

class BoxMatrices {
  public:
    static double bytes(const Equation &equation, const Skeletons &skeletons);

    // Fills all but the blocks that come from children, and the boxes that repeat earlier ones.
    BoxMatrices(Entries &entries, const Skeletons &skeletons);

    // `mode` counts the listed modes. T is double or Complex, as the kernel is.
    template <class T>
    [[nodiscard]] MatrixView<T> of(Index box, Index mode) {
        return matrix(reinterpret_cast<T *>(values_.data() + mode * mode_stride_ + offsets_[box]), sizes_[box],
                      sizes_[box]);
    }
    template <class T>
    [[nodiscard]] MatrixView<const T> of(Index box, Index mode) const {
        return const_cast<BoxMatrices *>(this)->of<T>(box, mode);
    }

  private:
    struct Task;
    void fill(Entries &entries, const SkeletonBox &box, const Task &task, Index worker);

    std::vector<Index> offsets_, sizes_;
    Index mode_stride_ = 0;
    Buffer<double> values_;
};

}  // namespace axibie
