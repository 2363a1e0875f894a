// The modal kernels against direct quadrature in long double.
#include "physics/custom/kernel.hpp"
#include "physics/helmholtz/routes.hpp"
#include "physics/known.hpp"
#include "ring_integrals.hpp"
#include "simd_sweep.hpp"

#include "check.hpp"

namespace {

using namespace axibie;
using namespace axibie::reference;

// Close rings take Helmholtz's split route, or the graded one if Im k is large; the others take the direct one.
// There are 19, so that the last SIMD vector is part full.
RingPairs mixed_pairs() {
    RingPairs pairs;
    const Point target_normal{0.6, 0.8}, source_normal{0.28, -0.96};
    const auto add = [&](double r, double source_r, double dz) {
        pairs.add({r, 0}, source_r, {r - source_r, dz}, target_normal, source_normal);
    };
    for (const double d : {1e-14, 1e-9, 1e-4, 0.012, 0.05, 0.4}) add(1, 1 - d, 0.7 * d);
    // On a cylinder and on a plane, where the steepest terms vanish.
    for (const double d : {1e-14, 1e-3}) pairs.add({0.9, 0}, 0.9, {0, d}, {1, 0}, {1, 0});
    pairs.add({0.5, 0}, 0.5 + 0x1p-30, {-0x1p-30, 0}, {0, 1}, {0, 1});
    add(1, 0.8, 2.4);
    add(1, 0.8, -2.7);
    add(0.3, 1, 9);
    // Near the axis.
    add(1e-12, 0.7, 0.2);
    add(0.7, 1e-12, 0.2);
    add(1e-3, 0.5, 0);
    add(1e-7, 2e-7, 1e-7);
    add(1e-7, 1e-7, 1e-14);
    add(0.02, 0.021, 1e-3);
    add(1e-6, 1e-6, 1);
    return pairs;
}

// Each pair in a batch of its own too, since a batch shares the direction and the start of its recurrence.
RingPairs only(const RingPairs &p, Index i) {
    RingPairs one;
    one.add({p.r[i], 0}, p.source_r[i], {p.dr[i], p.dz[i]}, {p.target_nr[i], p.target_nz[i]},
            {p.source_nr[i], p.source_nz[i]});
    return one;
}

class Comparison {
  public:
    explicit Comparison(Complex k) : k_(k), pairs_(mixed_pairs()) {
        for (Index i = 0; i < pairs_.count; ++i) want_.push_back(ring_integrals(pairs_, i, k));
    }

    // Output j of the kernel must be of the kind outputs[j], or is passed over if that is `kinds`.
    void check(ModalKernel &kernel, const std::vector<Kind> &outputs, double limit, const char *label) const {
        for (const Index modes : {1, 200, 4, 40}) {
            check_batch(kernel, outputs, pairs_, 0, modes, limit, label);
            for (Index i = 0; i < pairs_.count; ++i)
                check_batch(kernel, outputs, only(pairs_, i), i, modes, limit, label);
        }
    }

  private:
    void check_batch(ModalKernel &kernel, const std::vector<Kind> &outputs, const RingPairs &pairs, Index first,
                     Index modes, double limit, const char *label) const {
        const Index width = kernel.traits().parts, plane = modes * batch_size;
        std::vector<double> values(kernel.traits().planes() * plane, std::nan(""));
        const Index live = kernel.evaluate(pairs, modes, values.data());
        for (Index i = 0; i < pairs.count; ++i) {
            // The phase k R carries the rounding of R.
            const double phase = std::abs(k_) * std::hypot(pairs.r[i] + pairs.source_r[i], pairs.dz[i]);
            for (Index output = 0; output < count_of(outputs); ++output) {
                if (outputs[output] == kinds) continue;
                const auto &want = want_[first + i][outputs[output]];
                const Long mass = std::max(want.front().mass, want.back().mass);
                for (Index m = 0; m < count_of(checked_modes) && checked_modes[m] < modes; ++m) {
                    const double *at = &values[output * width * plane + checked_modes[m] * batch_size + i];
                    const LongComplex got = checked_modes[m] < live ? LongComplex(at[0], width > 1 ? at[plane] : 0) : 0;
                    const Long error = std::abs(got - want[m].value);
                    if (error <= (limit + 2 * epsilon * phase) * mass) continue;
                    assert_that(false, label, ", k = ", k_, ": kind ", outputs[output], " of pair ", first + i,
                                " in a batch of ", pairs.count, ", mode ", checked_modes[m], " of ", modes,
                                ", has the relative error ", error / mass);
                }
            }
        }
    }

