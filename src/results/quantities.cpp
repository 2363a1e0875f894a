#include "results/quantities.hpp"

#include <optional>

#include "results/at_targets.hpp"
#include "results/face_field.hpp"
#include "results/far_field.hpp"
#include "results/flow/pressure_levels.hpp"
#include "results/flow/totals.hpp"
#include "results/on_faces.hpp"
#include "results/peak.hpp"
#include "results/totals.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

constexpr std::string_view far_field_name = "far-field", scattered_name = "scattered";

// What is asked of which bodies.
struct Request {
    const Solution &solution;
    std::vector<Index> bodies;
    std::vector<FaceView> faces;
    bool is_whole = false, has_plane = false;  // no surface is named, or the plane is

    [[nodiscard]] const Basis &basis() const { return solution.basis(); }
    [[nodiscard]] Index points() const { return points_on(basis(), faces); }
    [[nodiscard]] Index per_value() const { return solution.loads() * basis().parts(); }
};

struct Answer {
    std::vector<double> values;
    Warning warning{};
};

enum class Place { faces, grid, total };

struct Quantity {
    std::string_view name;
    Place place;
    std::function<Index(const Request &)> size;
    std::function<Answer(const Request &, const Workers &)> answer;
    bool adds_up = true;  // over the shares of a mode split
};

const Solution *for_field(const Solution *solution, Index field, const Workers &workers) {
    return field == value_field ? solution : &with_true_pressures(*solution, workers);
}

// `array` picks xyz, the normals or the weights.
Quantity geometry(std::string_view name, Place place, Index array) {
    const auto size = [array](const Request &of) { return (array < 2 ? 3 : 1) * of.points(); };
    return {name, place, size, [array, size](const Request &of, const Workers &) {
                Answer answer{std::vector<double>(size(of))};
                std::array<double *, 3> arrays{};
                arrays[array] = answer.values.data();
                write_face_points(of.basis(), of.faces, arrays[0], arrays[1], arrays[2]);
                return answer;
            }};
}

Quantity at_points(std::string_view name, Place place, FaceQuantity quantity) {
    return {
        name, place,
        [quantity](const Request &of) {
            require_layers(of.basis(), "normal derivative");
            return quantity.components(of.basis()) * of.points() * of.per_value();
        },
        [quantity](const Request &of, const Workers &workers) {
            return Answer{
                values_on(*for_field(&of.solution, quantity.field, workers), of.faces, quantity, workers, {"evaluate"}),
                caveats_on(of.solution, of.faces, of.basis().physics().fields()[quantity.field].is_derivative)};
        }};
}

Quantity total(std::string_view name,
               std::vector<double> (*integral)(const Solution &, std::span<const Index>, const Workers &)) {
    return {name, Place::total, [](const Request &of) { return of.per_value(); },
            [integral](const Request &of, const Workers &workers) {
                return Answer{integral(of.solution, of.bodies, workers)};
            }};
}

Answer bodies_at_points(const Request &of, const Workers & /*workers*/) {
    Answer answer;
    for (const Index body : of.bodies)
        answer.values.insert(answer.values.end(), of.basis().grid().points_of(body), real(body));
    return answer;
}

Index size_of_force(const Request &of) {
    if (!of.basis().physics().has_force())
        fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", of.basis().description().problem,
             " has no force; only Laplace problems do");
    if (of.basis().parts() == 2) fail(AXIBIE_ERROR_UNSUPPORTED, "a complex field has no force");
    return 3 * of.per_value();
}

Index size_of_dipole(const Request &of) {
    require_dipole(of.basis());
    return 3 * of.per_value();
}

Index size_of_cross_section(const Request &of) {
    require_cross_sections(of.solution);
    if (!of.is_whole) fail(AXIBIE_ERROR_ARGUMENT, "cross sections belong to all the surfaces together; name none");
    return of.solution.loads();
}

template <auto result>
Answer with_warning(const Request &of, const Workers &workers) {
    Answer answer;
    answer.warning = result(of.solution, of.bodies, workers, answer.values);
    return answer;
}

Answer extinction_of(const Request &of, const Workers &workers) {
    Answer answer;
    answer.warning = extinction(of.solution, workers, answer.values);
    return answer;
}

