#include "results/common_grid.hpp"

#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// Two cuts closer than this part of the shorter panel are one cut, rounded differently.
constexpr double same_cut = 1e-9;
// Of a body's radius: two meshes of one curve differ by rounding, or by a panel's misfit.
constexpr double same_place = 1e-12;

[[noreturn]] void refuse(const char *difference) {
    fail(AXIBIE_ERROR_ARGUMENT, "the solutions differ in their ", difference,
         "; only those of one problem on the same bodies can be put together");
}

// The part of an old panel that a new one covers.
struct Origin {
    Index panel = 0;  // in its group
    double from = -1, to = 1;

    [[nodiscard]] bool is_whole() const { return from == -1 && to == 1; }
};

// Walks along one mesh of a body.
struct Walk {
    std::span<const Panel> rest;
    Origin origin;

    [[nodiscard]] const Panel &panel() const { return rest.front(); }
    [[nodiscard]] Precise end() const { return panel().span.from + panel().span.width; }
    [[nodiscard]] bool ends_piece() const { return panel().joints[1] >= 0; }
    [[nodiscard]] Point middle() const { return panel().position((origin.from + origin.to) / 2).value(); }

    void stop_at(Precise t) {
        origin.to = std::clamp(2 * (t - panel().span.from) / panel().span.width - 1, origin.from, 1.0);
    }
    void advance() {
        if (origin.to == 1) rest = rest.subspan(1);
        origin = origin.to == 1 ? Origin{origin.panel + 1} : Origin{origin.panel, origin.to};
    }
};

// Ends both walks' next step where the first of their panels does.
void find_next_cut(Walk &a, Walk &b) {
    if (a.panel().span.piece != b.panel().span.piece) refuse("curves");
    const double lead = a.end() - b.end();
    if (a.ends_piece() == b.ends_piece() &&
        (a.ends_piece() || std::abs(lead) <= same_cut * std::min(a.panel().span.width, b.panel().span.width)))
        return;
    const bool a_goes_on = a.ends_piece() == b.ends_piece() ? lead > 0 : a.ends_piece();
    Walk &longer = a_goes_on ? a : b;
    longer.stop_at((a_goes_on ? b : a).end());
    if (longer.origin.to == longer.origin.from || longer.origin.to == 1) refuse("curves");
}

// A polynomial in one panel's variable is one in another's only if they are graded alike. If they are not, both steps
// end within a ratio of 1.5, over which the one is resolved in the other far better than the density is.
void keep_both_resolved(Walk &a, Walk &b) {
    constexpr double widest_rate = 0.2;
    const double product = a.panel().grading.rate * b.panel().grading.rate;
    for (Walk *walk : {&a, &b}) {
        const Grading &grading = walk->panel().grading;
        const auto [index, from, to] = walk->origin;
        const double parts = std::ceil(std::abs(grading.part(from, to).rate) / widest_rate);
        if (product > 0 || parts <= 1) continue;
        const double stop = grading.parameter(std::lerp(grading.variable(from), grading.variable(to), 1 / parts));
        for (Origin *origin : {&a.origin, &b.origin})
            origin->to = std::lerp(origin->from, origin->to, (stop - from) / (to - from));
    }
}

// Adds the origins of the new panels in each old mesh.
std::vector<Panel> common_mesh(std::array<Walk, 2> walks, double radius, std::array<std::vector<Origin>, 2> &origins) {
    auto &[a, b] = walks;
    std::vector<Panel> mesh;
    while (!a.rest.empty() && !b.rest.empty()) {
        find_next_cut(a, b);
        keep_both_resolved(a, b);
        const double misfit = a.panel().misfit * a.panel().length + b.panel().misfit * b.panel().length;
        if (norm(a.middle() - b.middle()) > same_place * (radius + norm(a.middle())) + 10 * misfit +
                                                10 * same_cut * std::min(a.panel().length, b.panel().length) ||
            a.panel().orientation != b.panel().orientation)
            refuse("curves");
        const Walk &finer =
            a.origin.is_whole() || (!b.origin.is_whole() && a.panel().length <= b.panel().length) ? a : b;
        mesh.push_back(finer.origin.is_whole() ? finer.panel()
                                               : finer.panel().part(finer.origin.from, finer.origin.to));
        for (const int k : {0, 1}) {
            origins[k].push_back(walks[k].origin);
            walks[k].advance();
        }
    }
    if (!a.rest.empty() || !b.rest.empty()) refuse("curves");
    return mesh;
}

