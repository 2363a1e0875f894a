#include "geometry/section/cells.hpp"

#include <utility>

#include "support/disjoint_sets.hpp"

namespace axibie::section {
namespace {

// Of a curve's tolerance, so about 1e-13 of its size: ends that part by less have no order.
constexpr double least_parting = 1e-5;

Outline outline_of(const std::vector<Run> &runs) {
    std::vector<Panel> panels;
    for (Index run = 0; run < count_of(runs); ++run) {
        const PlacedProfile &shape = runs[run].shape;
        const Index first = count_of(panels);
        for (Panel panel : shape.profile->outline.panels()) {
            panel.place(shape.flip, shape.shift);
            panel.body = run;
            for (Index &neighbour : panel.neighbours) neighbour += neighbour == no_panel ? 0 : first;
            panels.push_back(std::move(panel));
        }
    }
    return Outline(std::move(panels));
}

struct NearestPanel {
    const Outline &outline;
    Point point;
    Anchor best{no_panel, {0, {infinity, 0}}};

    double consider(Index panel) {
        const Anchor anchor{panel, outline.panels()[panel].nearest(PrecisePoint::at(point))};
        if (anchor.distance() < best.distance()) best = anchor;
        return anchor.distance();
    }
};

}  // namespace

// Joins the sides that face one cell.
class Cells::Builder {
  public:
    Builder(Cells &cells, const Drawing &drawing, const std::vector<Run> &runs)
        : cells_(cells),
          outline_(cells.outline_),
          drawing_(drawing),
          runs_(runs),
          sides_(side_of(count_of(runs), -1)),
          components_(count_of(runs) + 1) {}

    void join_round_junctions() {
        Index above_last_on_axis = outer_low;
        for (const std::vector<Outline::End> &ends : outline_.junctions()) {
            for (Index i = 1; i < count_of(ends); ++i) {
                require_parting(ends[i - 1], ends[i]);
                sides_.join(left(ends[i - 1]), right(ends[i]));
                components_.join(component_of(ends[i - 1].panel), component_of(ends[i].panel));
            }
            if (outline_.place_of(ends.front()).r == 0) {
                sides_.join(std::exchange(above_last_on_axis, left(ends.back())), right(ends.front()));
                components_.join(with_axis, component_of(ends.front().panel));
            } else if (drawing_.plane && &ends == &outline_.junctions().back()) {
                sides_.join(outer_high, right(ends.front()));
                sides_.join(outer_low, left(ends.front()));
            } else {
                sides_.join(left(ends.back()), right(ends.front()));
                ++vertices_;
            }
        }
        sides_.join(above_last_on_axis, outer_high);
    }

    // Only a component with a smaller least r can enclose an island, so the nearest side of those faces its cell.
    void join_islands(Effort &effort) {
        const std::vector<std::vector<Index>> ranked = components_by_least_r();
        std::vector<BoxTree<2>::Item> items;
        for (Index rank = 0; rank < count_of(ranked); ++rank) {
            for (const Index i : ranked[rank]) {
                const Panel &panel = outline_.panels()[i];
                items.push_back({box_of(panel.bounds(), runs_[panel.body].tolerance), i, rank});
            }
        }
        cells_.tree_ = BoxTree<2>(std::move(items));
        islands_ = count_of(ranked) - 1;
        for (Index rank = 1; rank < count_of(ranked); ++rank) {
            const Point point = outline_.panels()[ranked[rank].front()].position(0).value();
            NearestPanel own{outline_, {0, point.z}}, other{outline_, point};
            for (const Index panel : ranked[rank]) own.consider(panel);
            cells_.tree_.approach({point.r, point.z}, rank, [&](Index panel) {
                effort.count_comparison();
                return other.consider(panel);
            });
            sides_.join(cells_.side_facing(own.best),
                        other.best.panel == no_panel ? outer_high : cells_.side_facing(other.best));
        }
    }

