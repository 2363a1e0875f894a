#include "nystrom/near_rule.hpp"
#include <numbers>

namespace axibie {
namespace {

// Through the joint where the panels are neighbours, which keeps the offset exact however small it is.
Foot foot_on(const Grid &grid, const Target &target, Index index) {
    const Anchor &anchor = target.anchor;
    if (anchor.panel == index) return anchor.foot;
    const Panel &panel = grid.panels()[index];
    if (anchor.panel != no_panel) {
        const Panel &own = grid.panels()[anchor.panel];
        const int nearer = anchor.foot.u > 0 ? 1 : 0;
        for (const int end : {nearer, 1 - nearer}) {
            if (own.neighbours[end] != index) continue;
            const double joint = 2.0 * end - 1;
            return panel.nearest(1 - end,
                                 anchor.foot.offset + (anchor.foot.u - joint) * own.travel.slope(joint, anchor.foot.u));
        }
    }
    return panel.nearest(target.position);
}

// The parameter rho of the ellipse with foci from and to through a point.
double bernstein(Complex point, double from, double to) {
    return bernstein_rho((std::sqrt(std::norm(point - from)) + std::sqrt(std::norm(point - to))) / (to - from));
}

// How far a Gauss panel may reach for a singularity, which is counted from its start, to stay on the ellipse of rho
// = 3.
double clear_length(Complex singularity) {
    constexpr double axis = 5.0 / 3;
    return 2 * (axis * std::sqrt(std::norm(singularity)) - singularity.real()) / (square(axis) - 1);
}

// Over a narrower range of steps, panels in the step itself are as few as those in its logarithm.
constexpr double least_logarithmic_range = 200;

// Closer to a panel's end than this, a principal value has too little room on one side to save points.
constexpr double farthest_limit = 0.9999;

class RuleBuilder {
  public:
    RuleBuilder(const Grid &grid, const KernelTraits &traits, Index modes, const Target &target, Index panel,
                double scrutiny, NearRule &rule)
        : panel_(grid.panels()[panel]),
          traits_(traits),
          target_(target),
          rule_(rule),
          order_(grid.order()),
          scrutiny_(scrutiny),
          e_folds_(traits.e_folds()),
          velocity_(panel_.velocity(rule.foot.u)),
          own_panel_(target.node >= 0 && target.anchor.panel == panel),
          is_limit_(target.is_limit && target.anchor.panel == panel && traits.known_form &&
                    std::abs(rule.v) < farthest_limit),
          longest_(std::min(2.0, 2.4 / (panel_.turning + 1e-9)) / scrutiny) {
        // The factor of the logarithm varies over r / n and 1 / k, and is singular on the axis.
        const double r = target.position.r.high;
        rate_ = std::max(real(modes) / r + traits.wavenumber, 14 / r) * panel_.top_speed;
        if (!panel_.grading.is_even()) {
            // The steps grow over the reach of a singular rule, and the grading itself varies over 1 / rate.
            constexpr double growth = 2, grading_rate = 3;

            even_rate_ = rate_;
            rate_ = std::max(growth * rule_.pace * rate_, grading_rate * std::abs(panel_.grading.rate));
        }
        const int toward = rule.foot.u > 0 ? 1 : 0;
        continues_target_ = target.node >= 0 && std::abs(rule.foot.u) == 1 &&
                            panel_.neighbours[toward] == target.anchor.panel && !panel_.at_knot[toward];
    }

    void build() {
        const bool is_steep = traits_.hypersingular && target_.normal != Point{};
        if (is_limit_ && !is_steep) {
            add_jump();
        } else if (!is_steep && panel_.grading.is_even() && add_paper_rule()) {
            return;
        }
        for (const double side : {-1, 1}) {
            const double length = length_towards(side);
            if (length <= 0) continue;
            const bool is_singular = (own_panel_ && traits_.singular) || (is_limit_ && !is_steep);
            add_graded(side,
                       !is_singular ? 0
                       : is_steep   ? add_finite_part(side)
                                    : add_logarithmic(side, length),
                       length);
        }
    }

