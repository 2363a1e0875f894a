#include "problems/definition.hpp"

#include "physics/custom/physics.hpp"
#include "physics/known.hpp"

namespace axibie {
namespace {

Formulation formulate(const Definition &definition) {
    const Problem &problem = definition.problem;
    return problem.formulate(definition.options.parameters(problem), problem.roles(definition.scene));
}

std::shared_ptr<const Physics> physics_of(const Definition &definition) {
    const Problem &problem = definition.problem;
    if (!problem.is_custom()) return problem.has_waves() ? helmholtz() : laplace();
    const Scene &scene = definition.scene;
    double area = 0;
    for (const Body &body : scene.bodies()) area += body.profile->area;
    // A kernel of this size, over the whole surface, is a tenth of the diagonal term.
    const double negligible = 0.1 * std::abs(definition.options.diagonal) / area;
    return custom_physics({definition.kernel, scene.groups().empty() ? Frame() : scene.groups()[0].frame,
                           problem.is_complex, !definition.options.smooth_kernel(), true, negligible,
                           definition.kernel_identity});
}

}  // namespace

Formulation Definition::formulation() const {
    options.require_wavenumbers(problem);
    problem.require_meaning(scene, options.parameters(problem).representation);
    Formulation result = formulate(*this);
    result.physics = physics_of(*this);
    return result;
}

Index Definition::unknowns() const { return formulate(*this).unknowns; }

}  // namespace axibie
