// u = D[s] + eta S[s]. A body with the domain inside it has eta = 0. One with the domain outside has
// eta = 1 / girth - i Re k: the real part lets it carry a charge, with no need of a source inside it, and the imaginary
// part removes its interior resonances. A sheet has a single layer alone, as does every body on request.
#include "problems/formulation.hpp"

namespace axibie {

Formulation dirichlet(const Parameters &parameters, const std::vector<BodyRole> &bodies) {
    Formulation formulation{{parameters.wavenumber}, 1, {}};
    for (const BodyRole &role : bodies) {
        BodyFormulation &body = formulation.bodies.emplace_back();
        body.length = role.length(parameters.wavenumber);
        body.is_first_kind = role.is_sheet || parameters.representation == Representation::single_layer;
        const Complex eta = role.side > 0 ? Complex(1 / role.girth, -parameters.wavenumber.real()) : 0;
        body.layers.layers = {body.is_first_kind ? Layer{1 / body.length, 0} : Layer{eta, 1}};
        body.layers.evened = !body.is_first_kind;  // any positive weight will do, and this one keeps s smooth
        body.layers.traces = {{1, 0}};
        body.sides = {role.side};
        body.data_scales = {1};
        body.data_measures = {Measure::potential};
        body.density_measures = {body.is_first_kind ? Measure::flux : Measure::potential};
    }
    return formulation;
}

}  // namespace axibie
