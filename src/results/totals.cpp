#include "results/totals.hpp"

#include <numeric>
#include "physics/layer_densities.hpp"
#include "results/face_field.hpp"

namespace axibie {
namespace {

// The fluxes of one medium's field through every body, as sums[(body * loads + load) * parts + part].
// Gauss's law gives the flux of static layers exactly, singular corners and all. What waves add to them is mild.
class Fluxes {
  public:
    Fluxes(const Solution &solution, Index medium, const Workers &workers)
        : solution_(solution),
          basis_(solution.basis()),
          medium_(medium),
          has_waves_(basis_.description().layers.wavenumbers[medium] != 0.0),
          per_body_(solution.loads() * basis_.parts()),
          sums(basis_.bodies() * per_body_) {
        const auto foreign =
            has_waves_ && basis_.groups() > 1 ? solution.foreign_traces(medium, true, workers) : nullptr;
        for (Index group = 0; group < basis_.groups(); ++group) {
            const Member &member = basis_.member(group);
            const Spectrum mean = solution.densities().groups[group].part(0, solution.loads(), 1);
            add_by_gauss(group, layer_densities(*member.grid, member.layers, medium, mean));
            if (!has_waves_) continue;
            const Stage stage = Stage{"evaluate"}.share(group, basis_.groups());
            Layers at_rest = member.layers;
            at_rest.wavenumbers[medium] = 0;
            add_own(group, member.layers, mean, 1, workers, stage.part(0, 0.5));
            add_own(group, at_rest, mean, -1, workers, stage.part(0.5, 1));
            for (const Index body : basis_.grid().groups()[group].bodies) {
                if (foreign && is_solid(body)) add_integral(body, foreign->groups[group], 1, body, 1);
            }
        }
    }

  private:
    // The two faces of a sheet cancel in all but its own charge.
    [[nodiscard]] bool is_solid(Index body) const { return basis_.surface(body).is_solid; }
    [[nodiscard]] double side_of(Index body) const {
        const std::vector<Face> &faces = basis_.surface(body).faces;
        const auto face = std::find_if(faces.begin(), faces.end(), [&](const Face &f) { return f.medium == medium_; });
        return face == faces.end() ? 0 : face->side;
    }

    // Adds to the sums of the body `to` a multiple of one component's integral over a body.
    void add_integral(Index body, const Spectrum &values, Index component, Index to, double factor) {
        const SurfaceGrid::BodyPlace &place = basis_.grid().bodies()[body];
        const std::vector<Node> &nodes = basis_.member(place.group).grid->nodes();
        for (Index k = 0; k < per_body_; ++k) {
            const double *mean = values.at({0, k / basis_.parts(), 0, k % basis_.parts()}, component);
            double sum = 0;
            for (Index node = place.first_node; node < place.first_node + place.nodes; ++node)
                sum += nodes[node].weight * mean[node];
            sums[to * per_body_ + k] += 2 * pi * factor * sum;
        }
    }

    // With waves, the flux from other groups is in the foreign traces.
    void add_by_gauss(Index group, const Spectrum &layers) {
        for (const Index body : basis_.grid().groups()[group].bodies) {
            if (side_of(body) > 0) add_integral(body, layers, 0, body, -1);
            for (const Index outer : basis_.surface(body).enclosing) {
                if (!has_waves_ || basis_.grid().bodies()[outer].group == group)
                    add_integral(body, layers, 0, outer, -1);
            }
        }
    }