Spectrum interpolated(const Spectrum &old, const Grid &old_grid, const SurfaceGrid::GroupGrid &group,
                      const std::vector<Origin> &origins) {
    const Index order = group.grid->order(), old_order = old_grid.order();
    Spectrum::Shape shape = old.shape();
    shape.modes = group.modes();
    shape.nodes = group.grid->size();
    Spectrum result(shape);
    std::vector<double> places(order), ones(order, 1.0), basis(order * old_order);
    for (Index panel = 0; panel < count_of(origins); ++panel) {
        const Origin &origin = origins[panel];
        const Grading &grading = old_grid.panels()[origin.panel].grading;
        for (Index j = 0; j < order; ++j) {
            const double share = (group.grid->anchor(panel * order + j).foot.u + 1) / 2;
            places[j] = grading.variable(std::lerp(origin.from, origin.to, share));
        }
        if (origin.is_whole() && grading == group.grid->panels()[panel].grading) places = group.grid->rule().nodes;
        old_grid.rule().lagrange(places, ones.data(), basis.data(), order);
        add_small_product(1, matrix(basis.data(), order, old_order),
                          old.all().row_range(origin.panel * old_order, old_order),
                          result.all().block(panel * order, 0, order, old.all().columns));
    }
    return result;
}

}  // namespace

void require_same_problem(const Basis &first, const Basis &second) {
    const Basis::Description &a = first.description(), &b = second.description();
    if (a.problem != b.problem || first.physics().name() != second.physics().name() || first.parts() != second.parts())
        refuse("problems");
    if (a.layers.wavenumbers != b.layers.wavenumbers || a.coefficients != b.coefficients)
        refuse("wavenumbers or contrasts");
    if (a.mirror != b.mirror) refuse("planes");
    if (!first.physics().has_same_kernel(second.physics())) refuse("kernels");
    const auto is_alike = [](const Surface &x, const Surface &y) {
        return x.name == y.name && x.faces == y.faces && x.segments == y.segments && x.is_loop == y.is_loop &&
               x.origin == y.origin;
    };
    const auto is_placed_alike = [](const SurfaceGrid::GroupGrid &x, const SurfaceGrid::GroupGrid &y) {
        return x.frame == y.frame && x.bodies == y.bodies;
    };
    const auto is_as_large = [](const Spacing &x, const Spacing &y) {
        return x.centre == y.centre && x.radius == y.radius;
    };
    if (!std::ranges::equal(a.surfaces, b.surfaces, is_alike) ||
        !std::ranges::equal(a.spacing, b.spacing, is_as_large) ||
        !std::ranges::equal(first.grid().groups(), second.grid().groups(), is_placed_alike))
        refuse("bodies");
    if (a.layers.columns != b.layers.columns || a.layers.bodies != b.layers.bodies ||
        a.layers.column_components != b.layers.column_components)
        refuse("conditions or formulations");
}

std::array<Solution::Contents, 2> on_common_grid(const Solution &first, const Solution &second) {
    require_same_problem(first.basis(), second.basis());
    std::array contents{first.contents(), second.contents()};
    const std::array grids{&first.basis().grid(), &second.basis().grid()};
    // A sum is as good as its coarser term.
    const bool second_is_coarser =
        second.basis().description().budget.tolerance > first.basis().description().budget.tolerance;
    const std::shared_ptr<const Basis> coarser = contents[second_is_coarser ? 1 : 0].basis;
    if (*grids[0] == *grids[1]) {
        contents[0].basis = contents[1].basis = coarser;
        return contents;
    }

    const Basis::Description &description = coarser->description();
    std::vector<SurfaceGrid::GroupGrid> groups;
    std::array densities{ModalData{{}, first.densities().units}, ModalData{{}, second.densities().units}};
    for (Index index = 0; index < first.basis().groups(); ++index) {
        SurfaceGrid::GroupGrid &group = groups.emplace_back(grids[0]->groups()[index]);
        std::array<std::vector<Origin>, 2> origins;
        std::vector<std::vector<Panel>> meshes;
        for (const Index body : group.bodies) {
            const auto walk = [&](int k) {
                return Walk{grids[k]->panels_of(body), {grids[k]->bodies()[body].first_node / grids[k]->order()}};
            };
            meshes.push_back(common_mesh({walk(0), walk(1)}, description.spacing[body].radius, origins));
            link_neighbours(description.surfaces[body].is_loop, meshes.back());
        }
        group.grid = std::make_shared<const Grid>(meshes, std::max(grids[0]->order(), grids[1]->order()));
        group.angles = std::max(group.angles, grids[1]->groups()[index].angles);
        for (const int k : {0, 1}) {
            densities[k].groups.push_back(
                interpolated(contents[k].densities->groups[index], *grids[k]->groups()[index].grid, group, origins[k]));
            std::vector<WeakSpots::Stretch> stretches;
            for (const Origin &origin : origins[k])
                stretches.push_back(contents[k].spots.groups[index].panels[origin.panel]);
            contents[k].spots.groups[index].panels = std::move(stretches);
        }
    }
    const auto basis = std::make_shared<const Basis>(
        description, std::make_shared<const SurfaceGrid>(std::move(groups)), Basis::Ready{});
    for (const int k : {0, 1}) {
        contents[k].basis = basis;
        contents[k].densities = std::make_shared<const ModalData>(std::move(densities[k]));
    }
    return contents;
}

}  // namespace axibie
