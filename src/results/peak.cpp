#include "results/peak.hpp"

#include <utility>

#include "results/face_field.hpp"
#include "results/on_faces.hpp"
#include "results/ring_peak.hpp"

namespace axibie {
namespace {

// A grid that resolves the gradient has a node within a few per cent of each of its maxima. Of those that come so near
// the largest, the highest few are searched: more of them are ripples on a plateau.
constexpr double candidate_share = 0.9;
constexpr Index most_candidates = 8;
// Golden sections down to 1e-7 of the nodes' spacing, where the size is level to rounding.
constexpr int golden_steps = 33;

struct Peak {
    RingPeak on_ring{-1, 0};
    Index body = 0;
    Anchor place;
    const Corner *sharp = nullptr;  // if the size is infinite there
    Index hidden_node = -1;         // a neighbour that is too close to a corner to be judged

    void take(const Peak &other) {
        if (other.on_ring.size > on_ring.size) *this = other;
    }
};

// The search on one face, for the loads of one pass. A place is given by x: a panel's number, plus the part of it.
class FaceSearch {
  public:
    FaceSearch(const Solution &solution, const FaceView &view, Pass pass, const Workers &workers, Stage stage)
        : solution_(solution),
          body_(view.body),
          place_(solution.basis().grid().bodies()[view.body]),
          grid_(*solution.basis().member(place_.group).grid),
          is_loop_(solution.basis().surface(view.body).is_loop),
          per_load_(3 * solution.basis().parts()),
          field_(solution, view.body, view.face, derivative_field, pass, workers),
          transforms_(workers.threads()),
          sizes_(pass.loads, std::vector<double>(place_.nodes)) {
        field_.for_each_node(stage, [&](Index node, const FaceField::Series &series, Index worker) {
            for (Index load = 0; load < pass.loads; ++load)
                sizes_[load][node - place_.first_node] = is_hidden(node) ? hidden : on_ring(series, load, worker).size;
        });
    }

    Peak find(Index load) {
        const std::vector<double> &sizes = sizes_[load];
        const double largest = *std::max_element(sizes.begin(), sizes.end());
        std::vector<Index> candidates;
        for (Index i = 0; i < place_.nodes; ++i) {
            if (sizes[i] >= std::max({candidate_share * largest, sizes[beside(i, -1)], sizes[beside(i, 1)]}))
                candidates.push_back(i);
        }
        std::stable_sort(candidates.begin(), candidates.end(), [&](Index a, Index b) { return sizes[a] > sizes[b]; });
        candidates.resize(std::min(count_of(candidates), most_candidates));
        Peak best;
        for (const Index i : candidates) best.take(climb(load, i));
        if (best.on_ring.size >= 0) return best;
        best = at(load, x_of(place_.nodes / 2));  // a grid so coarse that corners hide all of it
        best.hidden_node = place_.first_node + place_.nodes / 2;
        return best;
    }

  private:
    static constexpr double hidden = -1;

    // Close to a corner the computed gradient is rough, even where the true one is bounded.
    [[nodiscard]] bool is_hidden(Index node) const {
        const WeakSpots::Zone *zone =
            solution_.contents().spots.groups[place_.group].zone_at(grid_.nodes()[node].position.value(), true);
        const std::vector<Corner> &corners = solution_.basis().surface(body_).corners;
        return zone != nullptr && std::any_of(corners.begin(), corners.end(), [&](const Corner &corner) {
                   return norm(corner.place - zone->centre) <= 1e-3 * zone->gradient_radius;
               });
    }

    [[nodiscard]] Index beside(Index i, Index step) const {
        return is_loop_ ? (i + step + place_.nodes) % place_.nodes : std::clamp<Index>(i + step, 0, place_.nodes - 1);
    }

    // Of the body's node i, which may be one before the first or after the last.
    [[nodiscard]] double x_of(Index i) const {
        const Index order = grid_.order(), node = place_.first_node + (i + place_.nodes) % place_.nodes;
        const double x = real((i + order) / order - 1) + (grid_.anchor(node).foot.u + 1) / 2;
        return is_loop_ ? x : std::clamp(x, 0.0, real(place_.nodes / order));
    }

    RingPeak on_ring(const FaceField::Series &series, Index load, Index worker) {
        return peak_of(std::span(series).subspan(load * per_load_, per_load_), transforms_[worker]);
    }

    Peak at(Index load, double x) {
        const Index panels = place_.nodes / grid_.order();
        if (is_loop_) x -= real(panels) * std::floor(x / real(panels));
        const Index panel = std::min(static_cast<Index>(x), panels - 1);
        const Anchor anchor{place_.first_node / grid_.order() + panel, {2 * (x - real(panel)) - 1, {}}};
        return {on_ring(field_.at(anchor), load, 0), body_, anchor};
    }