    void add_own(Index group, const Layers &layers, const Spectrum &mean, double sign, const Workers &workers,
                 Stage stage) {
        const SurfaceGrid::GroupGrid &own = basis_.grid().groups()[group];
        const Grid &grid = *own.grid;
        const Index parts = basis_.parts();
        Spectrum slopes(mean.shape().with_components(1));
        for (const Pass pass : solution_.passes()) {
            const RingField field(
                *basis_.member(group).tree,
                basis_.physics().recipe(derivative_field, {grid, layers, medium_, mean.part(pass.first, pass.loads, 1)},
                                        basis_.description().field_accuracy));
            RingField::Reader reader(field, workers.threads());
            workers.for_each(grid.size(), stage.share(pass.first, solution_.loads(), pass.loads),
                             [&](Index node, Index worker) {
                                 const Index body = own.body_of(node / grid.order());
                                 if (!is_solid(body) || side_of(body) == 0) return;
                                 const Point normal = grid.nodes()[node].normal;
                                 const std::vector<FourierSeries> &gradient =
                                     reader.at(target_beside(grid, grid.anchor(node), side_of(body)), worker);
                                 for (Index k = 0; k < pass.loads * parts; ++k) {
                                     const FourierSeries *radial = &gradient[k / parts * 3 * parts + k % parts],
                                                         *axial = radial + 2 * parts;
                                     slopes.at({0, pass.first + k / parts, 0, k % parts}, 0)[node] =
                                         normal.r * radial->front().real() + normal.z * axial->front().real();
                                 }
                             });
        }
        for (const Index body : own.bodies) add_integral(body, slopes, 0, body, sign);
    }

    const Solution &solution_;
    const Basis &basis_;
    Index medium_;
    bool has_waves_;
    Index per_body_;

  public:
    std::vector<double> sums;
};

// Along the normal of a solid. The two faces of a sheet cancel.
Complex flux_of_sources(const Solution &solution, Index body, Index medium, Index load) {
    const Basis &basis = solution.basis();
    if (solution.sources(load).empty() || !basis.surface(body).is_solid) return 0;
    const Index points = basis.grid().points_of(body);
    std::vector<double> xyz(3 * points), normals(3 * points), weights(points);
    basis.grid().write_points_of(body, xyz.data(), normals.data(), weights.data());
    const Incident incident = basis.incident();
    Complex sum;
    for (Index i = 0; i < points; ++i) {
        const Incident::Values gradient =
            incident.at(solution.sources(load), medium, derivative_field, Vector::from(&xyz[3 * i]));
        sum += weights[i] * std::inner_product(gradient.begin(), gradient.begin() + 3, &normals[3 * i], Complex());
    }
    return sum;
}

// Of du/dn over a face, with n into its field. A ready-made sheet has all of it on its first face.
Complex flux_into(const Solution &solution, Index body, Index face, Index load, const Workers &workers) {
    const Basis &basis = solution.basis();
    const Surface &surface = basis.surface(body);
    Complex sum;
    if (basis.is_model()) {
        const SurfaceGrid::BodyPlace &place = basis.grid().bodies()[body];
        const Index columns = basis.description().layers.columns;
        for (Index column = 0; column < columns; ++column) {
            sum += surface.fluxes[face * columns + column] *
                   solution.densities().groups[place.group].integral(*basis.member(place.group).grid, load, column,
                                                                     place.first_node, place.first_node + place.nodes);
        }
        return solution.densities().units[load] * sum;
    }
    require_layers(basis, "flux");
    if (!surface.is_solid && face > 0) return 0;
    const Index medium = surface.faces[face].medium;
    const auto all = solution.fluxes().get(medium, [&] { return Fluxes(solution, medium, workers).sums; });
    const double *own = &(*all)[(body * solution.loads() + load) * basis.parts()];
    sum = solution.densities().units[load] * Complex(own[0], basis.parts() == 2 ? own[1] : 0);
    return surface.faces[face].side * (sum + flux_of_sources(solution, body, medium, load));
}

// Of the fluxes into some bodies' faces, each times weight(surface, face).
template <class Weight>
std::vector<Complex> weighted_fluxes(const Solution &solution, std::span<const Index> bodies, const Workers &workers,
                                     Weight weight) {
    std::vector<Complex> sums(solution.loads());
    for (const Index body : bodies) {
        const Surface &surface = solution.basis().surface(body);
        for (Index face = 0; face < count_of(surface.faces); ++face) {
            const Complex factor = weight(surface, surface.faces[face]);
            for (Index load = 0; load < solution.loads() && factor != 0.0; ++load)
                sums[load] += factor * flux_into(solution, body, face, load, workers);
        }
    }
    return sums;
}

std::vector<double> by_parts(const Basis &basis, const std::vector<Complex> &values) {
    std::vector<double> numbers;
    for (const Complex value : values) {
        numbers.push_back(value.real());
        if (basis.parts() == 2) numbers.push_back(value.imag());
    }
    return numbers;
}

}  // namespace

std::vector<double> flux(const Solution &solution, std::span<const Index> bodies, const Workers &workers) {
    return by_parts(solution.basis(),
                    weighted_fluxes(solution, bodies, workers, [](const Surface &surface, const Face &face) {
                        const Face &first = surface.faces[0];
                        return face.medium != first.medium ? 0
                               : surface.faces.back().side != first.side && surface.faces.back().medium == first.medium
                                   ? 1
                                   : first.side;
                    }));
}

std::vector<double> charge(const Solution &solution, std::span<const Index> bodies, const Workers &workers) {
    const Basis &basis = solution.basis();
    return by_parts(basis, weighted_fluxes(solution, bodies, workers, [&](const Surface &, const Face &face) {
                        return -basis.description().coefficients[face.medium];
                    }));
}

// Over a Dirichlet plane the field fades as a dipole's, so the plane takes all the flux of the charges above it.
std::vector<double> charge_with_plane(const Solution &solution, std::span<const Index> bodies, const Workers &workers) {
    const Basis &basis = solution.basis();
    const Basis::Description &of = basis.description();
    if (of.mirror->parity > 0) return charge(solution, bodies, workers);
    const auto refuse = [&] {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the charge on the infinite plane \"", of.plane,
             "\" is known only for static fields with no uniform source");
    };
    for (Index medium = 0; medium < of.mirror->media_above; ++medium) {
        if (of.layers.wavenumbers[medium] != 0.0) refuse();
    }
    std::vector<Complex> sums =
        weighted_fluxes(solution, basis.bodies_named(nullptr), workers, [&](const Surface &surface, const Face &face) {
            const double count = (basis.is_above_plane(face.medium) ? 1 : 0) - (surface.name == of.plane ? 1 : 0);
            return count * of.coefficients[face.medium];
        });
    for (Index load = 0; load < solution.loads(); ++load) {
        for (const Source &source : solution.sources(load)) {
            if (basis.physics().source_kinds()[source.kind].role != SourceKind::Role::point) refuse();
            if (basis.is_above_plane(source.medium))
                sums[load] -= basis.physics().charge_of(source, of.coefficients[source.medium]);
        }
    }
    return by_parts(basis, sums);
}

