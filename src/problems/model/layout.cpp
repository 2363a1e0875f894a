#include "problems/model/layout.hpp"
#include <set>
#include "geometry/scene.hpp"
#include "problems/electromagnetic/media.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

// Beyond this, rounding leaves the smaller medium's fluxes no digits.
constexpr double most_contrast = 1e13;

void require_coefficients(const std::vector<Model::Material> &materials) {
    const auto [least, most] = std::minmax_element(
        materials.begin(), materials.end(),
        [](const auto &a, const auto &b) { return std::abs(a.coefficient) < std::abs(b.coefficient); });
    if (std::abs(least->coefficient) < 1e-30) {
        fail(AXIBIE_ERROR_ARGUMENT, "the region \"", least->name,
             R"(" has a coefficient of 0; for an insulator, leave the region out and make its surface "neumann")");
    }
    if (std::abs(most->coefficient) > most_contrast * std::abs(least->coefficient)) {
        fail(AXIBIE_ERROR_ARGUMENT, "the coefficients of the regions \"", most->name, "\" and \"", least->name,
             "\" differ by more than a factor of ", most_contrast, "; make the first a \"floating\" conductor");
    }
}

// Two regions of one medium that met at a junction would cut a hole in two, and leave a flow another free pressure.
void add_neighbours_at_junctions(const Partition &partition, std::vector<std::vector<Index>> &neighbours) {
    std::map<std::tuple<Index, double, double>, std::set<Index>> junctions;
    for (const Wall &wall : partition.walls()) {
        const Chain &chain = wall.body.profile->chain;
        for (const Point end : {chain.joints.front().place, chain.joints.back().place})
            junctions[{wall.axis, end.r, (wall.flip ? -end.z : end.z) + wall.shift}].insert(wall.regions.begin(),
                                                                                            wall.regions.end());
    }
    for (const auto &[place, regions] : junctions) {
        for (const Index region : regions)
            neighbours[region].insert(neighbours[region].end(), regions.begin(), regions.end());
    }
}

}  // namespace

Layout::Layout(const Model &stated, const Partition &divided, const Options &options, const Problem &problem)
    : model(stated),
      partition(divided),
      coefficient_name(problem.is_electromagnetic() ? "permittivity" : "coefficient") {
    const std::vector<Index> materials = find_materials();
    problem.is_electromagnetic() ? require_electromagnetic_media(model.materials(), options)
                                 : require_coefficients(model.materials());
    find_mirror();
    share_media(materials, options, problem);
    keep_walls();
}

std::string Layout::label_of_region(Index region) const {
    return text("region \"", model.materials()[media[medium_of_region[region]].material].name, "\"");
}

std::vector<Index> Layout::find_materials() const {
    if (model.marks().empty()) {
        fail(AXIBIE_ERROR_STATE,
             "the model has no region, and only named regions hold a field; add one by a point inside it, or with no "
             "point for the unbounded one");
    }
    std::vector<Index> materials(partition.regions(), none);
    for (const Model::Mark &mark : model.marks()) {
        const std::string &name = model.materials()[mark.material].name;
        const Partition::Location found = mark.point ? partition.locate(*mark.point) : Partition::Location();
        if (found.on_surface) {
            fail(AXIBIE_ERROR_GEOMETRY, "the point ", *mark.point, " of the region \"", name, "\" lies on ",
                 surface_label(*found.on_surface == Wall::of_plane ? model.plane()->name
                                                                   : model.curves()[*found.on_surface].name),
                 "; choose one inside the region");
        }
        if (found.region == Partition::beneath) {
            fail(AXIBIE_ERROR_GEOMETRY, "the point ", *mark.point, " of the region \"", name,
                 "\" lies below the plane \"", model.plane()->name,
                 "\" and in no recess; the unbounded region is above the plane");
        }
        Index &material = materials[found.region];
        if (material != none && material != mark.material) {
            fail(AXIBIE_ERROR_GEOMETRY, "\"", model.materials()[material].name, "\" and \"", name,
                 "\" name one region, ", mark.point ? text("which holds ", *mark.point) : "the unbounded one",
                 "; no surface parts them, so look for a gap");
        }
        material = mark.material;
    }
    return materials;
}

