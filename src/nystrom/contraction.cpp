#include "nystrom/contraction.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "nystrom/contraction.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

template <Index rows>
void add_rows(const KernelValues &kernel, const double *charges, Index columns, std::span<const Product> products,
              double *sums) {
    constexpr hn::CappedTag<double, partial_sums> tag;
    constexpr Index lanes = hn::MaxLanes(tag);
    const Index live = kernel.live;
    for (const Product &product : products) {
        const double *values = kernel.at(product.plane), *charge = charges + product.column * rows;
        double *to = sums + product.sum * kernel.modes * partial_sums;
        const auto sign = hn::Set(tag, product.sign);
        for (Index n = 0; n < live; ++n, values += batch_size, charge += columns * rows, to += partial_sums) {
            auto sum = hn::LoadU(tag, values) * hn::LoadU(tag, charge);
            for (Index j = lanes; j < rows; j += lanes)
                sum = hn::MulAdd(hn::LoadU(tag, values + j), hn::LoadU(tag, charge + j), sum);
            hn::StoreU(hn::MulAdd(sign, sum, hn::LoadU(tag, to)), tag, to);
        }
    }
}

}  // namespace

template <class Tag>
HWY_INLINE void add_modes(Tag tag, Index n, double sign, MatrixView<const double> row,
                          std::array<const double *, 2> charges, Index stride, std::array<double *, 2> sums) {
    auto first = hn::Zero(tag), second = first;
    for (Index j = 0; j < row.columns; ++j) {
        const auto entry = hn::LoadU(tag, &row(n, j));
        first = hn::MulAdd(entry, hn::LoadU(tag, charges[0] + j * stride + n), first);
        second = hn::MulAdd(entry, hn::LoadU(tag, charges[1] + j * stride + n), second);
    }
    hn::StoreU(hn::MulAdd(hn::Set(tag, sign), first, hn::LoadU(tag, sums[0] + n)), tag, sums[0] + n);
    hn::StoreU(hn::MulAdd(hn::Set(tag, sign), second, hn::LoadU(tag, sums[1] + n)), tag, sums[1] + n);
}

void add_all_modes(double sign, MatrixView<const double> row, std::array<const double *, 2> charges, Index stride,
                   std::array<double *, 2> sums) {
    constexpr hn::CappedTag<double, 8> wide;
    constexpr Index lanes = hn::MaxLanes(wide);
    Index n = 0;
    for (; n + lanes <= row.rows; n += lanes) add_modes(wide, n, sign, row, charges, stride, sums);
    for (; n < row.rows; ++n) add_modes(hn::CappedTag<double, 1>(), n, sign, row, charges, stride, sums);
}

void add_any_rows(const KernelValues &kernel, const double *charges, Index rows, Index columns,
                  std::span<const Product> products, double *sums) {
    constexpr std::array by_size{add_rows<4>,  add_rows<8>,  add_rows<12>, add_rows<16>,
                                 add_rows<20>, add_rows<24>, add_rows<28>, add_rows<32>};
    by_size[rows / 4 - 1](kernel, charges, columns, products, sums);
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_any_rows);
HWY_EXPORT(add_all_modes);

void add_row_products(double sign, MatrixView<const double> row, std::array<const double *, 2> charges, Index stride,
                      std::array<double *, 2> sums) {
    HWY_DYNAMIC_DISPATCH(add_all_modes)(sign, row, charges, stride, sums);
}

void add_products(const KernelValues &kernel, const double *charges, Index rows, Index columns,
                  std::span<const Product> products, double *sums) {
    HWY_DYNAMIC_DISPATCH(add_any_rows)(kernel, charges, rows, columns, products, sums);
}

}  // namespace axibie
#endif
