#include "nystrom/coupling/spheres/leaf_transfer.hpp"

#include "support/small_matrices.hpp"

namespace axibie {

LeafTransfer::LeafTransfer(const InnerField &field, const Grid &grid, NodeRun run, double height, Index modes,
                           bool is_of_potentials)
    : first_node_(is_of_potentials ? 0 : run.first) {
    OrientedRings rings;
    for (const Node &node : std::span(grid.nodes()).subspan(run.first, run.count)) {
        rings.places.push_back(node.position.value() - Point{0, height});
        rings.normals.push_back(is_of_potentials ? Point{1, 0} : node.normal);
    }
    for (ModeMatrices &trace : field.on_rings(rings, modes)) spread_.push_back(std::move(trace));
    if (is_of_potentials) {
        rings.normals.assign(run.count, {0, 1});
        spread_.push_back(std::move(field.on_rings(rings, modes)[1]));
    }
    gather_.resize(spread_.size());
    for (Index trace = 0; trace < count_of(spread_); ++trace) {
        for (const Planes &own : spread_[trace]) gather_[trace].push_back(own.transposed());
        // The harmonics of mode 0 are smaller by this factor, and its integral round a ring is twice the others'.
        for (double &value : spread_[trace][0].values) value /= std::sqrt(2.0);
        for (double &value : gather_[trace][0].values) value *= std::sqrt(2.0);
    }
}

void LeafTransfer::gather(const Spectrum &charges, Index degree, Index first_lane, ExpansionBatch &outgoing) const {
    const Index parts = charges.shape().parts, columns = 2 * charges.shape().loads,
                stride = count_of(gather_) * parts * charges.shape().nodes;
    std::vector<double> sums;
    for (Index m = 0; m < std::min({count_of(gather_[0]), degree + 1, charges.shape().modes}); ++m) {
        const Index degrees = degree + 1 - m;
        sums.assign(parts * degrees * columns, 0.0);
        for (Index layer = 0; layer < count_of(gather_); ++layer) {
            const Planes &own = gather_[layer][m];
            for_each_product(own.parts, parts, [&](double sign, Index a, Index b, Index to) {
                add_small_product(sign, own[a].row_range(0, degrees),
                                  {charges.at({m, 0, 0, b}, layer) + first_node_, own.columns, columns, stride},
                                  matrix(&sums[to * degrees * columns], degrees, columns));
            });
        }
        for (Index k = 0; k < parts * columns; ++k) {
            const MatrixView<double> to = outgoing.mode(k / columns, m);
            const Index row = k % 2 * outgoing.width() + first_lane + k % columns / 2;
            for (Index l = 0; l < degrees; ++l) to(row, l) = sums[k * degrees + l];
        }
    }
}

void LeafTransfer::spread(ExpansionBatch &incoming, Index first_lane, Index degree, bool with_derivative,
                          Spectrum &fields) const {
    const Index parts = fields.shape().parts, columns = 2 * fields.shape().loads,
                stride = count_of(spread_) * parts * fields.shape().nodes;
    std::vector<double> coefficients;
    for (Index m = 0; m < std::min({count_of(spread_[0]), degree + 1, fields.shape().modes}); ++m) {
        const Index degrees = degree + 1 - m;
        coefficients.resize(parts * degrees * columns);
        for (Index k = 0; k < parts * columns; ++k) {
            const MatrixView<double> from = incoming.mode(k / columns, m);
            const Index row = k % 2 * incoming.width() + first_lane + k % columns / 2;
            for (Index l = 0; l < degrees; ++l) coefficients[k * degrees + l] = from(row, l);
        }
        for (Index trace = 0; trace < (with_derivative ? count_of(spread_) : 1); ++trace) {
            const Planes &own = spread_[trace][m];
            for_each_product(own.parts, parts, [&](double sign, Index a, Index b, Index to) {
                add_small_product(sign, own[a].column_range(0, degrees),
                                  matrix(&coefficients[b * degrees * columns], degrees, columns),
                                  {fields.at({m, 0, 0, to}, trace) + first_node_, own.rows, columns, stride});
            });
        }
    }
}

}  // namespace axibie
