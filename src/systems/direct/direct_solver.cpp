#include "systems/direct/direct_solver.hpp"

#include <algorithm>

#include "spectra/vectors.hpp"

namespace axibie {
namespace {

// A density that exceeds its data by less needs no finer grid. A thin wall is allowed twice its own condition.
constexpr double most_lean_condition = 20, thin_wall_margin = 2;

// So that both halves of a mode share one matrix.
void twist_odd_components(const KernelTraits &traits, Spectrum &values, double sense) {
    for (Index component = 0; component < traits.rows; ++component) {
        if (traits.is_odd_row(component)) twist(values, component, sense);
    }
}

}  // namespace

DirectSolver::DirectSolver(Equation equation, const Settings &settings, const Workers &workers, SetupTimes &times,
                           const DirectSolver *earlier, std::optional<LeanEquation> lean)
    : equation_(std::move(equation)) {
    Equation rest = equation_;
    if (lean) {
        Settings wary = settings;
        wary.doubtful_modes = lean->doubtful_modes;
        wary.doubtful_condition = std::max(most_lean_condition, thin_wall_margin * settings.expected_condition);
        lean_ = std::make_unique<const CheckedFactors>(std::move(lean->equation), wary, workers, times,
                                                       earlier != nullptr ? earlier->lean_.get() : nullptr);
        std::erase_if(rest.modes, [&](Index n) {
            return std::ranges::binary_search(lean_->equation().modes, n) &&
                   !std::ranges::binary_search(lean_->given_up(), n);
        });
    }
    whole_ = std::make_unique<const CheckedFactors>(std::move(rest), settings, workers, times,
                                                    earlier != nullptr ? earlier->whole_.get() : nullptr);
}

void DirectSolver::solve(Spectrum &values, const Workers &workers, Stage stage) const {
    if (!lean_) {
        twist_odd_components(equation_.traits(), values, 1);
        whole_->solve(values, workers, stage);
        return twist_odd_components(equation_.traits(), values, -1);
    }
    Spectrum first = values.components(0, 1);
    lean_->solve(first, workers, stage.part(0, 0.5));
    for (const Index n : lean_->given_up()) {
        if (n < first.shape().modes) std::fill_n(first.at(n), first.mode_stride(), 0.0);
    }
    whole_->solve(values, workers, stage.part(0.5, 1));
    values.add_scaled(0, 1, first, 0, 0, values.shape().nodes);
}

std::vector<double> singular_values(const Equation &equation, const Workers &workers) {
    Entries entries(equation, workers);
    BoxMatrices matrices(entries, single_box(*equation.grid));
    return equation.traits().parts == 1 ? singular_values(matrices.of<double>(0, 0))
                                        : singular_values(matrices.of<Complex>(0, 0));
}

}  // namespace axibie
