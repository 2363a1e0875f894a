// The stress of a field has no divergence, so its integral over a body equals that over any surface about the body.
// That is the force on the layers inside, from all those outside. Layers exert no net force on themselves, so only the
// smooth field of other bodies is needed, and edges and rims, where the stress is singular, come out exactly.
#include <numeric>
#include "physics/layer_densities.hpp"
#include "quadrature/log_rules.hpp"
#include "results/at_targets.hpp"
#include "results/face_field.hpp"
#include "results/totals.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

// The integral round one ring of the traction, which is a product of two series and the cosine or sine of the angle.
class RingForce {
  public:
    RingForce(const ForceLaw &law, const Frame &frame)
        : law_(law),
          frame_(frame),
          sources_(law.sources.shape().components),
          angles_(fast_length(2 * law.sources.shape().modes + 1, 5)),
          transform_(angles_),
          samples_((sources_ + 3) * angles_) {
        for (Index j = 0; j < angles_; ++j) circle_.push_back(ring_angle(j, angles_));
    }

    Vector at(const Grid &grid, const Anchor &place, Index load, const FourierSeries *field) {
        const Spectrum &sources = law_.sources;
        const Index stride = sources_ + 3;
        Lanes basis{};
        grid.interpolation(place.panel, place.foot.u, basis.data());
        std::vector<double> series(2 * sources.shape().modes);
        for (Index c = 0; c < sources_; ++c) {
            for (Index k = 0; k < count_of(series); ++k) {
                const double *values = sources.at({k / 2, load, k % 2, 0}, c) + place.panel * grid.order();
                series[k] = std::inner_product(values, values + grid.order(), basis.begin(), 0.0);
            }
            transform_.synthesise(series.data(), &series[1], 2, sources.shape().modes, &samples_[c], stride);
        }
        for (Index c = 0; c < 3; ++c) {
            const auto *numbers = reinterpret_cast<const double *>(field[c].data());
            transform_.synthesise(numbers, numbers + 1, 2, count_of(field[c]), &samples_[sources_ + c], stride);
        }
        Vector sum;
        for (Index j = 0; j < angles_; ++j) {
            const double *here = &samples_[j * stride];
            sum = sum + frame_.from_ring(law_.traction(here, Vector::from(here + sources_)), circle_[j]);
        }
        return (2 * pi / real(angles_)) * sum;
    }

  private:
    const ForceLaw &law_;
    const Frame &frame_;
    Index sources_, angles_;
    RingTransform transform_;
    std::vector<double> samples_;
    std::vector<Complex> circle_;
};

// A force on each load, in the square of its unit, and what the panels at singular junctions gave of it.
struct Forces {
    std::vector<Vector> total;
    std::vector<double> doubtful;
    Vector doubtful_place;
};

struct RingPoint {
    Anchor place;
    double weight = 0;  // r ds
    bool is_doubtful = false;
};

// Whether a body that is not among the own ones ends at an end of this panel.
bool meets_another(const SurfaceGrid::GroupGrid &group, Index panel, int end, std::span<const Index> own) {
    const Panel &here = group.grid->panels()[panel];
    if (here.neighbours[end] != no_panel || here.ends[end].r.high == 0) return false;
    for (const std::vector<Outline::End> &junction : group.grid->outline().junctions()) {
        if (group.grid->panels()[junction[0].panel].ends[junction[0].end].value() != here.ends[end].value()) continue;
        return std::any_of(junction.begin(), junction.end(), [&](const Outline::End &other) {
            return !std::binary_search(own.begin(), own.end(), group.body_of(other.panel));
        });
    }
    return false;
}

// The nodes, but where another body begins its field has a logarithm, for which a panel takes a rule of its own.
std::vector<RingPoint> points_on(const Basis &basis, Index body, std::span<const Index> own) {
    const SurfaceGrid::GroupGrid &group = basis.grid().group_of(body);
    const Grid &grid = *group.grid;
    const Index first = basis.grid().bodies()[body].first_node / grid.order();
    std::vector<RingPoint> points;
    for (Index index = first; index < first + count_of(basis.grid().panels_of(body)); ++index) {
        const Panel &panel = grid.panels()[index];
        const int end = meets_another(group, index, 1, own) ? 1 : 0;
        if (end == 0 && !meets_another(group, index, 0, own)) {
            for (Index node = index * grid.order(); node < (index + 1) * grid.order(); ++node)
                points.push_back({grid.anchor(node), grid.nodes()[node].weight});
            continue;
        }
        const std::vector<Corner> &corners = basis.surface(body).corners;
        const bool is_singular = std::any_of(corners.begin(), corners.end(), [&](const Corner &corner) {
            return corner.place == panel.ends[end].value() && corner.gradient != Corner::Gradient::bounded;
        });
        for (const RulePoint &point : endpoint_log_rule(20)) {
            const double u = (2 * end - 1) * (1 - 2 * point.node);
            points.push_back({{index, {u, {}}},
                              2 * point.weight * norm(panel.velocity(u)) * panel.position(u).r.value(),
                              is_singular});
        }
    }
    return points;
}

