#include "adaptivity/scout.hpp"

#include "adaptivity/angle_search.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

// On a sphere these are 208 rings of 257 points, which leave no gap for a spot 2 degrees wide.
constexpr double usual_points = 53'000, angles_per_ring = 1.235;
// The caller's function may be dear, so many bodies share this many points, down to about a first grid for each.
constexpr double most_usual_points = 400'000;
constexpr Index fewest_angles = 37;

// The grid's own numbers of angles have small factors, so they never alias as a prime does.
Index prime_from(Index n) {
    for (Index divisor = 2; divisor * divisor <= n; ++divisor) {
        if (n % divisor == 0) return prime_from(n + 1);
    }
    return n;
}

double size_of(Complex coefficient) { return std::abs(coefficient.real()) + std::abs(coefficient.imag()); }

// One ring of the scout. Sizes are sums over the modes, and so bound the values.
struct Ring {
    Index body, panel;  // of the grid, in which it lies
    bool is_coarse;     // whether that panel is too long to be trusted
    double slack;       // the relative error of the two panels' shapes
    double size = 0, difference = 0;
};

// One load's data on the scout, beside the grid's interpolant there.
class Comparison {
  public:
    struct Side {
        const Discretization &grid;
        const ModalData *data;
        Index load;

        [[nodiscard]] double unit() const { return data != nullptr ? data->units[load] : 0; }
    };

    Comparison(const Definition &definition, Side scout, Side own)
        : scout_(scout), own_(own), unit_(std::max(scout.unit(), own.unit())) {
        for (const Discretization::GroupGrid &group : scout.grid.groups()) {
            shown.emplace_back(group.modes());
            held.emplace_back(group.modes());
            for (const Index body : group.bodies)
                add_body(body, definition.data_components(), definition.scene.profile(body).girth());
        }
    }

    std::vector<Ring> rings;
    std::vector<std::vector<double>> shown, held;  // by group: each mode's largest size on the scout, and from the grid

  private:
    void add_body(Index body, Index components, double girth) {
        const Mesh &mesh = own_.grid.meshes()[body];
        const GaussRule &rule = gauss_rule(scout_.grid.order());
        Index index = 0, node = scout_.grid.bodies()[body].first_node;
        for (const Panel &fine : scout_.grid.meshes()[body]) {
            for (const double u : rule.nodes) {
                const Precise t = fine.span.from + fine.span.width * (u + 1) / 2;
                const auto has_begun = [&](const Span &span) {
                    return span.piece < fine.span.piece || (span.piece == fine.span.piece && t - span.from >= 0);
                };
                while (index + 1 < count_of(mesh) && has_begun(mesh[index + 1].span)) ++index;
                const Panel &panel = mesh[index];
                Ring &ring =
                    rings.emplace_back(Ring{body, index, 2 * panel.length > fine.length, panel.misfit + fine.misfit});
                const double place = panel.grading.variable(2 * (t - panel.span.from) / panel.span.width - 1), one = 1;
                rule.lagrange({&place, 1}, &one, basis_.data(), 1);
                for (Index component = 0; component < components; ++component) add_ring(ring, node, component);
                // Refinement lets a flux on a short panel err by more, as it covers less.
                ring.difference *= std::min(1.0, 8 * panel.length / girth);
                ++node;
            }
        }
    }

    // The grid's data at the ring, as the scout's angles would alias them.
    void interpolate(const Ring &ring, Index component, Index part) {
        const Index angles = scout_.grid.group_of(ring.body).angles, order = own_.grid.order();
        folded_.assign(angles / 2 + 1, 0.0);
        if (own_.data == nullptr) return;
        const Discretization::BodyPlace &place = own_.grid.bodies()[ring.body];
        const Spectrum &data = own_.data->groups[place.group];
        for (Index n = 0; n < data.shape().modes; ++n) {
            Complex sum;
            for (Index j = 0; j < order; ++j)
                sum += basis_[j] *
                       data.coefficient(n, own_.load, component, part, place.first_node + ring.panel * order + j);
            sum *= own_.unit() / unit_;
            const Index alias = n % angles;
            folded_[std::min(alias, angles - alias)] += alias == 0           ? sum.real()
                                                        : 2 * alias > angles ? std::conj(sum)
                                                                             : sum;
        }
    }

    void add_ring(Ring &ring, Index node, Index component) {
        const Index group = scout_.grid.bodies()[ring.body].group;
        const Spectrum &data = scout_.data->groups[group];
        const double scale = scout_.unit() / unit_;
        for (Index part = 0; part < data.shape().parts; ++part) {
            interpolate(ring, component, part);
            double size = 0, difference = 0;
            for (Index n = 0; n < data.shape().modes; ++n) {
                const Complex seen = scale * data.coefficient(n, scout_.load, component, part, node);
                size += size_of(seen);
                difference += size_of(seen - folded_[n]);
                shown[group][n] = std::max(shown[group][n], size_of(seen));
                held[group][n] = std::max(held[group][n], size_of(folded_[n]));
            }
            ring.size = std::max(ring.size, size);
            ring.difference = std::max(ring.difference, difference);
        }
    }

    Side scout_, own_;
    double unit_;
    Lanes basis_{};
    std::vector<Complex> folded_;
};

}  // namespace

