#include "problems/model/arrangement.hpp"
#include "problems/electromagnetic/clusters.hpp"
#include "problems/electromagnetic/equations.hpp"
#include "problems/electromagnetic/media.hpp"
#include "problems/flow/equations.hpp"
#include "problems/flow/shells.hpp"
#include "problems/flow/wedges.hpp"
#include "problems/model/balances.hpp"
#include "problems/model/corners.hpp"
#include "problems/model/equations.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

// Between opposite coefficients every surface wave is resonant.
void require_solvable_interfaces(const Layout &layout) {
    for (Index body = 0; body < layout.bodies(); ++body) {
        const BodyPart &part = layout.parts[body];
        if (part.condition != Condition::interface) continue;
        const Layout::Medium &first = layout.medium_of(part.faces[0]), &second = layout.medium_of(part.faces[1]);
        const bool is_magnetic = first.permeability == -second.permeability;
        if (first.coefficient != -second.coefficient && !is_magnetic) continue;
        fail(AXIBIE_ERROR_ARGUMENT, "the ", layout.label_of_region(part.faces[0].region), " and the ",
             layout.label_of_region(part.faces[1].region), " have opposite coefficients",
             is_magnetic ? " of permeability" : "", ", so there is no solution on ", layout.label_of(body),
             " between them, through ", layout.walls[body]->body.any_point());
    }
}

// Two conductors that touch are one, and would pass any charge between them.
void require_loose_conductors(const Layout &layout, const char *rule) {
    std::map<std::tuple<Index, double, double>, Index> conductor_at;
    for (Index body = 0; body < layout.bodies(); ++body) {
        const Wall &wall = *layout.walls[body];
        const BodyPart &part = layout.parts[body];
        const std::vector<Joint> &joints = wall.body.profile->chain.joints;
        for (const Point end : {joints.front().place, joints.back().place}) {
            if (!gives_field(part.condition) || wall.body.profile->chain.loop) continue;
            const double z = (wall.flip ? -end.z : end.z) + wall.shift;
            const Index other = conductor_at.try_emplace({wall.axis, end.r, z}, body).first->second;
            const bool is_floating = part.condition == Condition::floating;
            const bool meets_plane = is_floating && z == layout.partition.axes()[wall.axis].plane &&
                                     layout.mirror->parity < 0 && wall.level == Wall::Level::above &&
                                     layout.partition.stands_on_plane(part.faces[0].region);
            if (!meets_plane && (layout.parts[other].surface == part.surface ||
                                 (!is_floating && layout.parts[other].condition != Condition::floating)))
                continue;
            fail(AXIBIE_ERROR_GEOMETRY, layout.label_of(body), " touches ",
                 meets_plane ? surface_label(layout.model.plane()->name) : layout.label_of(other), " at ",
                 wall.body.frame.place(end, 1), ", but ", rule, "; give them one name, or leave a gap");
        }
    }
}

bool has_loss(const Layout &layout) {
    const auto is_lossy = [](const Layout::Medium &medium) {
        return medium.coefficient.imag() != 0 || medium.permeability.imag() != 0 ||
               medium.wavenumber.real() * medium.wavenumber.imag() != 0;
    };
    for (Index body = 0; body < layout.bodies(); ++body) {
        if (layout.parts[body].condition == Condition::robin && layout.surface_of(body).robin.imag() != 0) return true;
    }
    return std::any_of(layout.media.begin(), layout.media.end(), is_lossy);
}

class Placer {
  public:
    Placer(const Layout &layout, const Corners &corners, Formulation &formulation)
        : contacts(corners.contacts), layout_(layout), formulation_(formulation) {
        for (Index body = 0; body < layout.bodies(); ++body) {
            const Wall &wall = *layout.walls[body];
            bodies.push_back({{corners.profiles[body], wall.body.frame},
                              group_of(wall.axis, false),
                              wall.flip,
                              wall.shift,
                              layout.label_of(body),
                              false,
                              wall.level == Wall::Level::below});
        }
        if (layout.mirror) add_images(*layout.mirror);
    }

    // Results leave it out, as they do the images.
    void add_patch(const Absorber &absorber) {
        bodies.push_back({absorber.patch.body, group_of(absorber.patch.axis, false), false, 0,
                          surface_label(layout_.model.plane()->name), true});
        formulation_.bodies.push_back(patch_equations(layout_, absorber, formulation_));
        formulation_.parts.push_back(
            {formulation_.plane, Condition::interface, {{absorber.medium, 1}, {absorber.medium, -1}}, true});
    }

