#include "problems/electromagnetic/equations.hpp"

#include "problems/electromagnetic/clusters.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

using enum LocalComponent;

// One density of a wall, with its row if it is an unknown.
struct Density {
    LocalComponent component = along;
    // On each face: its share of the value trace, and of the derivative trace times the face's side.
    std::array<Complex, 2> u{}, q{};
    std::map<Index, Trace> row{};  // by medium
    double constant = 0;
    Index column = 0;
};

struct Draft {
    std::vector<Density> unknowns, given;
    DirectTerms::Taper taper = DirectTerms::Taper::whole;
    Complex turning;
    double damping = 0;           // of its row round the axis
    bool has_steep_rows = false;  // they take second derivatives of some current, which no other medium cancels
};

// The fields along the edge of a wedge stay bounded, and those across it do not.
Measure measure_of(const Density &density) {
    const bool is_value = density.u != std::array<Complex, 2>{};
    return density.component == (is_value ? along : around) ? Measure::potential : Measure::flux;
}

class Drafter {
  public:
    Drafter(const Layout &layout, const Formulation &formulation, const WallCluster &cluster, Index body)
        : layout_(layout),
          formulation_(formulation),
          cluster_(cluster),
          body_(body),
          faces_(layout.parts[body].faces) {}

    [[nodiscard]] Draft draft() const {
        Draft draft;
        if (layout_.parts[body_].condition == Condition::interface) {
            if (!layout_.is_sheet(body_)) add_interface(draft);
            return draft;
        }
        layout_.is_sheet(body_) ? add_sheet(draft) : add_solid(draft);
        for (Index face = 0; face < count_of(faces_); ++face) {
            for (const LocalComponent component : {along, around})
                draft.given.emplace_back(Density{component}).q[face] = 1;
            // The magnetic charge follows from those. A sheet has one for both faces, and its last column has no layer
            // but holds the normal H for the turning term.
            draft.given.emplace_back(Density{across_odd}).q[face] = face > 0 && layout_.is_sheet(body_) ? 0 : 1;
        }
        return draft;
    }

  private:
    [[nodiscard]] Complex wavenumber(Index medium) const { return formulation_.wavenumbers[medium]; }
    [[nodiscard]] Complex admittance(Index medium) const { return formulation_.coefficients[medium]; }

    // The trace is a common unknown over `divisor`. The row sums all the media that meet the cluster, each times its
    // `weight`. Every wall then has the same static field in its two media with opposite signs, at a junction too.
    template <class Divisor, class Weight>
    [[nodiscard]] Density continuous(LocalComponent component, bool is_derivative, Divisor divisor,
                                     Weight weight) const {
        Density density{component};
        const double least = std::min(std::abs(divisor(faces_[0].medium)), std::abs(divisor(faces_[1].medium)));
        double diagonal = 0;
        for (const Index k : {0, 1}) {
            const Complex share = least / divisor(faces_[k].medium);
            (is_derivative ? density.q : density.u)[k] = is_derivative ? faces_[k].side * share : share;
            diagonal += std::abs(share * weight(faces_[k].medium)) / 2;
        }
        for (const Index medium : cluster_.media)
            (is_derivative ? density.row[medium].derivative : density.row[medium].value) = weight(medium) / diagonal;
        return density;
    }

    // Muller's rows weigh E by the permittivity and H by the permeability.
    void add_interface(Draft &draft) const {
        const auto one = [](Index) { return Complex(1); };
        const auto by_admittance = [&](Index medium) { return admittance(medium); };
        const auto by_wavenumber = [&](Index medium) { return wavenumber(medium); };
        const auto by_permittivity = [&](Index medium) { return layout_.media[medium].coefficient; };
        for (const LocalComponent component : {along, around})
            draft.unknowns.push_back(continuous(component, false, by_admittance, by_wavenumber));
        for (const LocalComponent component : {along, around})
            draft.unknowns.push_back(continuous(component, true, one, by_permittivity));
        draft.has_steep_rows = cluster_.has_conductor;
        if (!cluster_.solves_for_charges) return;
        // Without weights the currents' static fields cancel in these rows, which are then those of electrostatics.
        draft.unknowns.push_back(continuous(across, false, by_permittivity, one));
        draft.unknowns.push_back(continuous(across_odd, true, by_wavenumber, by_admittance));
    }

