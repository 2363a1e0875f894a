#include "handle/basis_of.hpp"

namespace axibie {
namespace {

// A field that fills more than half a turn about a corner is singular there, and so are two that differ.
Joint::Gradient gradient_at(const Joint &joint, const Profile &profile, const Formulation &formulation, Index body) {
    using enum Joint::Gradient;
    if (joint.singularity) return joint.singularity->gradient;
    const BodyPart &part = formulation.parts[body];
    if (formulation.wavenumbers.empty()) return profile.chain.solid() ? bounded : infinite;
    if (part.faces.size() == 2) {
        const bool is_uniform =
            formulation.coefficients[part.faces[0].medium] == formulation.coefficients[part.faces[1].medium];
        return part.condition == Condition::interface && is_uniform ? bounded : infinite;
    }
    if (part.faces[0].side * (pi - profile.inner_angle(joint)) < 0) return bounded;
    return joint.on_axis() && !gives_field(part.condition) ? infinite_unless_axisymmetric : infinite;
}

Surface surface_of(const Scene &scene, const System &system, Index body) {
    const Profile &profile = scene.profile(body);
    const Chain &chain = profile.chain;
    const BodyPart &part = system.formulation().parts[body];
    Surface surface{system.formulation().names[part.surface],
                    chain.solid(),
                    chain.loop,
                    part.faces,
                    scene.placements()[body].enclosing,
                    {},
                    {},
                    part.is_image};
    if (const std::optional<DirectTerms> &direct = system.formulation().bodies[body].direct)
        surface.fluxes = direct->fluxes;
    surface.origin = part.origin;
    surface.is_free = system.formulation().physics->dimension() > 1 && part.condition == Condition::floating;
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
Layers layers_of(const Formulation &formulation) {
    const Index media = count_of(formulation.coefficients), all_media = count_of(formulation.wavenumbers);
    Layers layers{formulation.wavenumbers, {}, formulation.columns(), formulation.is_complex, {}, formulation.physics};
    layers.wavenumbers.resize(media);
    layers.column_components = formulation.components;
    for (const BodyFormulation &body : formulation.bodies) {
        BodyLayers &own = layers.bodies.emplace_back(
            BodyLayers{{}, std::vector<Layer>(layers.columns * media), {}, body.layers.evened});
        for (Index column = 0; column < layers.columns && all_media > 0; ++column)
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
                                   formulation.reaches_infinity,
                                   layers_of(formulation),
                                   formulation.coefficients,
                                   {},
                                   definition.scene.spacing(),
                                   formulation.has_loss,
                                   formulation.mirror,
                                   formulation.mirror ? formulation.names[formulation.plane] : ""};
    description.layers.physics = system.member(0).layers.physics;
    for (Index body = 0; body < count_of(formulation.bodies); ++body)
        description.surfaces.push_back(surface_of(definition.scene, system, body));
    return std::make_shared<const Basis>(std::move(description), system.shared_grid(), ready);
}

}  // namespace axibie