    Complex k_;
    RingPairs pairs_;
    std::vector<Modes> want_;
};

void check_layers(Complex k) {
    constexpr Direction normal = Direction::normal;
    const bool is_complex = k != 0.0;
    const Trace value{1, 0}, slope{0, 1};
    const auto physics = is_complex ? helmholtz() : laplace();
    const Layers charges{{k},
                         {normal, normal, Direction::radial, Direction::axial, Direction::azimuthal},
                         1,
                         is_complex,
                         {{{value, slope, slope, slope, slope}, {{1, 0}}}}};
    const Layers columns{{k}, {normal}, 2, is_complex, {{{value}, {{0, 1}, {1, 0}}}}};
    const Layers difference{{k, 0}, {normal}, 1, true, {{{slope, {0, -1}}, {{0, 1}, {0, 1}}}}};
    // Two equal media, whose complex coefficients sum to 1.
    const Complex some(0.3, 0.4), rest = 1.0 - some;
    const Layers halves{{k, k}, {normal}, 2, true, {{{{some, 0}, {rest, 0}}, {{0, 1}, {0, 1}, {1, 0}, {1, 0}}}}};
    const Layers halved_difference{
        {k, 0, k}, {normal}, 1, true, {{{{0, some}, {0, -1}, {0, rest}}, {{0, 1}, {0, 1}, {0, 1}}}}};
    const Comparison comparison(k);
    on_every_simd_target([&](const char *target) {
        for (const double accuracy : {1e-16, 1e-8}) {
            const double limit = std::max(2e-14, 10 * accuracy);
            comparison.check(*physics->kernel(charges, accuracy),
                             {single, adjoint, Kind::radial, Kind::axial, Kind::azimuthal}, limit, target);
            comparison.check(*physics->kernel(columns, accuracy)->clone(), {dipole, single}, limit, target);
            if (!is_complex) continue;
            comparison.check(*physics->kernel(difference, accuracy), {hypersingular}, limit, target);
            if (accuracy < 1e-8) continue;
            comparison.check(*physics->kernel(halves, accuracy), {dipole, single}, limit, target);
            comparison.check(*physics->kernel(halved_difference, accuracy), {hypersingular}, limit, target);
        }
    });
}

void laplace(void ** /*state*/) { check_layers(0); }

void real_wavenumbers(void ** /*state*/) {
    for (const double k : {1e-4, 2.0, 100.0, 300.0}) check_layers(k);
}

void complex_wavenumbers(void ** /*state*/) {
    for (const Complex k : {Complex(15, 1), Complex(60, 8), Complex(300, 0.5)}) check_layers(k);
}

void imaginary_wavenumbers(void ** /*state*/) {
    for (const double k : {1e-4, 1.2, 50.0}) check_layers({0, k});
}

// Or a change of the costs could leave a route unchecked. The counts are those of `difference` in check_layers.
void the_checks_take_every_route(void ** /*state*/) {
    const RingPairs mixed = mixed_pairs(), close = only(mixed, 2);
    const auto way_of = [](const RingPairs &pairs, Complex k, Index modes) {
        const Index functions = k.imag() == 0 ? 1 : 2;
        Routes routes;
        routes.choose(pairs, {std::abs(k), k.imag(), 2 - std::log(1e-16), 1, 2, functions, functions}, modes);
        assert_true(pairs.count == 1 || (routes.all()[0].only_close && routes.all()[1].only_distant));
        return routes.all()[0].way;
    };
    assert_true(way_of(only(mixed, 9), 100, 200) == Way::direct);
    assert_true(way_of(close, {15, 1}, 40) == Way::split);
    for (const RingPairs &pairs : {mixed, close}) {
        assert_true(way_of(pairs, 2, 200) == Way::split);
        assert_true(way_of(pairs, 300, 200) == Way::long_split);
        assert_true(way_of(pairs, {300, 0.5}, 200) == Way::long_split);
        assert_true(way_of(pairs, {60, 8}, 40) == Way::graded);
    }
}

CustomKernel sampled_wave(Complex k) {
    CustomKernel kernel;
    kernel.is_complex = k != 0.0;
    kernel.function = [k](Index count, const double *, const double *difference, const double *, const double *,
                          double *values) {
        for (Index i = 0; i < count; ++i) {
            const double distance = norm(Vector::from(difference + 3 * i));
            const Complex value = std::exp(Complex(0, distance) * k) / (4 * pi * distance);
            *values++ = value.real();
            if (k != 0.0) *values++ = value.imag();
        }
    };
    return kernel;
}

void the_callers_kernel(void ** /*state*/) {
    for (const Complex k : {Complex(0), Complex(30, 2)}) {
        const Comparison comparison(k);
        CustomKernel kernel = sampled_wave(k);
        comparison.check(*custom_kernel(kernel, 1e-16), {single}, 1e-13, "even");
        comparison.check(*custom_kernel(kernel, 1e-9), {single}, 1e-7, "even, to 1e-9");
        kernel.even = false;
        comparison.check(*custom_kernel(kernel, 1e-16), {single, kinds, kinds, single}, 1e-13, "as a matrix");
    }
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {
        cmocka_unit_test(laplace),
        cmocka_unit_test(real_wavenumbers),
        cmocka_unit_test(complex_wavenumbers),
        cmocka_unit_test(imaginary_wavenumbers),
        cmocka_unit_test(the_checks_take_every_route),
        cmocka_unit_test(the_callers_kernel),
    };
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