  private:
    // From the parameter, which is exact: the end may be as near to the foot as the target is.
    [[nodiscard]] double length_towards(double side) const {
        const double length = 1 - side * rule_.foot.u, rate = side * panel_.grading.rate;
        return rate == 0 ? length : std::log1p(rate * length / rule_.pace) / rate;
    }

    // The rules of the paper's appendix, where the whole panel is short against every scale. They hold 15 digits.
    bool add_paper_rule() {
        if (order_ != 10 || e_folds_ > 35 || rate_ > 1.5 || panel_.turning > 0.3 || !traits_.known_form) return false;
        if (own_panel_) {
            for (const RulePoint &point : paper_self_rule(target_.node % order_))
                rule_.points.push_back({point.node - rule_.foot.u, point.weight});
        } else if (const double distance = norm(rule_.foot.offset) / (2 * norm(velocity_));
                   continues_target_ && distance < 0.1) {
            for (const RulePoint &point : paper_adjacent_rule(distance))
                rule_.points.push_back({-2 * rule_.foot.u * point.node, 2 * point.weight});
        }
        return !rule_.points.empty();
    }

    // A limit is the principal value plus a jump, which gathers within a few offsets of the foot. With the step as the
    // offset times tan(a), it is the integral of a trigonometric polynomial in 2 a, whose degree is at most 2.
    void add_jump() {
        constexpr int points = 3;
        constexpr double shrinking =
            1e-8;  // makes the offset less than the rounding of the principal value's least step
        rule_.foot.offset = shrinking * rule_.foot.offset;
        const double width = norm(rule_.foot.offset) / (norm(velocity_) * rule_.pace);
        for (const double tangent : {-std::numbers::sqrt3, 0.0, std::numbers::sqrt3})
            rule_.points.push_back({width * tangent, width * (1 + square(tangent)) * pi / points});
    }

    // Returns the length covered.
    double add_logarithmic(double side, double length) {
        const Rule rule = endpoint_log_rule(e_folds_ > 33 ? 20 : e_folds_ > 25 ? 16 : e_folds_ > 17 ? 12 : 8);
        const double points = real(count_of(rule));
        double reach = std::min({points / (5 * rate_), points / real(2 * order_), longest_ / 4});
        // The same on both sides gives a principal value, as a gradient or an unknown kernel needs.
        if (is_limit_) reach = std::min(reach / 2, 1 - std::abs(rule_.v));
        if (!traits_.known_form) reach = std::min(reach, 1 - std::abs(rule_.v)) / square(2 * scrutiny_);
        reach = std::min(reach, length);
        for (const RulePoint &point : rule) rule_.points.push_back({side * reach * point.node, reach * point.weight});
        return reach;
    }

    // The same length on both sides, so that the odd terms cancel. The rule holds 15 digits up to a phase of 4.
    double add_finite_part(double side) {
        constexpr double most_phase = 2;  // for the density, and again for the kernel
        const double v = rule_.v;
        const double reach = std::min(
            {1 - std::abs(v), most_phase * std::sqrt(1 - v * v) / real(order_), most_phase / rate_, longest_ / 8});
        for (const RulePoint &point : finite_part_rule())
            rule_.points.push_back({side * reach * point.node, reach * point.weight});
        return reach;
    }

    // Of the kernel, as a step from the foot towards one side.
    [[nodiscard]] Complex singularity(double side) const {
        if (!traits_.singular) return {0, 2};
        const Point offset = rule_.foot.offset;
        const double speed = norm(velocity_), distance = norm(offset), rate = side * panel_.grading.rate;
        // Bending brings the singularity nearer in the parameter than in space.
        const double scale =
            speed * std::min(speed + panel_.acceleration.bound() * distance / speed, 3 * panel_.top_speed);
        const double along = side * dot(offset, velocity_);
        Complex step(rate == 0 || own_panel_ ? std::min(along, 0.0) : along, std::abs(cross(offset, velocity_)));
        step *= distance > 0 ? distance * speed / (scale * std::max(std::sqrt(std::norm(step)), 1e-300)) : 0;
        if (rate != 0) {
            // log(1 + x), for a small x too
            const Complex x = step * (rate / rule_.pace);
            const double size = std::max(2 * x.real() + std::norm(x), epsilon - 1);
            step = Complex(std::log1p(size) / 2, std::atan2(x.imag(), 1 + x.real())) / rate;
        }
        return !own_panel_ && std::norm(step) < 1e-60 ? Complex(0, 1e-30) : step;
    }

