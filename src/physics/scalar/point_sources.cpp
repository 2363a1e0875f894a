// The formulas are those of helmholtz/samples.cpp. SIMD goes across targets, and several loads share each kernel value.
#include "physics/scalar/point_sources.hpp"

#include <array>

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/scalar/point_sources.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

HWY_INLINE void accumulate(Vec value, double *to) { store(hn::MulAdd(all(0.25 / pi), value, load(to)), to); }
HWY_INLINE ComplexVec multiply_add(ComplexVec a, ComplexVec b, ComplexVec c) {
    return {hn::NegMulAdd(a.im, b.im, hn::MulAdd(a.re, b.re, c.re)),
            hn::MulAdd(a.im, b.re, hn::MulAdd(a.re, b.im, c.im))};
}

// What depends on the distance alone, from a few sources to one vector of targets. A kernel value is a longer chain of
// dependent steps than the processor can look past, so each step is taken for all these sources before the next.
struct Radial {
    static constexpr int count = 4;

    template <bool has_waves>
    HWY_INLINE void fill(VectorVec target, const double *places, Index stride, Complex k) {
        for (int j = 0; j < count; ++j) {
            const VectorVec d = target - one(places + j, stride);
            distance[j] = hn::Sqrt(dot(d, d));
        }
        // Roots and quotients queue for one slow unit, so the sources share a division.
        const Vec first = distance[0] * distance[1], second = distance[2] * distance[3],
                  of_all = all(1) / (first * second);
        for (int j = 0; j < count; ++j) inverse[j] = of_all * (j < 2 ? second : first) * distance[j ^ 1];
        if constexpr (!has_waves) return;
        Vec phases[count];  // NOLINT(*-avoid-c-arrays)
        for (int j = 0; j < count; ++j) phases[j] = all(k.real()) * distance[j];
        turn_in_step<count>(phases, turns.data());
        for (int j = 0; j < count && k.imag() != 0; ++j)
            turns[j] = hn::Exp(tag, hn::Max(all(-k.imag()) * distance[j], all(-800))) * turns[j];
    }

    Vec distance[count], inverse[count];  // NOLINT(*-avoid-c-arrays): std::array would drop the vector's attributes
    std::array<ComplexVec, count> turns;  // exp(ikR)
};

// The strengths and fields that are summed together: whole loads, or single parts of them if the kernel is real.
template <int width>
struct Columns {
    std::array<const double *, width> strengths;
    std::array<double *, width> fields;
    Index to_dipole, to_derivative;
};

// For a source and some targets at d from it: 1 / R, and n_x . d, n_y . d and n_x . n_y over R^2.
struct Sight {
    Vec inverse, x, y, both;
};

// At one vector of targets.
template <bool with_derivative, bool with_dipoles, int width>
struct Sums {
    HWY_INLINE void add_static(const Sight &s, const Columns<width> &columns, Index source) {
        const Vec of_charge = s.inverse * s.x, of_both = s.inverse * hn::NegMulAdd(all(3) * s.x, s.y, s.both);
        for (int c = 0; c < width; ++c) {
            const Vec charge = all(columns.strengths[c][source]);
            const Vec dipole = all(columns.strengths[c][source + columns.to_dipole]);
            Vec &flux = derivative[c].re;
            value[c].re = hn::MulAdd(s.inverse, with_dipoles ? hn::MulAdd(s.y, dipole, charge) : charge, value[c].re);
            if constexpr (with_derivative) flux = hn::NegMulAdd(of_charge, charge, flux);
            if constexpr (with_derivative && with_dipoles) flux = hn::MulAdd(of_both, dipole, flux);
        }
    }

    // With w = ikR, the derivatives of G along R bring 1 - w and 3 - 3w + w^2.
    HWY_INLINE void add_wave(const Sight &s, ComplexVec w, ComplexVec green, const Columns<width> &columns,
                             Index source) {
        const Index stride = columns.to_dipole / 2;
        const ComplexVec green_w = green * w, slope = green - green_w;
        const ComplexVec of_dipole = s.y * slope, of_charge = hn::Neg(s.x) * slope;
        const ComplexVec of_both = hn::NegMulAdd(all(3) * s.x, s.y, s.both) * slope - (s.x * s.y) * (green_w * w);
        for (int c = 0; c < width; ++c) {
            const double *own = columns.strengths[c] + source;
            const ComplexVec charge{all(own[0]), all(own[stride])};
            value[c] = multiply_add(green, charge, value[c]);
            if constexpr (with_derivative) derivative[c] = multiply_add(of_charge, charge, derivative[c]);
            if constexpr (!with_dipoles) continue;
            const ComplexVec dipole{all(own[2 * stride]), all(own[3 * stride])};
            value[c] = multiply_add(of_dipole, dipole, value[c]);
            if constexpr (with_derivative) derivative[c] = multiply_add(of_both, dipole, derivative[c]);
        }
    }