    void number_cells() {
        cells_.cells_ = {outer_high, outer_low};
        Index bounded = 0;
        for (Index side = 2; side < side_of(count_of(runs_), -1); ++side) {
            const Index first = sides_.find(side);
            cells_.cells_.push_back(first == side ? 2 + bounded++ : cells_.cells_[first]);
        }
        // Euler's formula fails if joining within the tolerance has made curves cross.
        const Index loops =
            std::count_if(runs_.begin(), runs_.end(), [](const Run &run) { return run.shape.profile->chain.loop; });
        const bool parted = sides_.find(outer_low) != outer_high;
        if (parted == drawing_.plane.has_value() &&
            bounded + (parted ? 1 : 0) == count_of(runs_) - loops - vertices_ + islands_)
            return;
        const Run &shortest = *std::min_element(runs_.begin(), runs_.end(), [](const Run &a, const Run &b) {
            return a.shape.profile->arc_length < b.shape.profile->arc_length;
        });
        refuse_detail(name_of(shortest), drawing_.frame.place(shortest.shape.extent().low, 1));
    }

  private:
    static constexpr Index with_axis = 0;  // the component, before those of the runs

    [[nodiscard]] Index run_of(Index panel) const { return outline_.panels()[panel].body; }
    [[nodiscard]] Index left(Outline::End end) const { return side_of(run_of(end.panel), outline_.left_of(end)); }
    [[nodiscard]] Index right(Outline::End end) const { return side_of(run_of(end.panel), -outline_.left_of(end)); }
    Index component_of(Index panel) { return components_.find(1 + run_of(panel)); }
    [[nodiscard]] std::string_view name_of(const Run &run) const {
        return drawing_.traces[run.curve + (drawing_.plane ? 1 : 0)].name;
    }

    void require_parting(Outline::End a, Outline::End b) const {
        const Run &first = runs_[run_of(a.panel)], &second = runs_[run_of(b.panel)];
        if (outline_.parting(a, b) > least_parting * std::max(first.tolerance, second.tolerance)) return;
        throw AmbiguousDetail(
            overlap_message(name_of(first), name_of(second), drawing_.frame.place(outline_.place_of(a), 1)));
    }

    // The panels of each. The first is that of the axis, even if it has none.
    std::vector<std::vector<Index>> components_by_least_r() {
        std::vector<std::pair<double, std::vector<Index>>> components(runs_.size() + 1, {infinity, {}});
        components[with_axis].first = -infinity;
        for (Index panel = 0; panel < count_of(outline_.panels()); ++panel) {
            auto &[least_r, panels] = components[component_of(panel)];
            least_r = std::min(least_r, runs_[run_of(panel)].shape.profile->extent.low.r);
            panels.push_back(panel);
        }
        std::erase_if(components, [](const auto &component) { return component.first == infinity; });
        std::sort(components.begin(), components.end());
        std::vector<std::vector<Index>> ranked;
        ranked.reserve(components.size());
        for (auto &component : components) ranked.push_back(std::move(component.second));
        return ranked;
    }

    Cells &cells_;
    const Outline &outline_;
    const Drawing &drawing_;
    const std::vector<Run> &runs_;
    DisjointSets sides_, components_;
    Index vertices_ = 0, islands_ = 0;  // those off the axis
};

Cells::Cells(const Drawing &drawing, const std::vector<Run> &runs, Effort &effort) : outline_(outline_of(runs)) {
    Builder builder(*this, drawing, runs);
    builder.join_round_junctions();
    builder.join_islands(effort);
    builder.number_cells();
}

Index Cells::side_facing(const Anchor &nearest) const {
    const Outline::Side side = outline_.side_of(nearest);
    return side_of(outline_.panels()[side.panel].body, side.side);
}

Index Cells::at(Point point) const {
    NearestPanel nearest{outline_, point};
    tree_.approach({point.r, point.z}, BoxTree<2>::any_rank, [&](Index panel) { return nearest.consider(panel); });
    return cells_[side_facing(nearest.best)];
}

std::optional<Index> Cells::run_through(Point point, const std::vector<Run> &runs) const {
    std::optional<Index> found;
    double least = infinity;
    const BoxTree<2>::Box spot = box_of({point, point}, 0);
    tree_.search(
        BoxTree<2>::any_rank, [&](const BoxTree<2>::Box &box) { return box.overlaps(spot); },
        [&](Index i) {
            const Panel &panel = outline_.panels()[i];
            const Run &run = runs[panel.body];
            const double distance = norm(panel.nearest(PrecisePoint::at(point)).offset);
            if (run.curve == Run::of_plane || distance > std::min(least, run.tolerance)) return;
            least = distance;
            found = panel.body;
        });
    return found;
}

}  // namespace axibie::section
