#include "handle/surface_file.hpp"

#include "handle/evaluation.hpp"
#include "io/vtk.hpp"

namespace axibie {
namespace {

void add_field(std::vector<PointField> &fields, const std::string &name, const double *values, Index points,
               Index parts) {
    for (Index part = 0; part < parts; ++part) {
        const char *suffix = part == 0 ? "_real" : "_imag";
        PointField &field = fields.emplace_back(PointField{parts == 1 ? name : name + suffix, 1, {}});
        for (Index i = 0; i < points; ++i) field.values.push_back(values[i * parts + part]);
    }
}

}  // namespace

Warning write_surface(Solver &solver, const std::string &path, const double *density) {
    const Definition &definition = solver.definition();
    const auto grid = solver.grid();
    const Index points = grid->points(), parts = definition.problem.parts();
    std::vector<double> xyz(3 * points), normals(3 * points);
    std::vector<Index> bodies(points), segments(points);
    grid->write_points(xyz.data(), normals.data(), nullptr);
    grid->write_labels(definition.scene, bodies.data(), segments.data());
    std::vector<PointField> fields{{"normal", 3, std::move(normals)},
                                   {"body", 1, {bodies.begin(), bodies.end()}},
                                   {"segment", 1, {segments.begin(), segments.end()}}};

    Warning warning;
    if (density != nullptr && definition.problem.is_custom()) {
        add_field(fields, "density", density, points, parts);
    } else if (density != nullptr) {
        const Workers workers = solver.workers();
        const ModalData densities = read_densities(definition, solver.system(), 1, density, workers);
        std::vector<double> values(points * parts), derivatives(points * parts);
        warning =
            Evaluation{definition, solver.system(), densities, workers}.on_surface(values.data(), derivatives.data());
        add_field(fields, "u", values.data(), points, parts);
        add_field(fields, "dudn", derivatives.data(), points, parts);
    }

    std::vector<SurfacePatch> patches;
    for (const Discretization::BodyPlace &body : grid->bodies()) {
        patches.push_back({body.first_point, body.nodes, grid->groups()[body.group].angles,
                           definition.scene.profile(count_of(patches)).chain.loop});
    }
    write_vtk(path, xyz, patches, fields);
    return warning;
}

}  // namespace axibie
