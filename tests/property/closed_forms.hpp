// The potentials of conducting sheets, which are singular at the rim.
#pragma once

#include "space.hpp"

namespace property {

class ClosedForm {
  public:
    // The unit disc in the plane z = 0, on which the potential is level + slope . x.
    static ClosedForm disc(double level, Vector slope) { return {false, 0, level, slope}; }
    // The part of the unit sphere below the height `rim`, at a constant potential.
    static ClosedForm bowl(double rim, double level) { return {true, rim, level, {}}; }

    [[nodiscard]] double value(Vector x) const;
    [[nodiscard]] double derivative(Vector x, Vector direction) const;
    // Of du/dn, out of both faces.
    [[nodiscard]] double flux() const;

  private:
    ClosedForm(bool is_bowl, double rim, double level, Vector slope)
        : is_bowl_(is_bowl), rim_(rim), level_(level), slope_(slope) {}
    // At x + i step.
    [[nodiscard]] std::complex<long double> continued(Vector x, Vector step) const;

    bool is_bowl_;
    double rim_, level_;
    Vector slope_;
};

}  // namespace property
