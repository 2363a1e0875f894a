// With s = v - u and the divided differences q = x[u, v] and b = x[u, u, v]: q = x'(u) + s b and x'(v) = q + s q'.
// So n(v) . (x(u) - x(v)) = s^2 n(v) . q' and n(u) . (x(u) - x(v)) = -s^2 n(u) . b, with nothing to cancel.
#include "nystrom/rule_points.hpp"

#include "support/simd_targets.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "nystrom/rule_points.cpp"
#include <hwy/foreach_target.h>
// After foreach_target.h
#include "support/simd-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace axibie::HWY_NAMESPACE {
namespace {

using namespace simd;

struct PointVec {
    Vec r, z;
};

HWY_INLINE PointVec each(Point p) { return {all(p.r), all(p.z)}; }
// a + s b
HWY_INLINE PointVec step(PointVec a, Vec s, PointVec b) { return {hn::MulAdd(s, b.r, a.r), hn::MulAdd(s, b.z, a.z)}; }
HWY_INLINE Vec dot(PointVec a, PointVec b) { return hn::MulAdd(a.r, b.r, a.z * b.z); }

// Clenshaw's recurrence, and its derivative.
HWY_INLINE void sum_series(const std::vector<Point> &coefficients, double Point::*part, Vec u, Vec &value, Vec &slope) {
    Vec next = all(0), after = next, next_slope = next, after_slope = next;
    for (Index k = count_of(coefficients) - 1; k > 0; --k) {
        const Vec term = hn::MulAdd(u + u, next, all(coefficients[k].*part) - after);
        const Vec term_slope = hn::MulAdd(u + u, next_slope, next + next - after_slope);
        after = next;
        next = term;
        after_slope = next_slope;
        next_slope = term_slope;
    }
    value = hn::MulAdd(u, next, all(coefficients.empty() ? 0 : coefficients[0].*part) - after);
    slope = hn::MulAdd(u, next_slope, next - after_slope);
}

// From steps and weights in the panel's variable, to pairs and to weights in r ds.
HWY_INLINE void place_pairs(const RulePoints::State &state, Index i, const Lanes &steps, Lanes &weights,
                            RingPairs &pairs) {
    const Panel &panel = *state.panel;
    const Foot &foot = state.rule->foot;
    const double rate = panel.grading.rate;
    const Vec s =
        rate == 0 ? load(&steps[i]) : all(state.rule->pace / rate) * hn::Expm1(tag, all(rate) * load(&steps[i]));
    PointVec bend = each({}), bend_change = bend;
    sum_series(state.bends.coefficients(), &Point::r, all(foot.u) + s, bend.r, bend_change.r);
    sum_series(state.bends.coefficients(), &Point::z, all(foot.u) + s, bend.z, bend_change.z);
    const PointVec slope = step(each(state.tangent), s, bend), slope_change = step(bend, s, bend_change);
    const PointVec velocity = step(slope, s, slope_change), difference = step(each(foot.offset), hn::Neg(s), slope);
    const Vec speed = hn::Sqrt(dot(velocity, velocity)), inverse = all(1) / speed;
    const PointVec normal{all(panel.orientation) * inverse * velocity.z,
                          all(-panel.orientation) * inverse * velocity.r};
    const PointVec position = each(state.target->position.value()), target_normal = each(state.target->normal);
    const Vec r = hn::Max(hn::MulAdd(s, slope.r, all(state.foot_r)), all(1e-40 * panel.length));

    store(position.r, &pairs.r[i]);
    store(position.z, &pairs.z[i]);
    store(r, &pairs.source_r[i]);
    store(difference.r, &pairs.dr[i]);
    store(difference.z, &pairs.dz[i]);
    store(target_normal.r, &pairs.target_nr[i]);
    store(target_normal.z, &pairs.target_nz[i]);
    store(normal.r, &pairs.source_nr[i]);
    store(normal.z, &pairs.source_nz[i]);
    store(hn::MulAdd(s * s, dot(normal, slope_change), dot(normal, each(foot.offset))), &pairs.source_dot[i]);
    store(foot.offset == Point{} ? hn::Neg(s * s) * dot(target_normal, bend) : dot(target_normal, difference),
          &pairs.target_dot[i]);
    store(all(panel.mean_speed) * inverse, &pairs.source_evenness[i]);
    store(load(&weights[i]) * hn::MulAdd(all(rate), s, all(state.rule->pace)) * speed * r, &weights[i]);
}

// The barycentric formula. A point on a node is moved off it by far less than rounding.
HWY_INLINE Vec apart(Vec a, Vec b) { return (a - b) + all(1e-100); }

void place_points(RulePoints::State &state, std::span<const RulePoint> points, RingPairs &pairs) {
    const Index count = pairs.count = count_of(points);
    Lanes steps, weights, variables;  // NOLINT(*-member-init): what is read is written first
    for (Index i = 0; i < chunks(count, lanes) * lanes; ++i) {
        steps[i] = points[std::min(i, count - 1)].node;
        weights[i] = points[std::min(i, count - 1)].weight;
    }
    for (Index i = 0; i < count; i += lanes) {
        place_pairs(state, i, steps, weights, pairs);
        const Vec v = all(state.rule->v) + load(&steps[i]);
        Vec product = all(1);
        for (Index j = 0; j < state.order; ++j) product *= apart(v, all(state.nodes[j]));
        store(product * load(&weights[i]), &weights[i]);
        store(v, &variables[i]);
    }
    for (Index j = 0; j < state.order; j += lanes) {
        const Vec nodes = load(&state.nodes[j]), scales = load(&state.scales[j]);
        for (Index i = 0; i < count; ++i)
            store(scales * (all(weights[i]) / apart(all(variables[i]), nodes)), &state.basis[i * batch_size + j]);
    }
}

}  // namespace
}  // namespace axibie::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace axibie {

HWY_EXPORT(place_points);

RulePoints::RulePoints(const Grid &grid) : grid_(grid) {
    const std::vector<double> &nodes = grid.rule().nodes;
    state_.order = grid.order();
    std::copy(nodes.begin(), nodes.end(), state_.nodes.begin());
}

void RulePoints::begin(const Target &target, Index panel, const NearRule &rule) {
    const Panel &own = grid_.panels()[panel];
    for (Index j = 0; j < state_.order && state_.panel != &own; ++j)
        state_.scales[j] = grid_.rule().barycentric()[j] / grid_.nodes()[panel * state_.order + j].weight;
    state_.target = &target;
    state_.panel = &own;
    state_.rule = &rule;
    state_.slopes.assign_slopes(own.travel, rule.foot.u);
    state_.bends.assign_slopes(state_.slopes, rule.foot.u);
    state_.tangent = state_.slopes(rule.foot.u);
    state_.foot_r = own.position(rule.foot.u).r.value();
}

MatrixView<const double> RulePoints::place(std::span<const RulePoint> points, RingPairs &pairs) {
    HWY_DYNAMIC_DISPATCH(place_points)(state_, points, pairs);
    return {state_.basis.data(), state_.order, pairs.count, batch_size};
}

}  // namespace axibie
#endif
