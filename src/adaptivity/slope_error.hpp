// The error that a panel leaves in gradients on and near it, relative to the largest gradient. Refinement cuts panels
// by this model, and evaluation warns by it. The constants are fitted to the fields of point sources, at some hundreds
// of places on each of the shapes of tests/property, and lie above nineteen errors in twenty.
#pragma once

#include "adaptivity/resolution.hpp"
#include "problems/definition.hpp"

namespace axibie {

// Grading towards a jump in curvature aims for good gradients this close to it, as a fraction of the curve's size.
inline constexpr double curvature_jump_aim = 2e-3;

// Cuts that cost no round of their own aim this many times lower, to spare a later one.
inline constexpr double slope_headroom = 2;

// A potential goes as s^2 log s at a jump in curvature. As a power, its coefficients are about those of this one.
inline constexpr double curvature_jump_exponent = 1.9;

// It is 0 at a corner or a pole, and where one smooth curve goes on, as at the start of a torus.
double curvature_jump(const Chain &chain, Index joint);

// Whether densities are singular at a joint: a corner, or a jump in curvature. A negative number names no joint.
bool is_singular(const Chain &chain, Index joint);

// How often to halve a panel towards its end for that aim, before any data are seen. It is 0 if nothing jumps there.
int curvature_jump_levels(const Chain &chain, const Panel &panel, int end, Index order, ErrorBudget budget);

// Whether a dipole's slope will need a panel halved because of a corner further along, before any data are seen.
bool feels_a_corner_in_slopes(const Chain &chain, const Panel &panel, Index order, ErrorBudget budget);

// The error in gradients from the modes that a group's angles omit. It is 0 where its last modes are noise.
double slope_error_round_the_axis(const Definition &definition, const Discretization &grid,
                                  const Resolution &of_density, Index group);

class SlopeError {
  public:
    SlopeError(const Definition &definition, const Discretization &grid, const Formulation &formulation,
               const Resolution &of_density, Index body, Index panel);

    // All over the panel, from the terms that its polynomials omit.
    [[nodiscard]] double throughout() const { return throughout_; }
    // The same, where those terms are rounding.
    [[nodiscard]] double rounding() const { return rounding_; }
    // At a distance from the joint at one end, from the singularity there; 0 if there is none.
    [[nodiscard]] double from_joint(int end, double distance) const;
    // The same from noise, which no cut lessens, at a corner of a model. `step` is the noise in the values there, over
    // the largest gradient.
    [[nodiscard]] double from_noise(int end, double distance, double step) const;
    // What brings gradients within the budget, except in the zones about joints. It is empty where no cut would help.
    [[nodiscard]] Cut remedy(ErrorBudget budget) const;
    // Whether the coefficients have stopped falling, as where they are noise.
    [[nodiscard]] bool is_slow() const { return found_.is_slow(); }
    // Whether the widest zone about a singular joint holds the whole panel.
    [[nodiscard]] bool lies_by_a_joint() const;

  private:
    const Chain &chain_;
    const Panel &panel_;
    Index order_;
    Resolution::PanelSlope found_;
    double corner_error_;               // of values, times the length over which the field changes
    std::array<double, 2> singular_{};  // the part of found_.held that is due to the joint at each end
    double throughout_ = 0, rounding_ = 0;
};

}  // namespace axibie
