#include "adaptivity/first_grid.hpp"

#include "adaptivity/corner_error.hpp"
#include "adaptivity/joint_grading.hpp"
#include "adaptivity/kinks.hpp"
#include "adaptivity/slope_error.hpp"
#include "nystrom/coupling/ring_skeleton.hpp"
#include "nystrom/quadrature_check.hpp"
#include "support/error.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

// The greatest k times half a panel's length.
double resolved_phase(Index order, double tolerance) {
    return 0.95 * std::pow(0.3 * tolerance / wave_coefficient(1, order - 1), 1 / real(order - 1));
}

// Two bodies a small gap apart see each other's images at about this distance, which is exact for equal spheres.
double image_distance(const Scene &scene, Index body, const Placement::Neighbour &neighbour) {
    const double gap = neighbour.approach.gap;
    return std::sqrt(gap * (gap + std::min(scene.profile(body).girth(), scene.profile(neighbour.body).girth())));
}

bool share_a_medium(const BodyPart &a, const BodyPart &b) {
    const auto same = [](const Face &x, const Face &y) { return x.medium == y.medium; };
    return std::find_first_of(a.faces.begin(), a.faces.end(), b.faces.begin(), b.faces.end(), same) != a.faces.end();
}

bool is_same_curve(const Chain &a, const Chain &b) {
    const auto same = [](const Piece &x, const Piece &y) { return x.segment == y.segment; };
    return std::ranges::equal(a.pieces, b.pieces, same) && a.joints == b.joints;
}

// The other bodies on its axis that are near a body, in a medium of its own.
std::vector<Index> coaxial_neighbours(const Scene &scene, const Formulation &formulation, Index body) {
    std::vector<Index> found;
    for (const Index other : scene.groups()[scene.placements()[body].group].bodies) {
        if (other != body &&
            sphere_gap(scene.bodies()[body], scene.bodies()[other]) <= scene.profile(body).arc_length &&
            share_a_medium(formulation.parts[body], formulation.parts[other]))
            found.push_back(other);
    }
    return found;
}

class Mesher {
  public:
    Mesher(const Definition &definition, Index body, Index order, const Formulation &formulation)
        : definition_(definition),
          scene_(definition.scene),
          profile_(scene_.profile(body)),
          chain_(profile_.chain),
          body_(body),
          order_(order),
          tolerance_(definition.options.tolerance),
          has_dipoles_(!definition.problem.is_custom() && formulation.bodies[body].has_dipoles()),
          across_gaps_(coaxial_neighbours(scene_, formulation, body)),
          places_(scene_, body, across_gaps_),
          grading_(definition, body, order, formulation.bodies[body], places_) {
        std::erase_if(across_gaps_, [&](Index other) { return scene_.meet(body, other); });
    }

    // A mesh that served before the bodies were moved.
    [[nodiscard]] Mesh for_new_neighbours(Mesh mesh) const {
        halve_while(chain_, mesh,
                    [&](const Panel &panel) { return feels_coaxial_body(panel) || feels_skew_body(panel); });
        return mesh;
    }

    [[nodiscard]] Mesh automatic() const {
        Mesh mesh = even_mesh(profile_, static_cast<Index>(least_panels(definition_, body_)));
        halve_while(chain_, mesh, [&](const Panel &panel) { return is_too_coarse(panel); });
        // Of the caller's kernel it is not known that the density is a sum of powers.
        if (definition_.problem.is_custom()) return grading_.halved(mesh, std::numeric_limits<Index>::max());
        mesh = grading_.graded(mesh);
        halve_while(chain_, mesh,
                    [&](const Panel &panel) { return !panel.grading.is_even() && misses_the_shape(panel); });
        return has_dipoles_ ? halved_for_slopes(mesh) : mesh;
    }

    // Up to two thirds of the panels go to the corners.
    [[nodiscard]] Mesh fixed(Index count) const {
        const Index pieces = count_of(chain_.pieces), least = std::max<Index>(pieces, chain_.loop ? 3 : 1);
        if (count < least) {
            fail(AXIBIE_ERROR_ARGUMENT, "panels is ", count, ", but the curve of body ", body_, " needs at least ",
                 least, ": one for each of its smooth pieces, and three for a loop");
        }
        const Index smooth = std::max({least, 2 * pieces, count / 3});
        if (smooth >= count) return even_mesh(profile_, count);
        const Index for_corners = count_of(grading_.halved(even_mesh(profile_, smooth), count - smooth)) - smooth;
        Mesh mesh = grading_.halved(even_mesh(profile_, count - for_corners), for_corners);
        while (count_of(mesh) < count) {
            std::vector<Cut> cuts(mesh.size());
            cuts[std::max_element(mesh.begin(), mesh.end(),
                                  [](const Panel &a, const Panel &b) { return a.length < b.length; }) -
                 mesh.begin()]
                .halvings = 1;
            mesh = cut_mesh(chain_, mesh, cuts);
        }
        return mesh;
    }