Quantity of_the_fluid(std::string_view name,
                      std::vector<double> (*integral)(const Solution &, std::span<const Index>)) {
    return {name, Place::total, [](const Request &of) { return 3 * of.per_value(); },
            [integral](const Request &of, const Workers &workers) {
                return Answer{integral(with_true_pressures(of.solution, workers), of.bodies)};
            }};
}

Index size_of_motion(const Request &of) {
    require_motion(of.basis(), of.bodies);
    return 6 * of.per_value();
}

std::vector<Quantity> flow_quantities() {
    return {at_points("traction", Place::faces, {derivative_field, FaceQuantity::Product::dot}),
            of_the_fluid("force", fluid_force),
            of_the_fluid("torque", fluid_torque),
            {"motion", Place::total, size_of_motion,
             [](const Request &of, const Workers &) { return Answer{motion(of.solution, of.bodies)}; }}};
}

std::vector<Quantity> cross_sections() {
    return {{"scattering", Place::total, size_of_cross_section,
             [](const Request &of, const Workers &workers) { return Answer{scattering(of.solution, workers)}; }, false},
            {"extinction", Place::total, size_of_cross_section, extinction_of, false}};
}

std::vector<Quantity> electromagnetic_quantities() {
    std::vector<Quantity> all = cross_sections();
    all.push_back(at_points("current", Place::faces, {derivative_field, FaceQuantity::Product::cross}));
    return all;
}

std::vector<Quantity> scalar_quantities() {
    std::vector<Quantity> all{
        at_points("normal-derivative", Place::faces, {derivative_field, FaceQuantity::Product::dot}),
        {"charge", Place::total, [](const Request &of) { return of.per_value(); },
         [](const Request &of, const Workers &workers) {
             return Answer{(of.has_plane ? charge_with_plane : charge)(of.solution, of.bodies, workers)};
         }},
        total("flux", flux),
        total("mean", mean),
        {"force", Place::total, size_of_force, with_warning<force>, false},
        {"dipole", Place::total, size_of_dipole,
         [](const Request &of, const Workers &) { return Answer{dipole(of.solution, of.bodies, of.is_whole)}; }},
        {"peak-gradient", Place::total, [](const Request &of) { return 4 * of.solution.loads(); },
         with_warning<peak_gradient>, false},
        at_points("grid-field", Place::grid, {value_field}),
        at_points("grid-normal-derivative", Place::grid, {derivative_field, FaceQuantity::Product::dot}),
    };
    for (Quantity &own : cross_sections()) all.push_back(std::move(own));
    return all;
}

std::vector<Quantity> quantities_of(const Basis &basis) {
    const auto points = [](const Request &of) { return of.points(); };
    std::vector<Quantity> all{
        geometry("points", Place::faces, 0),
        geometry("normals", Place::faces, 1),
        geometry("weights", Place::faces, 2),
        geometry("grid-points", Place::grid, 0),
        geometry("grid-normals", Place::grid, 1),
        geometry("grid-weights", Place::grid, 2),
        {"grid-body", Place::grid, points, bodies_at_points},
        {"grid-segment", Place::grid, points,
         [](const Request &of, const Workers &) { return Answer{segments_on(of.basis(), of.faces)}; }},
        {"density", Place::grid,
         [](const Request &of) { return of.basis().description().layers.columns * of.points() * of.per_value(); },
         [](const Request &of, const Workers &) { return Answer{densities_on(of.solution, of.bodies)}; }},
    };
    for (Quantity &own : basis.is_flow()              ? flow_quantities()
                         : basis.is_electromagnetic() ? electromagnetic_quantities()
                                                      : scalar_quantities())
        all.push_back(std::move(own));
    const std::span<const FieldKind> fields = basis.physics().fields();
    for (Index field = 0; field < count_of(fields); ++field)
        all.push_back(at_points(fields[field].name, Place::faces, {field}));
    return all;
}

std::optional<Index> field_named(const Basis &basis, std::string_view name) {
    const std::span<const FieldKind> fields = basis.physics().fields();
    if (const FieldKind *kind = find_by_name(fields, name)) return kind - fields.data();
    if (name == scattered_name) return value_field;
    return {};
}

