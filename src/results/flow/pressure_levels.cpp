#include "results/flow/pressure_levels.hpp"

#include <set>
#include <utility>

#include "results/at_targets.hpp"
#include "spectra/rigid_motion.hpp"

namespace axibie {
namespace {

struct BodyFace {
    Index body = 0;
    Face face;
};

// As deep as can be found, and with no other wall between.
Vector point_behind(const Basis &basis, const BodyFace &place) {
    const SurfaceGrid::GroupGrid &group = basis.grid().group_of(place.body);
    const std::span<const Panel> panels = basis.grid().panels_of(place.body);
    const Panel &panel =
        *std::ranges::max_element(panels, {}, [](const Panel &one) { return one.length * one.position(0).r.high; });
    const Point middle = panel.position(0).value(), normal = place.face.side * panel.normal(0);
    double depth = std::min(panel.length, middle.r) / 2;
    for (const Spacing::Neighbour &neighbour : basis.description().spacing[place.body].neighbours)
        depth = std::min(depth, neighbour.gap / 2);
    const auto is_clear = [&] {
        return &group.grid->panels()[group.grid->outline().nearest(middle - depth * normal).panel] == &panel;
    };
    while (depth > epsilon * panel.length && !is_clear()) depth /= 2;
    return group.frame.place(middle - depth / 2 * normal, 1);
}

class Leveller {
  public:
    explicit Leveller(const Solution &solution) : solution_(solution), basis_(solution.basis()) {
        std::map<Index, std::set<Index>> regions;  // by medium
        for (Index body = 0; body < basis_.bodies(); ++body) {
            for (const Face &face : basis_.surface(body).faces) {
                regions[face.medium].insert(face.region);
                if (face.shell < 0) continue;
                Shell &shell = shells_.try_emplace(face.shell, Shell{body}).first->second;
                shell.matters |= face.is_outer || basis_.surface(body).name != basis_.surface(shell.first_body).name;
                if (face.is_outer) outer_faces_.try_emplace(face.region, BodyFace{body, face});
                if (!face.is_outer && !shell.round_a_hole) shell.round_a_hole = {body, face};
            }
        }
        // A hole's pressure reaches the regions of the same medium that lie in it.
        for (auto &[number, shell] : shells_) {
            shell.matters =
                shell.round_a_hole && (shell.matters || regions[shell.round_a_hole->face.medium].size() > 1);
        }
    }

    [[nodiscard]] bool has_work() const {
        return std::ranges::any_of(shells_, [](const auto &entry) { return entry.second.matters; });
    }

    Solution::Contents levelled(const Workers &workers) {
        measure(workers);
        ModalData densities = solution_.densities().copy();
        for (Index body = 0; body < basis_.bodies(); ++body)
            raise(body, densities.groups[basis_.grid().bodies()[body].group]);
        Solution::Contents contents = solution_.contents();
        contents.densities = std::make_shared<const ModalData>(std::move(densities));
        return contents;
    }

  private:
    struct Shell {
        Index first_body = 0;
        bool matters = false;
        std::optional<BodyFace> round_a_hole{};  // none if its fluids are closed in, and their level is a convention
        std::vector<double>
            step{};  // by load: how much more the pressure must rise there than on its region's outer shell
    };

    // That is the pressure in the hole, less the one beyond the region.
    void measure(const Workers &workers) {
        std::map<Index, std::vector<std::pair<Shell *, double>>> uses;  // by medium
        std::map<Index, std::vector<Vector>> points;
        for (auto &[number, shell] : shells_) {
            if (!shell.matters) continue;
            shell.step.resize(solution_.loads());
            const auto use = [&, &own = shell](const BodyFace &place, double sign) {
                uses[place.face.medium].emplace_back(&own, sign);
                points[place.face.medium].push_back(point_behind(basis_, place));
            };
            use(*shell.round_a_hole, 1);
            if (const auto outer = outer_faces_.find(shell.round_a_hole->face.region); outer != outer_faces_.end())
                use(outer->second, -1);
        }
        const Index field = basis_.physics().pressure_field();
        for (const auto &[medium, own] : points) {
            const std::vector<double> values = layers_at(solution_, {field, medium, solution_.passes()}, own, workers);
            for (Index k = 0; k < count_of(values); ++k) {
                const Index load = k / count_of(own), i = k % count_of(own);
                const double of_sources =
                    basis_.incident().at(solution_.sources(load), medium, field, own[i])[0].real();
                const auto [shell, sign] = uses[medium][i];
                shell->step[load] += sign * (values[k] + of_sources / solution_.densities().units[load]);
            }
        }
    }

    // From the shell outward. The count of steps is bounded, as a file may hold any numbers.
    [[nodiscard]] double rise_of(Index number, Index load) const {
        double rise = 0;
        const Shell *shell = &shells_.at(number);
        for (Index steps = 0; shell->matters && steps < count_of(shells_); ++steps) {
            rise += shell->step[load];
            const auto outer = outer_faces_.find(shell->round_a_hole->face.region);
            if (outer == outer_faces_.end()) break;
            shell = &shells_.at(outer->second.face.shell);
        }
        return rise;
    }

    // The traction gains -rise n. The two faces of an interface share their unknown.
    void raise(Index body, Spectrum &density) const {
        const Surface &surface = basis_.surface(body);
        const Index columns = basis_.description().layers.columns;
        for (Index k = 0, raised = -1; k < count_of(surface.faces); ++k) {
            const Face &face = surface.faces[k];
            const std::span fluxes = std::span(surface.fluxes).subspan(k * columns, columns);
            const Index column =
                (std::ranges::find_if(fluxes, [](Complex x) { return x != 0.0; }) - fluxes.begin()) / 3 * 3;
            if (face.shell < 0 || column == columns || std::exchange(raised, column) == column) continue;
            const double traction = (basis_.description().coefficients[face.medium] * fluxes[column]).real();
            for (Index load = 0; load < solution_.loads(); ++load) {
                RigidMotion{{}, {}, {}, face.side}.add_to(density, {basis_.grid(), body, load, column},
                                                          -rise_of(face.shell, load) / traction);
            }
        }
    }

    const Solution &solution_;
    const Basis &basis_;
    std::map<Index, Shell> shells_;
    std::map<Index, BodyFace> outer_faces_;  // by region
};

}  // namespace

const Solution &with_true_pressures(const Solution &solution, const Workers &workers) {
    if (!solution.basis().is_flow()) return solution;
    const auto known = solution.levelled().get(0, [&] {
        Leveller leveller(solution);
        return leveller.has_work() ? std::make_shared<const Solution>(leveller.levelled(workers)) : nullptr;
    });
    return *known ? **known : solution;
}

}  // namespace axibie
