#include "systems/memory.hpp"

#include <set>

#include "nystrom/coupling/spheres/sphere_tree.hpp"
#include "support/error.hpp"
#include "systems/coupled/charge_balance.hpp"

namespace axibie {
namespace {

constexpr double bytes_per_panel = 2000, bytes_per_node = 250;  // with the meshes, the trees and the plan
constexpr double most_wavelengths = 1e4;
constexpr double usual_iterations = 30;
// A body's links, its expansions and its share of the translations, on lattices of up to 1,000 spheroids.
constexpr double bytes_per_leaf = 1e5;
// The close pairs for each point of a body that nearly touches another; two spheres a hundredth apart have half this.
constexpr double close_share = 0.2;
constexpr double share_of_room = 0.3, most_bytes_for_loads = 2e9;

}  // namespace

GridSizes GridSizes::of(const Discretization &grid) {
    GridSizes sizes{grid.order(), {}};
    for (const Discretization::GroupGrid &group : grid.groups())
        sizes.groups.push_back({real(group.grid->size()), real(group.angles), group.grid.get()});
    return sizes;
}

MemoryForecast::MemoryForecast(const Definition &definition, const GridSizes &sizes) : definition_(definition) {
    const Options &options = definition.options;
    const Scene &scene = definition.scene;
    const double wavenumber = definition.largest_wavenumber();
    const Index unknowns = definition.unknowns();
    SystemSize size;
    size.order = real(sizes.order);
    size.traits = {unknowns, unknowns, definition.parts(), options.budget().kernels(), definition.oscillation()};
    size.traits.known_form = !definition.problem.is_custom();

    std::set<std::pair<const void *, double>> counted;
    for (Index index = 0; index < count_of(scene.groups()); ++index) {
        const CoaxialGroup &group = scene.groups()[index];
        const double angles = sizes.groups[index].angles;
        size.nodes = sizes.groups[index].nodes;
        size.arc_length = 0;
        for (const Index body : group.bodies) {
            size.arc_length += scene.profile(body).arc_length;
            wavelengths_ = std::max(wavelengths_, wavenumber * scene.profile(body).radius / pi);
        }
        size.modes = std::max(
            0.0, std::ceil((std::floor(angles / 2) + 1 - real(options.mode_offset)) / real(options.mode_stride)));
        methods_.push_back(resolve_method(size, options.asked_method(), 0.8 * options.allowed_bytes()));
        // Copies share their factors. Before there is a grid, any group may be a copy of another of its size.
        if (counted.emplace(sizes.groups[index].grid, angles * size.nodes).second) {
            bytes_ += forecast_bytes(size, methods_.back());
        }
        nodes_ += size.nodes;
        points_ += size.nodes * angles;
        most_angles_ = std::max(most_angles_, angles);
    }
    grid_bytes_ = nodes_ * (bytes_per_node + bytes_per_panel / size.order);
    const double vectors = scene.groups().size() > 1 ? 12 + usual_iterations : 3;
    const double per_thread =
        2e6 + 3000 * most_angles_ * real(size.traits.planes()) / 2 * (size.traits.known_form ? 1 : 20);
    const double bytes_of_a_load = vectors * (points_ + 2 * nodes_) *
                                   real(std::max(unknowns, definition.data_components()) * size.traits.parts) *
                                   sizeof(double);
    bytes_ += grid_bytes_ + bytes_of_a_load + per_thread * real(options.thread_count());
    if (scene.groups().size() > 1) add_coupling(sizes, bytes_of_a_load);
}

// Close rows and further loads only save time, so they take a share of the room that is left.
void MemoryForecast::add_coupling(const GridSizes &sizes, double bytes_of_a_load) {
    const Scene &scene = definition_.scene;
    const Options &options = definition_.options;
    const double degree = std::min(real(highest_degree), -1.5 * std::log(options.budget().coupling()));
    const Index dimension = definition_.physics()->dimension(),
                least_columns = definition_.problem.is_electromagnetic() ? 2 * dimension : 1;
    const double parts = real(definition_.parts()),
                 planes = parts * square(real(std::clamp(definition_.unknowns(), least_columns, 2 * dimension)));
    bytes_ += ChargeBalance::bytes_for(count_of(scene.groups())) + bytes_per_leaf * real(count_of(scene.bodies()));

    double close_rows = 0;
    std::set<std::pair<const void *, double>> counted;
    for (Index index = 0; index < count_of(scene.groups()); ++index) {
        const auto [nodes, angles, grid] = sizes.groups[index];
        // The operators between a leaf's nodes and its sphere, both ways and for two traces.
        if (counted.emplace(grid, angles * nodes).second)
            bytes_ += 4 * nodes * degree * std::min(degree, angles) / 2 * parts * sizeof(double);
        double length = 0, near_share = 0;
        for (const Index body : scene.groups()[index].bodies) length += scene.profile(body).arc_length;
        const double panel_length = length * real(sizes.order) / nodes;
        for (const Index body : scene.groups()[index].bodies) {
            for (const Placement::Neighbour &neighbour : scene.placements()[body].neighbours)
                near_share += close_share * std::max(0.0, 1 - neighbour.approach.gap / panel_length);
        }
        close_rows += near_share * nodes * angles * real(sizes.order) * (angles / 2 + 1) * planes * sizeof(double);
    }
    const double room = std::max(0.0, share_of_room * (options.allowed_bytes() - bytes_));
    kept_bytes_ = std::min(close_rows, room);
    bytes_ += kept_bytes_;
    const double more_loads = std::min(room, most_bytes_for_loads) / bytes_of_a_load;
    loads_together_ = static_cast<Index>(std::min(1 + more_loads, real(Coupling::most_loads)));
}

void MemoryForecast::require_room() const {
    const double allowed = definition_.options.allowed_bytes();
    if (bytes_ <= allowed && wavelengths_ <= most_wavelengths) return;
    const std::string sizes = text(nodes_, " nodes and ", most_angles_, " angles need about ", bytes_ / 1e9,
                                   " GB of memory, and the limit is ", allowed / 1e9, " GB");
    if (wavelengths_ > most_wavelengths || (wavelengths_ > 20 && definition_.options.panels == 0)) {
        fail(AXIBIE_ERROR_MEMORY, "a body is ", wavelengths_, " wavelengths across, which is more than memory allows",
             bytes_ > allowed ? " (" + sizes + ")" : "",
             "; this often means that the curve and the wavenumber are in different units");
    }
    fail(AXIBIE_ERROR_MEMORY, sizes, "; use fewer panels or angles, ",
         definition_.options.asked_method() == Method::dense ? "method \"auto\", " : "",
         "a looser tolerance or a split of the modes, or raise memory_limit");
}

void MemoryForecast::require_room_for_grid() const {
    // A grid is of use even under a memory_limit that set-up will not meet: the caller may want its forecast.
    const bool absurd = wavelengths_ > 20 && definition_.options.panels == 0 && bytes_ > 1e12;
    if (absurd || wavelengths_ > most_wavelengths || points_ > 1e12 ||
        grid_bytes_ > std::max(definition_.options.allowed_bytes(), 1e8))
        require_room();
    if (points_ > 1e12) fail(AXIBIE_ERROR_MEMORY, "the grid would have ", points_, " points, and the limit is 1e12");
}

}  // namespace axibie
