#include "nystrom/coupling/patches/patch_links.hpp"

#include "support/error.hpp"

namespace axibie {
namespace {

constexpr double tiers_in_an_octave = 2;
// What a link costs besides its sum, in pairs of points; on two close spheres, 2,000 to 8,000 do equally well.
constexpr double link_overhead = 4000;
// Patches shorter than this many distances never gain by a cut.
constexpr double short_enough = 1.2;

// A target point in the near zone of a source panel.
struct NearPoint {
    Index node, angle, panel;
};

class Cutter {
  public:
    Cutter(const Ensemble &members, PatchLinks &result) : members_(members), result_(result) {}

    [[nodiscard]] std::vector<NearPoint> near_points(Band target, Band source) const {
        const Member &to = members_[target.member], &from = members_[source.member];
        const NodeRun run(*to.grid, target.box);
        const double step = 2 * pi / real(to.angles);
        std::vector<NearPoint> found;
        for (Index node = run.first; node < run.first + run.count; ++node) {
            const Point ring = to.grid->nodes()[node].position.value();
            for (Index angle = 0; angle < to.angles; ++angle) {
                const Point place = from.frame.ring_of(to.frame.place(ring, std::polar(1.0, step * real(angle))));
                const double clear = find_near(source, place, {node, angle, 0}, found);
                angle += static_cast<Index>(std::min(clear / (step * ring.r), real(to.angles)));
            }
        }
        return found;
    }

    // Returns the cost of the links that it adds. `near` are those of the two patches.
    double link(const SurfacePatch &target, const SurfacePatch &source, std::span<NearPoint> near) {
        if (!members_.may_couple(target.band, source.band)) return 0;
        if (!near.empty()) return link_near(target, source, near);

        const Cut cut = longest_cut(target, source, true);
        const double distance = patch_distance(members_, target, source);
        const int tier = distance > 0 ? static_cast<int>(std::floor(tiers_in_an_octave * std::log2(distance))) : 0;
        const double cost = distance > 0 ? link_overhead + points(target, tier) * points(source, tier) : infinity;
        const bool is_final = cost < infinity && (cut.length < short_enough * distance || cost < 3 * link_overhead);
        if (!is_final && cut.length > 0) {
            const std::size_t before = result_.links.size();
            const double of_parts = link_parts(target, source, cut, near);
            if (of_parts < cost) return of_parts;
            result_.links.resize(before);
        }
        if (cost == infinity) fail(AXIBIE_ERROR_GEOMETRY, "two bodies on different axes touch");
        result_.links.push_back({target, source, tier});
        return cost;
    }

  private:
    struct Cut {
        double length = 0;
        bool of_target = false, of_arc = false;
    };

    // Returns how far the place may move before it is near any panel.
    double find_near(Band source, Point place, NearPoint point, std::vector<NearPoint> &found) const {
        const Outline::Box &box = members_.box(source);
        if (const double clear = box.bounds.distance(place) - members_.reach(source); clear > 0) return clear;
        if (!box.is_leaf()) {
            const double first = find_near({source.member, source.box + 1}, place, point, found);
            return std::min(first, find_near({source.member, box.second_child}, place, point, found));
        }
        if (members_.is_near(source.member, box.first, place)) found.push_back({point.node, point.angle, box.first});
        return 0;
    }

    // An estimate; infinite if there is no rule for the arc.
    [[nodiscard]] double points(const SurfacePatch &patch, int tier) const {
        constexpr double rings_for_a_break = 5;
        const double distance = tier_distance(tier), accuracy = members_.accuracies()[0];
        const Index angles = angles_at_distance(members_, patch, distance, accuracy);
        if (!patch.arc.is_ring() && angles > max_gauss_order) return infinity;
        const double half = members_.length(patch.band) / 2;
        const double rings = terms_needed(std::asinh(distance / half), members_.fastest() * half, -std::log(accuracy)) +
                             rings_for_a_break * real(members_.breaks(patch.band));
        return real(angles) * std::min(rings, real(NodeRun(*members_[patch.band.member].grid, patch.band.box).count));
    }

    [[nodiscard]] Cut longest_cut(const SurfacePatch &target, const SurfacePatch &source,
                                  bool may_cut_source_arc) const {
        // An arc shorter than this is at the rounding of its angles.
        constexpr Index most_steps = Index{1} << 40;
        Cut best;
        for (const bool of_target : {true, false}) {
            const SurfacePatch &patch = of_target ? target : source;
            if (const double length = length_along(members_, patch);
                !members_.box(patch.band).is_leaf() && length > best.length)
                best = {length, of_target, false};
            const bool has_halves =
                of_target ? patch.arc.count > 1 : may_cut_source_arc && patch.arc.steps < most_steps;
            if (const double length = length_around(members_, patch); has_halves && length > best.length)
                best = {length, of_target, true};
        }
        return best;
    }

    double link_parts(const SurfacePatch &target, const SurfacePatch &source, Cut cut, std::span<NearPoint> near) {
        std::array parts{cut.of_target ? target : source, cut.of_target ? target : source};
        const Outline::Box &box = members_.box(parts[0].band);
        if (cut.of_arc) {
            const std::array<Arc, 2> arcs = parts[0].arc.halves();
            for (const int half : {0, 1}) parts[half].arc = arcs[half];
        } else {
            parts[0].band.box += 1;
            parts[1].band.box = box.second_child;
        }
        const Index second_panel = members_.box(parts[1].band).first,
                    order = members_[target.band.member].grid->order();
        const auto middle = std::partition(near.begin(), near.end(), [&](const NearPoint &point) {
            if (cut.of_arc) return point.angle < parts[1].arc.first;
            return (cut.of_target ? point.node / order : point.panel) < second_panel;
        });
        double cost = 0;
        for (const int half : {0, 1}) {
            cost += link(cut.of_target ? parts[half] : target, cut.of_target ? source : parts[half],
                         half == 0 ? std::span(near.begin(), middle) : std::span(middle, near.end()));
        }
        return cost;
    }

    // The near quadrature takes a panel's whole ring, so that stays uncut until the near targets are set apart.
    double link_near(const SurfacePatch &target, const SurfacePatch &source, std::span<NearPoint> near) {
        const Index points = NodeRun(*members_[target.band.member].grid, target.band.box).count * target.arc.count;
        const bool is_mostly_near = members_.box(source.band).is_leaf() && members_.box(target.band).is_leaf() &&
                                    4 * count_of(near) >= 3 * points;
        const Cut cut = longest_cut(target, source, false);
        return is_mostly_near || cut.length == 0 ? link_closely(target, source) : link_parts(target, source, cut, near);
    }

    double link_closely(const SurfacePatch &target, const SurfacePatch &source) {
        const NodeRun run(*members_[target.band.member].grid, target.band.box);
        for (Index k = 0; k < run.count * target.arc.count; ++k) {
            result_.close.push_back({source.band.member, members_.box(source.band).first, target.band.member,
                                     run.first + k % run.count, target.arc.first + k / run.count});
        }
        return 0;
    }

    const Ensemble &members_;
    PatchLinks &result_;
};

}  // namespace

double tier_distance(int tier) { return std::exp2(tier / tiers_in_an_octave); }

PatchLinks::PatchLinks(const Ensemble &members, Band target, Band source) {
    const Index angles = members[target.member].angles;
    Cutter cutter(members, *this);
    std::vector<NearPoint> near = cutter.near_points(target, source);
    cutter.link({target, {0, angles, angles, true}}, {source, {}}, near);
}

}  // namespace axibie
