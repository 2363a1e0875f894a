#include "geometry/sampled.hpp"

#include <array>

#include "geometry/segment_record.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

using Function = std::function<CurveSample(double)>;

constexpr Index most_fits = 20'000;
constexpr Index scout_steps = 1000;  // even samples, which find features that a fit's own would miss

struct Stretch {
    double from, to;
    Point start;
    Series derivative, travel;
};

class Sampled final : public Segment {
  public:
    Sampled(std::vector<Stretch> stretches, Point end)
        : stretches_(std::move(stretches)), knots_{stretches_.front().from, stretches_.back().to}, end_(end) {
        for (const Stretch &stretch : stretches_) landmarks_.push_back(stretch.to);
    }

    [[nodiscard]] Point position(double t) const override {
        if (t >= knots_[1]) return end_;
        const Stretch &s = around(t);
        const double u = local(s, t);
        return s.start + (t - s.from) * s.travel.slope(-1, u);
    }
    [[nodiscard]] Point derivative(double t) const override {
        const Stretch &s = around(t);
        return s.derivative(local(s, t));
    }
    [[nodiscard]] std::span<const double> knots() const override { return knots_; }
    [[nodiscard]] std::span<const double> landmarks() const override { return landmarks_; }
    [[nodiscard]] SegmentRecord record() const override {
        SampledRecord record{{}, end_};
        for (const Stretch &s : stretches_) record.stretches.push_back({s.from, s.to, s.start, s.derivative});
        return {std::move(record)};
    }

  private:
    static double local(const Stretch &s, double t) { return ((t - s.from) - (s.to - t)) / (s.to - s.from); }
    [[nodiscard]] const Stretch &around(double t) const {
        return *std::partition_point(stretches_.begin(), stretches_.end() - 1,
                                     [t](const Stretch &s) { return s.to < t; });
    }

    std::vector<Stretch> stretches_;
    std::array<double, 2> knots_;
    std::vector<double> landmarks_;
    Point end_;
};

class Sampler {
  public:
    // `sense` is -1 if the caller's parameter is -t.
    Sampler(Function function, double t0, double t1, double sense)
        : function_(std::move(function)),
          t0_(t0),
          t1_(t1),
          sense_(sense),
          reach_(std::max(std::abs(t0), std::abs(t1))) {
        for (Index i = 0; i <= scout_steps; ++i) {
            const double t = std::lerp(t0, t1, real(i) / scout_steps);
            const Point p = function_(t).position;
            scouts_.emplace_back(t, p);
            extent_.include(p);
            magnitude_ = std::max(magnitude_, norm(p));
        }
    }

    std::vector<SegmentPtr> segments() {
        std::vector<Stretch> stretches = cover(t0_, t1_);
        std::vector<double> breaks = kinks(stretches);
        breaks.push_back(t1_);
        std::vector<SegmentPtr> result;
        double from = t0_;
        for (const double to : breaks) {
            if (breaks.size() > 1) stretches = cover(from, to);
            if (stretches.empty()) refuse_roughness(from);
            result.push_back(std::make_shared<Sampled>(stretches, function_(to).position));
            from = to;
        }
        return result;
    }

  private:
    std::vector<Stretch> cover(double from, double to) {
        std::vector<Stretch> stretches;
        bisect(from, to, infinity, stretches);
        return stretches;
    }

    // Leaves a gap of rounding size at a kink.
    void bisect(double from, double to, double earlier_misfit, std::vector<Stretch> &stretches) {
        const double half = (to - from) / 2, middle = from + half;
        if (half <= 8 * epsilon * reach_) return;
        if (++fits_ > most_fits) refuse_roughness(middle);

        double misfit = 0;
        const auto sample = [&](double u) { return function_(middle + half * u).derivative; };
        Series derivative = Series::fit(sample, 32, 2 * epsilon, misfit);
        // Rounding t shakes the samples by epsilon t f''.
        const double size = derivative.bound(),
                     steepness = std::min(derivative.derivative().bound() / half, 1e4 * size / (t1_ - t0_));
        // A small misfit that halving did not lessen is the function's own rounding.
        const bool has_stalled = misfit < 1e-12 && misfit > earlier_misfit / 2;
        const double noise = std::max(4 * epsilon * (size + reach_ * steepness), has_stalled ? misfit * size : 0);
        if (misfit * size <= noise && holds_to_the_ends(derivative, from, to, 1e3 * noise)) {
            Stretch stretch{from, to, function_(from).position, derivative, derivative.integral()};
            if (follows_positions(stretch, size)) {
                stretches.push_back(std::move(stretch));
                return;
            }
            // A narrow feature between the samples also slips, and halving finds it.
            if (half < 1e-4 * (t1_ - t0_)) {
                fail(AXIBIE_ERROR_GEOMETRY,
                     "the curve function's derivative does not match its position near t = ", sense_ * middle,
                     ", or the position jumps there; out must be {r, z, dr/dt, dz/dt}");
            }
        }
        bisect(from, middle, misfit, stretches);
        bisect(middle, to, misfit, stretches);
    }

