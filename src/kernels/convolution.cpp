// Mode n of F / R is the sum over l of F_l (I_(n + l) + I_|n - l|) / (2 pi), with I = 1 / R and the first term halved.
#include "kernels/convolution.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernels/convolution.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

// Some modes of some functions, whose rows lie `apart`, held in registers. `inverse` points at the first of those
// modes. The small terms come first, for the sake of rounding.
template <int functions, int modes>
HWY_INLINE void convolve_tile(const MatrixView<const double> &smooth, Index apart, const double *inverse, Index step,
                              const MatrixView<double> &result) {
    Vec sums[functions][modes];
    for (int f = 0; f < functions; ++f) {
        for (int n = 0; n < modes; ++n) sums[f][n] = all(0);
    }
    for (Index l = smooth.columns - 1; l > 0; --l) {
        Vec factors[functions];
        for (int f = 0; f < functions; ++f) factors[f] = load(&smooth(f * apart, l));
        for (int n = 0; n < modes; ++n) {
            const Vec both = load(inverse + l * step + n * lanes) + load(inverse + n * lanes - l * step);
            for (int f = 0; f < functions; ++f) sums[f][n] = hn::MulAdd(factors[f], both, sums[f][n]);
        }
    }
    for (int f = 0; f < functions; ++f) {
        for (int n = 0; n < modes; ++n)
            store(hn::MulAdd(load(&smooth(f * apart, 0)), load(inverse + n * lanes), sums[f][n]),
                  &result(f * apart, n));
    }
}

template <int functions>
void convolve_functions(MatrixView<const double> smooth, Index apart, const double *inverse, Index step,
                        MatrixView<double> result) {
    Index n = 0;
    for (; n + 5 <= result.columns; n += 5)
        convolve_tile<functions, 5>(smooth, apart, inverse + n * lanes, step, result.column_range(n, 5));
    for (; n + 2 <= result.columns; n += 2)
        convolve_tile<functions, 2>(smooth, apart, inverse + n * lanes, step, result.column_range(n, 2));
    if (n < result.columns)
        convolve_tile<functions, 1>(smooth, apart, inverse + n * lanes, step, result.column_range(n, 1));
}

}  // namespace

void convolve_rows(MatrixView<const double> smooth, MatrixView<const double> inverse, MatrixView<double> result,
                   Buffer<double> &scratch) {
    const Index pairs = inverse.rows, terms = smooth.columns, highest = result.columns + terms - 2;
    // If GCC knew that this is `lanes`, it would keep the modes of 1 / R in registers and spill the sums.
    const Index step = std::min(pairs, lanes);
    double *both_ways = scratch.at_least((terms + highest + 1) * lanes) + terms * lanes;
    for (Index i = 0; i < pairs; i += lanes) {
        for (Index n = 0; n <= highest; ++n) {
            const Vec mode = all(0.5 / pi) * load(&inverse(i, n));
            store(mode, both_ways + n * lanes);
            if (n < terms) store(mode, both_ways - n * lanes);
        }
        for (Index row = i; row < smooth.rows; row += 2 * pairs) {
            const Index left = smooth.rows - row;
            (left > pairs ? convolve_functions<2> : convolve_functions<1>)(smooth.row_range(row, left), pairs,
                                                                           both_ways, step,
                                                                           result.row_range(row, left));
        }
    }
}

Index round_to_vectors(Index pairs) {
    constexpr Index step = std::max<Index>(lanes, 2);
    return chunks(pairs, step) * step;
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(convolve_rows);
HWY_EXPORT(round_to_vectors);

void convolve(MatrixView<const double> smooth, MatrixView<const double> inverse, MatrixView<double> result,
              Buffer<double> &scratch) {
    HWY_DYNAMIC_DISPATCH(convolve_rows)(smooth, inverse, result, scratch);
}

Index in_whole_vectors(Index pairs) { return HWY_DYNAMIC_DISPATCH(round_to_vectors)(pairs); }

}  // namespace axibie
#endif
