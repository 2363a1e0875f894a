#include "solver/surface_file.hpp"

#include "io/vtk.hpp"
#include "solver/evaluation.hpp"

namespace axibie {
namespace {

void add_field(std::vector<PointField> &fields, const std::string &name, const double *values, Index points,
               Index width) {
    for (Index part = 0; part < width; ++part) {
        const char *suffix = part == 0 ? "_real" : "_imag";
        PointField &field = fields.emplace_back(PointField{width == 1 ? name : name + suffix, 1, {}});
        for (Index i = 0; i < points; ++i) field.values.push_back(values[i * width + part]);
    }
}

}  // namespace

Warning write_surface(Solver &solver, const std::string &path, const double *density) {
    const Definition &definition = solver.definition();
    const auto grid = solver.grid();
    const Index points = grid->points(), width = definition.problem.width();
    std::vector<double> xyz(3 * points), normals(3 * points);
    std::vector<Index> bodies(points), segments(points);
    grid->write_points(xyz.data(), normals.data(), nullptr);
    grid->write_labels(definition.scene, bodies.data(), segments.data());
    std::vector<PointField> fields{{"normal", 3, std::move(normals)},
                                   {"body", 1, {bodies.begin(), bodies.end()}},
                                   {"segment", 1, {segments.begin(), segments.end()}}};

    Warning warning;
    if (density != nullptr && definition.problem.is_custom()) {
        add_field(fields, "density", density, points, width);
    } else if (density != nullptr) {
        const Workers workers = solver.workers();
        const ModalData densities = read_densities(definition, solver.system(), 1, density, workers);
        std::vector<double> values(points * width), derivatives(points * width);
        warning =
            Evaluation{definition, solver.system(), densities, workers}.on_surface(values.data(), derivatives.data());
        add_field(fields, "u", values.data(), points, width);
        add_field(fields, "dudn", derivatives.data(), points, width);
    }

    std::vector<SurfacePatch> patches;
    for (const Discretization::BodyPlace &body : grid->bodies()) {
        patches.push_back({body.first_point, body.nodes, grid->stacks()[body.stack].angles,
                           definition.scene.profile(count_of(patches)).chain.loop});
    }
    write_vtk(path, xyz, patches, fields);
    return warning;
}

}  // namespace axibie
