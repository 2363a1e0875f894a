#include "problems/flow/equations.hpp"

#include "problems/flow/balances.hpp"

#include "support/disjoint_sets.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

constexpr Index dimension = 3;

bool is_free(const BodyPart &part) { return part.condition == Condition::floating; }

// Of a table by rows, with each row once for each component.
template <class T>
std::vector<T> repeated(const std::vector<T> &table, Index width = 1) {
    std::vector<T> result;
    for (auto row = table.begin(); row != table.end(); row += width) {
        for (Index k = 0; k < dimension; ++k) result.insert(result.end(), row, row + width);
    }
    return result;
}

// A free body's slip is its datum. Its rigid motion has a further column, which acts as those of all its faces do.
void add_rigid_column(const Formulation &formulation, const BodyPart &part, BodyFormulation &body) {
    const Index media = count_of(formulation.wavenumbers), columns = formulation.columns();
    const Index first = formulation.unknowns, last = first + (is_free(part) ? count_of(part.faces) : 0);
    for (Index medium = 0; medium < media; ++medium) {
        Layer sum;
        for (Index column = first; column < last; ++column)
            sum.dipole += body.layers.layers[column * media + medium].dipole;
        body.layers.layers.push_back(sum);
    }
    std::vector<Trace> &own = body.direct->own;
    for (Index row = formulation.unknowns - 1; row >= 0; --row) {
        Trace sum;
        for (Index column = first; column < last; ++column) sum.value += own[row * columns + column].value;
        own.insert(own.begin() + (row + 1) * columns, sum);
    }
    for (Index face = count_of(part.faces); face > 0; --face)
        body.direct->fluxes.insert(body.direct->fluxes.begin() + face * columns, 0);
    body.data_measures.push_back(Measure::potential);
    body.density_measures.push_back(Measure::potential);
    if (is_free(part)) body.direct->data_weights.assign(part.faces.size(), 1);
}

// The traction n on a shell makes no flow, and the rows of its faces round a hole have no flux whatever the densities.
// So the mean of the normal traction on one wall is added to such a row there, and comes out as zero.
// Outside a bubble that term would swamp the row's own tractions. It then goes to the row inside, and the mean of the
// normal velocity takes its place; see add_bubble.
void fix_level(const Layout &layout, Index index, Index face, Formulation &formulation) {
    BodyFormulation &body = formulation.bodies[index];
    const BodyPart &part = formulation.parts[index];
    const double weight = -1 / layout.walls[index]->body.profile->area;
    body.layers.constants.resize(formulation.unknowns);
    if (part.condition != Condition::interface) {
        body.layers.constants[face] = weight;
        return;
    }
    const bool is_bubble =
        !part.faces[face].is_outer && is_bubble_in(layout.medium_of(part.faces[1 - face]).coefficient,
                                                   layout.medium_of(part.faces[face]).coefficient);
    // A constant multiplies its row's own unknown, and the traction is the second.
    if ((is_bubble ? 1 - face : face) == 0) {
        const Index media = count_of(formulation.wavenumbers), columns = formulation.columns();
        std::swap_ranges(body.layers.traces.begin(), body.layers.traces.begin() + media,
                         body.layers.traces.begin() + media);
        std::swap_ranges(body.direct->own.begin(), body.direct->own.begin() + columns,
                         body.direct->own.begin() + columns);
    }
    body.layers.constants = {is_bubble ? weight : 0, weight};
}

// Of the faces round a hole if there are any, the largest by the least viscous fluid. A pressure that is zero there
// is no great multiple of any viscosity.
void fix_levels(const Layout &layout, Formulation &formulation) {
    std::map<Index, std::tuple<bool, double, double, Index, Index>> best;  // by shell
    for (Index body = 0; body < layout.bodies(); ++body) {
        const BodyPart &part = formulation.parts[body];
        for (Index k = 0; k < count_of(part.faces); ++k) {
            const Face &face = part.faces[k];
            if (face.shell < 0) continue;
            double viscosity = layout.medium_of(face).coefficient.real();
            if (part.condition == Condition::interface && !face.is_outer)
                viscosity = std::min(viscosity, layout.medium_of(part.faces[1 - k]).coefficient.real());
            best[face.shell] = std::max(
                best[face.shell], {!face.is_outer, 1 / viscosity, layout.walls[body]->body.profile->area, body, k});
        }
    }
    for (const auto &[shell, own] : best) fix_level(layout, std::get<3>(own), std::get<4>(own), formulation);
}

void make_vectors(Index media, Index columns, BodyFormulation &body) {
    body.layers.traces = repeated(body.layers.traces, media);
    body.layers.layers = repeated(body.layers.layers, media);
    body.layers.constants = repeated(body.layers.constants);
    body.data_measures = repeated(body.data_measures);
    body.density_measures = repeated(body.density_measures);
    body.direct->fluxes = repeated(body.direct->fluxes);
    std::vector<Trace> &own = body.direct->own;
    own = repeated(repeated(own), dimension * columns);
    for (Index k = 0; k < count_of(own); ++k) {
        if (k % dimension != k / (dimension * columns) % dimension) own[k] = {};
    }
}

void find_origins(const Layout &layout, Formulation &formulation) {
    std::map<Index, Vector> origins;
    for (const NamedSurface &curve : layout.model.curves())
        origins.try_emplace(layout.model.surface_named(curve.name), curve.body.frame.origin);
    for (BodyPart &part : formulation.parts) part.origin = origins.at(part.surface);
}

// Fluids and free bodies that touch nothing else could all move as one.
void require_anchors(const Layout &layout) {
    const Index regions = layout.partition.regions();
    DisjointSets linked(regions + count_of(layout.model.surfaces()));
    for (const BodyPart &part : layout.parts) {
        for (const Face &face : part.faces) {
            linked.join(face.region, part.condition == Condition::dirichlet ? Partition::unbounded
                                     : is_free(part)                        ? regions + part.surface
                                                                            : part.faces[0].region);
        }
    }
    for (Index body = 0; body < layout.bodies(); ++body) {
        const Index region = layout.parts[body].faces[0].region;
        if (!is_free(layout.parts[body]) || linked.find(region) == Partition::unbounded) continue;
        fail(AXIBIE_ERROR_GEOMETRY, "nothing resists the motion of the free ", layout.label_of(body), " with the ",
             layout.label_of_region(region),
             " in it; name the fluid outside, or give its vessel the condition \"velocity\"");
    }
}

}  // namespace

void make_flow_equations(const Layout &layout, const Options &options, Formulation &formulation) {
    if (options.n_theta == 1 || options.n_theta == 2)
        fail(AXIBIE_ERROR_ARGUMENT, "n_theta is ", options.n_theta,
             ", but a flow needs at least 3 angles to hold a rigid motion");
    require_anchors(layout);
    find_origins(layout, formulation);
    fix_levels(layout, formulation);
    if (std::ranges::any_of(formulation.parts, is_free)) {
        for (Index body = 0; body < layout.bodies(); ++body)
            add_rigid_column(formulation, formulation.parts[body], formulation.bodies[body]);
        ++formulation.given;
    }

    for (BodyFormulation &body : formulation.bodies)
        make_vectors(count_of(formulation.wavenumbers), formulation.columns(), body);
    formulation.unknowns *= dimension;
    formulation.given *= dimension;
    add_flow_balances(layout, formulation);
}

}  // namespace axibie