    Peak climb(Index load, Index i) {
        constexpr double golden = std::numbers::phi - 1;
        const auto is_open = [&](Index step) { return sizes_[load][beside(i, step)] != hidden; };
        const double first = x_of(is_open(-1) ? i - 1 : i), last = x_of(is_open(1) ? i + 1 : i);
        double low = first, high = last;
        Peak left = at(load, high - golden * (high - low)), right = at(load, low + golden * (high - low));
        for (int step = 0; step < golden_steps; ++step) {
            if (left.on_ring.size >= right.on_ring.size) {
                high = low + golden * (high - low);
                right = std::exchange(left, at(load, high - golden * (high - low)));
            } else {
                low = high - golden * (high - low);
                left = std::exchange(right, at(load, low + golden * (high - low)));
            }
        }
        left.take(right);

        // The size is level at a pole, so noise would move a peak off it.
        for (const double end : {0.0, real(place_.nodes / grid_.order())}) {
            if (is_loop_ || (end != first && end != last)) continue;
            const Peak pole = at(load, end);
            if (pole.on_ring.size >= left.on_ring.size * (1 - solution_.basis().description().budget.tolerance))
                left = pole;
        }
        for (const Index step : {-1, 1}) {
            if (!is_open(step)) left.hidden_node = place_.first_node + beside(i, step);
        }
        return left;
    }

    const Solution &solution_;
    Index body_;
    SurfaceGrid::BodyPlace place_;
    const Grid &grid_;
    bool is_loop_;
    Index per_load_;
    FaceField field_;
    std::vector<RingTransforms> transforms_;
    std::vector<std::vector<double>> sizes_;  // by load and node
};

// A corner of these bodies at which this load's gradient is infinite, or null.
Peak sharp_corner(const Solution &solution, std::span<const Index> bodies, Index load) {
    const Basis &basis = solution.basis();
    const auto is_zero = [](const Spectrum &density) {
        return std::all_of(density.at(0), density.at(0) + density.size(), [](double value) { return value == 0; });
    };
    const auto has_corners = [&](Index body) { return !basis.surface(body).corners.empty(); };
    if (std::none_of(bodies.begin(), bodies.end(), has_corners)) return {};
    const std::vector<Spectrum> densities = solution.densities().load(load);
    if (std::all_of(densities.begin(), densities.end(), is_zero)) return {};
    for (const Index body : bodies) {
        for (const Corner &corner : basis.surface(body).corners) {
            if (corner.gradient == Corner::Gradient::bounded) continue;
            if (corner.gradient == Corner::Gradient::infinite ||
                densities[basis.grid().bodies()[body].group].significant_modes(basis.description().budget.tolerance) >
                    1)
                return {{infinity, 0}, body, {}, &corner};
        }
    }
    return {};
}

}  // namespace

Warning peak_gradient(const Solution &solution, std::span<const Index> bodies, const Workers &workers,
                      std::vector<double> &values) {
    const Basis &basis = solution.basis();
    require_layers(basis, "gradient");
    std::vector<Peak> peaks;
    peaks.reserve(solution.loads());
    for (Index load = 0; load < solution.loads(); ++load) peaks.push_back(sharp_corner(solution, bodies, load));

    const std::vector<FaceView> faces = faces_of(basis, bodies);
    for (const Pass pass : solution.passes()) {
        const std::span<Peak> own = std::span(peaks).subspan(pass.first, pass.loads);
        if (std::all_of(own.begin(), own.end(), [](const Peak &peak) { return peak.sharp != nullptr; })) continue;
        for (Index index = 0; index < count_of(faces); ++index) {
            const Stage stage =
                Stage{"evaluate"}.share(pass.first, solution.loads(), pass.loads).share(index, count_of(faces));
            FaceSearch search(solution, faces[index], pass, workers, stage);
            for (Index load = 0; load < pass.loads; ++load) own[load].take(search.find(load));
        }
    }

    Warning warning;
    Caveats caveats = solution.caveats(true);
    values.assign(4 * peaks.size(), 0.0);
    for (Index load = 0; load < count_of(peaks); ++load) {
        const Peak &peak = peaks[load];
        const Index group = basis.grid().bodies()[peak.body].group;
        const Member &member = basis.member(group);
        const Point ring = peak.sharp != nullptr
                               ? peak.sharp->place
                               : member.grid->panels()[peak.place.panel].position(peak.place.foot.u).value();
        const Vector place = member.frame.place(ring, std::polar(1.0, peak.on_ring.angle));
        values[4 * load] = solution.densities().units[load] * peak.on_ring.size;
        place.store(&values[4 * load + 1]);
        if (peak.sharp != nullptr && !warning) {
            warning = {
                AXIBIE_WARNING_NEAR_CORNER,
                text("the gradient is infinite at the sharp edge or tip of surface \"", basis.surface(peak.body).name,
                     "\" through ", place, "; round it with the radius that the real part has")};
        } else if (peak.sharp == nullptr && peak.hidden_node >= 0) {
            caveats.include(group, member.grid->nodes()[peak.hidden_node].position.value(),
                            member.grid->anchor(peak.hidden_node));
        } else if (peak.sharp == nullptr) {
            caveats.include(group, ring, peak.place);
        }
    }
    warning.add(caveats.warning("peaks", solution.loads()));
    return warning;
}

}  // namespace axibie