std::vector<double> mean(const Solution &solution, std::span<const Index> bodies, const Workers &workers) {
    const Basis &basis = solution.basis();
    require_layers(basis, "mean");
    const Index per_node = solution.loads() * basis.parts();
    std::vector<double> total(per_node);
    double area = 0;
    for (Index index = 0; index < count_of(bodies); ++index) {
        const SurfaceGrid::BodyPlace &place = basis.grid().bodies()[bodies[index]];
        const std::vector<Face> &faces = basis.surface(bodies[index]).faces;
        for (Index which = 0; which < count_of(faces); ++which) {
            const Stage stage = Stage{"evaluate"}.share(index, count_of(bodies)).share(which, count_of(faces));
            std::vector<double> on_rings(place.nodes * per_node);
            for (const Pass pass : solution.passes()) {
                FaceField(solution, bodies[index], faces[which], value_field, pass, workers)
                    .for_each_node(stage.share(pass.first, solution.loads(), pass.loads),
                                   [&](Index node, const FaceField::Series &series, Index) {
                                       double *to =
                                           &on_rings[(node - place.first_node) * per_node + pass.first * basis.parts()];
                                       for (const FourierSeries &one : series) *to++ = one[0].real();
                                   });
            }
            for (Index i = 0; i < place.nodes; ++i) {
                const double weight = basis.member(place.group).grid->nodes()[place.first_node + i].weight;
                area += weight;
                for (Index k = 0; k < per_node; ++k) total[k] += weight * on_rings[i * per_node + k];
            }
        }
    }
    for (Index k = 0; k < per_node; ++k) total[k] *= solution.densities().units[k / basis.parts()] / area;
    return total;
}

}  // namespace axibie
