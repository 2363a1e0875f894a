#include "systems/coupled/krylov_basis.hpp"

#include <array>

namespace axibie {
namespace {

// A piece of the vector stays in the first cache, and the same piece of the whole basis in the second or third.
constexpr Index piece_length = 2048, pieces_in_a_task = 16;

// conj(a) . b
Complex inner(const double *a, const double *b, Index length, bool is_complex) {
    constexpr Index ways = 8;
    std::array<double, ways> along{}, across{};
    const Index whole = length - length % ways;
    for (Index i = 0; i < whole; i += ways) {
        for (Index k = 0; k < ways; ++k) along[k] += a[i + k] * b[i + k];
    }
    for (Index i = 0; i < whole && is_complex; i += ways) {
        for (Index k = 0; k < ways; ++k) across[k] += a[i + k] * b[i + (k ^ 1)];
    }
    for (Index i = whole; i < length; ++i) {
        along[i - whole] += a[i] * b[i];
        if (is_complex) across[i - whole] += a[i] * b[i ^ 1];
    }
    Complex sum;
    for (Index k = 0; k < ways; ++k) sum += Complex(along[k], k % 2 == 0 ? across[k] : -across[k]);
    return sum;
}

void add_multiple(double *__restrict sum, Complex factor, const double *__restrict term, Index length) {
    const double a = factor.real(), b = factor.imag();
    for (Index i = 0; i < length; ++i) sum[i] += a * term[i];
    for (Index i = 0; i < length && b != 0; i += 2) {
        sum[i] -= b * term[i + 1];
        sum[i + 1] += b * term[i];
    }
}

}  // namespace

std::vector<Complex> KrylovBasis::sweep(std::span<const Complex> combination, double *vector,
                                        bool with_coordinates) const {
    const Index tasks = chunks(length_, piece_length * pieces_in_a_task), count = size() + 1;
    std::vector<Complex> sums(tasks * count);
    workers_->for_work(0.5 * real(length_ * count)).for_each(tasks, {}, [&](Index task, Index) {
        const Index end = std::min(length_, (task + 1) * piece_length * pieces_in_a_task);
        for (Index first = task * piece_length * pieces_in_a_task; first < end; first += piece_length) {
            const Index length = std::min(piece_length, end - first);
            double *own = vector + first;
            for (Index j = 0; j < count_of(combination); ++j)
                add_multiple(own, combination[j], &vectors_[j][first], length);
            for (Index j = 0; j < size() && with_coordinates; ++j)
                sums[task * count + j] += inner(&vectors_[j][first], own, length, is_complex_);
            sums[task * count + size()] += inner(own, own, length, false);
        }
    });
    for (Index k = count; k < count_of(sums); ++k) sums[k % count] += sums[k];
    sums.resize(count);
    return sums;
}

// Classical Gram-Schmidt twice is as accurate as the modified kind, and reads the basis only three times.
std::vector<Complex> KrylovBasis::extend(Buffer<double> vector) {
    std::vector<Complex> coordinates(size()), found = sweep({}, vector.data(), true);
    for (int round = 0; round < 2 && size() > 0; ++round) {
        found.pop_back();
        for (Index j = 0; j < size(); ++j) coordinates[j] -= found[j] = -found[j];
        found = sweep(found, vector.data(), round == 0);
    }
    const double length = std::sqrt(found.back().real()), scale = length > 0 ? 1 / length : 0;
    for (Index i = 0; i < length_; ++i) vector[i] *= scale;
    vectors_.push_back(std::move(vector));
    coordinates.emplace_back(length);
    return coordinates;
}

void KrylovBasis::add_combination(std::span<const Complex> coordinates, double *sum) const {
    sweep(coordinates, sum, false);
}

}  // namespace axibie