  private:
    [[nodiscard]] bool misses_the_shape(const Panel &panel) const {
        // Low orders would need millions of panels for their last digits; the solve reports what they lack.
        return panel.shape_error(order_) >
               std::max({tolerance_, panel.turning < 1e-3 ? 1e-12 : 1e-14, std::pow(2e-3, real(order_))});
    }

    [[nodiscard]] bool is_too_coarse(const Panel &panel) const {
        const bool between_corners = panel.joints[0] >= 0 && panel.joints[1] >= 0 &&
                                     grading_.corner_levels(panel, 0) > 0 && grading_.corner_levels(panel, 1) > 0;
        return panel.turning > 1 || between_corners || panel.length > 0.3 * profile_.arc_length ||
               misses_the_shape(panel) ||
               definition_.oscillation(body_) * panel.top_speed > 1.05 * resolved_phase(order_, tolerance_) ||
               feels_coaxial_body(panel) || feels_skew_body(panel) || feels_a_singular_place(panel);
    }

    // The coefficients fall by the size of the Bernstein ellipse through a singular place. One that a corner of the
    // panel sees well off to the side is left to that corner's grading.
    [[nodiscard]] bool feels_a_singular_place(const Panel &panel) const {
        constexpr double least_sine = 0.5;
        if (definition_.problem.is_custom()) return false;
        const auto least_sum = [&](double strength) {
            return panel.length *
                   std::cosh(std::log(std::max(1.0, strength / grading_.budget().density())) / real(order_));
        };
        return std::ranges::any_of(places_.near(panel, least_sum(1) / 2), [&](const SingularPlaces::Place &place) {
            const std::array distances{norm(place.point - panel.ends[0].value()),
                                       norm(place.point - panel.ends[1].value())};
            if (distances[0] + distances[1] >= least_sum(place.strength)) return false;
            const double offset = norm(panel.nearest(PrecisePoint::at(place.point)).offset);
            for (const int end : {0, 1}) {
                if (offset > least_sine * distances[end] && grading_.corner_levels(panel, end) > 0) return false;
            }
            return true;
        });
    }

    // Where a gap is narrow, the density changes as fast as the gap does.
    [[nodiscard]] bool feels_coaxial_body(const Panel &panel) const {
        const Body &own = scene_.bodies()[body_];
        for (const Index other : across_gaps_) {
            const Body &body = scene_.bodies()[other];
            if (sphere_gap(own, body) > panel.length) continue;
            double least = infinity, most = 0;
            for (const double u : {-1.0, -0.5, 0.0, 0.5, 1.0}) {
                const double gap =
                    body.profile->outline.nearest(body.frame.ring_of(own.frame.place(panel.position(u).value(), 1)))
                        .distance();
                least = std::min(least, gap);
                most = std::max(most, gap);
            }
            if (least < panel.length / 2 && most > 4.5 * least) return true;
        }
        return false;
    }

    [[nodiscard]] bool feels_skew_body(const Panel &panel) const {
        const std::vector<Placement::Neighbour> &neighbours = scene_.placements()[body_].neighbours;
        const double across = std::sinh(-std::log(tolerance_) / real(order_ - 1));
        return std::any_of(neighbours.begin(), neighbours.end(), [&](const Placement::Neighbour &neighbour) {
            const double along =
                panel.bounds().distance(scene_.bodies()[body_].frame.ring_of(neighbour.approach.place));
            return panel.top_speed * std::min(across, 8.0) >
                   std::hypot(along, image_distance(scene_, body_, neighbour));
        });
    }

    // Refinement would make these cuts too, at the price of a second set-up.
    [[nodiscard]] Mesh halved_for_slopes(const Mesh &mesh) const {
        std::vector<Cut> cuts;
        for (const Panel &panel : mesh)
            cuts.push_back({feels_a_corner_in_slopes(chain_, panel, order_, definition_.options.budget()) ? 1 : 0});
        return cut_mesh(chain_, mesh, cuts);
    }

    const Definition &definition_;
    const Scene &scene_;
    const Profile &profile_;
    const Chain &chain_;
    Index body_, order_;
    double tolerance_;
    bool has_dipoles_;
    std::vector<Index> across_gaps_;  // the bodies on its axis whose nearness it may feel
    SingularPlaces places_;
    JointGrading grading_;
};

}  // namespace

