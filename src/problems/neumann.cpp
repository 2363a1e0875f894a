#include "problems/formulation.hpp"

namespace axibie {
namespace {

// u = S[s] / length. In a Laplace cavity the mean of s is added to the equation, which fixes the free constant.
void use_single_layer(const Parameters &parameters, const BodyRole &role, BodyFormulation &body) {
    body.layers.layers = {{1 / body.length, 0}};
    body.layers.traces = {{0, body.length}};
    if (!parameters.is_complex && role.side < 0) body.layers.constants = {1 / role.area};
    body.sides = {role.side};
    body.density_measures = {Measure::flux};
}

// u = S_k[s] / length - i D_k[m], with normals into the domain. A second equation makes the Laplace field
// w = S_0[s + m] / length + D_0[m] vanish in the domain, so du/dn + i dw/dn is the datum, and its hypersingular terms
// cancel. Inside the solid, w ties m to s by a Robin condition, and the factor i then rules out every resonance.
void use_two_layers(const BodyRole &role, BodyFormulation &body) {
    const Complex i(0, 1);
    const double single = 1 / body.length;
    body.layers.layers = {{single, 0}, {single, 0}, {0, -i * role.side}, {single, role.side}};
    body.layers.traces = {{0, body.length}, {0, i * body.length}, {0, 0}, {1, 0}};
    body.sides = {role.side, role.side};
    body.density_measures = {Measure::flux, Measure::potential};
}

}  // namespace

Formulation neumann(const Parameters &parameters, const std::vector<BodyRole> &bodies) {
    const bool two_layers =
        parameters.representation == Representation::automatic &&
        std::any_of(bodies.begin(), bodies.end(), [&](const BodyRole &role) {
            return role.side > 0 && may_resonate(role.r_max, role.height, parameters.wavenumber, role.section_area);
        });
    Formulation formulation{{parameters.wavenumber}, two_layers ? 2 : 1, {}};
    if (two_layers) formulation.wavenumbers.emplace_back(0);
    for (const BodyRole &role : bodies) {
        BodyFormulation &body = formulation.bodies.emplace_back();
        body.length = role.length(parameters.wavenumber);
        body.data_scales = {body.length};
        body.data_measures = {Measure::flux};
        two_layers ? use_two_layers(role, body) : use_single_layer(parameters, role, body);
    }
    return formulation;
}

}  // namespace axibie