    // In the logarithm of the distance, the kernel's decay and its wave grow beside the axis as a singularity would.
    [[nodiscard]] Complex onset_of_growth(double side) const {
        constexpr double harmless_e_folds = 8;
        const double rate = panel_.grading.rate;
        return Complex(std::log(harmless_e_folds * std::abs(rate) / (even_rate_ * rule_.pace)), pi / 2) / (side * rate);
    }

    // Far from a very close singularity, and from all else, the integrand is a sum of powers of the step. So Gauss
    // panels in its logarithm grow towards the middle of that range.
    void add_by_logarithm(double side, Complex pole, double first, double last) {
        const Complex near = std::log(pole);
        const double end = std::log(last), far = end + std::log(4.0);
        for (double from = std::log(first); from < end;) {
            const double to = std::min(end, from + std::min(clear_length(near - from), clear_length(far - from))),
                         half = (to - from) / 2;
            const double rho = std::min(bernstein(near, from, to), bernstein(far, from, to));
            const GaussRule &gauss = gauss_rule(static_cast<Index>(e_folds_ / (2 * std::log(rho))) + 3);
            for (Index j = 0; j < gauss.order(); ++j) {
                const double step = std::exp(from + half * (1 + gauss.nodes[j]));
                rule_.points.push_back({side * step, half * gauss.weights[j] * step});
            }
            from = to;
        }
    }

    // Gauss panels that grow with their distance from the singularity.
    void add_graded(double side, double from, double length) {
        const Complex pole = singularity(side), growth = panel_.grading.is_even() ? pole : onset_of_growth(side);
        const double smooth_to = std::min({length, 1 / (4 * real(order_)), 1 / (2 * rate_), longest_ / 8});
        while (from < length) {
            if (traits_.known_form && !own_panel_ && square(from) > 2 * std::norm(pole) &&
                smooth_to > least_logarithmic_range * from) {
                add_by_logarithm(side, pole, from, smooth_to);
                from = smooth_to;
                continue;
            }
            const double step = std::min({longest_, clear_length(pole - from), clear_length(growth - from)});
            const double to = from + 1.4 * step >= length ? length : from + step, half = (to - from) / 2;
            const double rho = std::min(bernstein(pole, from, to), bernstein(growth, from, to));
            const double for_kernel = e_folds_ / (2 * std::log(rho)), share = std::sqrt(half);
            const double points = (std::max(for_kernel + real(order_) * share / 4, real(order_) * share + 1) +
                                   half * std::abs(panel_.grading.rate)) *
                                  (1 + (scrutiny_ - 1) / 4);
            const GaussRule &gauss = gauss_rule(std::min(static_cast<Index>(points) + 1, max_gauss_order));
            for (Index j = 0; j < gauss.order(); ++j) {
                rule_.points.push_back({side * (from + half * (1 + gauss.nodes[j])), half * gauss.weights[j]});
            }
            from = to;
        }
    }

    const Panel &panel_;
    const KernelTraits &traits_;
    const Target &target_;
    NearRule &rule_;
    Index order_;
    double scrutiny_, e_folds_;
    Point velocity_;
    bool own_panel_, is_limit_, continues_target_ = false;
    double longest_;
    double rate_ = 0, even_rate_ = 0;  // of the kernel, in the variable and in the parameter
};

}  // namespace

void NearRule::choose(const Grid &grid, const KernelTraits &traits, Index modes, const Target &target, Index panel,
                      double scrutiny) {
    foot = foot_on(grid, target, panel);
    const Grading &grading = grid.panels()[panel].grading;
    const bool is_node = target.node >= 0 && target.anchor.panel == panel;
    v = is_node ? grid.rule().nodes[target.node % grid.order()] : grading.variable(foot.u);
    pace = grading.slope(v);
    points.clear();
    RuleBuilder(grid, traits, modes, target, panel, scrutiny, *this).build();
}

}  // namespace axibie