// Adds a multiple of the force on one body's layers in a medium, from the sources and all bodies but the own ones.
void add_layer_force(const Solution &solution, Index body, Index medium, std::span<const Index> own, double factor,
                     const Workers &workers, Stage stage, Forces &forces) {
    const Basis &basis = solution.basis();
    const Index group = basis.grid().bodies()[body].group;
    const Member &member = basis.member(group);
    const std::vector<RingPoint> points = points_on(basis, body, own);
    factor *= basis.description().coefficients[medium].real();
    for (const Pass pass : solution.passes()) {
        const ForceLaw law = basis.physics().force_law(
            {*member.grid, member.layers, medium,
             solution.densities().groups[group].part(pass.first, pass.loads, member.modes())});
        std::vector<std::unique_ptr<RingForce>> rings(workers.threads());
        std::vector<Vector> on_rings(points.size() * pass.loads);
        FaceField field(solution, body, {medium, 1}, derivative_field, pass, workers, own);
        workers.for_each(count_of(points), stage.share(pass.first, solution.loads(), pass.loads),
                         [&](Index i, Index worker) {
                             if (!rings[worker]) rings[worker] = std::make_unique<RingForce>(law, member.frame);
                             const FaceField::Series &series = field.at(points[i].place, worker);
                             for (Index load = 0; load < pass.loads; ++load)
                                 on_rings[i * pass.loads + load] =
                                     factor * points[i].weight *
                                     rings[worker]->at(*member.grid, points[i].place, load, &series[3 * load]);
                         });
        for (Index k = 0; k < count_of(on_rings); ++k) {
            const Index load = pass.first + k % pass.loads;
            const RingPoint &point = points[k / pass.loads];
            forces.total[load] = forces.total[load] + on_rings[k];
            if (!point.is_doubtful) continue;
            forces.doubtful[load] += norm(on_rings[k]);
            forces.doubtful_place =
                member.frame.place(member.grid->panels()[point.place.panel].position(point.place.foot.u).value(), 1);
        }
    }
}

// How many times a surface about these bodies holds a point source, less the times that it lies in one of their
// cavities.
double share_of_source(const Basis &basis, const std::vector<double> &sides, Vector place) {
    double share = 0;
    for (Index body = 0; body < basis.bodies(); ++body) {
        if (sides[body] == 0 || !basis.surface(body).is_solid) continue;
        const SurfaceGrid::GroupGrid &group = basis.grid().group_of(body);
        const Outline &outline = group.grid->outline();
        if (outline.is_behind(
                outline.nearest(group.frame.ring_of(place), [&](Index other) { return group.bodies[other] == body; })))
            share += sides[body];
    }
    return share;
}

// A charge q feels -q times the gradient of all but itself.
void add_source_forces(const Solution &solution, const std::vector<double> &sides, const Workers &workers,
                       Forces &forces) {
    const Basis &basis = solution.basis();
    for (Index load = 0; load < solution.loads(); ++load) {
        for (const Source &source : solution.sources(load)) {
            const double charge = basis.physics().charge_of(source, basis.description().coefficients[0]).real();
            const double share = charge == 0 || source.medium != 0 ? 0 : share_of_source(basis, sides, source.vector());
            if (share == 0) continue;
            std::vector<double> gradients(3 * solution.loads());
            at_targets(solution, std::span(source.parameters).first(3),
                       std::array{FieldOutput{derivative_field, gradients.data(), true}}, 0, workers);
            Vector gradient = Vector::from(&gradients[3 * load]);
            for (const Source &other : solution.sources(load)) {
                if (other.kind == source.kind && other.vector() == source.vector()) continue;
                const Incident::Values values = basis.incident().at({&other, 1}, 0, derivative_field, source.vector());
                gradient = gradient + Vector{values[0].real(), values[1].real(), values[2].real()};
            }
            const double unit = solution.densities().units[load];
            forces.total[load] = forces.total[load] - (share * charge / unit / unit) * gradient;
        }
    }
}

