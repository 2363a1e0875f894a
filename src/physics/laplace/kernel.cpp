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

    [[nodiscard]] bool couples(Index target_body, Index source_body) const override {
        return layers_->couples(target_body, source_body);
    }

    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        const Index live = table_.fill(pairs, modes, traits().accuracy);
        double *plane = values;
        for (Index row = 0; row < layers_->rows(); ++row) {
            for (Index column = 0; column < layers_->columns; ++column) {
                for (Index part = 0; part < traits().parts; ++part, plane += modes * batch_size)
                    write_plane(pairs, row, column, part, live, plane);
            }
        }
        layers_->add_constants(pairs, modes, values);
        return live;
    }

  private:
    void write_plane(const RingPairs &pairs, Index row, Index column, Index part, Index live, double *plane) {
        RealTerms terms;
        for (Index medium = 0; medium < layers_->media(); ++medium)
            terms.add(part_of(layers_->terms(pairs, row, column, medium), 1, part));
        if (!layers_->is_hypersingular) terms.hypersingular = 0;
        write_laplace_modes(table_, pairs, layers_->directions[row], terms, single_factors(*layers_, pairs), nullptr,
                            live, scratch_, plane);
    }

    std::shared_ptr<const Layers> layers_;
    LegendreTable table_;
    Buffer<double> scratch_;
};

}  // namespace

std::unique_ptr<ModalKernel> laplace_kernel(std::shared_ptr<const Layers> layers, double accuracy) {
    return std::make_unique<LaplaceKernel>(std::move(layers), accuracy);
}

}  // namespace axibie
