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

void add_products(const KernelValues &kernel, const double *charges, Index rows, Index columns,
                  std::span<const Product> products, double *sums) {
    HWY_DYNAMIC_DISPATCH(add_any_rows)(kernel, charges, rows, columns, products, sums);
}

}  // namespace axibie
#endif