    // Behind each face the field meets an absorbing condition, which no resonance does.
    void add_solid(Draft &draft) const {
        draft.taper = DirectTerms::Taper::by_length_squared;
        for (Index k = 0; k < count_of(faces_); ++k) {
            const Face &face = faces_[k];
            for (const LocalComponent component : {along, around, across}) {
                if (component == across && !cluster_.solves_for_charges) continue;
                Density &density = draft.unknowns.emplace_back(Density{component});
                density.u[k] = 1;
                density.row[face.medium] = {1, component == across ? -face.side : face.side};
                if (component == across && is_small_and_closed(face)) density.constant = -1 / profile().area;
            }
        }
    }

    // Such a conductor would hold a static charge at almost no cost, so its net charge is added to a row.
    [[nodiscard]] bool is_small_and_closed(const Face &face) const {
        return profile().chain.solid() && std::abs(wavenumber(face.medium)) * profile().radius < 1;
    }

    [[nodiscard]] const Profile &profile() const { return *layout_.walls[body_]->body.profile; }

    // With E alone, a loop of current that is small against the wavelength would hardly show beside the charges. The
    // normal H sees it, and its derivative round the axis makes the first row that of a vector Laplacian, for a
    // weight of 1. That row would fail where n = kr; the imaginary part prevents it.
    void add_sheet(Draft &draft) const {
        constexpr Complex weight(1, 1);
        constexpr double damping_share =
            0.5;  // of the row's own term, so that the last coefficients still show the error
        // Where n = kr, no row sees a current round the axis that alternates from node to node.
        draft.damping = damping_share * std::abs(wavenumber(faces_[0].medium));
        draft.turning = weight / (Complex(0, 1) * wavenumber(faces_[0].medium));
        draft.taper = DirectTerms::Taper::by_length;
        draft.has_steep_rows = true;
        for (const LocalComponent component : {along, around}) {
            draft.unknowns.push_back(
                {component, {faces_[0].side / 2, faces_[1].side / 2}, {}, {{faces_[0].medium, Trace{0, 1}}}});
        }
    }

    const Layout &layout_;
    const Formulation &formulation_;
    const WallCluster &cluster_;
    Index body_;
    const std::vector<Face> &faces_;
};

// Each density takes the first column of its component that its wall has not used, from `first` on.
void assign_columns(std::vector<Density> &densities, Index first, std::vector<LocalComponent> &components) {
    std::map<LocalComponent, Index> next;
    for (Density &density : densities) {
        Index &from = next.try_emplace(density.component, first).first->second;
        density.column = std::find(components.begin() + from, components.end(), density.component) - components.begin();
        if (density.column == count_of(components)) components.push_back(density.component);
        from = density.column + 1;
    }
}

// A principal value is the mean of the two sides, and a medium's field is zero behind its face.
void add_density(const Draft &draft, const Density &density, std::span<const Face> faces,
                 const Formulation &formulation, BodyFormulation &body) {
    body.density_measures[density.column] = body.data_measures[density.column] = measure_of(density);
    for (Index k = 0; k < count_of(faces); ++k) {
        const Face &face = faces[k];
        Layer &layer = body.layers.layers[density.column * count_of(formulation.wavenumbers) + face.medium];
        layer.single -= density.q[k];
        layer.dipole += face.side * density.u[k];
        for (const Density &unknown : draft.unknowns) {
            if (unknown.component != density.component || !unknown.row.contains(face.medium)) continue;
            const Trace &trace = unknown.row.at(face.medium);
            Trace &own = body.direct->own[unknown.column * formulation.columns() + density.column];
            own.value -= trace.value * density.u[k] / 2.0;
            own.derivative -= trace.derivative * face.side * density.q[k] / 2.0;
        }
    }
}

