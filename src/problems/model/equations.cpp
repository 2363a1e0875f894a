#include "problems/model/equations.hpp"

namespace axibie {
namespace {

// A combination of a body's two unknowns and two given columns.
using Mixture = std::array<Complex, 4>;
constexpr Index first_given = 2;

// The field and its flux on one face.
struct CauchyData {
    Mixture u{}, q{};
};

// Every column is a potential: u, or q times the body's length.
struct Columns {
    std::vector<CauchyData> faces;
    std::vector<Measure> unknowns, given;
    std::vector<Complex> data_weights;
};

// The flux is measured on the side with the smaller coefficient, where it is the steeper, and the other takes the
// charge.
Columns interface_columns(const Layout &layout, Index body, double length) {
    const std::vector<Face> &faces = layout.parts[body].faces;
    const std::array a{layout.medium_of(faces[0]).coefficient, layout.medium_of(faces[1]).coefficient};
    const int weak = std::abs(a[0]) <= std::abs(a[1]) ? 0 : 1, strong = 1 - weak;
    Columns columns{std::vector<CauchyData>(2), {}, {Measure::flux}, {length / a[strong]}};
    columns.faces[strong].q[first_given] = -1 / length;
    if (layout.is_sheet(body)) return columns;  // nothing else jumps
    columns.unknowns = {Measure::potential, Measure::flux};
    columns.faces[0].u[0] = columns.faces[1].u[0] = 1;
    columns.faces[weak].q[1] = 1 / length;
    columns.faces[strong].q[1] = -a[weak] / (a[strong] * length);
    return columns;
}

// A sheet's layers are the jumps across it, so one unknown serves both faces unless the condition ties u to q.
Columns columns_of(const Layout &layout, Index body, double length) {
    const BodyPart &part = layout.parts[body];
    if (part.condition == Condition::interface) return interface_columns(layout, body, length);
    const bool is_dirichlet = gives_field(part.condition);
    const bool is_shared = layout.is_sheet(body) && part.condition != Condition::robin;
    const Index faces = count_of(part.faces);
    Columns columns{std::vector<CauchyData>(faces),
                    std::vector(is_shared ? 1 : faces, is_dirichlet ? Measure::flux : Measure::potential),
                    std::vector(faces, is_dirichlet ? Measure::potential : Measure::flux),
                    std::vector<Complex>(faces, part.condition == Condition::floating ? 0
                                                : is_dirichlet                        ? 1
                                                                                      : length)};
    for (Index face = 0; face < faces; ++face) {
        auto &[u, q] = columns.faces[face];
        const Index unknown = is_shared ? 0 : face;
        if (is_dirichlet) {
            u[first_given + face] = 1;
            q[unknown] = (is_shared ? 0.5 : 1) / length;
        } else {
            u[unknown] = is_shared ? part.faces[face].side / 2 : 1;
            q[first_given + face] = 1 / length;
            if (part.condition == Condition::robin) q[unknown] = -layout.surface_of(body).robin;
        }
    }
    return columns;
}

// The regions outside a medium that reach infinity without crossing it. The others are holes in it.
std::vector<bool> open_regions(const Layout &layout, const std::vector<std::vector<Index>> &neighbours, Index medium) {
    std::vector<bool> is_open(neighbours.size());
    std::vector<Index> pending;
    const auto reach = [&](Index region) {
        if (is_open[region] || layout.medium_of_region[region] == medium) return;
        is_open[region] = true;
        pending.push_back(region);
    };
    reach(Partition::unbounded);
    // From below, all that is above the plane is open. From above, it is the mirror image that lies below.
    for (Index region = 0; region < count_of(neighbours) && layout.mirror && medium >= layout.mirror->media_above;
         ++region) {
        if (region == Partition::beneath || !layout.partition.is_below_plane(region)) reach(region);
    }
    while (!pending.empty()) {
        const Index region = pending.back();
        pending.pop_back();
        for (const Index other : neighbours[region]) reach(other);
    }
    return is_open;
}

// A field that vanishes on the walls of a hole need not vanish inside, at the hole's own resonances.
class Holes {
  public:
    explicit Holes(const Layout &layout) : layout_(layout), is_open_(layout.media.size()) {
        std::vector<std::vector<Index>> neighbours(layout.partition.regions());
        for (const Wall &wall : layout.partition.walls()) {
            for (const int side : {0, 1}) {
                if (wall.level != Wall::Level::in_plane)
                    neighbours[wall.regions[side]].push_back(wall.regions[1 - side]);
            }
        }
        for (Index medium = 0; medium < count_of(layout.media); ++medium) {
            if (layout.media[medium].wavenumber.real() > 0) is_open_[medium] = open_regions(layout, neighbours, medium);
        }
        for (Index body = 0; body < layout.bodies(); ++body) {
            for (const Face &face : layout.parts[body].faces) {
                if (is_hole(body, face)) include(*layout.walls[body], bounds_[{layout.walls[body]->axis, face.medium}]);
            }
        }
    }

