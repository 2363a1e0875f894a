#include "handle/basis_of.hpp"

namespace axibie {
namespace {

// A sheet has the first medium on both sides, and so has every body of a custom problem.
std::vector<Face> faces_of(const Formulation &formulation, Index body, bool is_solid) {
    const std::vector<double> &sides = formulation.bodies[body].sides;
    if (!is_solid || sides.empty()) return {{0, 1}, {0, -1}};
    std::vector<Face> faces;
    faces.reserve(count_of(formulation.coefficients));
    for (Index medium = 0; medium < count_of(formulation.coefficients); ++medium)
        faces.push_back({medium, sides[medium]});
    return faces;
}

// A field that fills more than half a turn about a corner is singular there, and so are two that differ.
Corner::Gradient gradient_at(const Joint &joint, const Profile &profile, const Formulation &formulation, Index body) {
    using enum Corner::Gradient;
    const std::vector<double> &coefficients = formulation.coefficients;
    if (!profile.chain.solid()) return infinite;
    if (coefficients.size() > 1) return coefficients[0] == coefficients[1] ? bounded : infinite;
    const BodyFormulation &own = formulation.bodies[body];
    if (own.sides.empty() || own.sides[0] * (pi - profile.inner_angle(joint)) < 0) return bounded;
    return joint.on_axis() && own.data_measures[0] == Measure::flux ? infinite_unless_axisymmetric : infinite;
}

Surface surface_of(const Scene &scene, const System &system, Index body) {
    const Profile &profile = scene.profile(body);
    const Chain &chain = profile.chain;
    Surface surface{std::to_string(body),
                    chain.solid(),
                    chain.loop,
                    faces_of(system.formulation(), body, chain.solid()),
                    scene.placements()[body].enclosing,
                    {},
                    {}};
    for (const Piece &piece : chain.pieces) surface.segments.push_back(piece.label);
    for (const Panel &panel : system.grid().panels_of(body)) {
        for (const int end : {0, 1}) {
            // A joint counts at the panel that starts there, if there is one.
            if (panel.joints[end] < 0 || (end == 1 && panel.neighbours[1] != no_panel)) continue;
            const Joint &joint = chain.joints[panel.joints[end]];
            if (joint.is_corner())
                surface.corners.push_back(
                    {panel.ends[end].value(), gradient_at(joint, profile, system.formulation(), body)});
        }
    }
    return surface;
}

// Without the traces, and the media that only serve the equations.
Layers layers_of(const Formulation &formulation, bool is_complex) {
    const Index media = count_of(formulation.coefficients), all_media = count_of(formulation.wavenumbers);
    Layers layers{formulation.wavenumbers, {}, formulation.unknowns, is_complex, {}, formulation.physics};
    layers.wavenumbers.resize(media);
    for (const BodyFormulation &body : formulation.bodies) {
        BodyLayers &own = layers.bodies.emplace_back(
            BodyLayers{{}, std::vector<Layer>(formulation.unknowns * media), 0, body.layers.evened});
        for (Index column = 0; column < formulation.unknowns && all_media > 0; ++column)
            std::copy_n(&body.layers.layers[column * all_media], media, &own.layers[column * media]);
    }
    return layers;
}

}  // namespace

std::shared_ptr<const Basis> basis_of(const Definition &definition, const System &system) {
    const Formulation &formulation = system.formulation();
    const KernelTraits &traits = system.solver(0).equation().traits();
    const ErrorBudget budget = definition.options.budget();
    Basis::Ready ready{{}, system.coupling()};
    for (Index group = 0; group < count_of(system.grid().groups()); ++group)
        ready.trees.push_back(system.member(group).tree);

    // The caller's kernel has shown that it has the digits of the equation, and may have no more.
    Basis::Description description{std::string(definition.problem.name),
                                   budget,
                                   traits.accuracy,
                                   traits.known_form ? system.field_accuracy() : traits.accuracy,
                                   ready.coupling ? ready.coupling->accuracy() : budget.coupling(),
                                   !definition.problem.is_interior,
                                   layers_of(formulation, definition.problem.is_complex),
                                   formulation.coefficients,
                                   {},
                                   definition.scene.spacing()};
    description.layers.physics = system.member(0).layers.physics;
    for (Index body = 0; body < count_of(formulation.bodies); ++body)
        description.surfaces.push_back(surface_of(definition.scene, system, body));
    return std::make_shared<const Basis>(std::move(description), system.shared_grid(), ready);
}

}  // namespace axibie