double scout_points(const Definition &definition) {
    if (definition.options.scout_points >= 0) return real(definition.options.scout_points);
    return std::min(usual_points, most_usual_points / real(std::max<Index>(count_of(definition.scene.bodies()), 1)));
}

std::shared_ptr<const Discretization> scout_grid(const Definition &definition, const Discretization &first_grid) {
    const Options &options = definition.options;
    if (options.scout_points == 0 || (options.panels > 0 && options.n_theta > 0)) return nullptr;
    const Scene &scene = definition.scene;
    const double room = options.scout_points > 0 ? infinity : most_usual_points / real(count_of(scene.bodies()));
    const double rings = std::sqrt(scout_points(definition) / angles_per_ring);

    std::vector<Mesh> meshes = first_grid.meshes();
    for (Index body = 0; body < count_of(meshes) && options.panels == 0; ++body) {
        const Profile &profile = scene.profile(body);
        const auto panels = static_cast<Index>(std::ceil(rings / real(first_grid.order())));
        meshes[body] = even_mesh(profile, std::max({panels, count_of(profile.chain.pieces), Index{3}}));
    }
    std::vector<Index> angles;
    for (const CoaxialGroup &group : scene.groups()) {
        double nodes = 0;
        for (const Index body : group.bodies) nodes += real(count_of(meshes[body]) * first_grid.order());
        const double wanted = std::min(angles_per_ring * rings, room * real(count_of(group.bodies)) / nodes);
        angles.push_back(options.n_theta > 0 ? options.n_theta
                                             : prime_from(std::max(fewest_angles, static_cast<Index>(wanted))));
    }
    return std::make_shared<const Discretization>(scene, first_grid.order(), std::move(meshes), angles);
}

Misses::Misses(const Definition &definition, const Discretization &grid, const Discretization &scout)
    : definition_(definition), grid_(grid), scout_(scout), groups_(grid.groups().size()) {
    for (const Mesh &mesh : grid.meshes()) errors_.emplace_back(mesh.size());
    coarse_errors_ = errors_;
}

void Misses::compare(const ModalData &scouted, Index scouted_load, const ModalData *data, Index load) {
    Comparison comparison(definition_, {scout_, &scouted, scouted_load}, {grid_, data, load});
    double size = 0;
    std::vector<double> differences;
    for (const Ring &ring : comparison.rings) {
        size = std::max(size, ring.size);
        differences.push_back(ring.difference);
    }
    if (size == 0) return;

    // A missed feature is local. Data that differ everywhere depend on the grid, as those do whose mean was subtracted.
    const auto middle = differences.begin() + count_of(differences) / 2;
    std::nth_element(differences.begin(), middle, differences.end());
    const ErrorBudget budget = definition_.options.budget();
    const double rounding = rounding_level(definition_);
    const double allowed = std::max({budget.unseen_data(), 100 * rounding, data != nullptr ? 10 * *middle / size : 0});
    for (const Ring &ring : comparison.rings) {
        const double error = ring.difference / size;
        if (error <= allowed + 30 * ring.slack) continue;
        errors_[ring.body][ring.panel] = std::max(errors_[ring.body][ring.panel], error);
        if (!ring.is_coarse) continue;
        coarse_errors_[ring.body][ring.panel] = errors_[ring.body][ring.panel];
        groups_[grid_.bodies()[ring.body].group].has_coarse_miss = true;
    }

    const double threshold = size * std::max(budget.data(), rounding);
    for (Index group = 0; group < count_of(groups_) && definition_.options.n_theta == 0; ++group) {
        std::vector<double> &shown = comparison.shown[group], &held = comparison.held[group];
        held[0] = shown[0];
        if (modes_agree(shown, held, threshold)) continue;
        groups_[group].modes_differ = true;
        groups_[group].angles_shown = std::max(groups_[group].angles_shown, angles_needed(shown, threshold));
    }
}

bool Misses::lacks_angles(Index group) const { return groups_[group].angles_shown > grid_.groups()[group].angles; }

// The angles that the scout has shown come first, and then panels as short as its own. If the modes still differ, the
// feature is too narrow for both grids, or too high a mode, and both the panels and the angles are doubled.
RefinementRequest Misses::request() const {
    std::vector<std::vector<double>> errors(errors_.size());
    for (Index body = 0; body < count_of(errors) && definition_.options.panels == 0; ++body) {
        const Index group = grid_.bodies()[body].group;
        if (lacks_angles(group)) continue;
        errors[body] =
            groups_[group].modes_differ && !groups_[group].has_coarse_miss ? errors_[body] : coarse_errors_[body];
    }
    RefinementRequest request(grid_);
    request.add_fixed(definition_, errors, "data");
    return request;
}

std::vector<Index> Misses::angles() const {
    std::vector<Index> angles = grid_.angles();
    for (Index group = 0; group < count_of(angles); ++group) {
        const bool panels_may_help = groups_[group].has_coarse_miss && definition_.options.panels == 0;
        if (lacks_angles(group)) {
            angles[group] = fast_length(groups_[group].angles_shown, 5);
        } else if (groups_[group].modes_differ && !panels_may_help) {
            angles[group] = fast_length(2 * angles[group] + 1, 5);
        }
    }
    return angles;
}

}  // namespace axibie
