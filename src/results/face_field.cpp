#include "results/face_field.hpp"
#include "nystrom/map/ring_map.hpp"
#include "physics/layer_densities.hpp"
#include "results/at_targets.hpp"
#include "spectra/vectors.hpp"

namespace axibie {

namespace {

// A model's densities are the field and its flux, unless they are their jumps across a sheet or an image.
bool has_cauchy_data(const Basis &basis, Index body, const Face &face) {
    const std::vector<Face> &faces = basis.surface(body).faces;
    if (!basis.is_model() || (faces.size() == 2 && faces[0].medium == faces[1].medium)) return false;
    return !basis.is_above_plane(face.medium) || !lies_in_plane(basis, body);
}

Spectrum from_own_layers(const Solution &solution, Index body, const Face &face, Index field, Pass pass) {
    const Index group = solution.basis().grid().bodies()[body].group;
    const Member &member = solution.basis().member(group);
    return solution.basis().physics().on_face(
        field, {*member.grid, member.layers, face.medium, solution.densities_for(group, face.medium, field, pass)},
        face.side);
}

// The field of all other groups on one body, from its values at the points.
Spectrum foreign_field(const Solution &solution, Index body, const LayerRequest &request, const Workers &workers) {
    const SurfaceGrid &grid = solution.basis().grid();
    const SurfaceGrid::GroupGrid &group = grid.group_of(body);
    const SurfaceGrid::BodyPlace &place = grid.bodies()[body];
    const Index components = solution.basis().physics().fields()[request.field].components,
                parts = solution.basis().parts();
    const std::vector<Complex> circle = ring_angles(group.angles);
    std::vector<Vector> points;
    for (const Node &node : std::span(group.grid->nodes()).subspan(place.first_node, place.nodes)) {
        for (const Complex angle : circle) points.push_back(group.frame.place(node.position.value(), angle));
    }
    std::vector<double> values = layers_at(solution, request, points, workers);
    const Index per_point = components * parts;
    for (Index k = 0; k < count_of(values) / components; ++k) {
        turn_components(&values[k / parts * per_point + k % parts], components, parts,
                        [&](Vector v) { return group.frame.to_ring(v, circle[k / parts % group.angles]); });
    }
    Spectrum field({group.modes(), group.grid->size(), request.passes[0].loads, components, parts});
    RingTransforms transforms;
    for (Index k = 0; k < count_of(values) / group.angles; ++k) {
        const Index number = k % per_point, ring = k / per_point, load = ring / place.nodes,
                    node = place.first_node + ring % place.nodes;
        transforms[group.angles].analyse(&values[ring * group.angles * per_point + number], per_point, group.modes(),
                                         field.at({0, load, 0, number % parts}, number / parts) + node,
                                         field.at({0, load, 1, number % parts}, number / parts) + node,
                                         field.mode_stride());
    }
    return field;
}

}  // namespace

bool lies_in_plane(const Basis &basis, Index body) {
    const std::optional<Mirror> &mirror = basis.description().mirror;
    const std::span<const Panel> panels = basis.grid().panels_of(body);
    return mirror && std::all_of(panels.begin(), panels.end(), [&](const Panel &panel) {
               const Vector place = basis.grid().group_of(body).frame.place(panel.position(0).value(), 1);
               return std::abs(place.z - mirror->z) <= 1e-12 * (norm(place) + basis.description().spacing[body].radius);
           });
}

void require_layers(const Basis &basis, const char *what) {
    if (basis.physics().has_layers()) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "a custom problem has no field with a known ", what,
         "; its density is the solution");
}

FaceField::FaceField(const Solution &solution, Index body, Face face, Index field, Pass pass, const Workers &workers,
                     std::span<const Index> left_out)
    : solution_(solution),
      grid_(*solution.basis().grid().group_of(body).grid),
      body_(solution.basis().grid().bodies()[body]),
      face_(face),
      field_(field),
      pass_(pass),
      transforms_(workers.threads()),
      workers_(workers),
      wholes_(workers.threads()) {
    const Physics &physics = solution.basis().physics();
    if (left_out.empty() && has_cauchy_data(solution.basis(), body, face)) {
        at_nodes_ = from_own_layers(solution, body, face, field, pass);
        if (at_nodes_.size() > 0) return;
    }
    own_ = solution.prepared(body_.group, face.medium, field, pass);
    reader_.emplace(*own_, workers.threads());
    for (const Index other : left_out) {
        const SurfaceGrid::BodyPlace &place = solution.basis().grid().bodies()[other];
        left_out_.resize(grid_.bodies());
        if (place.group == body_.group) left_out_[grid_.panel_of(place.first_node).body] = true;
    }
    const Index angles = solution.basis().member(body_.group).angles;
    for (Index load = pass.first; load < pass.first + pass.loads && circle_.empty(); ++load) {
        if (!solution.sources(load).empty()) circle_ = ring_angles(angles);
    }
    if (solution.basis().groups() == 1) return;
    if (!physics.follows_from_traces(field)) {
        at_nodes_ = foreign_field(solution, body, {field, face.medium, {&pass, 1}, body_.group}, workers);
        return;
    }
    const auto traces = solution.foreign_traces(face.medium, physics.fields()[field].is_derivative, workers);
    const Spectrum &on_group = traces->groups[body_.group];
    at_nodes_ = physics.from_traces(field, grid_, on_group.part(pass.first, pass.loads, on_group.shape().modes));
}

