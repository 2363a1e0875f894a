#include "adaptivity/kinks.hpp"
#include <map>

namespace axibie {
namespace {

struct Side {
    Index body = 0, piece = 0;
    int end = 0;
};

bool may_leak(const BodyPart &part) {
    return part.faces.size() == 2 && part.faces[0].medium == part.faces[1].medium &&
           (part.condition == Condition::neumann || part.condition == Condition::robin);
}

Mesh::iterator innermost(Mesh &mesh, const Side &side) {
    const auto beyond = std::partition_point(
        mesh.begin(), mesh.end(), [&](const Panel &panel) { return panel.span.piece < side.piece + side.end; });
    return beyond - side.end;
}

// The part of a span between two distances from one of its ends.
Span part_of(const Span &span, int end, double near, double far) {
    return {span.piece, end == 0 ? span.from + near : (span.from + span.width) + -far, far - near};
}

void shorten(const Chain &chain, Mesh &mesh, const Side &side, double length) {
    // What is left beside the new panel joins the next one if it is shorter than this share of the old.
    constexpr double sliver = 0.25;
    for (;;) {
        const auto panel = innermost(mesh, side);
        const Span old = panel->span;
        const double share = length / panel->length;
        double width = std::max(share, 0.5) * old.width;
        // The speed of the parameter is not quite constant.
        for (int step = 0; step < 3 && share >= 0.5; ++step)
            width *= length / Panel(chain, part_of(old, side.end, 0, width)).length;
        Span rest = part_of(old, side.end, width, old.width);
        const bool joins_next = 1 - share < sliver && !panel->at_knot[1 - side.end];
        *panel = Panel(chain, part_of(old, side.end, 0, width));
        if (joins_next) {
            Panel &next = *(panel + (side.end == 0 ? 1 : -1));
            const bool is_graded = !next.grading.is_even() && next.grading.inner_end() == side.end;
            next = Panel(chain, {old.piece, side.end == 0 ? rest.from : next.span.from, rest.width + next.span.width});
            if (is_graded) next.grade_towards(chain, side.end);
        } else {
            mesh.insert(panel + 1 - side.end, Panel(chain, rest));
        }
        if (share >= 0.5) return;
    }
}

}  // namespace

void even_out_kinks(const Definition &definition, std::vector<Mesh> &meshes) {
    constexpr double same_length = 1e-7;
    if (!definition.arrangement || definition.options.panels > 0) return;
    const Scene &scene = definition.scene;
    std::map<std::tuple<Index, double, double>, std::vector<Side>> corners;
    for (Index body = 0; body < count_of(meshes); ++body) {
        const Chain &chain = scene.profile(body).chain;
        const Placement &placement = scene.placements()[body];
        for (Index k = 0; k < 2 * count_of(chain.pieces) && may_leak(definition.arrangement->formulation.parts[body]);
             ++k) {
            const Joint &joint = chain.joints[(k + 1) / 2];
            if (!joint.is_corner() || joint.on_axis() || joint.strength() == 0) continue;
            corners[{placement.group, joint.place.r,
                     (placement.flip ? -joint.place.z : joint.place.z) + placement.shift}]
                .push_back({body, k / 2, static_cast<int>(k % 2)});
        }
    }
    for (const auto &[place, sides] : corners) {
        if (sides.size() != 2) continue;
        const auto length_of = [&](const Side &side) { return innermost(meshes[side.body], side)->length; };
        const double shortest = std::min(length_of(sides[0]), length_of(sides[1]));
        for (const Side &side : sides) {
            if (length_of(side) > (1 + same_length) * shortest)
                shorten(scene.profile(side.body).chain, meshes[side.body], side, shortest);
        }
    }
}

}  // namespace axibie
