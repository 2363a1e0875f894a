#include "systems/direct/direct_solver.hpp"

#include "support/error.hpp"
#include "support/stopwatch.hpp"
#include "systems/direct/probe.hpp"

namespace axibie {
namespace {

// Below this the decompositions would try to reproduce the kernels' rounding errors.
constexpr double finest_compression = 4e-15;
// What rounding alone leaves in the probe's residual.
constexpr double least_residual = 1e-13;

}  // namespace

DirectSolver::DirectSolver(Equation equation, const Settings &settings, const Workers &workers, SetupTimes &times)
    : equation_(std::move(equation)), method_(settings.method) {
    if (equation_.modes.empty()) return;
    Compression compression{std::max(settings.budget.compression(), finest_compression), 8};
    for (int attempt = 0; attempt < 3; ++attempt) {
        factor_once(compression, settings, workers, times);
        if (method_ == Method::dense) return;
        // An ill-conditioned matrix magnifies what compression drops.
        const double wanted = std::max(settings.budget.residual(condition_), least_residual);
        if (residual_ <= wanted * std::max(1.0, least_residual / wanted * condition_)) return;
        compression = {std::max(compression.accuracy * wanted / (4 * residual_), finest_compression),
                       compression.sampling * (attempt == 0 ? 2 : 4)};
    }
}

void DirectSolver::factor_once(const Compression &compression, const Settings &settings, const Workers &workers,
                               SetupTimes &times) {
    Stopwatch watch;
    factors_.reset();
    Entries entries(equation_, workers);
    Skeletons skeletons =
        method_ == Method::dense ? single_box(*equation_.grid) : choose_skeletons(entries, compression);
    times.compress += watch.lap();

    if (const double bytes = BoxMatrices::bytes(equation_, skeletons); bytes > settings.available_bytes) {
        fail(AXIBIE_ERROR_MEMORY, "the factors need ", bytes / 1e9, " GB, and only ", settings.available_bytes / 1e9,
             " GB are left under memory_limit; loosen the tolerance, or split the modes with mode_stride");
    }
    BoxMatrices matrices(entries, skeletons);
    times.assemble += watch.lap();

    factors_ = factor(equation_, std::move(skeletons), std::move(matrices), workers);
    const Probe probe(equation_, *factors_, workers);
    condition_ = probe.condition();
    worst_mode_ = probe.worst_mode();
    if (condition_ == infinity)
        fail(AXIBIE_ERROR_SINGULAR, "the matrix of mode ", worst_mode_,
             " is singular, so the equation has no unique solution");
    if (method_ == Method::fast) residual_ = probe.residual(entries);
    times.factor += watch.lap();
}

void DirectSolver::solve(Spectrum &values, const Workers &workers, Stage stage) const {
    // Reading the factors is most of a solve, so the fast method passes over modes in which the data are negligible.
    ModeList modes = equation_.modes;
    modes.erase(std::lower_bound(modes.begin(), modes.end(), values.shape().modes), modes.end());
    if (method_ == Method::fast && equation_.traits().known_form) {
        const Index significant = values.significant_modes(equation_.traits().accuracy * std::min(1.0, 3 / condition_));
        modes.erase(std::lower_bound(modes.begin(), modes.end(), significant), modes.end());
    }
    values.keep_only(modes);
    if (factors_) factors_->solve(values, count_of(modes), workers, stage);
}

std::vector<double> singular_values(const Equation &equation, const Workers &workers) {
    Entries entries(equation, workers);
    BoxMatrices matrices(entries, single_box(*equation.grid));
    return equation.traits().parts == 1 ? singular_values(matrices.of<double>(0, 0))
                                        : singular_values(matrices.of<Complex>(0, 0));
}

}  // namespace axibie
