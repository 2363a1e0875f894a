// The target is at the angle theta from the source, and c = 1 - cos theta. Along r, theta and z of the target,
// d = (dr + r' c, r' sin theta, dz), and along those of the source d = (dr - r c, r sin theta, dz).
#include "physics/stokes/kernel.hpp"

#include "kernels/ring_powers.hpp"
#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/stokes/kernel.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// A polynomial in c, times sin theta if it is odd.
template <int terms, bool is_odd>
struct Polynomial {
    Vec of[terms];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector's attributes
};

template <int m, bool a_is_odd, int n, bool b_is_odd>
HWY_INLINE auto operator*(const Polynomial<m, a_is_odd> &a, const Polynomial<n, b_is_odd> &b) {
    Polynomial<m + n - 1, a_is_odd != b_is_odd> product;
    for (Vec &term : product.of) term = all(0);
    for (int i = 0; i < m; ++i) {
        for (int j = 0; j < n; ++j) product.of[i + j] = hn::MulAdd(a.of[i], b.of[j], product.of[i + j]);
    }
    if constexpr (a_is_odd && b_is_odd) {
        return product * Polynomial<3, false>{{all(0), all(2), all(-1)}};
    } else {
        return product;
    }
}

template <int terms, bool is_odd>
HWY_INLINE void write(Vec factor, const Polynomial<terms, is_odd> &polynomial, Index power, Index i, PowerSum &sum) {
    for (Index k = 0; k < terms; ++k)
        store(factor * polynomial.of[k], &sum.factors[PowerSum::first_term(power) + k][i]);
    sum.used |= ((1U << terms) - 1) << PowerSum::first_term(power);
}

// Some pairs, in their own units.
struct Sight {
    const RingPairs &pairs;
    Index i;
    Vec inverse_unit;

    [[nodiscard]] HWY_INLINE Vec of(const Lanes &lengths) const { return inverse_unit * load(&lengths[i]); }

    template <int component>
    [[nodiscard]] HWY_INLINE auto step(Vec other_r, Vec slope) const {
        if constexpr (component == 0) return Polynomial<2, false>{{of(pairs.dr), slope}};
        if constexpr (component == 1) return Polynomial<1, true>{{other_r}};
        if constexpr (component == 2) return Polynomial<1, false>{{of(pairs.dz)}};
    }
    template <int component>
    [[nodiscard]] HWY_INLINE auto at_target() const {
        return step<component>(of(pairs.source_r), of(pairs.source_r));
    }
    template <int component>
    [[nodiscard]] HWY_INLINE auto at_source() const {
        return step<component>(of(pairs.r), hn::Neg(of(pairs.r)));
    }
    [[nodiscard]] HWY_INLINE Polynomial<2, false> along_normal() const {
        return {{of(pairs.source_dot), hn::Neg(load(&pairs.source_nr[i]) * of(pairs.r))}};
    }
};

// The product of the target's direction and the source's.
template <int row, int column>
HWY_INLINE auto alignment() {
    if constexpr (row == 2 || column == 2) {
        return Polynomial<1, false>{{all(row == column ? 1 : 0)}};
    } else if constexpr (row == column) {
        return Polynomial<2, false>{{all(1), all(-1)}};
    } else {
        return Polynomial<1, true>{{all(row == 0 ? 1 : -1)}};
    }
}

// An odd kernel takes a sine in the source to a negative cosine.
constexpr double sign_of(bool is_odd_row, int column) { return !is_odd_row && column == 1 ? -1 : 1; }

template <int row, int column>
void layer_entry(const RingPairs &pairs, const Lanes &inverse_units, double single, double dipole, PowerSum &sum) {
    constexpr double sign = sign_of(row == 1, column);
    sum.is_odd = (row == 1) != (column == 1);
    sum.used = 0;
    for (Index i = 0; i < pairs.count; i += lanes) {
        const Sight sight{pairs, i, load(&inverse_units[i])};
        const auto both = sight.at_target<row>() * sight.at_source<column>();
        if (single != 0 && (row == 2) == (column == 2))
            write(all(sign * single / 2), alignment<row, column>(), 1, i, sum);
        if (single != 0) write(all(sign * single / 2), both, 3, i, sum);
        if (dipole != 0) write(all(3 * sign * dipole) * sight.inverse_unit, both * sight.along_normal(), 5, i, sum);
    }
}

// The pressure is d . s / (4 pi R^3), and the stress is -3 d d (d . s) / (4 pi R^5).
template <int row, int column>
void stress_entry(const RingPairs &pairs, const Lanes &inverse_units, PowerSum &sum) {
    constexpr std::array<Index, 2> indices = stress_rows[std::max(row - 1, 0)];
    constexpr bool is_odd_row = (indices[0] == 1) != (indices[1] == 1);
    sum.is_odd = is_odd_row != (column == 1);
    sum.used = 0;
    for (Index i = 0; i < pairs.count; i += lanes) {
        const Sight sight{pairs, i, load(&inverse_units[i])};
        const Vec factor = all(sign_of(is_odd_row, column)) * sight.inverse_unit;
        if constexpr (row == pressure_row) {
            write(factor, sight.at_source<column>(), 3, i, sum);
        } else {
            write(all(-3) * factor,
                  sight.at_target<indices[0]>() * sight.at_target<indices[1]>() * sight.at_source<column>(), 5, i, sum);
        }
    }
}

template <int... entries>
constexpr auto layer_entries(std::integer_sequence<int, entries...> /*unused*/) {
    return std::array{layer_entry<entries / 3, entries % 3>...};
}

