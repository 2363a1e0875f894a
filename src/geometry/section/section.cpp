#include "geometry/section/section.hpp"

namespace axibie::section {
namespace {

constexpr int most_widenings = 3;  // each by `sliver`, so that nothing is joined beyond 1e-6 of its size

std::vector<double> heights_of(const Layout &layout) {
    std::vector<double> heights;
    heights.reserve(layout.curves.size() + 1);
    for (const PlacedProfile &curve : layout.curves) heights.push_back(curve.shift);
    if (layout.plane) heights.push_back(*layout.plane);
    return heights;
}

// A mean with unequal weights, which tells most layouts apart and moves no more than their heights do.
double key_of(const std::vector<double> &heights) {
    long double sum = 0;
    for (Index i = 0; i < count_of(heights); ++i) sum += heights[i] * std::cos(real(i));
    return static_cast<double>(sum / heights.size());
}

}  // namespace

Section::Section(Layout layout, const Drawing &drawing, Effort &effort)
    : layout_(std::move(layout)),
      runs_(make_runs(drawing, find_cuts(drawing, find_meetings(drawing, effort)))),
      cells_(drawing, runs_, effort) {
    for (const Run &run : runs_) {
        if (run.curve == Run::of_plane) continue;
        const Bounds extent = run.shape.extent();
        for (const Point corner : {extent.low, extent.high}) bounds_.include(corner, run.tolerance);
        least_tolerance_ = std::min(least_tolerance_, run.tolerance);
    }
}

Index Section::cell_at(Point point, bool high) const {
    if (layout_.plane) {
        const double clearance = least_tolerance_ / 2 + 4 * epsilon * std::abs(*layout_.plane);
        point.z = high ? std::max(point.z, *layout_.plane + clearance) : std::min(point.z, *layout_.plane - clearance);
    }
    return cells_.at(point);
}

std::shared_ptr<const Section> make_section(const Layout &layout, Drawing drawing, Effort &effort) {
    const Index meetings_before = effort.meetings;
    for (int widenings = 0;; ++widenings) {
        effort.meetings = meetings_before;
        try {
            return std::make_shared<Section>(layout, drawing, effort);
        } catch (const AmbiguousDetail &) {
            if (widenings == most_widenings) throw;
        }
        for (Trace &trace : drawing.traces) trace.tolerance *= sliver;
    }
}

Catalogue::Shapes Catalogue::shapes_of(const Layout &layout) {
    Shapes shapes;
    for (const PlacedProfile &curve : layout.curves) {
        shapes.emplace_back(reinterpret_cast<std::uintptr_t>(curve.profile.get()), curve.flip);
    }
    return shapes;
}

void Catalogue::add(const std::shared_ptr<const Section> &section) {
    sections_[shapes_of(section->layout())].emplace(key_of(heights_of(section->layout())), section);
}

std::shared_ptr<const Section> Catalogue::find(const Layout &layout, double slack) const {
    const auto alike = sections_.find(shapes_of(layout));
    if (alike == sections_.end()) return nullptr;
    const std::vector<double> heights = heights_of(layout);
    const double key = key_of(heights);
    const auto last = alike->second.upper_bound(key + 2 * slack);
    for (auto entry = alike->second.lower_bound(key - 2 * slack); entry != last; ++entry) {
        const std::vector<double> others = heights_of(entry->second->layout());
        const auto agree = [slack](double a, double b) { return std::abs(a - b) <= slack; };
        if (std::equal(heights.begin(), heights.end(), others.begin(), others.end(), agree)) return entry->second;
    }
    return nullptr;
}

}  // namespace axibie::section
