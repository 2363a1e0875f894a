#include "problems/model/corners.hpp"

#include "support/error.hpp"

namespace axibie {
namespace {

// A wall as it leaves a corner, or the plane.
struct Spoke {
    Index body = Layout::none, joint = 0;
    int end = 0;  // of its panel
    const Panel *panel = nullptr;
    Condition condition = Condition::interface;
    std::array<const Face *, 2> faces{};  // clockwise and anticlockwise of it
    double order = 0, angle = 0;          // of a short chord, which tells tangent walls apart, and of the tangent
};

Spoke spoke_of(const Layout &layout, Index body, const Panel &panel, int end) {
    Spoke spoke{body, panel.joints[end], end, &panel, layout.parts[body].condition};
    for (const Face &face : layout.parts[body].faces)
        spoke.faces[face.side * panel.orientation * (2 * end - 1) > 0 ? 1 : 0] = &face;
    return spoke;
}

bool changes_nothing(const Layout &layout, Index body) {
    const BodyPart &part = layout.parts[body];
    return part.condition == Condition::interface &&
           layout.medium_of(part.faces[0]).coefficient == layout.medium_of(part.faces[1]).coefficient &&
           layout.medium_of(part.faces[0]).permeability == layout.medium_of(part.faces[1]).permeability;
}

void find_angles(std::vector<Spoke> &spokes) {
    constexpr double chord_share = 1e-3;
    double shortest = infinity;
    for (const Spoke &spoke : spokes) shortest = std::min(shortest, spoke.panel->length);
    for (Spoke &spoke : spokes) {
        const double u = 2 * spoke.end - 1;
        const Point tangent = -u * spoke.panel->velocity(u);
        const Point chord = -u * spoke.panel->travel.slope(u, u - u * chord_share * shortest / norm(tangent));
        spoke.order = std::atan2(chord.z, chord.r);
        spoke.angle = spoke.order + turn(chord, tangent);
    }
}

class CornerFinder {
  public:
    CornerFinder(const Layout &layout, bool evens_kinks, ExponentRule exponent_of)
        : layout_(layout), evens_kinks_(evens_kinks), exponent_of_(exponent_of) {
        std::map<std::tuple<Index, double, double>, std::vector<Spoke>> junctions;
        for (Index body = 0; body < layout.bodies(); ++body) {
            const Wall &wall = *layout.walls[body];
            const std::vector<Panel> &panels = wall.body.profile->outline.panels();
            joints.push_back(wall.body.profile->chain.joints);
            for (Index k = 0; k < 2 * count_of(panels); ++k) {
                const Panel &panel = panels[k / 2];
                const int end = static_cast<int>(k % 2);
                if (panel.joints[end] < 0) continue;
                const Joint &joint = joints[body][panel.joints[end]];
                if (joint.kind == Joint::Kind::tip && changes_nothing(layout, body))
                    joints[body][panel.joints[end]].singularity = {1, 0, 1, Joint::Gradient::bounded};
                if (!joint.is_corner() || joint.on_axis()) continue;
                if (panel.neighbours[end] == no_panel) {
                    junctions[{wall.axis, joint.place.r, (wall.flip ? -joint.place.z : joint.place.z) + wall.shift}]
                        .push_back(spoke_of(layout, body, panel, end));
                } else if (end == 0) {
                    examine({spoke_of(layout, body, panel, 0), spoke_of(layout, body, panels[panel.neighbours[0]], 1)},
                            false);
                }
            }
        }
        for (const auto &[place, spokes] : junctions) {
            const bool is_on_plane = std::get<2>(place) == layout.partition.axes()[std::get<0>(place)].plane;
            for (const Spoke &spoke : spokes) {
                if (spokes.size() > 1 || is_on_plane) joints[spoke.body][spoke.joint].kind = Joint::Kind::junction;
            }
            examine(spokes, is_on_plane);
        }
    }

    std::vector<std::vector<Joint>> joints;  // by body
    std::vector<ElectrodeContact> contacts;

  private:
    void add_plane(std::vector<Spoke> &spokes) const {
        for (const double angle : {0.0, pi}) {
            const auto replaces = [&](const Spoke &spoke) {
                return spoke.body != Layout::none && layout_.walls[spoke.body]->level == Wall::Level::in_plane &&
                       std::cos(spoke.angle - angle) > 0;
            };
            if (std::any_of(spokes.begin(), spokes.end(), replaces)) continue;
            spokes.push_back({.condition = layout_.mirror->parity < 0 ? Condition::dirichlet : Condition::neumann,
                              .order = angle,
                              .angle = angle});
        }
    }

    void examine(std::vector<Spoke> spokes, bool is_on_plane) {
        // A rim does not leak, nor a kink with a symmetric mesh. A sheet that stands on the plane makes one with its
        // image.
        const Index sheets = std::count_if(spokes.begin(), spokes.end(), [&](const Spoke &spoke) {
            return layout_.is_sheet(spoke.body) &&
                   (spoke.condition == Condition::neumann || spoke.condition == Condition::robin);
        });
        const Index ends = count_of(spokes) * (is_on_plane ? 2 : 1);
        const bool leaks = sheets > 0 && ends > 1 && !(evens_kinks_ && ends == 2 && sheets == count_of(spokes));
        find_angles(spokes);
        if (is_on_plane) add_plane(spokes);
        std::sort(spokes.begin(), spokes.end(), [](const Spoke &a, const Spoke &b) { return a.order < b.order; });
        // From a wall, if there is one, round to the same again.
        const auto is_wall = [](const Spoke &spoke) { return spoke.condition != Condition::interface; };
        const auto first = std::find_if(spokes.begin(), spokes.end(), is_wall);
        const bool is_closed = first == spokes.end();
        for (auto spoke = spokes.begin(); spoke != first && !is_closed; ++spoke) spoke->angle += 2 * pi;
        std::rotate(spokes.begin(), first, spokes.end());
        spokes.push_back(spokes.front());
        spokes.back().angle += 2 * pi;
        for (auto start = spokes.begin(); start + 1 != spokes.end();) {
            const auto stop = std::find_if(start + 1, spokes.end() - 1, is_wall);
            examine_run({start, stop + 1}, is_closed, leaks);
            start = stop;
        }
    }

