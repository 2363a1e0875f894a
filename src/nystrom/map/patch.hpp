// Many functions on a box of the half plane, as products of Chebyshev series in r and z.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "geometry/point.hpp"
#include "support/lapack.hpp"

namespace axibie {

class Patch {
  public:
    struct Box {
        Point centre, half;

        // It is a little larger, for what the points' rounding hides.
        static Box around(const Bounds &bounds);
        [[nodiscard]] Bounds bounds() const { return {centre - half, centre + half}; }
    };
    // The numbers of terms.
    struct Orders {
        Index r = 0, z = 0;

        [[nodiscard]] Index terms() const { return r * z; }
    };
    static constexpr Index highest_order = 44;

    // The functions come in `groups` of equal size, and a size is the 2-norm over a group.
    Patch(Box box, Orders orders, Index groups, Index functions);

    [[nodiscard]] Orders orders() const { return orders_; }

    // ---- First it holds values at as many nodes as it has terms ----
    [[nodiscard]] PrecisePoint node(Index index) const;
    [[nodiscard]] double *values_at(Index index) { return &numbers_[index * functions_]; }
    // Turns them into coefficients, and returns each group's largest size at a node.
    std::vector<double> fit();

    // ---- Then coefficients ----
    // Each group's size in the last two terms of either direction, which is more than the error of the fit.
    // A direction with one term counts as exact.
    [[nodiscard]] std::vector<double> tails() const;
    // The same functions on a part of the box, without the last terms whose sizes are negligible, by group.
    [[nodiscard]] Patch within(Box part, std::span<const double> negligible) const;
    // The sum with a patch on the same box.
    [[nodiscard]] Patch plus(const Patch &other) const;
    // Sets values(function, point).
    void evaluate(std::span<const PrecisePoint> points, MatrixView<double> values, std::vector<double> &scratch) const;

  private:
    [[nodiscard]] Patch transformed(Box box, MatrixView<const double> along_r, MatrixView<const double> along_z) const;
    [[nodiscard]] Patch with_orders(Orders orders) const;
    // The squared sizes, as [group][term], summed over the other direction.
    [[nodiscard]] std::array<std::vector<double>, 2> squares_by_term() const;

    Box box_;
    Orders orders_;
    Index groups_, functions_;
    std::vector<double> numbers_;  // [z][r][function]
};

}  // namespace axibie