    [[nodiscard]] bool may_resonate_behind(Index body, const Face &face) const {
        if (!is_hole(body, face)) return false;
        const Bounds &bounds = bounds_.at({layout_.walls[body]->axis, face.medium});
        return may_resonate(bounds.high.r, bounds.high.z - bounds.low.z, layout_.medium_of(face).wavenumber);
    }

  private:
    [[nodiscard]] bool is_hole(Index body, const Face &face) const {
        const std::vector<bool> &is_open = is_open_[face.medium];
        return !is_open.empty() && !layout_.is_sheet(body) && !layout_.is_own_image(body, face) &&
               !is_open[layout_.walls[body]->regions[face.side > 0 ? 0 : 1]];
    }

    void include(const Wall &wall, Bounds &bounds) const {
        const std::optional<double> plane = layout_.partition.axes()[wall.axis].plane;
        for (const Point corner : {wall.body.profile->extent.low, wall.body.profile->extent.high}) {
            const double z = (wall.flip ? -corner.z : corner.z) + wall.shift;
            bounds.include(Point{corner.r, z});
            if (plane && wall.level == Wall::Level::above) bounds.include(Point{corner.r, 2 * *plane - z});
        }
    }

    const Layout &layout_;
    std::vector<std::vector<bool>> is_open_;            // by medium and region; empty without waves
    std::map<std::pair<Index, Index>, Bounds> bounds_;  // of the holes, by axis and medium
};

struct Row {
    Index medium = 0;
    Trace trace;
};

// A row takes the field's value, except where that says nothing of the unknown: a double layer on a sheet. In a hole
// it takes a Robin trace with an imaginary factor, which no resonance meets (Burton and Miller 1971).
std::vector<Row> rows_of(const Layout &layout, const Holes &holes, Index body, double length) {
    const BodyPart &part = layout.parts[body];
    const Trace value{1, 0}, derivative{0, length};
    std::vector<Row> rows;
    if (layout.is_sheet(body)) {
        if (part.condition == Condition::interface) return rows;
        if (part.condition != Condition::neumann) rows.push_back({part.faces[0].medium, value});
        if (!gives_field(part.condition)) rows.push_back({part.faces[0].medium, derivative});
        return rows;
    }
    for (const Face &face : part.faces) {
        const bool is_odd = layout.is_own_image(body, face) && layout.mirror->parity < 0;
        rows.push_back({face.medium, is_odd ? derivative : value});
        if (holes.may_resonate_behind(body, face)) rows.back().trace.derivative = Complex(0, face.side * length);
    }
    return rows;
}

DirectTerms::Taper taper_of(const std::vector<Row> &rows) {
    using enum DirectTerms::Taper;
    if (std::any_of(rows.begin(), rows.end(), [](const Row &row) { return row.trace.value == 0.0; })) return by_length;
    const auto is_mixed = [](const Row &row) { return row.trace.derivative != 0.0; };
    return std::any_of(rows.begin(), rows.end(), is_mixed) ? by_length_squared : none;
}

struct Draft {
    double length = 0;
    Columns columns;
    std::vector<Row> rows;  // an absorber's comes after one for each of the columns' unknowns
};

Row absorbing_row(const Layout &layout, Index medium, double length) {
    return {medium, layout.mirror->parity < 0 ? Trace{1, 0} : Trace{0, length}};
}

// Both faces have the condition du/dn + (i / length) u = 0, which is real and leads to ground if there are no waves.
void add_absorber(const Draft &draft, const Formulation &formulation, BodyFormulation &body) {
    const Index last = count_of(draft.rows) - 1, medium = draft.rows[last].medium;
    const Complex factor = formulation.wavenumbers[medium].real() > 0 ? Complex(0, 0.5) : 0.5;
    const bool takes_value = draft.rows[last].trace.value != 0.0;
    body.layers.layers[last * count_of(formulation.wavenumbers) + medium] =
        takes_value ? Layer{1 / draft.length, 0} : Layer{0, 1};
    for (Index column = 0; column < formulation.columns(); ++column)
        body.direct->own[last * formulation.columns() + column] = column != last ? Trace{}
                                                                  : takes_value  ? Trace{factor, 0}
                                                                                 : Trace{0, factor};
}

// A principal value is the mean of the two sides, and the field is zero on a side that has no face.
void add_face(const Draft &draft, const Face &face, const CauchyData &data, double factor, Index column, Index mixed,
              const Formulation &formulation, BodyFormulation &body) {
    const Complex u = factor * data.u[mixed], q = factor * data.q[mixed];
    Layer &layer = body.layers.layers[column * count_of(formulation.wavenumbers) + face.medium];
    layer.single -= q;
    layer.dipole += face.side * u;
    for (Index row = 0; row < count_of(draft.rows); ++row) {
        if (draft.rows[row].medium != face.medium) continue;
        Trace &own = body.direct->own[row * formulation.columns() + column];
        own.value -= draft.rows[row].trace.value * u / 2.0;
        own.derivative -= draft.rows[row].trace.derivative * face.side * q / 2.0;
    }
}

// The faces are those of the body `index`, or none.
BodyFormulation body_of(const Layout &layout, Index index, const Draft &draft, const Formulation &formulation) {
    const Index media = count_of(layout.media), unknowns = formulation.unknowns, columns = formulation.columns();
    const std::vector<Face> faces = index == Layout::none ? std::vector<Face>() : layout.parts[index].faces;
    BodyFormulation body;
    body.length = draft.length;
    body.direct = {std::vector<Trace>(unknowns * columns),
                   std::vector<Complex>((faces.empty() ? 2 : faces.size()) * columns), draft.columns.data_weights,
                   taper_of(draft.rows)};
    body.layers.traces.resize(unknowns * media);
    body.layers.layers.resize(columns * media);
    for (Index row = 0; row < unknowns; ++row) {
        if (row < count_of(draft.rows))
            body.layers.traces[row * media + draft.rows[row].medium] = draft.rows[row].trace;
        if (row >= count_of(draft.rows)) body.direct->own[row * columns + row].value = 1;  // a spare unknown is zero
    }
    for (Index column = 0; column < columns; ++column) {
        if (column >= count_of(draft.columns.unknowns) && column < unknowns) continue;
        const Index mixed = column < unknowns ? column : first_given + column - unknowns;
        for (Index k = 0; k < count_of(faces); ++k) {
            const CauchyData &data = draft.columns.faces[k];
            body.direct->fluxes[k * columns + column] = data.q[mixed];
            add_face(draft, faces[k], data, 1, column, mixed, formulation, body);
            if (layout.is_own_image(index, faces[k]))
                add_face(draft, {faces[k].medium, -faces[k].side}, data, layout.mirror->parity, column, mixed,
                         formulation, body);
        }
    }

    body.density_measures = draft.columns.unknowns;
    if (draft.rows.size() > draft.columns.unknowns.size()) {
        add_absorber(draft, formulation, body);
        body.density_measures.push_back(layout.mirror->parity < 0 ? Measure::flux : Measure::potential);
    }
    body.is_first_kind = std::count(body.density_measures.begin(), body.density_measures.end(), Measure::flux) > 0;
    body.data_measures.assign(unknowns, Measure::potential);
    for (std::vector<Measure> *measures : {&body.density_measures, &body.data_measures}) {
        measures->resize(unknowns, Measure::potential);
        measures->insert(measures->end(), draft.columns.given.begin(), draft.columns.given.end());
        measures->resize(measures == &body.data_measures ? formulation.data_components() : columns, Measure::flux);
    }
    return body;
}

}  // namespace

void add_equations(const Layout &layout, std::span<const Absorber> absorbers, Formulation &formulation) {
    const Holes holes(layout);
    std::vector<Draft> drafts;
    for (Index body = 0; body < layout.bodies(); ++body) {
        double wavenumber = 0;
        for (const Face &face : layout.parts[body].faces)
            wavenumber = std::max(wavenumber, std::abs(layout.medium_of(face).wavenumber));
        const double length = 1 / (1 / layout.walls[body]->body.profile->girth() + wavenumber);
        drafts.push_back({length, columns_of(layout, body, length), rows_of(layout, holes, body, length)});
    }
    for (const Absorber &absorber : absorbers) {
        formulation.is_hypersingular |= layout.mirror->parity > 0;
        if (absorber.body != Layout::none)
            drafts[absorber.body].rows.push_back(absorbing_row(layout, absorber.medium, drafts[absorber.body].length));
    }
    for (const Draft &draft : drafts) {
        formulation.unknowns = std::max(formulation.unknowns, count_of(draft.rows));
        formulation.given = std::max(formulation.given, count_of(draft.columns.given));
        formulation.is_hypersingular |= taper_of(draft.rows) != DirectTerms::Taper::none;
    }
    for (Index body = 0; body < layout.bodies(); ++body)
        formulation.bodies.push_back(body_of(layout, body, drafts[body], formulation));
}

BodyFormulation patch_equations(const Layout &layout, const Absorber &absorber, const Formulation &formulation) {
    const double length =
        1 / (1 / absorber.patch.body.profile->girth() + std::abs(formulation.wavenumbers[absorber.medium]));
    return body_of(layout, Layout::none, {length, {}, {absorbing_row(layout, absorber.medium, length)}}, formulation);
}

}  // namespace axibie