    // Inside too, as errors that are odd about the middle cancel at the end.
    [[nodiscard]] bool follows_positions(const Stretch &stretch, double speed) const {
        const double half = (stretch.to - stretch.from) / 2;
        const double allowed =
            64 * epsilon * (magnitude_ + reach_ * speed) + 1e-12 * extent_.diameter() * half / (t1_ - t0_);
        const auto strays = [&](const std::pair<double, Point> &sample) {
            const auto &[t, position] = sample;
            return t >= stretch.from && t <= stretch.to &&
                   norm(position - stretch.start - half * stretch.travel((t - stretch.from) / half - 1)) > allowed;
        };
        for (const double share : {1.0, 0.55, 0.22, 0.83}) {
            const double t = std::lerp(stretch.from, stretch.to, share);
            if (strays({t, function_(t).position})) return false;
        }
        return std::none_of(scouts_.begin(), scouts_.end(), strays);
    }

    // Chebyshev points would miss a kink just inside an end.
    [[nodiscard]] bool holds_to_the_ends(const Series &derivative, double from, double to, double allowed) const {
        const double inset = std::min(64 * epsilon * reach_, (to - from) / 4), u = 1 - 2 * inset / (to - from);
        return norm(derivative(-u) - function_(from + inset).derivative) <= allowed &&
               norm(derivative(u) - function_(to - inset).derivative) <= allowed;
    }

    // Where the first or second derivative jumps.
    [[nodiscard]] std::vector<double> kinks(const std::vector<Stretch> &stretches) const {
        std::vector<double> found;
        const Stretch *left = nullptr;
        for (const Stretch &right : stretches) {
            if (right.to - right.from < 1e-9 * (t1_ - t0_)) continue;  // too short to tell a second derivative
            if (left != nullptr && (right.from > left->to || jumps(*left, right))) {
                found.push_back(sharpest(stretches, left->to, right.from));
            }
            left = &right;
        }
        return found;
    }

    static bool jumps(const Stretch &left, const Stretch &right) {
        const double left_width = left.to - left.from, right_width = right.to - right.from;
        const Point bend =
            (2 / left_width) * left.derivative.derivative()(1) - (2 / right_width) * right.derivative.derivative()(-1);
        const double step = norm(left.derivative(1) - right.derivative(-1)), size = left.derivative.bound();
        return step > 1e-10 * size || norm(bend) * std::min(left_width, right_width) > 1e-7 * size;
    }

    // The joint in [from, to] with the shortest stretches beside it.
    static double sharpest(const std::vector<Stretch> &stretches, double from, double to) {
        double best = from, least = infinity;
        for (Index i = 1; i < count_of(stretches); ++i) {
            const Stretch &left = stretches[i - 1], &right = stretches[i];
            if (left.to < from || right.from > to || right.to - left.from >= least) continue;
            least = right.to - left.from;
            best = (left.to + right.from) / 2;
        }
        return best;
    }

    [[noreturn]] void refuse_roughness(double t) const {
        fail(AXIBIE_ERROR_GEOMETRY, "the curve function is not smooth to rounding near t = ", sense_ * t,
             "; give exact derivatives and a parameter in which they stay finite, or use axibie_curve_add_points");
    }

    Function function_;
    double t0_, t1_, sense_, reach_, magnitude_ = 0;
    Bounds extent_;
    std::vector<std::pair<double, Point>> scouts_;
    Index fits_ = 0;
};

}  // namespace

SegmentPtr segment_from(const SampledRecord &record) {
    std::vector<Stretch> stretches;
    stretches.reserve(record.stretches.size());
    for (const SampledRecord::Stretch &s : record.stretches)
        stretches.push_back({s.from, s.to, s.start, s.derivative, s.derivative.integral()});
    return std::make_shared<Sampled>(std::move(stretches), record.end);
}

std::vector<SegmentPtr> sample_curve(const Function &function, double t0, double t1) {
    if (t0 < t1) return Sampler(function, t0, t1, 1).segments();
    const auto reversed = [&](double t) {
        const CurveSample sample = function(-t);
        return CurveSample{sample.position, -sample.derivative};
    };
    return Sampler(reversed, -t0, -t1, -1).segments();
}

}  // namespace axibie
