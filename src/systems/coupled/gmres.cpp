#include "systems/coupled/gmres.hpp"

#include <algorithm>

#include "support/buffer.hpp"
#include "support/error.hpp"
#include "support/lapack.hpp"

namespace axibie {
namespace {

using Values = std::vector<double>;

// conj(a) . b
Complex inner(const Values &a, const Values &b, bool is_complex) {
    double even = 0, odd = 0, imaginary = 0;
    for (Index i = 0; i + 1 < count_of(a); i += 2) {
        even += a[i] * b[i];
        odd += a[i + 1] * b[i + 1];
        imaginary += a[i] * b[i + 1] - a[i + 1] * b[i];
    }
    return {even + odd + (a.size() % 2 == 1 ? a.back() * b.back() : 0), is_complex ? imaginary : 0};
}

void add_multiple(Values &sum, Complex factor, const Values &term) {
    for (Index i = 0; i < count_of(sum); ++i) sum[i] += factor.real() * term[i];
    for (Index i = 0; i < count_of(sum) && factor.imag() != 0; i += 2) {
        sum[i] -= factor.imag() * term[i + 1];
        sum[i + 1] += factor.imag() * term[i];
    }
}

double normalise(Values &values) {
    const double length = std::sqrt(inner(values, values, false).real());
    for (double &value : values) value = length > 0 ? value / length : 0;
    return length;
}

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

}  // namespace

Convergence gmres(const LinearMap &apply, Values &values, bool is_complex, const GmresLimits &limits,
                  const Workers &workers, Stage stage) {
    const Values right = values;
    std::vector<Values> basis{right};
    const double size = normalise(basis[0]);
    std::fill(values.begin(), values.end(), 0.0);
    Convergence state{0, size > 0 ? 1.0 : 0.0};
    const auto finished = [&] { return state.residual <= limits.tolerance || state.iterations >= limits.iterations; };

    while (!finished()) {
        const double at_restart = state.residual;
        Hessenberg hessenberg(state.residual * size);
        while (!finished() && count_of(basis) <= limits.restart) {
            workers.report(
                stage.phase,
                stage.part(0, std::clamp(std::log(state.residual) / std::log(limits.tolerance), 0.0, 1.0)).to);
            Values next(values.size());
            apply(basis.back(), next, state.residual);
            std::vector<Complex> column;
            for (const Values &earlier : basis) {
                column.push_back(inner(earlier, next, is_complex));
                add_multiple(next, -column.back(), earlier);
            }
            column.emplace_back(normalise(next));
            basis.push_back(std::move(next));
            hessenberg.add_column(std::move(column));
            ++state.iterations;
            state.residual = hessenberg.residual() / size;
            if (!std::isfinite(state.residual))
                fail(AXIBIE_ERROR_SINGULAR,
                     "the iteration between bodies broke down, so the equation has no unique solution");
        }
        state.condition = std::max(state.condition, 1 / hessenberg.least_singular_value());
        const std::vector<Complex> y = hessenberg.solution();
        for (Index j = 0; j < count_of(y); ++j) add_multiple(values, y[j], basis[j]);
        if (finished() || !(state.residual < 0.9 * at_restart)) break;

        basis.resize(2);
        apply(values, basis[1], 1);
        basis[0] = right;
        add_multiple(basis[0], -1, basis[1]);
        basis.resize(1);
        state.residual = normalise(basis[0]) / size;
    }
    workers.report(stage.phase, stage.to);
    return state;
}

}  // namespace axibie
