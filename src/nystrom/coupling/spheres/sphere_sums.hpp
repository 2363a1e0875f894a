// The fields between bands that lie in separate spheres, by a fast multipole method that needs only a point kernel.
// An expansion is turned until its axis points at its partner, moved along that axis mode by mode, and turned back.
// So a link costs the cube of the degree, where a sum between points would cost the fourth power.
#pragma once

#include "nystrom/coupling/spheres/leaf_transfer.hpp"
#include "nystrom/coupling/spheres/translations.hpp"
#include "physics/potentials.hpp"
#include "support/workers.hpp"

namespace axibie {

class SphereSums {
  public:
    // The members must outlive it.
    SphereSums(const Ensemble &members, SphereTree tree, const Workers &workers);

    // `charges` are single and double layers times the nodes' weights, of no more loads than a batch has lanes.
    void add_fields(std::span<const Spectrum> charges, const FieldRequest &request, std::span<Spectrum> fields,
                    const Workers &workers) const;

  private:
    // Copies of a leaf share it.
    struct LeafShape {
        Index leaf = 0;
        double ratio = infinity;
    };
    // For one wavenumber.
    struct Operators {
        std::vector<LeafTransfer> leaves;       // by shape
        std::vector<ModeMatrices> from_parent;  // by sphere
        std::vector<Translation> translations;  // by range
    };
    class Pass;

    [[nodiscard]] Index degree_for(double radius, double ratio, Index level) const;
    // It is -1 if the sphere has no expansion.
    [[nodiscard]] Index degree(Index sphere, Index level) const { return degrees_[sphere * members_.levels() + level]; }
    // Of the part of a child's expansion that it shares with its parent.
    [[nodiscard]] Index shared_degree(Index parent, Index child, Index level) const;
    void find_shapes();
    void find_generations();
    void share_out(std::span<const Transit> transits);
    [[nodiscard]] Operators make_operators(const PointKernel &kernel, const Workers &workers) const;

    const Ensemble &members_;
    const Potentials *potentials_;  // null for a scalar field
    std::vector<SphereTree::Sphere> spheres_;
    std::vector<Index> degrees_;
    std::vector<Index> leaves_, shape_of_leaf_;  // those that have expansions
    std::vector<LeafShape> shapes_;
    std::vector<std::vector<Index>> generations_;  // of parents that have expansions, each after its children's
    std::vector<DistanceRange> ranges_;
    std::vector<std::vector<Transit>> shares_;  // no two have a target in common
    QuarterTurn quarter_{0};
    std::vector<Operators> operators_;  // as the members' wavenumbers
    double work_ = 0;                   // in nanoseconds
};

}  // namespace axibie
