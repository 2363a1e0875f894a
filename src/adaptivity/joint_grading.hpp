// The panels that lead to each corner and each jump in curvature of a body, before any data are seen.
#pragma once

#include "adaptivity/graded_levels.hpp"
#include "adaptivity/singular_places.hpp"
#include "geometry/mesh.hpp"
#include "problems/definition.hpp"

namespace axibie {

class JointGrading {
  public:
    // All of these must outlive it.
    JointGrading(const Definition &definition, Index body, Index order, const BodyFormulation &formulation,
                 const SingularPlaces &places);

    // That of the definition, tightened by as much as the density is likely to exceed its data.
    [[nodiscard]] ErrorBudget budget() const { return budget_; }
    // How often a panel must be halved towards the corner at one end; 0 if there is none.
    [[nodiscard]] int corner_levels(const Panel &panel, int end) const;
    // With as few graded panels as will do.
    [[nodiscard]] Mesh graded(const Mesh &mesh) const;
    // With evenly spaced panels, and no more than `budget` new ones.
    [[nodiscard]] Mesh halved(const Mesh &mesh, Index budget) const;

  private:
    [[nodiscard]] int levels(const Panel &panel, int end) const;
    [[nodiscard]] DensityModel model_at(const Panel &panel, int end) const;
    void append(const Panel &panel, Mesh &mesh) const;

    const Definition &definition_;
    const Chain &chain_;
    const BodyFormulation &formulation_;
    const SingularPlaces &places_;
    Index order_;
    double wavenumber_, scale_;
    ErrorBudget budget_;
};

}  // namespace axibie
