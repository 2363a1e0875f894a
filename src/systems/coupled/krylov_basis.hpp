// Orthonormal vectors, real or complex and interleaved, that may be far too long for the cache.
#pragma once

#include <span>
#include <vector>

#include "support/buffer.hpp"
#include "support/workers.hpp"

namespace axibie {

class KrylovBasis {
  public:
    // The workers must outlive it.
    KrylovBasis(Index length, bool is_complex, const Workers &workers)
        : length_(length), is_complex_(is_complex), workers_(&workers) {}

    [[nodiscard]] Index size() const { return count_of(vectors_); }
    [[nodiscard]] const double *last() const { return vectors_.back().data(); }
    void clear() { vectors_.clear(); }

    // Adds the part of a vector that is new, and returns the vector's coordinates in the longer basis.
    std::vector<Complex> extend(Buffer<double> vector);
    void add_combination(std::span<const Complex> coordinates, double *sum) const;

  private:
    // Adds a combination of the basis to a vector, and then returns its coordinates and the square of its norm. Without
    // `with_coordinates` they are zeros.
    std::vector<Complex> sweep(std::span<const Complex> combination, double *vector, bool with_coordinates) const;

    Index length_;
    bool is_complex_;
    const Workers *workers_;
    std::vector<Buffer<double>> vectors_;
};

}  // namespace axibie
