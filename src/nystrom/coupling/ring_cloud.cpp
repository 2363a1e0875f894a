#include "nystrom/coupling/ring_cloud.hpp"

#include "support/small_matrices.hpp"

namespace axibie {

RingCloud::RingCloud(std::shared_ptr<const RingSkeleton> skeleton, const Grid &grid, const Frame &frame)
    : skeleton_(std::move(skeleton)) {
    const auto append = [](std::array<std::vector<double>, 3> &lists, Vector v) {
        lists[0].push_back(v.x);
        lists[1].push_back(v.y);
        lists[2].push_back(v.z);
    };
    for (const RingSkeleton::Ring &ring : skeleton_->rings) {
        const Node &node = grid.nodes()[ring.node];
        for (Index j = 0; j < ring.angles; ++j) {
            const Complex angle = std::polar(1.0, 2 * pi * real(j) / real(ring.angles));
            append(points_.place, frame.place(node.position.value(), angle));
            append(points_.normal, frame.direction(node.normal, angle));
        }
    }
    points_.count = skeleton_->points;
    for (auto *lists : {&points_.place, &points_.normal}) {
        for (std::vector<double> &list : *lists) list.resize(points_.padded(), list.empty() ? 0 : list.back());
    }
}

void RingCloud::strengths(const Spectrum &layers, RingTransforms &transforms, std::vector<double> &strengths) const {
    const Index rank = count_of(skeleton_->rings), numbers = layers.columns() / 2;
    Spectrum on_rings({skeleton_->modes, rank, 1, 2, layers.shape().parts});
    add_small_product(1, matrix(skeleton_->gather.data(), rank, layers.shape().nodes),
                      layers.all().column_range(0, on_rings.all().columns), on_rings.all());
    strengths.assign(numbers * points_.padded(), 0.0);
    for (Index number = 0; number < numbers; ++number) {
        double *to = strengths.data() + number * points_.padded();
        for (Index i = 0; i < rank; ++i) {
            const RingSkeleton::Ring &ring = skeleton_->rings[i];
            transforms[ring.angles].synthesise(on_rings.at(0, number) + i, on_rings.at(0, numbers + number) + i,
                                               on_rings.mode_stride(), ring.modes, to, 1);
            for (const double *end = to + ring.angles; to != end; ++to) *to *= 2 * pi / real(ring.angles);
        }
    }
}

void RingCloud::add_fields(const std::vector<double> &at_points, RingTransforms &transforms, Spectrum &fields) const {
    const Index rank = count_of(skeleton_->rings), numbers = fields.columns() / 2;
    Spectrum on_rings({skeleton_->modes, rank, 1, 2, fields.shape().parts});
    for (Index number = 0; number < numbers; ++number) {
        const double *from = at_points.data() + number * points_.padded();
        for (Index i = 0; i < rank; ++i) {
            const RingSkeleton::Ring &ring = skeleton_->rings[i];
            transforms[ring.angles].analyse(from, 1, ring.modes, on_rings.at(0, number) + i,
                                            on_rings.at(0, numbers + number) + i, on_rings.mode_stride());
            from += ring.angles;
        }
    }
    add_small_product(1, matrix(skeleton_->spread.data(), fields.shape().nodes, rank), on_rings.all(),
                      fields.all().column_range(0, on_rings.all().columns));
}

}  // namespace axibie