    std::vector<Frame> axes;
    std::vector<PlacedBody> bodies;
    std::vector<ElectrodeContact> contacts;

  private:
    [[nodiscard]] Frame image_of(const Frame &frame) const {
        return Frame::along(layout_.mirror->of_point(frame.origin), Mirror::of_direction(frame.axis));
    }

    Index group_of(Index axis, bool is_image) {
        const auto [entry, is_new] = groups_.try_emplace({axis, is_image}, count_of(axes));
        const Frame &frame = layout_.partition.axes()[axis].frame;
        if (is_new) axes.push_back(is_image ? image_of(frame) : frame);
        return entry->second;
    }

    // An image is a body like any other, with the data of its original times the plane's parity.
    void add_images(const Mirror &mirror) {
        std::vector<Index> images(layout_.bodies(), Layout::none);
        for (Index body = 0; body < layout_.bodies(); ++body) {
            const Wall &wall = *layout_.walls[body];
            if (wall.level != Wall::Level::above) continue;
            const std::optional<double> plane = layout_.partition.axes()[wall.axis].plane;
            images[body] = count_of(bodies);
            bodies.push_back({{bodies[body].body.profile, image_of(wall.body.frame)},
                              group_of(wall.axis, !plane),
                              plane ? !wall.flip : wall.flip,
                              plane ? 2 * *plane - wall.shift : wall.shift,
                              "the image in the plane of " + bodies[body].label,
                              true});
            formulation_.bodies.push_back(formulation_.bodies[body]);
            formulation_.parts.push_back(formulation_.parts[body]);
            formulation_.parts.back().is_image = true;
        }
        for (Index k = count_of(contacts) - 1; k >= 0; --k) {
            ElectrodeContact image = contacts[k];
            for (ElectrodeContact::Side &side : image.sides) side.body = side.body < 0 ? side.body : images[side.body];
            if (image.sides[0].body >= 0 && image.sides[1].body >= 0) contacts.push_back(image);
        }
        for (Balance &balance : formulation_.balances) {
            for (Index k = count_of(balance.pattern) - 1; k >= 0; --k) {
                const Balance::Term term = balance.pattern[k];
                if (images[term.body] != Layout::none)
                    balance.pattern.push_back({images[term.body], term.component, mirror.parity * term.weight});
            }
        }
    }

    const Layout &layout_;
    Formulation &formulation_;
    std::map<std::pair<Index, bool>, Index> groups_;
};

}  // namespace

Arrangement arrange(const Model &model, const Partition &partition, const Options &options, const Problem &problem) {
    Layout layout(model, partition, options, problem);
    if (problem.is_flow()) find_shells(layout);
    require_solvable_interfaces(layout);
    require_loose_conductors(layout, problem.is_flow() ? "a free body must touch no other solid"
                                                       : "a floating conductor must touch no other");

    Formulation formulation;
    formulation.coefficients.clear();
    for (const Layout::Medium &medium : layout.media) {
        formulation.wavenumbers.push_back(medium.wavenumber);
        formulation.coefficients.push_back(medium.coefficient);
    }
    formulation.physics = problem.physics();
    formulation.is_complex = problem.has_waves() || model.has_complex_property();
    for (const Model::Surface &surface : model.surfaces()) formulation.names.push_back(surface.name);
    formulation.parts = layout.parts;
    formulation.reaches_infinity = layout.medium_of_region[Partition::unbounded] != Layout::none;
    formulation.has_loss = has_loss(layout);
    formulation.mirror = layout.mirror;
    if (model.plane()) formulation.plane = model.surface_named(model.plane()->name);
    const std::vector<Absorber> absorbers = absorbers_of(layout);
    if (problem.is_electromagnetic()) {
        add_electromagnetic_equations(layout, options.wavenumber, formulation);
    } else {
        add_equations(layout, absorbers, formulation);
        problem.is_flow() ? make_flow_equations(layout, options, formulation) : add_balances(layout, formulation);
    }
    Corners corners = corners_of(layout, options.panels == 0,
                                 problem.is_flow()              ? least_flow_exponent
                                 : problem.is_electromagnetic() ? least_electromagnetic_exponent
                                                                : least_exponent);

    Placer placer(layout, corners, formulation);
    for (const Absorber &absorber : absorbers) {
        if (absorber.body == Layout::none) placer.add_patch(absorber);
    }
    return {Scene(placer.axes, placer.bodies), std::move(formulation), layout.medium_of_region,
            std::move(placer.contacts), problem.is_electromagnetic() ? finest_tolerance(layout) : FinestTolerance()};
}

}  // namespace axibie
