#include "problems/definition.hpp"

#include "physics/custom/physics.hpp"

#include "support/error.hpp"

namespace axibie {
namespace {

Formulation formulate(const Definition &definition) {
    const Problem &problem = definition.problem;
    return problem.formulate(definition.options.parameters(problem), problem.roles(definition.scene));
}

std::vector<Index> carriers_of(const Model &model, const Partition &partition) {
    std::vector<std::vector<const Wall *>> walls(partition.regions());
    for (const Wall &wall : partition.walls()) {
        if (wall.regions[0] == wall.regions[1]) continue;
        for (const Index region : wall.regions) walls[region].push_back(&wall);
    }
    const auto name_of = [&](const Wall *wall) {
        return wall->surface == Wall::of_plane ? -1 : model.surface_named(model.curves()[wall->surface].name);
    };
    std::vector<Index> carriers;
    for (const Model::Mark &mark : model.marks()) {
        const Index region = mark.point ? partition.locate(*mark.point).region : Partition::unbounded;
        const std::vector<const Wall *> &own = walls[region];
        const bool has_one =
            region != Partition::unbounded && !own.empty() &&
            std::all_of(own.begin(), own.end(), [&](const Wall *wall) { return name_of(wall) == name_of(own[0]); });
        carriers.push_back(has_one ? name_of(own[0]) : -1);
    }
    return carriers;
}

// A sheet has the first medium on both sides, and so has every body of a custom problem.
std::vector<Face> faces_of(const Formulation &formulation, Index body, bool is_solid) {
    const std::vector<double> &sides = formulation.bodies[body].sides;
    if (!is_solid || sides.empty()) return {{0, 1}, {0, -1}};
    std::vector<Face> faces;
    faces.reserve(formulation.coefficients.size());
    for (Index medium = 0; medium < count_of(formulation.coefficients); ++medium)
        faces.push_back({medium, sides[medium], medium});
    return faces;
}

// A ready-made problem is a model with one condition, and with each medium for a region.
void describe_as_model(const Definition &definition, Formulation &formulation) {
    const Problem &problem = definition.problem;
    const Condition condition = problem.kind == Problem::Kind::dirichlet ? Condition::dirichlet
                                : problem.kind == Problem::Kind::neumann ? Condition::neumann
                                                                         : Condition::interface;
    for (Index body = 0; body < count_of(formulation.bodies); ++body) {
        formulation.names.push_back(std::to_string(body));
        formulation.parts.push_back(
            {body, condition, faces_of(formulation, body, definition.scene.profile(body).chain.solid())});
    }
    formulation.physics = definition.physics();
    formulation.is_complex = problem.is_complex;
    formulation.reaches_infinity = !problem.is_interior;
    for (const Complex k : formulation.wavenumbers) formulation.has_loss |= k.real() * k.imag() != 0;
}

}  // namespace

const Partition &Definition::divide() {
    if (!partition)
        partition = std::make_shared<const Partition>(model.curves(), model.plane(), earlier_partition.get());
    earlier_partition.reset();
    return *partition;
}

void Definition::arrange() {
    if (!moved.empty()) {
        Scene rebuilt;
        for (const Body &body : moved) rebuilt.add(body);
        scene = std::move(rebuilt);
        moved.clear();
    }
    if (!problem.is_model() || arrangement) return;
    Arrangement made = axibie::arrange(model, divide(), options, problem);
    Scene bodies = std::move(made.scene);
    arrangement = std::make_shared<const Arrangement>(std::move(made));
    scene = std::move(bodies);
    const double asked = asked_tolerance.value_or(options.tolerance);
    options.tolerance = std::max(asked, arrangement->finest.tolerance);
    asked_tolerance = options.tolerance > asked ? std::optional(asked) : std::nullopt;
}

Warning Definition::tolerance_warning() const {
    constexpr double harmless_factor = 2;
    if (!asked_tolerance || options.tolerance < harmless_factor * *asked_tolerance) return {};
    return {
        AXIBIE_WARNING_ILL_CONDITIONED,
        text(arrangement->finest.cause, ", which limits this solution to a relative error of about ", options.tolerance,
             ", short of the tolerance ", *asked_tolerance, "; ask for no more, or leave a gap between them")};
}

// A time step moves one surface after another, and they may cross in between. So the carriers are found only once.
void Definition::move_surface(Index surface, const Frame &frame) {
    if (!problem.is_model()) {
        if (moved.empty()) moved = scene.bodies();
        moved[surface].frame = frame;
        return;
    }
    const auto has_point = [](const Model::Mark &mark) { return mark.point.has_value(); };
    if (carriers.empty() && std::any_of(model.marks().begin(), model.marks().end(), has_point))
        carriers = carriers_of(model, divide());
    model.move(surface, frame, carriers);
    if (partition) earlier_partition = std::move(partition);
}

std::shared_ptr<const Physics> Definition::physics() const {
    if (!problem.is_custom()) return problem.physics();
    double area = 0;
    for (const Body &body : scene.bodies()) area += body.profile->area;
    // A kernel of this size, over the whole surface, is a tenth of the diagonal term.
    const double negligible = 0.1 * std::abs(options.diagonal) / area;
    return custom_physics({kernel, scene.groups().empty() ? Frame() : scene.groups()[0].frame, problem.is_complex,
                           !options.smooth_kernel(), true, negligible, kernel_identity});
}

Formulation Definition::formulation() const {
    if (problem.is_model()) return arrangement->formulation;
    options.require_wavenumbers(problem);
    problem.require_meaning(scene, options.parameters(problem).representation);
    Formulation result = formulate(*this);
    describe_as_model(*this, result);
    return result;
}

Index Definition::unknowns() const {
    return arrangement ? arrangement->formulation.unknowns : formulate(*this).unknowns;
}

Index Definition::data_components() const {
    return arrangement ? arrangement->formulation.data_components() : problem.components();
}

double Definition::oscillation(Index body) const {
    if (!arrangement) return oscillation();
    double largest = 0;
    for (const Face &face : arrangement->formulation.parts[body].faces)
        largest = std::max(largest, std::abs(arrangement->formulation.wavenumbers[face.medium].real()));
    return largest;
}

double Definition::oscillation() const {
    if (!arrangement) return std::max(options.wavenumber, options.inner_wavenumber);
    double largest = 0;
    for (const Complex k : arrangement->formulation.wavenumbers) largest = std::max(largest, std::abs(k.real()));
    return largest;
}

double Definition::largest_wavenumber() const {
    const Parameters parameters = options.parameters(problem);
    if (!arrangement) return std::max(std::abs(parameters.wavenumber), std::abs(parameters.inner_wavenumber));
    double largest = 0;
    for (const Complex k : arrangement->formulation.wavenumbers) largest = std::max(largest, std::abs(k));
    return largest;
}

std::string Definition::label_of(Index body) const {
    if (!arrangement) return text("body ", body);
    return surface_label(arrangement->formulation.names[arrangement->formulation.parts[body].surface]);
}

std::optional<Face> Definition::place_of(std::optional<Vector> point) const {
    if (arrangement) {
        const Partition::Location found = point ? partition->locate(*point) : Partition::Location();
        const Index medium = arrangement->medium_of_region[found.region];
        return medium < 0 || found.on_surface ? std::nullopt : std::optional(Face{medium, 1, found.region});
    }
    constexpr double on_surface = 1e-8;  // of a curve's size, as for ends that are meant to meet
    Index depth = 0;
    for (const Body &body : scene.bodies()) {
        if (!point || norm(*point - body.centre()) > 2 * body.profile->radius) continue;
        if (body.profile->outline.nearest(body.frame.ring_of(*point)).distance() <
            on_surface * body.profile->chain.size)
            return {};
        depth += body.contains(*point) ? 1 : 0;
    }
    const Index medium = problem.medium_at(depth);
    return medium < 0 ? std::nullopt : std::optional(Face{medium, 1, medium});
}

}  // namespace axibie
