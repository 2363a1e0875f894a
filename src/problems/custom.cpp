// The caller's own equation, which has no layers and no media.
#include "problems/formulation.hpp"

namespace axibie {

Formulation custom(const Parameters &parameters, const std::vector<BodyRole> &bodies) {
    Formulation formulation;
    for (const BodyRole &role : bodies) {
        BodyFormulation &body = formulation.bodies.emplace_back();
        body.length = role.girth;
        body.own_term = parameters.diagonal;
        body.is_first_kind = parameters.diagonal == 0;
        body.data_scales = {1};
        body.data_measures = {Measure::potential};
        body.density_measures = {body.is_first_kind ? Measure::flux : Measure::potential};
    }
    return formulation;
}

}  // namespace axibie
