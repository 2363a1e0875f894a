// The stress of a field has no divergence, so its integral over a body equals that over any surface about the body.
// That is the force on the layers inside, from all those outside. Layers exert no net force on themselves, so only the
// smooth field of other bodies is needed, and edges and rims, where the stress is singular, come out exactly.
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

    Vector at(Index node, Index load, const FourierSeries *field) {
        const Spectrum &sources = law_.sources;
        const Index stride = sources_ + 3;
        for (Index c = 0; c < sources_; ++c) {
            transform_.synthesise(sources.at({0, load, 0, 0}, c) + node, sources.at({0, load, 1, 0}, c) + node,
                                  sources.mode_stride(), sources.shape().modes, &samples_[c], stride);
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

// Adds a multiple of the force on one body's layers in the first medium, from those of all other bodies.
void add_layer_force(const Solution &solution, Index body, double factor, const Workers &workers, Stage stage,
                     std::vector<Vector> &forces) {
    const Basis &basis = solution.basis();
    const SurfaceGrid::BodyPlace &place = basis.grid().bodies()[body];
    const Member &member = basis.member(place.group);
    for (const Pass pass : solution.passes()) {
        const ForceLaw law = basis.physics().force_law(
            {*member.grid, member.layers, 0,
             solution.densities().groups[place.group].part(pass.first, pass.loads, member.modes())});
        std::vector<std::unique_ptr<RingForce>> rings(workers.threads());
        std::vector<Vector> on_rings(place.nodes * pass.loads);
        FaceField(solution, body, {0, 1}, derivative_field, pass, workers, FaceField::Sources::other_bodies)
            .for_each_node(stage.share(pass.first, solution.loads(), pass.loads),
                           [&](Index node, const FaceField::Series &field, Index worker) {
                               if (!rings[worker]) rings[worker] = std::make_unique<RingForce>(law, member.frame);
                               for (Index load = 0; load < pass.loads; ++load) {
                                   on_rings[(node - place.first_node) * pass.loads + load] =
                                       member.grid->nodes()[node].weight *
                                       rings[worker]->at(node, load, &field[3 * load]);
                               }
                           });
        for (Index k = 0; k < count_of(on_rings); ++k) {
            Vector &total = forces[pass.first + k % pass.loads];
            total = total + factor * on_rings[k];
        }
    }
}

}  // namespace

std::vector<double> force(const Solution &solution, std::span<const Index> bodies, const Workers &workers) {
    const Basis &basis = solution.basis();
    // A surface about a body holds its layers and those of all bodies inside. The wall of a cavity feels the opposite
    // of what the bodies in it do.
    std::vector<double> sides(basis.bodies()), factors(basis.bodies());
    for (const Index body : bodies) sides[body] = basis.surface(body).faces[0].side;
    for (Index body = 0; body < basis.bodies(); ++body) {
        factors[body] = std::max(sides[body], 0.0);
        for (const Index outer : basis.surface(body).enclosing) factors[body] += sides[outer];
    }
    std::vector<Vector> forces(solution.loads());
    for (Index body = 0; body < basis.bodies() && basis.bodies() > 1; ++body) {
        if (factors[body] == 0) continue;
        add_layer_force(solution, body, factors[body] * basis.description().coefficients[0], workers,
                        Stage{"evaluate"}.share(body, basis.bodies()), forces);
    }
    std::vector<double> values(3 * solution.loads());
    for (Index load = 0; load < solution.loads(); ++load) {
        const double unit = solution.densities().units[load];
        (unit * (unit * forces[load])).store(&values[3 * load]);
    }
    return values;
}

}  // namespace axibie
