#include "io/table/stray_rows.hpp"

#include <algorithm>
#include <optional>

#include "io/table/cleaning.hpp"

namespace axibie::table {
namespace {

// Of the profile's size. A step that retraces the curve has no meaning, so it may be as long as four digits make it,
// whatever the other rows show. A step sideways may be a shoulder, so it must be far smaller than any that is machined.
constexpr double longest_retreat = 1e-4, longest_sidestep = 1e-5;
// The cosines of the turns that retrace the curve (150 degrees), that go back (120), and that leave its course (30).
constexpr double retracing = -0.866, going_back = -0.5, on_course = 0.866;
// A sidestep is this much shorter than the steps beside it, unlike those of a dense table.
constexpr double sidestep_ratio = 20;

struct Step {
    double r = 0, z = 0;

    [[nodiscard]] double length() const { return std::hypot(r, z); }
    [[nodiscard]] double cosine(Step other) const { return (r * other.r + z * other.z) / (length() * other.length()); }
    [[nodiscard]] int zeros() const { return (r == 0 ? 1 : 0) + (z == 0 ? 1 : 0); }
    Step operator+(Step other) const { return {r + other.r, z + other.z}; }
};

// Rows that stand for one point.
struct Run {
    Index first = 0, kept = 0;
};

class Merger {
  public:
    Merger(Column &radial, Column &axial)
        : r_(radial.values),
          z_(axial.values),
          size_(std::hypot(extent_of(radial), extent_of(axial))),
          rounding_{tolerance_at(radial, size_), tolerance_at(axial, size_)} {}

    void run() {
        std::vector<Run> runs{{0, 0}};
        for (Index row = next_point(0); row < count_of(r_); row = next_point(row)) {
            const Index last = runs.back().kept, next = next_point(row);
            const auto before = runs.size() > 1 ? std::optional(step(runs.end()[-2].kept, last)) : std::nullopt;
            const auto after = next < count_of(r_) ? std::optional(step(row, next)) : std::nullopt;
            if (step(last, row).length() == 0) continue;
            if (!is_stray(before, step(last, row), after)) {
                runs.push_back({row, row});
            } else if (!keeps_first(last, row, before, after)) {
                runs.back().kept = row;
            }
        }
        for (Index k = 0; k < count_of(runs); ++k) {
            const Index end = k + 1 < count_of(runs) ? runs[k + 1].first : count_of(r_);
            for (std::vector<double> *values : {&r_, &z_}) {
                const double kept = (*values)[runs[k].kept];
                std::fill(values->begin() + runs[k].first, values->begin() + end, kept);
            }
        }
    }

  private:
    [[nodiscard]] Step step(Index from, Index to) const { return {r_[to] - r_[from], z_[to] - z_[from]}; }

    // The first later row that is no repeat of this one.
    [[nodiscard]] Index next_point(Index row) const {
        Index next = row + 1;
        while (next < count_of(r_) && r_[next] == r_[row] && z_[next] == z_[row]) ++next;
        return next;
    }

    [[nodiscard]] bool is_stray(std::optional<Step> before, Step stray, std::optional<Step> after) const {
        const double length = stray.length();
        const bool rounded = std::abs(stray.r) <= rounding_.r && std::abs(stray.z) <= rounding_.z;
        if (!rounded && length > longest_retreat * size_) return false;
        double shortest = infinity, sharpest = 1;
        for (const std::optional<Step> &beside : {before, after}) {
            if (!beside) continue;
            if (length < beside->length() && beside->cosine(stray) < retracing) return true;
            shortest = std::min(shortest, beside->length());
            sharpest = std::min(sharpest, beside->cosine(stray));
        }
        if (!rounded || length >= shortest) return false;
        const double course = before && after ? before->cosine(*after) : 0;
        // Where the curve itself turns back, the step is the edge of a foil, or the bottom of a slit.
        if (sharpest < going_back && course > going_back) return true;
        return course > on_course && sharpest < on_course && length <= longest_sidestep * size_ &&
               sidestep_ratio * length <= shortest;
    }

    // Ends stay, and rows on the axis. Otherwise it is the row that keeps more faces flat or cylindrical, or else the
    // one whose other neighbour is nearer, since to move that would turn the curve most.
    [[nodiscard]] bool keeps_first(Index first, Index second, std::optional<Step> before,
                                   std::optional<Step> after) const {
        if ((r_[first] == 0) != (r_[second] == 0)) return r_[first] == 0;
        if (!before || !after) return !before;
        const Step stray = step(first, second);
        const int with_first = before->zeros() + (stray + *after).zeros(),
                  with_second = (*before + stray).zeros() + after->zeros();
        return with_first != with_second ? with_first > with_second : before->length() <= after->length();
    }

    std::vector<double> &r_, &z_;
    double size_;
    Step rounding_;
};

}  // namespace

void merge_stray_rows(Column &radial, Column &axial) { Merger(radial, axial).run(); }

}  // namespace axibie::table
