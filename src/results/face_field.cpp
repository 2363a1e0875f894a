#include "results/face_field.hpp"

namespace axibie {

void require_layers(const Basis &basis, const char *what) {
    if (basis.physics().has_layers()) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "a custom problem has no field with a known ", what,
         "; its density is the solution");
}

FaceField::FaceField(const Solution &solution, Index body, Face face, Index field, Pass pass, const Workers &workers,
                     Sources sources)
    : grid_(*solution.basis().grid().group_of(body).grid),
      body_(solution.basis().grid().bodies()[body]),
      side_(face.side),
      without_body_(sources == Sources::all ? RingField::no_body : grid_.panel_of(body_.first_node).body),
      workers_(workers),
      own_(solution.prepared(body_.group, face.medium, field, pass)),
      reader_(*own_, workers.threads()) {
    if (solution.basis().groups() == 1) return;
    const Physics &physics = solution.basis().physics();
    const auto traces = solution.foreign_traces(face.medium, physics.fields()[field].is_derivative, workers);
    const Spectrum &on_group = traces->groups[body_.group];
    foreign_ = physics.from_traces(field, grid_, on_group.part(pass.first, pass.loads, on_group.shape().modes));
}

const FaceField::Series &FaceField::at(const Anchor &place, Index worker) {
    Series &series = reader_.at(target_beside(grid_, place, side_), worker, without_body_);
    if (foreign_.size() > 0) add_foreign(place, series);
    return series;
}

void FaceField::add_foreign(const Anchor &place, Series &series) const {
    const Spectrum::Shape &shape = foreign_.shape();
    Lanes basis{};
    const double one = 1;
    grid_.rule().lagrange({&place.foot.u, 1}, &one, basis.data(), 1);
    FourierSeries *next = series.data();
    for (Index load = 0; load < shape.loads; ++load) {
        for (Index component = 0; component < shape.components; ++component) {
            for (Index part = 0; part < shape.parts; ++part, ++next) {
                next->resize(shape.modes);
                for (Index j = 0; j < grid_.order(); ++j) {
                    for (Index n = 0; n < shape.modes && basis[j] != 0; ++n)
                        (*next)[n] +=
                            basis[j] * foreign_.coefficient(n, load, component, part, place.panel * grid_.order() + j);
                }
            }
        }
    }
}

void FaceField::for_each_node(Stage stage, const std::function<void(Index, const Series &, Index)> &use) {
    workers_.for_each(body_.nodes, stage, [&](Index task, Index worker) {
        const Index node = body_.first_node + task;
        use(node, at(grid_.anchor(node), worker), worker);
    });
}

}  // namespace axibie
