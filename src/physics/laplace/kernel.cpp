#include "physics/laplace/kernel.hpp"

#include "physics/scalar/inverse_powers.hpp"

namespace axibie {
namespace {

class LaplaceKernel final : public ModalKernel {
  public:
    LaplaceKernel(std::shared_ptr<const Layers> layers, double accuracy)
        : ModalKernel(layers->traits(accuracy)), layers_(std::move(layers)) {}

    [[nodiscard]] std::unique_ptr<ModalKernel> clone() const override {
        return laplace_kernel(layers_, traits().accuracy);
    }

    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        const Index live = table_.fill(pairs, modes, traits().accuracy);
        for (Index row = 0; row < layers_->rows(); ++row) {
            for (Index column = 0; column < layers_->columns; ++column) {
                write_plane(pairs, row, column, live, values + (row * layers_->columns + column) * modes * batch_size);
            }
        }
        if (pairs.target_body == pairs.source_body) {
            for (Index i = 0; i < pairs.count; ++i) values[i] += 2 * pi * layers_->bodies[pairs.target_body].constant;
        }
        return live;
    }

  private:
    void write_plane(const RingPairs &pairs, Index row, Index column, Index live, double *plane) const {
        double single = 0, dipole = 0, adjoint = 0;
        for (Index medium = 0; medium < layers_->media(); ++medium) {
            const Terms terms = layers_->terms(pairs, row, column, medium);
            single += terms.single.real();
            dipole += terms.dipole.real();
            adjoint += terms.adjoint.real();
        }
        const Direction direction = layers_->directions[row];
        InversePowers powers;
        for (Index i = 0; i < pairs.count; ++i) {
            if (direction == Direction::azimuthal) {
                powers.inverse[i] = adjoint / pairs.r[i];
            } else {
                add_laplace_terms(pairs, i, direction, single * layers_->single_factor(pairs, i), dipole, adjoint,
                                  powers);
            }
        }
        write_modes(table_, powers, direction, pairs.count, live, plane);
    }

    std::shared_ptr<const Layers> layers_;
    LegendreTable table_;
};

}  // namespace

std::unique_ptr<ModalKernel> laplace_kernel(std::shared_ptr<const Layers> layers, double accuracy) {
    return std::make_unique<LaplaceKernel>(std::move(layers), accuracy);
}

}  // namespace axibie
