// Short transforms, and those to few modes, are matrix products. As cos(n (pi - theta)) = (-1)^n cos(n theta), the
// even modes take the sums of mirrored samples and the odd ones their differences, which halves the work.
#include "support/cosine_transform.hpp"

#include <algorithm>
#include <array>
#include <atomic>

#include "support/simd_targets.hpp"
#include "support/small_matrices.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "support/cosine_transform.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {

using namespace simd;

// Sums go to the first half of the columns, and differences to the second in reverse order.
void fold_columns(MatrixView<double> samples) {
    const Index rows = samples.rows, whole = rows / lanes * lanes;
    for (Index j = 0; j < samples.columns / 2; ++j) {
        double *front = &samples(0, j), *back = &samples(0, samples.columns - 1 - j);
        for (Index i = 0; i < whole; i += lanes) {
            const Vec a = load(front + i), b = load(back + i);
            store(a + b, front + i);
            store(a - b, back + i);
        }
        for (Index i = whole; i < rows; ++i)
            std::tie(front[i], back[i]) = std::pair(front[i] + back[i], front[i] - back[i]);
    }
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(fold_columns);

namespace {

// Measured with AVX2: a product takes length x modes / 14 cycles for a row, and FFTW with its shuffles 6 for a sample.
constexpr double products_per_cycle = 14, cycles_per_sample = 6;
constexpr Index most_modes_by_product = 84;
// Longer tables would leave the cache. All of them together take 4 MB.
constexpr Index longest_table = 512;
constexpr Index rows_together = 8;  // a line of the cache

std::vector<double> midpoint_versines(Index length) {
    std::vector<double> versines(length);
    for (Index j = 0; j < length; ++j) versines[j] = 2 * square(std::sin(pi * (real(j) + 0.5) / real(2 * length)));
    return versines;
}

// Where EvenTransform keeps sample j.
Index shuffled(Index j, Index length) { return j % 2 == 0 ? j / 2 : length - 1 - j / 2; }

}  // namespace

struct CosineTransform::Table {
    std::vector<double> versines;
    std::vector<double> weights;  // half the length x modes, with the rows of odd modes reversed

    explicit Table(Index length) : versines(midpoint_versines(length)) {
        // The cosines of multiples of pi / (2 length), each from an angle of at most pi / 2.
        std::vector<double> cosines(4 * length);
        for (Index m = 0; m < 4 * length; ++m) {
            const Index from_zero = std::min(m, 4 * length - m);
            cosines[m] = 2 * pi / real(length) * std::sin(pi * real(length - from_zero) / real(2 * length));
        }
        const Index half = length / 2, modes = std::min(length, most_modes_by_product);
        weights.resize(half * modes);
        for (Index n = 0; n < modes; ++n) {
            for (Index j = 0; j < half; ++j)
                weights[n * half + (n % 2 == 0 ? j : half - 1 - j)] = cosines[n * (2 * j + 1) % (4 * length)];
        }
    }
};

// Tables live as long as the process.
const CosineTransform::Table &CosineTransform::shared_table(Index length) {
    static std::array<std::atomic<const Table *>, longest_table / 2 + 1> tables{};
    std::atomic<const Table *> &slot = tables.at(length / 2);
    const Table *table = slot.load();
    if (table != nullptr) return *table;
    auto fresh = std::make_unique<const Table>(length);
    return slot.compare_exchange_strong(table, fresh.get()) ? *fresh.release() : *table;
}

CosineTransform::Long &CosineTransform::long_transform(Index length) {
    const auto found = long_transforms_.find(length);
    if (found != long_transforms_.end()) return found->second;
    return long_transforms_.emplace(length, Long{EvenTransform(length), midpoint_versines(length)}).first->second;
}

Index CosineTransform::length_for(double least) {
    const Index halves = std::max<Index>(static_cast<Index>(std::ceil(least / 2)), 1);
    return 2 * halves <= most_modes_by_product ? 2 * halves : 4 * fast_length(chunks(halves, 2), 5);
}

double CosineTransform::cost(double length, double modes) {
    return length * std::min(0.5 + modes / products_per_cycle, cycles_per_sample);
}

const double *CosineTransform::versines(Index length) {
    return (length <= longest_table ? shared_table(length).versines : long_transform(length).versines).data();
}

void CosineTransform::integrate(MatrixView<double> samples, MatrixView<double> integrals) {
    const Index rows = samples.rows, length = samples.columns, modes = integrals.columns, half = length / 2;
    if (length <= longest_table && modes <= most_modes_by_product) {
        const double *weights = shared_table(length).weights.data();
        HWY_DYNAMIC_DISPATCH(fold_columns)(samples);
        for (Index n = 0; n < modes; ++n) std::fill_n(&integrals(0, n), rows, 0.0);
        for (Index parity = 0; parity < std::min<Index>(modes, 2); ++parity) {
            const Index count = (modes + 1 - parity) / 2;
            add_small_product(1, samples.column_range(parity * half, half),
                              {weights + parity * half, half, count, length},
                              {&integrals(0, parity), rows, count, 2 * integrals.stride});
        }
        return;
    }
    for (Index first = 0; first < rows; first += rows_together) {
        const Index count = std::min(rows_together, rows - first);
        integrate_by_fft(samples.row_range(first, count), integrals.row_range(first, count));
    }
}

// Two rows make one complex function. Each is first brought to the size 1, or it would take on the other's rounding.
void CosineTransform::integrate_by_fft(MatrixView<const double> samples, MatrixView<double> integrals) {
    const Index rows = samples.rows, length = samples.columns;
    std::array<double, rows_together> sizes{}, scales{};
    for (Index j = 0; j < length; ++j) {
        for (Index i = 0; i < rows; ++i) sizes[i] = std::max(sizes[i], std::abs(samples(i, j)));
    }
    for (Index i = 0; i < rows; ++i) {
        if (sizes[i] < std::numeric_limits<double>::min()) continue;
        sizes[i] = std::scalbn(1.0, std::ilogb(sizes[i]));
        scales[i] = 1 / sizes[i];
    }
    Complex *gathered = gathered_.at_least(rows / 2 * length);
    for (Index j = 0; j < length; ++j) {
        Complex *to = gathered + shuffled(j, length);
        for (Index i = 0; i < rows; i += 2, to += length)
            *to = {scales[i] * samples(i, j), scales[i + 1] * samples(i + 1, j)};
    }
    EvenTransform &transform = long_transform(length).transform;
    for (Index i = 0; i < rows; i += 2)
        transform.integrate(gathered + i / 2 * length, integrals.columns, &integrals(i, 0), &integrals(i + 1, 0),
                            integrals.stride);
    for (Index n = 0; n < integrals.columns; ++n) {
        for (Index i = 0; i < rows; ++i) integrals(i, n) *= sizes[i];
    }
}

void CosineTransform::sample(MatrixView<const double> integrals, MatrixView<double> samples) {
    const Index length = samples.columns;
    EvenTransform &transform = long_transform(length).transform;
    auto *row = reinterpret_cast<double *>(gathered_.at_least(length));
    for (Index i = 0; i < samples.rows; ++i) {
        transform.sample(&integrals(i, 0), integrals.stride, row);
        for (Index j = 0; j < length; ++j) samples(i, j) = row[shuffled(j, length)];
    }
}

}  // namespace axibie
#endif
