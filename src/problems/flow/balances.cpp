#include "problems/flow/balances.hpp"

#include <set>
#include "support/disjoint_sets.hpp"

namespace axibie {
namespace {

constexpr Index dimension = 3, rigid_motions = 6;
constexpr RigidMotion swelling{{}, {}, {}, 1};

// The fluid's work and the outside force's add up to zero in each rigid motion.
void add_free_body(const Layout &layout, std::span<const Index> bodies, Formulation &formulation) {
    const Index columns = formulation.columns();
    const Body &first = layout.walls[bodies[0]]->body;
    Frame frame = first.frame;
    frame.origin = formulation.parts[bodies[0]].origin;
    for (Index number = 0; number < rigid_motions; ++number) {
        const RigidMotion motion = RigidMotion::unit(frame, number, 1 / first.profile->radius);
        Balance balance{
            {}, {}, {}, {formulation.parts[bodies[0]].surface}, layout.label_of(bodies[0]), number % 3 == 2 ? 0 : 1};
        for (const Index body : bodies) {
            balance.pattern.push_back({body, columns - dimension, 1, motion});
            const std::vector<Face> &faces = formulation.parts[body].faces;
            for (Index column = 0; column < formulation.unknowns; column += dimension) {
                Complex weight;
                for (Index k = 0; k < count_of(faces); ++k)
                    weight += layout.medium_of(faces[k]).coefficient *
                              formulation.bodies[body].direct->fluxes[k * columns + column];
                if (weight != 0.0) balance.measure.push_back({body, column, weight, motion});
            }
        }
        formulation.balances.push_back(std::move(balance));
    }
}

// What flows in through the walls of fluids that only interfaces part must flow out again.
void add_closed_fluids(const Layout &layout, Formulation &formulation) {
    DisjointSets fluids(layout.partition.regions());
    for (const BodyPart &part : formulation.parts) {
        if (part.condition == Condition::interface) fluids.join(part.faces[0].region, part.faces[1].region);
    }
    std::map<Index, Balance> balances;
    for (Index body = 0; body < layout.bodies(); ++body) {
        const BodyPart &part = formulation.parts[body];
        for (Index k = 0; k < count_of(part.faces) && part.condition != Condition::interface; ++k) {
            const Index fluid = fluids.find(part.faces[k].region);
            if (fluid == Partition::unbounded) continue;
            balances[fluid].label = layout.label_of_region(fluid);
            balances[fluid].measure.push_back(
                {body, formulation.unknowns + dimension * k, part.faces[k].side, swelling});
        }
    }
    for (auto &[fluid, balance] : balances) formulation.balances.push_back(std::move(balance));
}

// A bubble's swelling is resisted by the liquid, but is ruled out only by the bubble's own rows. Their errors, which go
// with the far greater speeds that a force makes inside it, would act on the liquid as a source. So its flux is
// imposed, and a normal velocity in one of its rows takes up the error.
void add_bubble(const Layout &layout, Index region, std::span<const Index> bodies, Formulation &formulation) {
    const Index medium = layout.medium_of_region[region], media = count_of(formulation.wavenumbers);
    Balance balance{{}, {}, {}, {}, layout.label_of_region(region)};
    for (const Index body : bodies) {
        const BodyLayers &layers = formulation.bodies[body].layers;
        for (Index column = 0; column < formulation.columns(); column += dimension) {
            if (const Complex weight = layers.layers[column * media + medium].dipole; weight != 0.0)
                balance.measure.push_back({body, column, weight, swelling});
        }
        const auto is_outer = [&](const Face &face) { return face.region == region && face.is_outer; };
        for (Index row = 0; row < formulation.unknowns && std::ranges::any_of(formulation.parts[body].faces, is_outer);
             row += dimension) {
            if (layers.traces[row * media + medium] == Trace{}) continue;
            const bool fixes_level = row < count_of(layers.constants) && layers.constants[row] != 0;
            // In a closed vessel, that row takes up the error already. In a liquid, the liquid's row is the one that is
            // left.
            if (fixes_level && (formulation.parts[body].condition != Condition::interface || layers.constants[0] == 0))
                return;
            if (fixes_level || balance.pattern.empty()) balance.pattern = {{body, fixes_level ? 0 : row, 1, swelling}};
        }
    }
    formulation.balances.push_back(std::move(balance));
}

void add_bubbles(const Layout &layout, Formulation &formulation) {
    const double strongest =
        std::ranges::max(formulation.coefficients, {}, [](Complex mu) { return mu.real(); }).real();
    std::map<Index, std::vector<Index>> bodies;  // by region
    std::set<Index> bubbles;
    for (Index body = 0; body < layout.bodies(); ++body) {
        for (const Face &face : formulation.parts[body].faces) {
            std::vector<Index> &own = bodies[face.region];
            if (own.empty() || own.back() != body) own.push_back(body);
            if (face.is_outer && formulation.parts[body].condition == Condition::interface &&
                is_bubble_in(layout.medium_of(face).coefficient, strongest))
                bubbles.insert(face.region);
        }
    }
    for (const Index region : bubbles) add_bubble(layout, region, bodies[region], formulation);
}

}  // namespace

void add_flow_balances(const Layout &layout, Formulation &formulation) {
    std::map<Index, std::vector<Index>> free_bodies;  // by surface
    for (Index body = 0; body < layout.bodies(); ++body) {
        if (layout.parts[body].condition == Condition::floating)
            free_bodies[layout.parts[body].surface].push_back(body);
    }
    for (const auto &[surface, bodies] : free_bodies) add_free_body(layout, bodies, formulation);
    add_bubbles(layout, formulation);
    add_closed_fluids(layout, formulation);
}

}  // namespace axibie
