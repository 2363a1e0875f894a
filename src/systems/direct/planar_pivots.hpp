// Which sources tell most about the fields on a set of targets, from their places in the half plane alone.
// Every modal kernel is as singular there as 1 / (z - x), with places as complex numbers. Elimination on that kernel
// with the pivots (x_k, z_k) leaves it times r(x) / r(z), where r is the product of (x - x_k) / (x - z_k). So pivots
// can be chosen greedily, at the cost of a product for each place.
#pragma once

#include <span>
#include <vector>

#include "geometry/point.hpp"

namespace axibie {

class PlanarPivots {
  public:
    // Chooses pivots until the kernel is reproduced to the accuracy, or the places run out.
    PlanarPivots(std::span<const Point> targets, std::span<const Point> sources, double accuracy);

    [[nodiscard]] Index rank() const { return count_of(poles_); }
    // The pivots among the sources, and then others that lie as densely between them, up to so many in all.
    [[nodiscard]] const std::vector<Index> &sources(Index count);

    // The places of one side, each with |r|^2 or its inverse, over the largest.
    struct Side {
        explicit Side(std::span<const Point> places);
        // Returns the largest size, before it is divided by that.
        double multiply(Point zero, Point pole);
        [[nodiscard]] Point peak_place() const { return {r[peak], z[peak]}; }

        std::vector<double> r, z, sizes;  // padded with zeros to whole vectors
        Index peak = 0;
    };

  private:
    Side sources_;
    std::vector<Point> poles_;
    std::vector<Index> chosen_;
    bool is_spent_ = false;
};

}  // namespace axibie