BodyFormulation body_of(const Layout &layout, Index index, const Draft &draft, const Formulation &formulation) {
    const Index media = count_of(layout.media), unknowns = formulation.unknowns, columns = formulation.columns();
    const std::vector<Face> &faces = layout.parts[index].faces;
    BodyFormulation body;
    double wavenumber = 0;
    for (const Face &face : faces) wavenumber = std::max(wavenumber, std::abs(layout.medium_of(face).wavenumber));
    body.length = 1 / (1 / layout.walls[index]->body.profile->girth() + wavenumber);
    body.is_first_kind = draft.has_steep_rows;
    body.direct = {std::vector<Trace>(unknowns * columns),
                   std::vector<Complex>(faces.size() * columns),
                   {},
                   draft.taper,
                   std::vector<bool>(unknowns)};
    for (Index k = 0; k < count_of(draft.given) / 3; ++k) body.direct->data_weights.emplace_back(faces[k].side);
    body.layers = {std::vector<Trace>(unknowns * media), std::vector<Layer>(columns * media),
                   std::vector<double>(unknowns)};
    body.layers.turning = draft.turning;
    for (Index row = 0; row < unknowns && draft.damping > 0; ++row)
        body.direct->dampings.push_back(row == draft.unknowns[1].column ? draft.damping : 0);
    body.density_measures.assign(columns, Measure::potential);
    body.data_measures.assign(formulation.data_components(), Measure::potential);

    for (Index row = 0; row < unknowns; ++row)
        body.direct->own[row * columns + row].value = 1;  // a spare unknown is zero
    for (const Density &unknown : draft.unknowns) {
        body.direct->own[unknown.column * columns + unknown.column] = {};
        body.layers.constants[unknown.column] = unknown.constant;
        body.direct->is_flux[unknown.column] = !draft.has_steep_rows && measure_of(unknown) == Measure::flux;
        for (const auto &[medium, trace] : unknown.row) body.layers.traces[unknown.column * media + medium] = trace;
    }
    for (const std::vector<Density> *densities : {&draft.unknowns, &draft.given}) {
        for (const Density &density : *densities) add_density(draft, density, faces, formulation, body);
    }
    return body;
}

void require_outgoing_waves(const Layout &layout) {
    const Index medium = layout.medium_of_region[Partition::unbounded];
    if (medium == Layout::none || layout.media[medium].coefficient.real() >= 0 ||
        layout.media[medium].permeability.real() >= 0)
        return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "the unbounded ", layout.label_of_region(Partition::unbounded),
         " has a negative index, which only a bounded region may have");
}

}  // namespace

void add_electromagnetic_equations(const Layout &layout, double vacuum_wavenumber, Formulation &formulation) {
    require_outgoing_waves(layout);
    for (Index medium = 0; medium < count_of(layout.media); ++medium)
        formulation.coefficients[medium] =
            layout.media[medium].wavenumber / vacuum_wavenumber / layout.media[medium].permeability;

    std::vector<Draft> drafts(layout.bodies());
    for (const WallCluster &cluster : clusters_of(layout)) {
        for (const Index body : cluster.bodies) {
            drafts[body] = Drafter(layout, formulation, cluster, body).draft();
            formulation.is_hypersingular |= cluster.solves_for_charges || !drafts[body].given.empty();
        }
    }
    formulation.components = {along, around};
    for (Draft &draft : drafts) assign_columns(draft.unknowns, 0, formulation.components);
    formulation.unknowns = count_of(formulation.components);
    for (Draft &draft : drafts) assign_columns(draft.given, formulation.unknowns, formulation.components);
    formulation.given = count_of(formulation.components) - formulation.unknowns;
    for (Index body = 0; body < layout.bodies(); ++body)
        formulation.bodies.push_back(body_of(layout, body, drafts[body], formulation));
}

}  // namespace axibie
