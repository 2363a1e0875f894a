#include "support/fft.hpp"

#include <fftw3.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "support/error.hpp"
#include "support/machine.hpp"
#include "support/serial_fftw.hpp"

namespace axibie {
namespace {

enum class Kind { real_forward, real_backward, complex_forward };

fftw_complex *as_fftw(const Complex *values) { return reinterpret_cast<fftw_complex *>(const_cast<Complex *>(values)); }

// FFTW's planner is not thread-safe, but a plan is. Plans are small, and live as long as the process.
fftw_plan shared_plan(Kind kind, Index length, void *in, void *out) {
    require_address_space(256 * real(length), "FFTW");  // it allocates to plan and to run, and aborts if it cannot
    static std::mutex mutex;
    static auto &plans = *new std::map<std::pair<Kind, Index>, fftw_plan>;
    const std::lock_guard lock(mutex);
    fftw_plan &plan = plans[{kind, length}];
    if (plan != nullptr) return plan;

    const SerialFftw serial;
    const int n = static_cast<int>(length);
    auto *complex_in = static_cast<fftw_complex *>(in), *complex_out = static_cast<fftw_complex *>(out);
    if (kind == Kind::real_forward) {
        plan = fftw_plan_dft_r2c_1d(n, static_cast<double *>(in), complex_out, FFTW_ESTIMATE);
    } else if (kind == Kind::real_backward) {
        plan = fftw_plan_dft_c2r_1d(n, complex_in, static_cast<double *>(out), FFTW_ESTIMATE);
    } else {
        plan = fftw_plan_dft_1d(n, complex_in, complex_out, FFTW_FORWARD, FFTW_ESTIMATE);
    }
    if (plan == nullptr) fail(AXIBIE_ERROR_INTERNAL, "FFTW has no plan for length ", length);
    return plan;
}

}  // namespace

RingTransform::RingTransform(Index angles)
    : angles_(angles),
      values_(angles),
      spectrum_(angles / 2 + 1),
      forward_(shared_plan(Kind::real_forward, angles, values_.data(), spectrum_.data())),
      backward_(shared_plan(Kind::real_backward, angles, spectrum_.data(), values_.data())) {}

void RingTransform::analyse(const double *values, Index value_stride, Index modes, double *a, double *b,
                            Index mode_stride, double factor) {
    for (Index j = 0; j < angles_; ++j) values_[j] = factor * values[j * value_stride];
    fftw_execute_dft_r2c(forward_, values_.data(), as_fftw(spectrum_.data()));
    spectrum_[0] = spectrum_[0].real() / 2;
    if (angles_ % 2 == 0) spectrum_[angles_ / 2] = spectrum_[angles_ / 2].real() / 2;
    const double scale = 2 / real(angles_);
    for (Index m = 0; m < std::min(modes, spectrum_.size()); ++m) {
        a[m * mode_stride] = scale * spectrum_[m].real();
        b[m * mode_stride] = -scale * spectrum_[m].imag();
    }
}

void RingTransform::synthesise(const double *a, const double *b, Index mode_stride, Index modes, double *values,
                               Index value_stride) {
    modes = std::min(modes, spectrum_.size());
    for (Index m = 0; m < modes; ++m) spectrum_[m] = {a[m * mode_stride] / 2, -b[m * mode_stride] / 2};
    std::fill(spectrum_.data() + modes, spectrum_.data() + spectrum_.size(), 0.0);
    spectrum_[0] = 2 * spectrum_[0].real();
    if (angles_ % 2 == 0) spectrum_[angles_ / 2] = 2 * spectrum_[angles_ / 2].real();
    fftw_execute_dft_c2r(backward_, as_fftw(spectrum_.data()), values_.data());
    for (Index j = 0; j < angles_; ++j) values[j * value_stride] = values_[j];
}

EvenTransform::EvenTransform(Index length)
    : length_(length),
      versines_(length + 8, 1.0),
      twiddles_(length),
      input_(length),
      output_(length + 1),
      plan_(shared_plan(Kind::complex_forward, length, input_.data(), output_.data())) {
    for (Index j = 0; j < length; ++j) {
        const double steps = std::min(real(j) + 0.25, real(length - j) - 0.25);
        versines_[j] = 2 * square(std::sin(pi * steps / real(length)));
        twiddles_[j] = std::polar(pi / real(length), -pi * real(j) / real(2 * length));
    }
}

void EvenTransform::integrate(const Complex *samples, Index modes, double *real_part, double *imaginary_part,
                              Index stride) {
    fftw_execute_dft(plan_, as_fftw(samples), as_fftw(output_.data()));
    output_[length_] = output_[0];
    for (Index m = 0; m < modes; ++m) {
        // w_m V_m + conj(w_m) V_(n - m)
        const Complex sum = output_[m] + output_[length_ - m], difference = output_[m] - output_[length_ - m];
        const Complex w = twiddles_[m];
        real_part[m * stride] = w.real() * sum.real() - w.imag() * difference.imag();
        imaginary_part[m * stride] = w.real() * sum.imag() + w.imag() * difference.real();
    }
}

void EvenTransform::sample(const double *integrals, Index stride, double *samples) {
    for (Index m = 0; m < length_; ++m) input_[m] = integrals[m * stride] * twiddles_[m];
    input_[0] /= 2;
    fftw_execute_dft(plan_, as_fftw(input_.data()), as_fftw(output_.data()));
    const double scale = real(length_) / square(pi);
    for (Index j = 0; j < length_; ++j) samples[j] = scale * output_[j].real();
}

Index fast_length(Index n, int largest_prime) {
    for (n = std::max<Index>(n, 1);; ++n) {
        Index rest = n;
        for (const int prime : {2, 3, 5, 7}) {
            while (prime <= largest_prime && rest % prime == 0) rest /= prime;
        }
        if (rest == 1) return n;
    }
}

}  // namespace axibie