void Layout::find_mirror() {
    if (!model.plane()) return;
    const Model::Surface &plane = model.surfaces()[model.surface_named(model.plane()->name)];
    if (plane.condition != Condition::dirichlet && plane.condition != Condition::neumann) {
        fail(AXIBIE_ERROR_STATE, "the plane \"", plane.name, "\" has the condition \"",
             condition_names[static_cast<Index>(plane.condition)], "\"; set \"", plane.name,
             R"(.condition" to "dirichlet" or "neumann")");
    }
    mirror = {model.plane()->z, plane.condition == Condition::dirichlet ? -1.0 : 1.0};
}

// Green's identity holds on a union of regions, so those of one material share a medium unless they share a wall. That
// keeps the media few among many particles, and makes the particles copies of each other.
void Layout::share_media(const std::vector<Index> &materials, const Options &options, const Problem &problem) {
    std::vector<std::vector<Index>> neighbours(materials.size());
    for (const Wall &wall : partition.walls()) {
        for (const int side : {0, 1}) neighbours[wall.regions[side]].push_back(wall.regions[1 - side]);
    }
    if (problem.is_flow()) add_neighbours_at_junctions(partition, neighbours);
    medium_of_region.assign(materials.size(), none);
    for (const bool is_below : {false, true}) {
        std::vector<std::vector<Index>> shared(model.materials().size());
        for (Index region = 0; region < count_of(materials); ++region) {
            if (materials[region] == none || partition.is_below_plane(region) != is_below) continue;
            std::set<Index> taken;
            for (const Index other : neighbours[region]) taken.insert(medium_of_region[other]);
            std::vector<Index> &known = shared[materials[region]];
            const auto free =
                std::find_if(known.begin(), known.end(), [&](Index medium) { return !taken.contains(medium); });
            medium_of_region[region] = free != known.end() ? *free : count_of(media);
            if (free != known.end()) continue;
            if (region != Partition::unbounded) known.push_back(count_of(media));
            const Model::Material &material = model.materials()[materials[region]];
            const Complex wavenumber = problem.is_electromagnetic() ? options.wavenumber * refractive_index(material)
                                       : problem.has_waves()        ? model.wavenumber_of(material, options)
                                                                    : 0;
            media.push_back({wavenumber, material.coefficient, materials[region], material.permeability});
        }
        if (mirror && !is_below) mirror->media_above = count_of(media);
    }
}

void Layout::keep_walls() {
    for (const Wall &wall : partition.walls()) {
        const bool is_plane = wall.surface == Wall::of_plane;
        const Index surface = model.surface_named(is_plane ? model.plane()->name : model.curves()[wall.surface].name);
        BodyPart part{surface, model.surfaces()[surface].condition, {}};
        for (const int side : {1, 0}) {
            const Index region = wall.regions[side];
            // Above, the images see to the plane's condition.
            if (medium_of_region[region] == none || (is_plane && !partition.is_below_plane(region))) continue;
            part.faces.push_back({medium_of_region[region], 2.0 * side - 1, region});
        }
        if (part.faces.empty()) continue;
        if (part.faces.size() == 1 && part.condition == Condition::interface) {
            fail(AXIBIE_ERROR_GEOMETRY, surface_label(model.surfaces()[surface].name), " is an interface, but at ",
                 wall.body.any_point(), " it has the ", label_of_region(part.faces[0].region),
                 " on one side and no field on the other; name the region there, or set \"",
                 model.surfaces()[surface].name, ".condition\"");
        }
        walls.push_back(&wall);
        parts.push_back(std::move(part));
    }
    if (mirror && model.curves().empty()) {
        fail(AXIBIE_ERROR_STATE, "the model has only the plane \"", model.plane()->name,
             "\", and so nothing to solve for; add a surface. The field of the sources and their images alone is then "
             "\"field\" less \"scattered\"");
    }
    if (walls.empty()) fail(AXIBIE_ERROR_STATE, "no surface of the model meets a named region; add a surface first");
    if (const Index most = Scene::most_bodies / (mirror ? 2 : 1); bodies() > most) {
        fail(AXIBIE_ERROR_GEOMETRY, "the surfaces cut each other into ", bodies(),
             " stretches that meet a field, and the limit is ", most);
    }
}

}  // namespace axibie
