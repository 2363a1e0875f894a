#include "geometry/spline/fit.hpp"

#include <numeric>
#include <utility>

namespace axibie::spline {
namespace {

// A knot's influence falls by 0.43 from one knot to the next, and so to rounding over this many.
constexpr Index reach = 48;
constexpr int most_refits = 4;

class Fit {
  public:
    explicit Fit(const Stretch &stretch)
        : stretch_(stretch), shape_(stretch), last_(count_of(stretch.points) - 1), pinned_(last_ + 1, false) {
        steps_.reserve(last_);
        for (Index j = 0; j < last_; ++j) steps_.push_back(shape_.arc_estimate(j));
        cautious_.reserve(last_ + 1);
        for (Index i = 0; i <= last_; ++i) cautious_.push_back(shape_.cautious_jet(i));
    }

    SegmentPtr run() {
        // Chord lengths as the parameter would hold the spline to fourth order.
        solve();
        measure_arcs();
        solve();
        // A rough place makes its smooth neighbours ring, so it is pinned before they are judged.
        if (pin_offenders(true)) solve();
        for (int refit = 0; refit < most_refits && pin_offenders(false); ++refit) solve();
        pin_remaining_offenders();
        return quintic_segment(std::move(jets_), steps_);
    }

  private:
    [[nodiscard]] Quintic interval(Index j) const { return {jets_[j], jets_[j + 1], steps_[j]}; }

    void solve() {
        jets_ = cautious_;
        std::vector<Freedom> freedom(last_ + 1);
        for (Index i = 0; i <= last_; ++i) freedom[i] = pinned_[i] ? Freedom::none : Freedom::all;
        if (stretch_.periodic) {
            solve_periodic(freedom);
        } else {
            freedom.front() = set_end(0, stretch_.first_tangent);
            freedom.back() = set_end(last_, stretch_.last_tangent);
            fair(jets_, steps_, freedom);
        }
    }

    // Unrolls the loop beyond both ends.
    void solve_periodic(const std::vector<Freedom> &freedom) {
        std::vector<Jet> jets;
        std::vector<double> steps;
        std::vector<Freedom> unrolled;
        for (Index i = -reach; i <= last_ + reach; ++i) {
            const Index wrapped = (i % last_ + last_) % last_;
            jets.push_back(jets_[wrapped]);
            steps.push_back(steps_[wrapped]);
            unrolled.push_back(freedom[wrapped]);
        }
        steps.pop_back();
        fair(jets, steps, unrolled);
        std::copy_n(jets.begin() + reach, last_, jets_.begin());
        jets_.back() = jets_.front();
    }

    Freedom set_end(Index end, const std::optional<Point> &tangent) {
        if (pinned_[end]) return Freedom::none;
        if (tangent && stretch_.points[end].r == 0) return Freedom::pole;
        extrapolate(end, tangent);
        return Freedom::none;
    }

    // Takes an end's derivatives from the polynomial through the nearest six values, of which a given tangent is one.
    // It stops at the first pinned knot.
    void extrapolate(Index end, const std::optional<Point> &tangent) {
        const Index inward = end == 0 ? 1 : -1;
        const double scale = steps_[end == 0 ? 0 : end - 1];
        std::vector<double> t(tangent ? 2 : 1, 0.0);
        std::vector<Point> differences(t.size());
        for (Index i = end + inward; i >= 0 && i <= last_ && t.size() < 6; i += inward) {
            t.push_back(t.back() + real(inward) * steps_[std::min(i, i - inward)] / scale);
            differences.push_back((1 / scale) * (stretch_.points[i] - stretch_.points[end]));
            if (pinned_[i]) break;
        }
        if (t.size() < 4) return;
        for (Index order = 1; order < count_of(t); ++order) {
            for (Index k = count_of(t) - 1; k >= order; --k) {
                const bool given = tangent && k == 1;
                differences[k] = given ? *tangent : (1 / (t[k] - t[k - order])) * (differences[k] - differences[k - 1]);
            }
        }
        Point value, first, second;  // Horner's rule on Newton's form, at t = 0
        for (Index k = count_of(t) - 1; k >= 0; --k) {
            second = 2 * first - t[k] * second;
            first = value - t[k] * first;
            value = differences[k] - t[k] * value;
        }
        jets_[end].first = first;
        jets_[end].second = (1 / scale) * second;
    }

    void measure_arcs() {
        for (Index j = 0; j < last_; ++j) {
            const Quintic arc = interval(j);
            if (!shape_.allows_interval(j, arc)) continue;
            steps_[j] = std::min(arc.arc_length(), longest_arc * norm(arc.to.position - arc.from.position));
        }
    }

    [[nodiscard]] bool offends(Index i) const {
        if (pinned_[i]) return false;
        const Index before = stretch_.periodic && i == 0 ? last_ - 1 : i - 1;
        return !shape_.allows_tangent(i, jets_[i].first) ||
               (before >= 0 && !shape_.allows_interval(before, interval(before))) ||
               (i < last_ && !shape_.allows_interval(i, interval(i)));
    }

    void pin(Index i) {
        pinned_[i] = true;
        jets_[i] = cautious_[i];
        if (stretch_.periodic && (i == 0 || i == last_)) {
            pinned_.front() = pinned_.back() = true;
            jets_.front() = jets_.back() = cautious_.front();
        }
    }

    bool pin_offenders(bool only_rough) {
        std::vector<Index> offenders;
        for (Index i = 0; i <= last_; ++i) {
            if (!(only_rough && shape_.resolved(i)) && offends(i)) offenders.push_back(i);
        }
        for (const Index i : offenders) pin(i);
        return !offenders.empty();
    }

    // Without another solve, a pin changes two intervals only, so this ends in linear time.
    void pin_remaining_offenders() {
        std::vector<Index> suspects(last_ + 1);
        std::iota(suspects.begin(), suspects.end(), Index{0});
        while (!suspects.empty()) {
            const Index i = suspects.back();
            suspects.pop_back();
            if (!offends(i)) continue;
            pin(i);
            suspects.push_back(i > 0 ? i - 1 : last_ - 1);
            suspects.push_back(i < last_ ? i + 1 : 1);
        }
    }

    const Stretch &stretch_;
    Shape shape_;
    Index last_;
    std::vector<bool> pinned_;
    std::vector<double> steps_;
    std::vector<Jet> cautious_, jets_;
};

}  // namespace

SegmentPtr fit_spline(const Stretch &stretch) { return Fit(stretch).run(); }

}  // namespace axibie::spline