template <int... entries>
constexpr auto stress_entries(std::integer_sequence<int, entries...> /*unused*/) {
    return std::array{stress_entry<entries / 3, entries % 3>...};
}

}  // namespace

void find_layer_entry(Index entry, const RingPairs &pairs, const Lanes &inverse_units, double single, double dipole,
                      PowerSum &sum) {
    layer_entries(std::make_integer_sequence<int, 9>())[entry](pairs, inverse_units, single, dipole, sum);
}

void find_stress_entry(Index entry, const RingPairs &pairs, const Lanes &inverse_units, PowerSum &sum) {
    stress_entries(std::make_integer_sequence<int, 3 * (1 + stress_rows.size())>())[entry](pairs, inverse_units, sum);
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(find_layer_entry);
HWY_EXPORT(find_stress_entry);

namespace {

KernelTraits vector_traits(KernelTraits traits) {
    for (Index row = 1; row < traits.rows; row += 3) traits.odd_rows |= std::uint64_t{1} << row;
    for (Index column = 1; column < traits.columns; column += 3) traits.odd_columns |= std::uint64_t{1} << column;
    return traits;
}

class LayerKernel final : public ModalKernel {
  public:
    LayerKernel(std::shared_ptr<const Layers> layers, double accuracy)
        : ModalKernel(vector_traits(layers->traits(accuracy))), layers_(std::move(layers)) {}

    [[nodiscard]] std::unique_ptr<ModalKernel> clone() const override {
        return stokes_kernel(layers_, traits().accuracy);
    }

    [[nodiscard]] bool couples(Index target_body, Index source_body) const override {
        return layers_->couples(target_body, source_body);
    }

    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        const Index columns = layers_->columns,
                    live = powers_.fill(pairs, modes, find_blocks(pairs), traits().accuracy);
        for (Index plane = 0; plane < traits().planes(); ++plane) {
            const Index row = plane / columns, column = plane % columns;
            const auto [single, dipole] = blocks_[row / 3 * (columns / 3) + column / 3];
            double *to = values + plane * modes * batch_size;
            if (single == 0 && dipole == 0) {
                std::fill_n(to, live * batch_size, 0.0);
                continue;
            }
            HWY_DYNAMIC_DISPATCH(find_layer_entry)
            (row % 3 * 3 + column % 3, pairs, powers_.inverse_units(), single, dipole, sum_);
            powers_.combine(sum_, to);
        }
        if (pairs.target_body == pairs.source_body) add_constants(pairs, modes, values);
        return live;
    }

  private:
    // Returns the highest power of 1 / R that they need.
    Index find_blocks(const RingPairs &pairs) {
        Index power = 3;
        blocks_.clear();
        for (Index row = 0; row < layers_->rows(); row += 3) {
            for (Index column = 0; column < layers_->columns; column += 3) {
                auto &[single, dipole] = blocks_.emplace_back();
                for (Index medium = 0; medium < layers_->media(); ++medium) {
                    const Terms terms = layers_->terms(pairs, row, column, medium);
                    single += terms.single.real();
                    dipole += terms.dipole.real();
                }
                if (dipole != 0) power = 5;
            }
        }
        return power;
    }

    void add_constants(const RingPairs &pairs, Index modes, double *values) const {
        const std::vector<double> &constants = layers_->bodies[pairs.target_body].constants;
        for (Index row = 0; row < count_of(constants); ++row) {
            if (row % 3 == 1 || constants[row] == 0) continue;
            const Lanes &of_target = row % 3 == 0 ? pairs.target_nr : pairs.target_nz;
            double *radial = values + (row * layers_->columns + row - row % 3) * modes * batch_size,
                   *axial = radial + 2 * modes * batch_size;
            for (Index i = 0; i < pairs.count; ++i) {
                radial[i] += 2 * pi * constants[row] * of_target[i] * pairs.source_nr[i];
                axial[i] += 2 * pi * constants[row] * of_target[i] * pairs.source_nz[i];
            }
        }
    }

    std::shared_ptr<const Layers> layers_;
    std::vector<std::pair<double, double>> blocks_;  // the factors of S and D, for each three rows and columns
    RingPowers powers_;
    PowerSum sum_{};
};

class StressKernel final : public ModalKernel {
  public:
    using ModalKernel::ModalKernel;

    [[nodiscard]] std::unique_ptr<ModalKernel> clone() const override {
        return std::make_unique<StressKernel>(traits());
    }

    Index evaluate(const RingPairs &pairs, Index modes, double *values) override {
        const Index live = powers_.fill(pairs, modes, traits().rows == 1 ? 3 : 5, traits().accuracy);
        for (Index plane = 0; plane < traits().planes(); ++plane) {
            HWY_DYNAMIC_DISPATCH(find_stress_entry)(plane, pairs, powers_.inverse_units(), sum_);
            powers_.combine(sum_, values + plane * modes * batch_size);
        }
        return live;
    }

  private:
    RingPowers powers_;
    PowerSum sum_{};
};

}  // namespace

std::unique_ptr<ModalKernel> stokes_kernel(std::shared_ptr<const Layers> layers, double accuracy) {
    return std::make_unique<LayerKernel>(std::move(layers), accuracy);
}

std::unique_ptr<ModalKernel> stokes_stress_kernel(bool is_pressure_alone, double accuracy) {
    KernelTraits traits = vector_traits({1, 3, 1, accuracy});
    for (Index k = 0; k < count_of(stress_rows) && !is_pressure_alone; ++k, ++traits.rows) {
        if ((stress_rows[k][0] == 1) != (stress_rows[k][1] == 1)) traits.odd_rows |= std::uint64_t{1} << traits.rows;
    }
    return std::make_unique<StressKernel>(traits);
}

}  // namespace axibie
#endif
