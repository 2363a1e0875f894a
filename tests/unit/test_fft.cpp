// The Fourier transforms, against plain sums and Bessel functions.
#include "support/cosine_transform.hpp"
#include "support/fft.hpp"
#include "support/random.hpp"

#include "check.hpp"

namespace {

using namespace axibie;

void rings_of_any_length(void ** /*state*/) {
    Random random(1);
    for (const Index n : {1, 2, 3, 4, 7, 16, 45, 101, 400}) {
        const Index modes = n / 2 + 1;
        // Interleaved a_m and b_m, with one mode more than the ring holds.
        std::vector<double> want(2 * modes + 2, 9), got = want, values(3 * n), back(n);
        for (Index m = 0; m < modes; ++m) {
            want[2 * m] = random();
            want[2 * m + 1] = 2 * m % n == 0 ? 0 : random();
            for (Index j = 0; j < n; ++j) {
                const double angle = 2 * pi * real(m * j % n) / real(n);
                values[3 * j] += want[2 * m] * std::cos(angle) + want[2 * m + 1] * std::sin(angle);
            }
        }
        RingTransform transform(n);
        transform.analyse(values.data(), 3, modes + 1, got.data(), &got[1], 2);
        for (Index i = 0; i < count_of(want); ++i) assert_close(got[i], want[i], 4e-15);
        transform.synthesise(want.data(), &want[1], 2, modes + 1, back.data(), 1);
        for (Index j = 0; j < n; ++j) assert_close(back[j], values[3 * j], 1e-15 * real(n));

        transform.analyse(values.data(), 3, 1, got.data(), &got[1], 2, -2);
        transform.synthesise(got.data(), &got[1], 2, 1, back.data(), 1);
        for (const double value : back) assert_close(value, -2 * want[0], 4e-15);
    }
}

// The integral of exp(i x cos theta) cos(m theta) is 2 pi i^m J_m(x).
void even_functions(void ** /*state*/) {
    for (const Index length : {24, 36, 100}) {
        EvenTransform transform(length);
        Buffer<Complex> samples(length);
        for (Index j = 0; j < length; ++j) {
            assert_close(transform.versines()[j], 1 - std::cos(2 * pi * (real(j) + 0.25) / real(length)), 2e-15);
            samples[j] = std::polar(1.0, 3 * (1 - transform.versines()[j]));
        }
        std::vector<double> integrals(2 * length), back(length);
        transform.integrate(samples.data(), length, integrals.data(), &integrals[1], 2);
        Complex power = 1;
        for (Index m = 0; m < length; ++m, power *= Complex(0, 1)) {
            const Complex want = 2 * pi * power * static_cast<double>(std::cyl_bessel_jl(m, 3));
            assert_close(std::abs(Complex(integrals[2 * m], integrals[2 * m + 1]) - want), 0, 4e-15);
        }
        transform.sample(&integrals[1], 2, back.data());
        for (Index j = 0; j < length; ++j) assert_close(back[j], samples[j].imag(), 4e-15);
    }
}

// Row i is a multiple of exp(x cos theta), whose integrals are 2 pi I_m(x). Neighbours differ vastly in size.
void many_even_functions(void ** /*state*/) {
    constexpr Index rows = 10;
    const auto size = [](Index i) { return i == 4 ? 0 : i % 2 == 0 ? 1e-30 : 1e30; };
    const auto x = [](Index i) { return 0.1 * real(i + 1); };
    CosineTransform transform;
    for (const auto &[least, modes] : {std::pair<double, Index>{15, 1}, {17, 18}, {130, 7}, {130, 130}, {600, 3}}) {
        const Index length = CosineTransform::length_for(least);
        std::vector<double> original(rows * length), integrals(rows * modes), back(original.size());
        for (Index k = 0; k < count_of(original); ++k)
            original[k] = size(k % rows) * std::exp(x(k % rows) * (1 - transform.versines(length)[k / rows]));
        std::vector<double> samples = original;
        transform.integrate(matrix(samples.data(), rows, length), matrix(integrals.data(), rows, modes));
        for (Index k = 0; k < count_of(integrals); ++k) {
            const auto want = static_cast<double>(std::cyl_bessel_il(real(k / rows), x(k % rows)));
            assert_close(integrals[k], 2 * pi * size(k % rows) * want, 6e-15 * size(k % rows));
        }
        if (modes < 18) continue;
        integrals.resize(original.size());
        transform.sample(matrix(integrals.data(), rows, length), matrix(back.data(), rows, length));
        for (Index k = 0; k < count_of(back); ++k) assert_close(back[k], original[k], 1e-14 * size(k % rows));
    }
}

void fast_lengths(void ** /*state*/) {
    assert_int_equal(fast_length(0, 3), 1);
    assert_int_equal(fast_length(97, 3), 108);
    assert_int_equal(fast_length(97, 5), 100);
    assert_int_equal(fast_length(97, 7), 98);
    assert_int_equal(fast_length(400, 5), 400);
}

}  // namespace

int main() {
    const CMUnitTest tests[] = {cmocka_unit_test(rings_of_any_length), cmocka_unit_test(even_functions),
                                cmocka_unit_test(many_even_functions), cmocka_unit_test(fast_lengths)};
    return cmocka_run_group_tests(tests, nullptr, nullptr);
}