    HWY_INLINE void add_to(const Columns<width> &columns, Index target, bool is_complex) const {
        for (int c = 0; c < width; ++c) {
            double *fields = columns.fields[c] + target;
            const Index stride = columns.to_derivative / 2;
            accumulate(value[c].re, fields);
            if (is_complex) accumulate(value[c].im, fields + stride);
            if (with_derivative) accumulate(derivative[c].re, fields + columns.to_derivative);
            if (with_derivative && is_complex) accumulate(derivative[c].im, fields + 3 * stride);
        }
    }

    std::array<ComplexVec, width> value, derivative;
};

template <bool has_waves, bool with_derivative, bool with_dipoles, int width>
void add_fields(const PointSum &sum, const Columns<width> &columns) {
    const Index from = sum.sources.padded(), to = sum.targets.padded(), count = sum.sources.count();
    const double *places = sum.sources.place(0), *normals = sum.sources.normal(0);
    const Complex k = sum.wavenumber;
    std::array<Radial, 4> ahead;  // of the sums, which run while the next roots are taken
    for (Index i = 0; i < sum.targets.count(); i += lanes) {
        const VectorVec target = several(sum.targets.place(0) + i, to), facing = several(sum.targets.normal(0) + i, to);
        Sums<with_derivative, with_dipoles, width> sums;
        for (int c = 0; c < width; ++c) sums.value[c] = sums.derivative[c] = {all(0), all(0)};
        for (Index first = -2 * Index{Radial::count}; first < count; first += Radial::count) {
            if (const Index next = first + 2 * Index{Radial::count}; next < count)
                ahead[next / Radial::count % 4].template fill<has_waves>(target, places + next, from, k);
            if (first < 0) continue;
            const Radial &radial = ahead[first / Radial::count % 4];
            for (Index j = first, slot = 0; slot < Radial::count && j < count; ++j, ++slot) {
                const VectorVec d = target - one(places + j, from), normal = one(normals + j, from);
                const Vec inverse = radial.inverse[slot], inverse2 = inverse * inverse;
                const Sight sight{inverse, dot(facing, d) * inverse2, dot(normal, d) * inverse2,
                                  dot(facing, normal) * inverse2};
                if constexpr (has_waves) {
                    sums.add_wave(sight, radial.distance[slot] * all(Complex(-k.imag(), k.real())),
                                  inverse * radial.turns[slot], columns, j);
                } else {
                    sums.add_static(sight, columns, j);
                }
            }
        }
        sums.add_to(columns, i, has_waves);
    }
}

// Takes `width` columns at a time from the first given, and returns the first that is left.
template <bool has_waves, int width>
Index add_columns(const PointSum &sum, Index first) {
    const Index parts = sum.is_complex ? 2 : 1, per_load = has_waves ? 1 : parts;
    const Index from = sum.sources.padded(), to = sum.targets.padded();
    for (; first + width <= sum.loads * per_load; first += width) {
        Columns<width> columns{{}, {}, parts * from, parts * to};
        for (int c = 0; c < width; ++c) {
            const Index row = (first + c) / per_load * 2 * parts + (first + c) % per_load;
            columns.strengths[c] = sum.strengths + row * from;
            columns.fields[c] = sum.fields + row * to;
        }
        const auto add = sum.with_derivative ? (sum.with_dipoles ? add_fields<has_waves, true, true, width>
                                                                 : add_fields<has_waves, true, false, width>)
                                             : (sum.with_dipoles ? add_fields<has_waves, false, true, width>
                                                                 : add_fields<has_waves, false, false, width>);
        add(sum, columns);
    }
    return first;
}

template <bool has_waves>
void add_all_columns(const PointSum &sum) {
    add_columns<has_waves, 1>(sum, add_columns<has_waves, 2>(sum, add_columns<has_waves, 4>(sum, 0)));
}

}  // namespace

void add_any_fields(const PointSum &sum) {
    if (sum.sources.count() == 0 || sum.targets.count() == 0) return;
    return sum.is_complex && sum.wavenumber != 0.0 ? add_all_columns<true>(sum) : add_all_columns<false>(sum);
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_any_fields);

void add_scalar_point_fields(const PointSum &sum) { HWY_DYNAMIC_DISPATCH(add_any_fields)(sum); }

}  // namespace axibie
#endif
