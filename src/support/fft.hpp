// Fourier transforms in the angle. An object holds scratch space, so each thread needs its own.
#pragma once

#include <map>
#include <vector>

#include "support/buffer.hpp"

struct fftw_plan_s;

namespace axibie {

// Between f(2 pi j / n) and the coefficients of f = sum of a_m cos(m theta) + b_m sin(m theta), m = 0 .. n / 2.
// For even n the last mode is a cosine alone.
class RingTransform {
  public:
    explicit RingTransform(Index angles);

    // Modes from `modes` on are dropped; those that the ring cannot hold are left untouched.
    void analyse(const double *values, Index value_stride, Index modes, double *a, double *b, Index mode_stride,
                 double factor = 1);
    void synthesise(const double *a, const double *b, Index mode_stride, Index modes, double *values,
                    Index value_stride);

  private:
    Index angles_;
    Buffer<double> values_;
    Buffer<Complex> spectrum_;
    fftw_plan_s *forward_, *backward_;
};

// One thread's transforms, by length.
class RingTransforms {
  public:
    RingTransform &operator[](Index angles) { return transforms_.try_emplace(angles, angles).first->second; }

  private:
    std::map<Index, RingTransform> transforms_;
};

// For an even function sampled at theta_j = 2 pi (j + 1/4) / n, which with their mirror images are 2n even steps.
// So one transform of length n gives n modes, and theta = 0 is never sampled.
class EvenTransform {
  public:
    explicit EvenTransform(Index length);

    [[nodiscard]] Index length() const { return length_; }
    // 1 - cos(theta_j), padded to whole SIMD vectors
    [[nodiscard]] const double *versines() const { return versines_.data(); }
    // The integrals of f cos(m theta) over the circle, for m < modes <= length.
    void integrate(const Complex *samples, Index modes, double *real_part, double *imaginary_part, Index stride);
    // The samples of the real function that has these `length` integrals.
    void sample(const double *integrals, Index stride, double *samples);

  private:
    Index length_;
    std::vector<double> versines_;
    std::vector<Complex> twiddles_;
    Buffer<Complex> input_, output_;
    fftw_plan_s *plan_;
};

// The least length >= n with no prime factor above `largest_prime`, which is 3, 5 or 7.
Index fast_length(Index n, int largest_prime);

}  // namespace axibie
