#include "results/surface_file.hpp"

#include "io/vtk.hpp"
#include "results/flow/pressure_levels.hpp"
#include "results/on_faces.hpp"

namespace axibie {
namespace {

class SurfaceFile {
  public:
    // Of the first bodies, which have as many points as there are `segments`.
    SurfaceFile(const SurfaceGrid &grid, const std::function<bool(Index body)> &is_loop, std::vector<double> segments)
        : points_(count_of(segments)), xyz_(3 * points_) {
        std::vector<double> normals(3 * points_), bodies;
        for (Index body = 0; count_of(bodies) < points_; ++body) {
            const SurfaceGrid::BodyPlace &place = grid.bodies()[body];
            grid.write_points_of(body, &xyz_[3 * place.first_point], &normals[3 * place.first_point], nullptr);
            patches_.push_back({place.first_point, place.nodes, grid.group_of(body).angles, is_loop(body)});
            bodies.insert(bodies.end(), grid.points_of(body), real(body));
        }
        fields_ = {
            {"normal", 3, std::move(normals)}, {"body", 1, std::move(bodies)}, {"segment", 1, std::move(segments)}};
    }

    // Real or complex components at each point.
    void add(const std::string &name, std::span<const double> values, Index components = 1) {
        const Index parts = count_of(values) / (points_ * components);
        for (Index part = 0; part < parts; ++part) {
            const char *suffix = part == 0 ? "_real" : "_imag";
            PointField &field =
                fields_.emplace_back(PointField{parts == 1 ? name : name + suffix, static_cast<int>(components), {}});
            for (Index i = 0; i < points_ * components; ++i) field.values.push_back(values[i * parts + part]);
        }
    }

    void write(const std::string &path) const { write_vtk(path, xyz_, patches_, fields_); }

  private:
    Index points_;
    std::vector<double> xyz_;
    std::vector<SurfacePatch> patches_;
    std::vector<PointField> fields_;
};

bool has_back(const Basis &basis, Index body) {
    return basis.surface(body).faces.size() == 2 && (basis.is_model() || !basis.surface(body).is_solid) &&
           !basis.surface(body).is_image;
}

// Each point's surface, by its number among the solution's names.
std::vector<double> surfaces_of(const Basis &basis, std::span<const Index> bodies) {
    std::map<std::string_view, Index> numbers;
    for (const std::string_view name : basis.names()) numbers.emplace(name, count_of(numbers));
    std::vector<double> values;
    for (const Index body : bodies)
        values.insert(values.end(), basis.grid().points_of(body), real(numbers.at(basis.surface(body).name)));
    return values;
}

// On the second face of each body that has a back, and zero on the others.
std::vector<double> on_backs(const Solution &solution, FaceQuantity quantity, const Workers &workers, Stage stage) {
    const Basis &basis = solution.basis();
    const Index per_point = quantity.components(basis) * basis.parts();
    std::vector<double> all(basis.real_points() * per_point);
    for (Index body = 0; body < basis.bodies(); ++body) {
        if (!has_back(basis, body)) continue;
        const std::array back{FaceView{body, basis.surface(body).faces.back(), 1}};
        const std::vector<double> values =
            values_on(solution, back, quantity, workers, stage.share(body, basis.bodies()));
        std::copy(values.begin(), values.end(), all.begin() + basis.grid().bodies()[body].first_point * per_point);
    }
    return all;
}

std::vector<std::pair<std::string, FaceQuantity>> arrays_of(const Basis &basis) {
    const FaceQuantity value{value_field}, flux{derivative_field, FaceQuantity::Product::dot};
    if (basis.is_electromagnetic())
        return {{"electric", value},
                {"magnetic", {derivative_field}},
                {"current", {derivative_field, FaceQuantity::Product::cross}}};
    if (!basis.is_flow()) return {{"u", value}, {"dudn", flux}};
    return {{"velocity", value}, {"traction", flux}, {"pressure", {basis.physics().pressure_field()}}};
}

}  // namespace

void write_surface(const std::string &path, const Scene &scene, const Discretization &grid,
                   std::span<const double> density) {
    std::vector<Index> segments(grid.points());
    grid.write_labels(scene, nullptr, segments.data());
    SurfaceFile file(grid, [&](Index body) { return scene.profile(body).chain.loop; },
                     {segments.begin(), segments.end()});
    file.add("density", density);
    file.write(path);
}

Warning write_surface(const std::string &path, const Solution &solution, const Workers &workers) {
    const Basis &basis = solution.basis();
    const std::vector<Index> bodies = basis.bodies_named(nullptr);
    const std::vector<FaceView> faces = grid_faces_of(basis, bodies);
    SurfaceFile file(
        basis.grid(), [&](Index body) { return basis.surface(body).is_loop; }, segments_on(basis, faces));
    if (!basis.physics().has_layers()) {
        file.add("density", densities_on(solution, bodies));
        file.write(path);
        return {};
    }

    if (basis.is_model()) file.add("surface", surfaces_of(basis, bodies));
    const std::vector<std::pair<std::string, FaceQuantity>> arrays = arrays_of(basis);
    const bool has_sheet = std::any_of(bodies.begin(), bodies.end(), [&](Index body) { return has_back(basis, body); });
    const Solution &whole = with_true_pressures(solution, workers);
    for (Index k = 0, count = (has_sheet ? 2 : 1) * count_of(arrays); k < count; ++k) {
        const auto &[name, quantity] = arrays[k % count_of(arrays)];
        const Stage stage = Stage{"evaluate"}.share(k, count);
        const bool is_back = k >= count_of(arrays);
        file.add(
            is_back ? name + "_back" : name,
            is_back ? on_backs(whole, quantity, workers, stage) : values_on(whole, faces, quantity, workers, stage),
            quantity.components(basis));
    }
    Warning warning = caveats_on(solution, faces, true);
    file.write(path);
    return warning;
}

}  // namespace axibie