Index chosen_order(const Definition &definition) {
    const Options &options = definition.options;
    if (options.order > 0) return options.order;
    const Index usual = options.tolerance < 1e-9 ? 16 : options.tolerance < 1e-6 ? 12 : 8;
    // Waves take fewer nodes at a higher order, but corners and knots take more.
    double phase = 0, breaks = 0;
    for (Index index = 0; index < count_of(definition.scene.bodies()); ++index) {
        const Body &body = definition.scene.bodies()[index];
        phase += definition.oscillation(index) * body.profile->arc_length;
        breaks += 1;
        for (const Piece &piece : body.profile->chain.pieces) breaks += real(count_of(piece.segment->knots()) - 2) / 4;
        for (const Joint &joint : body.profile->chain.joints) breaks += joint.is_corner() ? 10 : 0;
    }
    return options.panels == 0 && phase > 20 * breaks ? usual + 8 : usual;
}

double least_panels(const Definition &definition, Index body) {
    const Options &options = definition.options;
    if (options.panels > 0) return real(options.panels);
    const Profile &profile = definition.scene.profile(body);
    const double for_waves = definition.oscillation(body) > 0
                                 ? definition.oscillation(body) * profile.arc_length /
                                       (2 * resolved_phase(chosen_order(definition), options.tolerance))
                                 : 0;
    return std::max({4.0, real(count_of(profile.chain.pieces)), std::ceil(for_waves)});
}

Index least_angles(const Definition &definition, const CoaxialGroup &group) {
    const Scene &scene = definition.scene;
    const Options &options = definition.options;
    double modes = 2;
    for (const Index body : group.bodies) {
        if (scene.groups().size() == 1) break;
        const Profile &profile = scene.profile(body);
        const auto induced = [&](double r, double distance) {
            return modes_at_distance(r, distance, definition.oscillation(body), options.tolerance) + 2;
        };
        modes = std::max(modes, induced(profile.extent.high.r, 3 * profile.radius));
        for (const Placement::Neighbour &neighbour : scene.placements()[body].neighbours) {
            const double distance = image_distance(scene, body, neighbour),
                         r = scene.bodies()[body].frame.ring_of(neighbour.approach.place).r;
            modes = std::max(modes, induced(std::min(profile.extent.high.r, r + distance), distance));
        }
    }
    return fast_length(2 * static_cast<Index>(std::min(modes, 1000.0)) + 1, 5);
}

double first_angles(const Definition &definition, const CoaxialGroup &group) {
    const Options &options = definition.options;
    if (options.n_theta > 0) return real(options.n_theta);
    double angles = std::max(32.0, real(least_angles(definition, group)));
    for (const Index body : group.bodies) {
        const double phase = definition.oscillation(body) * definition.scene.profile(body).extent.high.r;
        angles = std::max(angles, 2.2 * bessel_bandwidth(phase, -std::log(options.tolerance)) + 5);
    }
    return angles < 1e8 ? real(fast_length(static_cast<Index>(angles), 5)) : angles;
}

GridSizes least_sizes(const Definition &definition) {
    GridSizes sizes{chosen_order(definition), {}};
    for (const CoaxialGroup &group : definition.scene.groups()) {
        double panels = 0;
        for (const Index body : group.bodies) panels += least_panels(definition, body);
        sizes.groups.push_back({panels * real(sizes.order), first_angles(definition, group)});
    }
    return sizes;
}

Discretization first_grid(const Definition &definition, const EarlierGrid *earlier, const Lessons &lessons) {
    const Index order = chosen_order(definition), panels = definition.options.panels;
    const Formulation formulation = definition.formulation();
    const Scene &scene = definition.scene;
    const auto is_kept = [&](Index body) {
        return earlier != nullptr && earlier->grid->order() == order && body < count_of(earlier->bodies) &&
               is_same_curve(earlier->bodies[body].profile->chain, scene.profile(body).chain);
    };
    std::vector<Mesh> meshes;
    for (Index body = 0; body < count_of(scene.bodies()); ++body) {
        const Mesher mesher(definition, body, order, formulation);
        meshes.push_back(panels > 0      ? mesher.fixed(panels)
                         : is_kept(body) ? mesher.for_new_neighbours(earlier->grid->meshes()[body])
                                         : mesher.automatic());
        if (panels == 0) lessons.apply(scene.profile(body).chain, body, meshes.back());
    }
    even_out_kinks(definition, meshes);

    std::vector<Index> angles;
    for (const CoaxialGroup &group : scene.groups()) {
        if (definition.options.n_theta > 0 || !std::all_of(group.bodies.begin(), group.bodies.end(), is_kept)) {
            angles.push_back(static_cast<Index>(first_angles(definition, group)));
            continue;
        }
        angles.push_back(least_angles(definition, group));
        for (const Index body : group.bodies)
            angles.back() = std::max(angles.back(), earlier->grid->group_of(body).angles);
    }
    return {scene, order, std::move(meshes), angles};
}

}  // namespace axibie
