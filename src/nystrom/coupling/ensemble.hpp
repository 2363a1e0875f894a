// The members that are coupled, and the bands of their surfaces.
#pragma once

#include "nystrom/coupling/member.hpp"
#include "physics/physics.hpp"

namespace axibie {

// The panels in one box of a member's outline, turned about its axis.
struct Band {
    Index member = 0, box = 0;
    auto operator<=>(const Band &) const = default;
};

// The consecutive nodes of a box.
struct NodeRun {
    NodeRun(const Grid &grid, Index box)
        : first(grid.outline().boxes()[box].first * grid.order()),
          count(grid.outline().boxes()[box].last * grid.order() - first) {}

    Index first, count;
};

// The members, and what all the sums between them must agree on.
class Ensemble {
  public:
    Ensemble(std::vector<Member> members, std::vector<double> accuracies);

    [[nodiscard]] Index size() const { return count_of(members_); }
    [[nodiscard]] const Member &operator[](Index member) const { return members_[member]; }
    [[nodiscard]] const Outline::Box &box(Band band) const {
        return members_[band.member].grid->outline().boxes()[band.box];
    }
    [[nodiscard]] const Physics &physics() const { return *members_[0].layers.physics; }
    [[nodiscard]] Complex wavenumber(Index medium) const { return members_[0].layers.wavenumbers[medium]; }
    // Each once, of the media that meet several members; and the largest of their sizes.
    [[nodiscard]] const std::vector<Complex> &wavenumbers() const { return wavenumbers_; }
    [[nodiscard]] double fastest() const { return fastest_; }
    // Whether the layers or the traces of several members lie in a medium.
    [[nodiscard]] bool is_shared(Index medium) const { return is_shared_[medium]; }
    // False only if the bands are of two bodies that meet no medium in common. Those may even cross.
    [[nodiscard]] bool may_couple(Band first, Band second) const;

    // By level.
    [[nodiscard]] const std::vector<double> &accuracies() const { return accuracies_; }
    [[nodiscard]] Index levels() const { return count_of(accuracies_); }
    // Of the kernels and the quadrature near a panel.
    [[nodiscard]] double near_accuracy(Index level) const;

    // Whether a panel's nodes are too few for a target, in the half plane of its member.
    [[nodiscard]] bool is_near(Index member, Index panel, Point target) const;
    // No target farther than this from a band is near any of its panels.
    [[nodiscard]] double reach(Band band) const { return shapes_[band.member]->reaches[band.box]; }
    // Along the curve.
    [[nodiscard]] double length(Band band) const { return shapes_[band.member]->lengths[band.box]; }
    // How many times the curve stops being analytic inside a band.
    [[nodiscard]] Index breaks(Band band) const { return shapes_[band.member]->breaks[band.box]; }

  private:
    // Of a grid, by box.
    struct Shape {
        Shape(const Grid &grid, const KernelTraits &traits);

        NearZones zones;
        std::vector<double> reaches, lengths;
        std::vector<Index> breaks;
    };

    std::vector<Member> members_;
    std::vector<double> accuracies_;
    std::vector<std::shared_ptr<const Shape>> shapes_;
    std::vector<std::vector<std::vector<Index>>> media_;  // by member and body, rising
    std::vector<bool> is_shared_;
    std::vector<Complex> wavenumbers_;
    double fastest_ = 0;
};

// How many terms of a series meet an accuracy of exp(-e_folds), if a singularity makes them fall by exp(-rate) each and
// a wave turns through twice `phase` over the interval.
inline double terms_needed(double rate, double phase, double e_folds) {
    const double decay = e_folds / rate;
    return 1 + std::max(decay + phase / 2, phase > 0 ? bessel_bandwidth(phase, e_folds) + decay / 4 : 0);
}

}  // namespace axibie