// A surface about a body holds its layers and those of all bodies inside. The wall of a cavity feels the opposite of
// what the bodies in it do.
void add_ready_made_forces(const Solution &solution, std::span<const Index> bodies, const Workers &workers,
                           Forces &forces) {
    const Basis &basis = solution.basis();
    std::vector<double> sides(basis.bodies());
    for (const Index body : bodies) sides[body] = basis.surface(body).faces[0].side;
    for (Index body = 0; body < basis.bodies(); ++body) {
        double factor = std::max(sides[body], 0.0);
        for (const Index outer : basis.surface(body).enclosing) factor += sides[outer];
        if (factor != 0)
            add_layer_force(solution, body, 0, {&body, 1}, factor, workers,
                            Stage{"evaluate"}.share(body, basis.bodies()), forces);
    }
    add_source_forces(solution, sides, workers, forces);
}

// A double layer that ends has a current along its edge, unless it is a constant that could be taken from the field.
void require_conductor(const Solution &solution, Index body, Index medium) {
    const Basis &basis = solution.basis();
    const SurfaceGrid::BodyPlace &place = basis.grid().bodies()[body];
    const Member &member = basis.member(place.group);
    const Spectrum layers =
        layer_densities(*member.grid, member.layers, medium, solution.densities().groups[place.group]);
    bool is_level = true;
    layers.for_each_row([&](const Spectrum::Row &row) {
        const double *values = layers.at(row, 1) + place.first_node, level = row.mode == 0 ? values[0] : 0;
        is_level &= std::all_of(values, values + place.nodes, [&](double value) {
            return std::abs(value - level) <= 100 * epsilon * std::max(1.0, std::abs(values[0]));
        });
    });
    if (is_level) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, basis.label_of(body),
         " is not at one potential, and ends on another surface, so it has no force of its own; "
         "give all the surfaces of a body one name");
}

// The layers are the field on the faces, and there is none behind them, so they bear the whole stress.
void add_model_forces(const Solution &solution, std::span<const Index> bodies, const Workers &workers, Forces &forces) {
    const Basis &basis = solution.basis();
    const bool is_open = std::any_of(bodies.begin(), bodies.end(), [&](Index body) {
        const Index first = basis.grid().bodies()[body].first_node / basis.grid().order();
        return meets_another(basis.grid().group_of(body), first, 0, bodies) ||
               meets_another(basis.grid().group_of(body), first + count_of(basis.grid().panels_of(body)) - 1, 1,
                             bodies);
    });
    for (Index index = 0; index < count_of(bodies); ++index) {
        const Index body = bodies[index];
        const std::vector<Face> &faces = basis.surface(body).faces;
        if (lies_in_plane(basis, body))
            fail(AXIBIE_ERROR_UNSUPPORTED, basis.label_of(body),
                 " lies in the plane, where the library knows no force");
        for (const Face &face : std::span(faces).first(faces[0].medium == faces.back().medium ? 1 : 2)) {
            if (is_open) require_conductor(solution, body, face.medium);
            add_layer_force(solution, body, face.medium, bodies, 1, workers,
                            Stage{"evaluate"}.share(index, count_of(bodies)), forces);
        }
    }
}

}  // namespace

Warning force(const Solution &solution, std::span<const Index> bodies, const Workers &workers,
              std::vector<double> &values) {
    Forces forces{std::vector<Vector>(solution.loads()), std::vector<double>(solution.loads()), {}};
    (solution.basis().is_model() ? add_model_forces : add_ready_made_forces)(solution, bodies, workers, forces);
    values.resize(3 * solution.loads());
    double worst = 0;
    for (Index load = 0; load < solution.loads(); ++load) {
        const double unit = solution.densities().units[load];
        (unit * (unit * forces.total[load])).store(&values[3 * load]);
        if (forces.doubtful[load] > 0)
            worst = std::max(worst, forces.doubtful[load] / std::max(norm(forces.total[load]), forces.doubtful[load]));
    }
    if (worst <= solution.basis().description().budget.rounding()) return {};
    return {AXIBIE_WARNING_NEAR_CORNER,
            text("the stress is infinite where this surface meets another, through ", forces.doubtful_place,
                 ", and the force may have a relative error of up to about ", rounded(worst))};
}

}  // namespace axibie
