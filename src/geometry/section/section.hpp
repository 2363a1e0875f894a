// The curves of one axis, cut where they meet, and the cells between them. It does not depend on where the axis is.
#pragma once

#include <map>

#include "geometry/section/cells.hpp"

namespace axibie::section {

struct Layout {
    std::vector<PlacedProfile> curves;
    std::optional<double> plane;
};

class Section {
  public:
    // The drawing is of the layout.
    Section(Layout layout, const Drawing &drawing, Effort &effort);

    [[nodiscard]] const Layout &layout() const { return layout_; }
    [[nodiscard]] const std::vector<Run> &runs() const { return runs_; }
    [[nodiscard]] const Cells &cells() const { return cells_; }
    // Of the curves and their tolerances.
    [[nodiscard]] const Bounds &bounds() const { return bounds_; }
    // For a point within the bounds, which is taken to be on the given side of any plane, however near it is.
    [[nodiscard]] Index cell_at(Point point, bool high) const;

  private:
    Layout layout_;
    std::vector<Run> runs_;
    Cells cells_;
    Bounds bounds_;
    double least_tolerance_ = infinity;
};

// Widens the tolerances if some detail is so near them that joining leaves the curves in no clear order.
std::shared_ptr<const Section> make_section(const Layout &layout, Drawing drawing, Effort &effort);

// Sections by their layouts.
class Catalogue {
  public:
    void add(const std::shared_ptr<const Section> &section);
    // One with the same profiles and flips, and heights within `slack`; or null.
    [[nodiscard]] std::shared_ptr<const Section> find(const Layout &layout, double slack) const;

  private:
    using Shapes = std::vector<std::pair<std::uintptr_t, bool>>;
    static Shapes shapes_of(const Layout &layout);

    std::map<Shapes, std::multimap<double, std::shared_ptr<const Section>>> sections_;
};

}  // namespace axibie::section