const FaceField::Series &FaceField::at(const Anchor &place, Index worker) {
    if (!reader_) {
        wholes_[worker].assign(at_nodes_.columns() / 2, {});
        add_from_nodes(place, wholes_[worker]);
        return wholes_[worker];
    }
    Series &series = reader_->at(target_beside(grid_, place, face_.side), worker, left_out_);
    add_the_rest(place, worker, series);
    return series;
}

void FaceField::add_the_rest(const Anchor &place, Index worker, Series &series) {
    if (at_nodes_.size() > 0) add_from_nodes(place, series);
    if (!circle_.empty()) add_sources(place, worker, series);
}

// The grid resolves them, so their samples on its angles give their modes.
void FaceField::add_sources(const Anchor &place, Index worker, Series &series) {
    const Basis &basis = solution_.basis();
    const Member &member = basis.member(body_.group);
    const Incident incident = basis.incident();
    const Index components = basis.physics().fields()[field_].components, parts = basis.parts();
    const Point ring = grid_.panels()[place.panel].position(place.foot.u).value();
    std::vector<double> samples(circle_.size() * components * parts);
    FourierSeries own(member.modes());
    for (Index load = 0; load < pass_.loads; ++load) {
        double *next = samples.data();
        for (const Complex angle : circle_) {
            const Incident::Values values = incident.at(solution_.sources(pass_.first + load), face_.medium, field_,
                                                        member.frame.place(ring, angle));
            for (Index part = 0; part < parts; ++part, next += components) {
                for (Index c = 0; c < components; ++c) next[c] = part == 0 ? values[c].real() : values[c].imag();
                turn_components(next, components, 1, [&](Vector v) { return member.frame.to_ring(v, angle); });
            }
        }
        for (Index k = 0; k < components * parts; ++k) {
            auto *numbers = reinterpret_cast<double *>(own.data());
            transforms_[worker][member.angles].analyse(&samples[k], components * parts, member.modes(), numbers,
                                                       numbers + 1, 2);
            FourierSeries &sum = series[(load * components + k % components) * parts + k / components];
            sum.resize(member.modes());
            add_to(sum, 1 / solution_.densities().units[pass_.first + load], own);
        }
    }
}

void FaceField::add_from_nodes(const Anchor &place, Series &series) const {
    const Spectrum::Shape &shape = at_nodes_.shape();
    Lanes basis{};
    grid_.interpolation(place.panel, place.foot.u, basis.data());
    FourierSeries *next = series.data();
    for (Index load = 0; load < shape.loads; ++load) {
        for (Index component = 0; component < shape.components; ++component) {
            for (Index part = 0; part < shape.parts; ++part, ++next) {
                next->resize(shape.modes);
                for (Index j = 0; j < grid_.order(); ++j) {
                    for (Index n = 0; n < shape.modes && basis[j] != 0; ++n)
                        (*next)[n] +=
                            basis[j] * at_nodes_.coefficient(n, load, component, part, place.panel * grid_.order() + j);
                }
            }
        }
    }
}

void FaceField::for_each_node(Stage stage, const std::function<void(Index, const Series &, Index)> &use) {
    if (reader_ && left_out_.empty()) {
        const auto place = [&](Index ring) { return grid_.anchor(body_.first_node + ring); };
        const MapRequest request{body_.nodes, [&](Index ring) { return target_beside(grid_, place(ring), face_.side); },
                                 [&](Index ring, const Series &series, Index worker) {
                                     add_the_rest(place(ring), worker, wholes_[worker] = series);
                                     use(body_.first_node + ring, wholes_[worker], worker);
                                 },
                                 [&] {
                                     return field_sizes(*own_, solution_.densities().groups[body_.group], pass_.first,
                                                        pass_.loads,
                                                        solution_.basis().physics().fields()[field_].is_derivative);
                                 }};
        map_field(*own_, request, workers_, stage);
        return;
    }
    workers_.for_each(body_.nodes, stage, [&](Index task, Index worker) {
        const Index node = body_.first_node + task;
        use(node, at(grid_.anchor(node), worker), worker);
    });
}

}  // namespace axibie
