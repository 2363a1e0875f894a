// With the contrast c and a = 2 / (1 + c): u_out = a c D_out[m] + S_out[s] / length, u_in = a D_in[m] + S_in[s] /
// length. In du_out/dn - c du_in/dn the hypersingular terms then cancel, and both equations are of the second kind.
#include "problems/formulation.hpp"

namespace axibie {
namespace {

constexpr double weak_dipole = 0.1;  // a contrast of 19, below which a density exceeds its field by a digit at most

}  // namespace

Formulation transmission(const Parameters &parameters, const std::vector<BodyRole> &bodies) {
    const double c = parameters.contrast, a = 2 / (1 + c);
    Formulation formulation{{parameters.wavenumber, parameters.inner_wavenumber}, 2, {}, {1.0, c}};
    for (const BodyRole &role : bodies) {
        BodyFormulation &body = formulation.bodies.emplace_back();
        body.length = role.length(std::max(std::abs(parameters.wavenumber), std::abs(parameters.inner_wavenumber)));
        const double single = 1 / body.length, scale = a * body.length;
        body.layers.layers = {{0, a * c}, {0, a}, {single, 0}, {single, 0}};
        // A constant m has no field outside the body, so a weak double layer inside would need a huge one to set the
        // level of u there, and its rounding would swamp the gradient outside. A single layer of m sets that level.
        Layer &inside = body.layers.layers[role.side > 0 ? 1 : 0];
        if (inside.dipole.real() < weak_dipole) inside.single = -single;
        body.layers.traces = {{1, 0}, {-1, 0}, {0, scale}, {0, -c * scale}};
        body.sides = {role.side, -role.side};
        body.data_scales = {1, scale};
        body.data_measures = body.density_measures = {Measure::potential, Measure::flux};
    }
    return formulation;
}

}  // namespace axibie
