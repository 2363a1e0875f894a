#include "physics/custom/physics.hpp"

#include "support/error.hpp"

namespace axibie {
namespace {

class Custom final : public Physics {
  public:
    explicit Custom(CustomKernel kernel) : kernel_(std::move(kernel)) {}

    [[nodiscard]] std::string_view name() const override { return "custom"; }
    [[nodiscard]] bool allows(bool /*is_complex*/) const override { return true; }

    [[nodiscard]] std::unique_ptr<ModalKernel> kernel(Layers /*layers*/, double accuracy) const override {
        return custom_kernel(kernel_, accuracy);
    }

    [[nodiscard]] bool has_same_kernel(const Physics &other) const override {
        const auto *custom = dynamic_cast<const Custom *>(&other);
        return custom != nullptr && custom->kernel_.identity == kernel_.identity;
    }

    [[nodiscard]] Complex jump(const Trace & /*trace*/, const Layer & /*layer*/) const override { return 0; }

    [[nodiscard]] std::shared_ptr<const Physics> uneven() const override {
        CustomKernel mixing = kernel_;
        mixing.even = false;
        return custom_physics(std::move(mixing));
    }

    [[nodiscard]] std::span<const FieldKind> fields() const override {
        static constexpr std::array<FieldKind, 1> kinds{{{"field", 1, false}}};
        return kinds;
    }

    [[nodiscard]] FieldRecipe recipe(Index /*field*/, const LayersInMedium &of, double accuracy) const override {
        if (!kernel_.function) {
            fail(
                AXIBIE_ERROR_UNSUPPORTED,
                "a file cannot hold the kernel of a custom problem, so a loaded solution has its density and no field");
        }
        return FieldRecipe::plain(custom_kernel(kernel_, accuracy), of.density.copy());
    }

  private:
    CustomKernel kernel_;
};

}  // namespace

std::shared_ptr<const Physics> custom_physics(CustomKernel kernel) {
    return std::make_shared<const Custom>(std::move(kernel));
}

}  // namespace axibie
