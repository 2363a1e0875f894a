// Where refinement has had to cut the first grid. What made it do so, a thin wall or a source nearby, is still there at
// the next frequency of a sweep, whose first grid then starts with those cuts and spares a set-up.
#pragma once

#include <map>
#include <vector>

#include "geometry/discretization.hpp"
#include "problems/definition.hpp"

namespace axibie {

class Lessons {
  public:
    // From the panels of a grid that its first grid did not have.
    void learn(const Definition &definition, const Discretization &first, const Discretization &grid);
    // They hold within a factor of two of the wavenumber at which the first was learnt.
    [[nodiscard]] bool hold_for(const Definition &definition) const;
    void apply(const Chain &chain, Index body, Mesh &mesh) const;

  private:
    // The width that an evenly spaced panel should have at a value of the parameter.
    struct Lesson {
        Precise place;
        double width;
    };

    std::map<std::pair<Index, SegmentPtr>, std::vector<Lesson>> lessons_;  // by body and piece, in order of place
    double wavenumber_ = 0;
};

}  // namespace axibie