    void examine_run(std::span<const Spoke> spokes, bool is_closed, bool leaks) {
        WedgeRun run{{}, is_closed, {gives_field(spokes.front().condition), gives_field(spokes.back().condition)}};
        double narrowest = 2 * pi;
        for (Index k = 0; k + 1 < count_of(spokes); ++k) {
            const Face *face = spokes[k].faces[1] != nullptr ? spokes[k].faces[1] : spokes[k + 1].faces[0];
            if (face == nullptr) return;
            run.wedges.push_back({std::max(spokes[k + 1].angle - spokes[k].angle, 0.0),
                                  layout_.medium_of(*face).coefficient, layout_.medium_of(*face).permeability});
            narrowest = std::min(narrowest, run.wedges.back().angle);
        }
        if (spokes.front().condition == Condition::dirichlet && spokes.back().condition == Condition::dirichlet)
            add_contact(side_of(spokes.front(), 1), side_of(spokes.back(), 0));
        const std::optional<Complex> exponent = exponent_of_(run);
        if (!exponent) refuse_edge(spokes);
        Joint::Singularity found = singularity_of(*exponent);
        // Behind the faces the discrete field is not quite zero, and there the error fades as in the outside of a
        // wedge.
        found.fading = std::min(found.exponent, pi / (2 * pi - std::min(narrowest, pi)));
        if (leaks && !run.field_vanishes[0] && !run.field_vanishes[1]) found.fading = 0;
        for (const Spoke &spoke : spokes) {
            if (spoke.body != Layout::none) take_worse(joints[spoke.body][spoke.joint].singularity, found);
        }
    }

    [[nodiscard]] ElectrodeContact::Side side_of(const Spoke &spoke, int turn) const {
        if (spoke.faces[turn] == nullptr) return {};
        return {spoke.body, spoke.faces[turn] - layout_.parts[spoke.body].faces.data(), spoke.panel->span.piece,
                spoke.end};
    }

    void add_contact(ElectrodeContact::Side first, ElectrodeContact::Side second) {
        if (first.body < 0) std::swap(first, second);
        if (first.body >= 0) contacts.push_back({{first, second}});
    }

    static Joint::Singularity singularity_of(Complex exponent) {
        const double nearest = std::max(1.0, std::round(exponent.real())), departure = std::abs(exponent - nearest);
        if (departure < whole_exponent) return {nearest, 0, 1, Joint::Gradient::bounded};
        return {exponent.real(), std::min(1.0, pi * departure), 1,
                exponent.real() < 1 ? Joint::Gradient::infinite : Joint::Gradient::bounded};
    }

    static void take_worse(std::optional<Joint::Singularity> &known, const Joint::Singularity &found) {
        if (!known || std::pair(found.strength == 0, found.exponent) < std::pair(known->strength == 0, known->exponent))
            known = found;
    }

    [[noreturn]] void refuse_edge(std::span<const Spoke> spokes) const {
        const auto first_with_opposite = [&](Complex Layout::Medium::*property) {
            return std::ranges::find_if(spokes, [&](const Spoke &one) {
                return one.condition == Condition::interface &&
                       (layout_.medium_of(*one.faces[0]).*property / layout_.medium_of(*one.faces[1]).*property)
                               .real() < 0;
            });
        };
        const bool is_magnetic = first_with_opposite(&Layout::Medium::coefficient) == spokes.end();
        const auto property = is_magnetic ? &Layout::Medium::permeability : &Layout::Medium::coefficient;
        const Spoke &spoke = *first_with_opposite(property);
        const char *name = is_magnetic ? "permeability" : layout_.coefficient_name;
        const auto described = [&](const Face *face) {
            return text("the ", layout_.label_of_region(face->region), ", with the ", name, " ",
                        (layout_.medium_of(*face).*property).real());
        };
        fail(AXIBIE_ERROR_GEOMETRY, "the field has no solution of finite energy at the edge of ",
             layout_.label_of(spoke.body), " through ",
             layout_.walls[spoke.body]->body.frame.place(joints[spoke.body][spoke.joint].place, 1), ", between ",
             described(spoke.faces[0]), ", and ", described(spoke.faces[1]), "; round the edge, or give the negative ",
             name, " its imaginary part");
    }

    const Layout &layout_;
    bool evens_kinks_;
    ExponentRule exponent_of_;
};

}  // namespace

Corners corners_of(const Layout &layout, bool evens_kinks, ExponentRule exponent_of) {
    CornerFinder finder(layout, evens_kinks, exponent_of);
    std::vector<std::shared_ptr<const Profile>> profiles;
    for (Index body = 0; body < layout.bodies(); ++body) {
        std::shared_ptr<const Profile> &profile = profiles.emplace_back(layout.walls[body]->body.profile);
        if (finder.joints[body] == profile->chain.joints) continue;
        Profile marked = *profile;
        marked.chain.joints = std::move(finder.joints[body]);
        profile = std::make_shared<const Profile>(std::move(marked));
    }
    return {std::move(profiles), std::move(finder.contacts)};
}

}  // namespace axibie
