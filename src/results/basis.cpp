#include "results/basis.hpp"

#include <set>
#include "support/error.hpp"
#include "support/names.hpp"

namespace axibie {

const Face *Surface::face_on(double side) const {
    const auto found = std::find_if(faces.begin(), faces.end(), [side](const Face &face) { return face.side == side; });
    return found == faces.end() ? nullptr : &*found;
}

Basis::Basis(Description description, std::shared_ptr<const SurfaceGrid> grid, const Ready &ready)
    : description_(std::move(description)), grid_(std::move(grid)) {
    const Layers &all = description_.layers;
    std::map<const Grid *, std::shared_ptr<const SourceTree>> trees;
    for (const SurfaceGrid::GroupGrid &group : grid_->groups()) {
        Layers layers{all.wavenumbers, {Direction::normal}, all.columns, all.is_complex, {}, all.physics};
        layers.column_components = all.column_components;
        for (const Index body : group.bodies) layers.bodies.push_back(all.bodies[body]);
        std::shared_ptr<const SourceTree> &tree = trees[group.grid.get()];
        if (!ready.trees.empty()) tree = ready.trees[members_.size()];
        if (!tree)
            tree = std::make_shared<const SourceTree>(group.grid,
                                                      layer_kernel(layers, description_.kernel_accuracy)->traits());
        members_.push_back({group.grid, tree, std::move(layers), group.frame, group.angles});
    }
    if (ready.coupling) coupling_.keep(0, ready.coupling);
}

std::vector<Index> Basis::bodies_named(const char *name) const {
    std::vector<Index> found;
    for (Index body = 0; body < bodies(); ++body) {
        if (!surface(body).is_image && (name == nullptr || surface(body).name == name)) found.push_back(body);
    }
    if (name != nullptr && found.empty() && !(description_.mirror && description_.plane == name))
        refuse_name("surface", name, names());
    return found;
}

Index Basis::real_points() const {
    Index points = 0;
    for (const Index body : bodies_named(nullptr)) points += grid_->points_of(body);
    return points;
}

std::vector<std::string_view> Basis::names() const {
    std::vector<std::string_view> list;
    std::set<std::string_view> seen{description_.plane};
    for (const Surface &own : description_.surfaces) {
        if (seen.insert(own.name).second) list.emplace_back(own.name);
    }
    if (description_.mirror) list.emplace_back(description_.plane);
    return list;
}

std::string Basis::label_of(Index body) const {
    return is_model() ? text("surface \"", surface(body).name, "\"") : text("body ", body);
}

std::shared_ptr<const Coupling> Basis::coupling(const Workers &workers) const {
    return coupling_.get(0, [&] { return Coupling(members_, {description_.coupling_accuracy}, workers); });
}

}  // namespace axibie
