// Places are taken from the first target, in units of its distance from the first source, so that floats hold them.
#include "physics/scalar/rough_point_sources.hpp"

#include <algorithm>

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "physics/scalar/rough_point_sources.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include <hwy/highway.h>
#include <array>

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, 8>;
using Vec = hn::Vec<Tag>;
constexpr Tag tag;

// Arrays of one length: the three coordinates, and then the three components of a normal or a dipole, and a charge.
struct Floats {
    Floats(const OrientedPoints &points, Vector origin, double scale) : length(points.padded()), values(7 * length) {
        const std::array from{origin.x, origin.y, origin.z};
        for (Index axis = 0; axis < 3; ++axis) {
            for (Index i = 0; i < length; ++i) {
                (*this)[axis][i] = static_cast<float>(scale * (points.place(axis)[i] - from[axis]));
                (*this)[3 + axis][i] = static_cast<float>(points.normal(axis)[i]);
            }
        }
    }
    float *operator[](Index row) { return values.data() + row * length; }

    Index length;
    std::vector<float> values;
};

HWY_INLINE Vec dot(Vec ax, Vec ay, Vec az, Vec bx, Vec by, Vec bz) {
    return hn::MulAdd(ax, bx, hn::MulAdd(ay, by, az * bz));
}

// Writes the value and the derivative at one vector of targets. The roots come first, as they queue for one slow unit.
template <bool with_derivative, bool with_dipoles>
void sum_at(Floats &sources, Index count, Floats &targets, Index first, float *scratch, float *sums) {
    constexpr Index lanes = hn::MaxLanes(tag);
    const auto of_target = [&](Index row) HWY_ATTR { return hn::LoadU(tag, targets[row] + first); };
    const auto of_source = [&](Index row, Index j) HWY_ATTR { return hn::Set(tag, sources[row][j]); };
    const Vec x = of_target(0), y = of_target(1), z = of_target(2);
    for (Index j = 0; j < count; j += 2) {
        const Vec ax = x - of_source(0, j), ay = y - of_source(1, j), az = z - of_source(2, j);
        const Vec bx = x - of_source(0, j + 1), by = y - of_source(1, j + 1), bz = z - of_source(2, j + 1);
        const Vec a = hn::Sqrt(dot(ax, ay, az, ax, ay, az)), b = hn::Sqrt(dot(bx, by, bz, bx, by, bz));
        const Vec of_both = hn::Set(tag, 1) / (a * b);
        hn::StoreU(of_both * b, tag, scratch + j * lanes);
        hn::StoreU(of_both * a, tag, scratch + (j + 1) * lanes);
    }
    const Vec nx = of_target(3), ny = of_target(4), nz = of_target(5);
    Vec value = hn::Zero(tag), derivative = value;
    for (Index j = 0; j < count; ++j) {
        const Vec dx = x - of_source(0, j), dy = y - of_source(1, j), dz = z - of_source(2, j);
        const Vec mx = of_source(3, j), my = of_source(4, j), mz = of_source(5, j), charge = of_source(6, j);
        const Vec inverse = hn::LoadU(tag, scratch + j * lanes), inverse2 = inverse * inverse;
        const Vec along = with_dipoles ? inverse2 * dot(mx, my, mz, dx, dy, dz) : hn::Zero(tag);
        value = hn::MulAdd(inverse, with_dipoles ? charge + along : charge, value);
        if constexpr (!with_derivative) continue;
        const Vec slope = hn::NegMulAdd(dot(nx, ny, nz, dx, dy, dz), hn::MulAdd(hn::Set(tag, 3), along, charge),
                                        with_dipoles ? dot(nx, ny, nz, mx, my, mz) : hn::Zero(tag));
        derivative = hn::MulAdd(inverse * inverse2, slope, derivative);
    }
    hn::StoreU(value, tag, sums);
    hn::StoreU(derivative, tag, sums + lanes);
}

// Returns the unit of the strengths, which is 0 if they all are.
double fill_strengths(const PointSum &sum, double scale, Floats &sources) {
    const double *charges = sum.strengths, *dipoles = charges + sources.length;
    double unit = 0;
    for (Index j = 0; j < sum.sources.count(); ++j)
        unit = std::max({unit, std::abs(charges[j]), scale * std::abs(dipoles[j])});
    if (!std::isnormal(unit)) return 0;
    for (Index j = 0; j < sum.sources.count(); ++j) {
        sources[6][j] = static_cast<float>(charges[j] * (1 / unit));
        for (Index axis = 0; axis < 3; ++axis) sources[3 + axis][j] *= static_cast<float>(dipoles[j] * (scale / unit));
    }
    return unit;
}

}  // namespace

void add_rough_fields(const PointSum &sum) {
    constexpr Index lanes = hn::MaxLanes(tag);
    const Vector origin = sum.targets.point(0);
    const double scale = 1 / norm(sum.sources.point(0) - origin);
    Floats sources(sum.sources, origin, scale), targets(sum.targets, origin, scale);
    const double factor = fill_strengths(sum, scale, sources) * scale / (4 * pi);
    const auto add = sum.with_derivative ? (sum.with_dipoles ? sum_at<true, true> : sum_at<true, false>)
                                         : (sum.with_dipoles ? sum_at<false, true> : sum_at<false, false>);
    std::vector<float> scratch(sources.length * lanes);
    std::array<float, 2 * lanes> sums{};
    for (Index first = 0; first < sum.targets.count() && factor != 0; first += lanes) {
        add(sources, sum.sources.count(), targets, first, scratch.data(), sums.data());
        for (Index i = 0; i < lanes; ++i) {
            sum.fields[first + i] += factor * sums[i];
            if (sum.with_derivative) sum.fields[targets.length + first + i] += factor * scale * sums[lanes + i];
        }
    }
}

}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(add_rough_fields);

// Several loads share each root in double precision, and gain less.
bool is_rough_and_static(const PointSum &sum) {
    // Rounding differs from point to point, unlike the errors that the accuracy bounds, so a gradient by a pole
    // magnifies it far more. The margin is that which the property test "rounding-by-a-pole" asks for.
    constexpr double least_accuracy = 400 * std::numeric_limits<float>::epsilon();
    return sum.accuracy >= least_accuracy && !sum.is_complex && sum.loads == 1 && sum.sources.count() > 0 &&
           sum.targets.count() > 0;
}

void add_rough_point_fields(const PointSum &sum) { HWY_DYNAMIC_DISPATCH(add_rough_fields)(sum); }

}  // namespace axibie
#endif
