#include "physical_properties.hpp"

#include "errors.hpp"

namespace property {
namespace {

// Three more digits give another order and deeper grading, and an error that does not count beside the run's.
constexpr double reference_gain = 1e-3;

class Reference {
  public:
    explicit Reference(const Case &c) : tighter_(c) {
        if (c.closed_form) return;
        tighter_.tolerance *= reference_gain;
        // A solid conductor has a second formulation. With waves it could resonate.
        Variant variant;
        if (c.condition == Condition::dirichlet && !c.is_complex) variant.formulation = "single-layer";
        run_ = std::make_unique<const Run>(tighter_, variant);
    }

    [[nodiscard]] Result evaluate(const std::vector<Target> &targets, bool gradients) const {
        if (!tighter_.closed_form) return run_->evaluate(targets, gradients);
        return sample(targets, gradients, [form = *tighter_.closed_form](const Target &) { return form; });
    }

    [[nodiscard]] Result fluxes() const {
        return tighter_.closed_form ? Result{{tighter_.closed_form->flux()}} : run_->fluxes();
    }

  private:
    Case tighter_;
    std::unique_ptr<const Run> run_;
};

}  // namespace

std::vector<Comparison> compare_physical(const Case &c) {
    const Run run(c, {});
    const Reference reference(c);
    std::vector<Comparison> comparisons;
    for (const bool gradients : {false, true}) {
        const std::string name = gradients ? "gradients" : "values";
        const Result far = reference.evaluate(c.far, gradients), close = reference.evaluate(c.close, gradients);
        const Result data = sample(c.close, gradients, [&](const Target &) { return c.exterior; });
        const double size = std::max({largest(far.values), largest(close.values), largest(data.values)});
        comparisons.push_back(measure(c, name + " far", run.evaluate(c.far, gradients), far, size));
        comparisons.push_back(measure(c, name + " close", run.evaluate(c.close, gradients), close, size));
        comparisons.push_back(measure(c, name + " at edges", run.evaluate(c.at_edges, gradients),
                                      reference.evaluate(c.at_edges, gradients), size));
    }
    if (c.exterior.level != 0) comparisons.push_back(measure(c, "charge", run.fluxes(), reference.fluxes(), 0));
    for (Comparison &comparison : comparisons) comparison.run = 0;
    return comparisons;
}

}  // namespace property
