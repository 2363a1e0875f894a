#include "results/on_faces.hpp"

#include "results/face_field.hpp"
#include "spectra/vectors.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

// Writes values[j * stride] at each angle.
void sample(const FourierSeries &series, RingTransform &transform, double *values, Index stride) {
    const auto *numbers = reinterpret_cast<const double *>(series.data());
    transform.synthesise(numbers, numbers + 1, 2, count_of(series), values, stride);
}

// The rings of one face, from their series to their place in the result.
class RingWriter {
  public:
    RingWriter(const Basis &basis, const FaceView &view, FaceQuantity quantity, Index threads)
        : group_(basis.grid().group_of(view.body)),
          sense_(view.sense),
          along_normal_(quantity.product == FaceQuantity::Product::dot),
          is_crossed_(quantity.product == FaceQuantity::Product::cross),
          parts_(basis.parts()),
          components_(basis.physics().fields()[quantity.field].components),
          transforms_(threads) {
        if (quantity.components(basis) > 1) circle_ = ring_angles(group_.angles);
    }

    [[nodiscard]] Index series_per_load() const { return components_ * parts_; }

    void write(const FourierSeries *series, Index node, double unit, Index worker, double *to) {
        RingTransform &transform = transforms_[worker][group_.angles];
        const Index written = along_normal_ ? components_ / 3 : components_, stride = written * parts_;
        const Point normal = sense_ * group_.grid->nodes()[node].normal;
        for (Index k = 0; k < stride; ++k) {
            if (!along_normal_) {
                sample(series[k], transform, to + k, stride);
                continue;
            }
            const FourierSeries *row = series + k / parts_ * 3 * parts_ + k % parts_;
            FourierSeries across(row->size());
            add_to(across, normal.r, row[0]);
            add_to(across, normal.z, row[2 * parts_]);
            sample(across, transform, to + k, stride);
        }
        for (Index k = 0; k < count_of(circle_) * parts_; ++k) {
            turn_components(to + k / parts_ * stride + k % parts_, written, parts_, [&](Vector v) {
                return group_.frame.from_ring(is_crossed_ ? cross({normal.r, 0, normal.z}, v) : v, circle_[k / parts_]);
            });
        }
        for (Index k = 0; k < group_.angles * stride; ++k) to[k] *= unit;
    }

  private:
    const SurfaceGrid::GroupGrid &group_;
    double sense_;
    bool along_normal_, is_crossed_;
    Index parts_, components_;
    std::vector<Complex> circle_;
    std::vector<RingTransforms> transforms_;
};

}  // namespace

std::vector<FaceView> faces_of(const Basis &basis, std::span<const Index> bodies) {
    std::vector<FaceView> views;
    for (const Index body : bodies) {
        for (const Face &face : basis.surface(body).faces) views.push_back({body, face, face.side});
    }
    return views;
}

std::vector<FaceView> grid_faces_of(const Basis &basis, std::span<const Index> bodies) {
    std::vector<FaceView> views;
    for (const Index body : bodies) views.push_back({body, basis.surface(body).faces[0], 1});
    return views;
}

Index points_on(const Basis &basis, std::span<const FaceView> faces) {
    Index points = 0;
    for (const FaceView &view : faces) points += basis.grid().points_of(view.body);
    return points;
}

void write_face_points(const Basis &basis, std::span<const FaceView> faces, double *xyz, double *normals,
                       double *weights) {
    for (const FaceView &view : faces) {
        const Index points = basis.grid().points_of(view.body);
        basis.grid().write_points_of(view.body, xyz, normals, weights);
        if (xyz != nullptr) xyz += 3 * points;
        if (weights != nullptr) weights += points;
        for (Index k = 0; k < 3 * points && normals != nullptr; ++k) *normals++ *= view.sense;
    }
}

std::vector<double> segments_on(const Basis &basis, std::span<const FaceView> faces) {
    const SurfaceGrid &grid = basis.grid();
    std::vector<double> labels;
    for (const FaceView &view : faces) {
        for (const Panel &panel : grid.panels_of(view.body)) {
            labels.insert(labels.end(), grid.order() * grid.group_of(view.body).angles,
                          real(basis.surface(view.body).segments[panel.span.piece]));
        }
    }
    return labels;
}

std::vector<double> values_on(const Solution &solution, std::span<const FaceView> faces, FaceQuantity quantity,
                              const Workers &workers, Stage stage) {
    const Basis &basis = solution.basis();
    require_layers(basis, "normal derivative");
    const Index points = points_on(basis, faces), per_point = quantity.components(basis) * basis.parts();
    std::vector<double> values(solution.loads() * points * per_point);
    Index first_point = 0;
    for (const FaceView &view : faces) {
        const Index angles = basis.grid().group_of(view.body).angles,
                    first_node = basis.grid().bodies()[view.body].first_node;
        const Stage share = stage.share(first_point, points, basis.grid().points_of(view.body));
        RingWriter writer(basis, view, quantity, workers.threads());
        for (const Pass pass : solution.passes()) {
            const auto write = [&](Index node, const FaceField::Series &series, Index worker) {
                for (Index load = pass.first; load < pass.first + pass.loads; ++load) {
                    writer.write(&series[(load - pass.first) * writer.series_per_load()], node,
                                 solution.densities().units[load], worker,
                                 &values[(load * points + first_point + (node - first_node) * angles) * per_point]);
                }
            };
            FaceField(solution, view.body, view.face, quantity.field, pass, workers)
                .for_each_node(share.share(pass.first, solution.loads(), pass.loads), write);
        }
        first_point += basis.grid().points_of(view.body);
    }
    return values;
}

std::vector<double> densities_on(const Solution &solution, std::span<const Index> bodies) {
    const SurfaceGrid &grid = solution.basis().grid();
    std::vector<double> values;
    RingTransforms transforms;
    for (Index load = 0; load < solution.loads(); ++load) {
        for (const Index body : bodies) {
            const SurfaceGrid::BodyPlace &place = grid.bodies()[body];
            const Spectrum &density = solution.densities().groups[place.group];
            const Index angles = grid.group_of(body).angles,
                        per_point = density.shape().components * density.shape().parts;
            FourierSeries series(density.shape().modes);
            for (Index node = place.first_node; node < place.first_node + place.nodes; ++node) {
                values.resize(values.size() + angles * per_point);
                for (Index k = 0; k < per_point; ++k) {
                    for (Index n = 0; n < count_of(series); ++n) {
                        series[n] =
                            solution.densities().units[load] *
                            density.coefficient(n, load, k / density.shape().parts, k % density.shape().parts, node);
                    }
                    sample(series, transforms[angles], &values[values.size() - angles * per_point + k], per_point);
                }
            }
        }
    }
    return values;
}

Warning caveats_on(const Solution &solution, std::span<const FaceView> faces, bool for_gradients) {
    Caveats caveats = solution.caveats(for_gradients);
    for (const FaceView &view : faces) {
        const SurfaceGrid::BodyPlace &place = solution.basis().grid().bodies()[view.body];
        const Member &member = solution.basis().member(place.group);
        for (Index node = place.first_node; node < place.first_node + place.nodes; ++node)
            caveats.include(place.group, member.grid->nodes()[node].position.value(), member.grid->anchor(node),
                            member.angles);
    }
    return caveats.warning("points of the surface", points_on(solution.basis(), faces));
}

}  // namespace axibie