[[noreturn]] void refuse_quantity(const Basis &basis, std::string_view name) {
    if (name == "gradient") require_layers(basis, "gradient");
    std::vector<std::string_view> names = names_in(quantities_of(basis));
    names.push_back(scattered_name);
    if (!basis.is_flow()) names.push_back(far_field_name);
    refuse_name("quantity", name, names);
}

// Of a quantity of `evaluate`.
std::optional<Index> size_at_one_target(const Solution &solution, std::string_view name) {
    const Basis &basis = solution.basis();
    const Index per_value = solution.loads() * basis.parts();
    if (const std::optional<Index> field = field_named(basis, name))
        return basis.physics().fields()[*field].components * per_value;
    if (name != far_field_name || basis.is_flow()) return {};
    require_far_field(basis);
    return basis.physics().fields()[value_field].components * per_value;
}

std::pair<Quantity, Request> look_up_get(const Solution &solution, std::string_view name, const char *surface) {
    const Basis &basis = solution.basis();
    if ((name == far_field_name && !basis.is_flow()) || name == scattered_name)
        fail(AXIBIE_ERROR_ARGUMENT, "\"", name, "\" belongs to no surface; evaluate it ",
             name == far_field_name ? "in some directions" : "at some targets");
    const std::vector<Quantity> all = quantities_of(basis);
    const Quantity *quantity = find_by_name(all, name);
    if (quantity == nullptr) refuse_quantity(basis, name);
    if (quantity->place == Place::faces && surface == nullptr)
        fail(AXIBIE_ERROR_ARGUMENT, "\"", name, "\" on faces needs the name of a surface, such as \"",
             basis.surface(0).name, "\"");
    if (const ModeShare share = solution.contents().share; !quantity->adds_up && share.stride > 1) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "this solution is one of ", share.stride, " shares of the modes, and \"", name,
             "\" does not add up over them; merge the shares first");
    }
    Request request{solution,
                    basis.bodies_named(surface),
                    {},
                    surface == nullptr,
                    surface != nullptr && basis.description().mirror && basis.description().plane == surface};
    if (request.has_plane && name != "charge") {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the plane \"", surface, "\" is infinite, and has no \"", name,
             "\"; evaluate the field at points on it, and give other surfaces other names");
    }
    request.faces =
        quantity->place == Place::grid ? grid_faces_of(basis, request.bodies) : faces_of(basis, request.bodies);
    return {*quantity, std::move(request)};
}

void require_size(std::span<double> values, Index wanted, std::string_view name) {
    if (count_of(values) != wanted)
        fail(AXIBIE_ERROR_ARGUMENT, "size is ", values.size(), ", but \"", name, "\" takes ", wanted, " doubles here");
}

}  // namespace

Index size_of(const Solution &solution, std::string_view quantity, const char *surface) {
    if (surface == nullptr) {
        if (const std::optional<Index> size = size_at_one_target(solution, quantity)) return *size;
    }
    const auto [found, request] = look_up_get(solution, quantity, surface);
    return found.size(request);
}

Warning evaluate(const Solution &solution, std::string_view quantity, std::span<const double> targets,
                 std::span<double> values, double surface_margin, const Workers &workers) {
    const std::optional<Index> size = size_at_one_target(solution, quantity);
    if (!size) {
        if (find_by_name(quantities_of(solution.basis()), quantity) == nullptr)
            refuse_quantity(solution.basis(), quantity);
        fail(AXIBIE_ERROR_ARGUMENT, "\"", quantity,
             "\" belongs to a surface and not to targets; get it by the surface's name");
    }
    require_size(values, *size * (count_of(targets) / 3), quantity);
    if (const std::optional<Index> field = field_named(solution.basis(), quantity))
        return at_targets(*for_field(&solution, *field, workers), targets,
                          std::array{FieldOutput{*field, values.data(), quantity == scattered_name}}, surface_margin,
                          workers);
    return far_field(solution, targets, values.data(), workers);
}

Warning get(const Solution &solution, std::string_view quantity, const char *surface, std::span<double> values,
            const Workers &workers) {
    const auto [found, request] = look_up_get(solution, quantity, surface);
    require_size(values, found.size(request), quantity);
    Answer answer = found.answer(request, workers);
    std::copy(answer.values.begin(), answer.values.end(), values.begin());
    return std::move(answer.warning);
}

}  // namespace axibie
