#include "systems/coupled/gmres.hpp"

#include <algorithm>
#include <optional>

#include "support/error.hpp"
#include "support/lapack.hpp"
#include "systems/coupled/krylov_basis.hpp"

namespace axibie {
namespace {

// The least-squares problem, kept triangular by Givens rotations.
class Hessenberg {
  public:
    explicit Hessenberg(double residual) : right_{residual} {}

    [[nodiscard]] double residual() const { return std::abs(right_.back()); }

    void add_column(std::vector<Complex> column) {
        const Index last = count_of(columns_);
        for (Index i = 0; i < last; ++i) rotate(i, column);
        const double length = std::hypot(std::abs(column[last]), std::abs(column[last + 1]));
        rotations_.emplace_back(column[last] / length, column[last + 1] / length);
        right_.emplace_back(0);
        rotate(last, column);
        rotate(last, right_);
        columns_.push_back(std::move(column));
    }

    [[nodiscard]] std::vector<Complex> solution() const {
        std::vector<Complex> y(right_.begin(), right_.end() - 1);
        for (Index j = count_of(y) - 1; j >= 0; --j) {
            y[j] /= columns_[j][j];
            for (Index i = 0; i < j; ++i) y[i] -= columns_[j][i] * y[j];
        }
        return y;
    }

    [[nodiscard]] double least_singular_value() const {
        const Index n = count_of(columns_);
        Buffer<Complex> triangle(n * n);
        for (Index j = 0; j < n; ++j) std::copy_n(columns_[j].begin(), j + 1, triangle.data() + j * n);
        return singular_values(matrix(triangle.data(), n, n)).back();
    }

  private:
    void rotate(Index i, std::vector<Complex> &values) const {
        const auto [c, s] = rotations_[i];
        const Complex top = values[i], bottom = values[i + 1];
        values[i] = std::conj(c) * top + std::conj(s) * bottom;
        values[i + 1] = c * bottom - s * top;
    }

    std::vector<std::vector<Complex>> columns_;
    std::vector<std::pair<Complex, Complex>> rotations_;
    std::vector<Complex> right_;
};

// One right-hand side. It asks for one product at a time.
class Run {
  public:
    Run(Buffer<double> &values, bool is_complex, const GmresLimits &limits, const Workers &workers)
        : solution_(values), right_(values.size()), basis_(values.size(), is_complex, workers), limits_(limits) {
        std::swap(right_, solution_);
        size_ = start_from(Buffer<double>(right_.size()));
        state_.residual = at_restart_ = size_ > 0 ? 1 : 0;
        is_done_ = has_finished();
    }

    [[nodiscard]] bool is_done() const { return is_done_; }
    [[nodiscard]] const Convergence &state() const { return state_; }
    [[nodiscard]] const double *input() const { return hessenberg_ ? basis_.last() : solution_.data(); }
    [[nodiscard]] double weight() const {
        if (!hessenberg_) return 1;
        return state_.residual * (is_rough() ? limits_.tolerance / limits_.rough_tolerance : 1);
    }

    void take(Buffer<double> product) {
        if (!hessenberg_) {
            state_.residual = at_restart_ = start_from(std::move(product)) / size_;
            is_done_ = has_finished();
            return;
        }
        hessenberg_->add_column(basis_.extend(std::move(product)));
        ++state_.iterations;
        state_.residual = hessenberg_->residual() / size_;
        if (!std::isfinite(state_.residual))
            fail(AXIBIE_ERROR_SINGULAR,
                 "the iteration between bodies broke down, so the equation has no unique solution");
        if (!has_finished() && basis_.size() <= limits_.restart) return;

        state_.condition = std::max(state_.condition, 1 / hessenberg_->least_singular_value());
        basis_.add_combination(hessenberg_->solution(), solution_.data());
        basis_.clear();
        hessenberg_.reset();
        is_done_ = !is_rough() && (has_finished() || !(state_.residual < 0.9 * at_restart_));
        limits_.rough_tolerance = 0;
    }

  private:
    [[nodiscard]] bool is_rough() const { return limits_.rough_tolerance > 0; }
    [[nodiscard]] bool has_finished() const {
        // Coarse products err by far less than they may, and the last steps of a cycle are the cheapest. So a rough
        // cycle goes on to this share of its aim, which was the fastest for two close spheres.
        constexpr double overshoot = 0.003;

        return state_.residual <= std::max(limits_.tolerance, overshoot * limits_.rough_tolerance) ||
               state_.iterations >= limits_.iterations;
    }

    // From the product with the solution so far. Returns the norm of the residual.
    double start_from(Buffer<double> product) {
        for (Index i = 0; i < product.size(); ++i) product[i] = right_[i] - product[i];
        const double length = basis_.extend(std::move(product))[0].real();
        hessenberg_.emplace(length);
        return length;
    }

    Buffer<double> &solution_;
    Buffer<double> right_;
    KrylovBasis basis_;
    std::optional<Hessenberg> hessenberg_;  // none while it waits to restart
    GmresLimits limits_;
    Convergence state_;
    double size_ = 0, at_restart_ = 1;
    bool is_done_ = false;
};

}  // namespace

void Convergence::include(const Convergence &other) {
    iterations = std::max(iterations, other.iterations);
    residual = std::max(residual, other.residual);
    condition = std::max(condition, other.condition);
}

Convergence gmres(const LinearMap &apply, std::span<Buffer<double>> values, bool is_complex, const GmresLimits &limits,
                  const Workers &workers, Stage stage) {
    std::vector<Run> runs;
    runs.reserve(values.size());
    for (Buffer<double> &own : values) runs.emplace_back(own, is_complex, limits, workers);
    for (;;) {
        Convergence worst;
        double weight = 0;
        std::vector<Buffer<double>> products;
        std::vector<const double *> inputs;
        std::vector<double *> outputs;
        for (const Run &run : runs) {
            worst.include(run.state());
            if (run.is_done()) continue;
            weight = std::max(weight, run.weight());
            inputs.push_back(run.input());
            outputs.push_back(products.emplace_back(values[0].size()).data());
        }
        const double progress = std::clamp(std::log(worst.residual) / std::log(limits.tolerance), 0.0, 1.0);
        workers.report(stage.phase, stage.part(0, inputs.empty() ? 1 : progress).to);
        if (inputs.empty()) return worst;
        apply(inputs, outputs, weight);
        auto product = products.begin();
        for (Run &run : runs) {
            if (!run.is_done()) run.take(std::move(*product++));
        }
    }
}

}  // namespace axibie
