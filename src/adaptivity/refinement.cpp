#include "adaptivity/refinement.hpp"

#include "adaptivity/kinks.hpp"
#include "systems/memory.hpp"

namespace axibie {
namespace {

// Refinement may take the bodies of an axis up to these, or to a multiple of their first grid if that is more.
constexpr Index most_angles = 4096, most_nodes = 65'536, most_points = 2'000'000, most_growth = 8;
constexpr Index custom_share = 16;  // of the nodes and points, as the caller's kernel is that much dearer

}  // namespace

Refinement refined(const Definition &definition, const Discretization &first, const Discretization &grid,
                   const RefinementRequest &request, std::vector<Index> angles) {
    const Scene &scene = definition.scene;
    const Index share = definition.problem.is_custom() ? custom_share : 1;
    std::vector<Mesh> meshes = grid.meshes();
    std::string limit;
    const char *advice = request.blames_data() ? "data with noise or a jump need a looser tolerance"
                                               : "the data are resolved, but this shape needs a looser tolerance";
    bool changed = false, grows = false;
    for (Index index = 0; index < count_of(angles); ++index) {
        const Discretization::GroupGrid &group = grid.groups()[index], &start = first.groups()[index];
        const Index angle_limit = std::max(most_angles, most_growth * start.angles);
        if (angles[index] > angle_limit) {
            limit = text(angle_limit, " angles");
            angles[index] = angle_limit;
        }
        Index nodes = 0;
        for (const Index body : group.bodies) {
            if (definition.options.panels == 0)
                meshes[body] = cut_mesh(scene.profile(body).chain, meshes[body], request.cuts()[body]);
            nodes += count_of(meshes[body]) * grid.order();
        }
        const Index node_limit = std::max(most_nodes / share, most_growth * start.grid->size());
        const Index point_limit = std::max(most_points / share, most_growth * start.grid->size() * start.angles);
        // A ring that only checks the angles is never set up.
        const bool is_check = request.angles()[index] == 0 && !request.wants_panels() && angles[index] < 200;
        grows |= !is_check;
        if (!is_check && (nodes > node_limit || nodes * angles[index] > point_limit)) {
            limit = nodes > node_limit ? text(node_limit, " nodes") : text(point_limit, " points");
            for (const Index body : group.bodies) meshes[body] = grid.meshes()[body];
            angles[index] = group.angles;
            continue;
        }
        changed |= nodes != group.grid->size() || angles[index] != group.angles;
    }

    if (changed) {
        even_out_kinks(definition, meshes);
        auto next = std::make_shared<const Discretization>(scene, grid.order(), std::move(meshes), angles);
        // Ranks of a mode split differ in their memory, and must not differ in their grids.
        if (definition.options.mode_stride > 1 || !grows || next->points() <= grid.points() ||
            MemoryForecast(definition, GridSizes::of(*next)).bytes() <= definition.options.allowed_bytes()) {
            return {next, {}};
        }
        limit = text(definition.options.allowed_bytes() / 1e9, " GB of memory");
        advice = "raise memory_limit, split the modes, or loosen the tolerance";
    }
    if (request.wants_panels() && !request.falls_short()) return {};
    if (limit.empty() && request.lacks_panels() && definition.options.panels == 0)
        limit = "panels 1e-9 of the curve long (1e-13 or less at a joint)";
    if (limit.empty()) return {};
    return {
        nullptr,
        {AXIBIE_WARNING_UNRESOLVED, text("refinement stopped at its limit of ", limit,
                                         ", with a relative error of about ", rounded(request.error()), "; ", advice)}};
}

}  // namespace axibie
