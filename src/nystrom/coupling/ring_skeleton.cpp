#include "nystrom/coupling/ring_skeleton.hpp"

#include "nystrom/mode_sketch.hpp"
#include "physics/physics.hpp"

namespace axibie {
namespace {

// Points of the half plane at about this distance from the curves.
void add_proxies(const Grid &grid, double distance, double wavenumber, std::vector<Point> &proxies) {
    const double size = grid.outline().bounds().diameter() + grid.outline().bounds().high.r;
    const double spacing = std::min(distance / 7, std::max(1.0, distance / size) / (wavenumber + 1e-300));
    const auto directions = static_cast<Index>(std::min(2 * pi * distance / spacing, 4000.0));
    const std::size_t earlier = proxies.size();
    Point last{infinity, 0};
    for (const Node &node : grid.nodes()) {
        if (norm(node.position.value() - last) < spacing) continue;
        last = node.position.value();
        for (Index j = 0; j < directions; ++j) {
            const double angle = 2 * pi * real(j) / real(directions);
            const Point proxy = last + distance * Point{std::cos(angle), std::sin(angle)};
            const auto crowds = [&](Point other) { return norm(other - proxy) < 0.8 * spacing; };
            if (proxy.r < 0.01 * distance ||
                std::any_of(proxies.rbegin(), proxies.rend() - static_cast<Index>(earlier), crowds))
                continue;
            if (grid.outline().nearest(proxy).distance() > 0.9 * distance) proxies.push_back(proxy);
        }
    }
}

Interpolative decompose(const Grid &grid, const Layers &layers, Index modes, double distance, double accuracy) {
    // The value and the normal derivative of a source's field, at each wavenumber.
    std::vector<Complex> wavenumbers;
    for (const Complex k : layers.wavenumbers) {
        if (std::find(wavenumbers.begin(), wavenumbers.end(), k) == wavenumbers.end()) wavenumbers.push_back(k);
    }
    const Index media = count_of(wavenumbers);
    const double wavenumber = layers.traits(accuracy).wavenumber, length = 1 / (1 / distance + wavenumber);
    Layers seen{wavenumbers, std::vector(2 * media, Direction::normal), 1, layers.is_complex, {{}}, layers.physics};
    seen.bodies[0].traces.resize(2 * media * media);
    for (Index m = 0; m < media; ++m) {
        seen.bodies[0].traces[2 * m * media + m] = {1, 0};
        seen.bodies[0].traces[(2 * m + 1) * media + m] = {0, length};
        seen.bodies[0].layers.push_back({1, 0});
    }
    Integrator integrator(grid, *layer_kernel(seen, std::max(1e-3 * accuracy, 1e-17)), first_modes(modes));

    // A second shell keeps the first from missing a field at its own resonances.
    std::vector<Point> proxies;
    for (const double shell : {0.97, 1.6}) add_proxies(grid, shell * distance, wavenumber, proxies);
    ModeSketch sketch;
    sketch.reset(grid.size(), count_of(proxies), integrator.traits().planes(), modes, 2);
    RingPairs pairs;
    for (Index source = 0; source < count_of(proxies); ++source) {
        for (Index first = 0; first < grid.size(); first += batch_size) {
            pairs.count = 0;
            for (Index i = first; i < std::min(first + batch_size, grid.size()); ++i) {
                const Point place = grid.nodes()[i].position.value();
                pairs.add(place, proxies[source].r, place - proxies[source], grid.nodes()[i].normal, {});
            }
            sketch.add(source, first, integrator.evaluate(pairs), 0, pairs.count);
        }
    }
    // The decomposition sums the squared errors of hundreds of fields, and each field has unit norm over all nodes.
    return sketch.decompose(std::vector(grid.size(), 1.0), std::vector(proxies.size(), 0.0),
                            std::max(40 * accuracy / std::sqrt(real(std::max<Index>(grid.size(), 16))), 4e-15));
}

}  // namespace

double modes_at_distance(double r, double distance, double wavenumber, double accuracy) {
    const double e_folds = -std::log(accuracy), decay = e_folds / std::log1p(distance / r);
    return 1 + std::max(decay + wavenumber * r / 2,
                        wavenumber > 0 ? bessel_bandwidth(wavenumber * r, e_folds) + decay / 4 : 0);
}

RingSkeleton::RingSkeleton(const Grid &grid, const Layers &layers, Index grid_modes, double distance, double accuracy) {
    const double wavenumber = layers.traits(accuracy).wavenumber;
    const double widest = grid.outline().bounds().high.r;
    // Mode n of a normal derivative goes as r^(n - 1), so at a tip it is far larger than that of the value.
    const auto modes_at = [&](double r) {
        return static_cast<Index>(std::min(1e6, modes_at_distance(r, distance, wavenumber, accuracy * r / widest)));
    };
    modes = std::min(grid_modes, modes_at(widest));
    const Interpolative id = decompose(grid, layers, modes, distance, accuracy);

    const Index nodes = grid.size();
    gather.resize(id.rank * nodes);
    spread.resize(id.rank * nodes);
    for (Index i = 0; i < id.rank; ++i) {
        // The trapezoidal rule must hold the charges' modes times the field's.
        const Index node = id.order[i], field = modes_at(grid.nodes()[node].position.r.high),
                    held = std::min(field, modes);
        rings.push_back({node, held, held + field - 1});
        points += rings.back().angles;
        for (Index j = 0; j < nodes; ++j) {
            const double weight = j < id.rank ? (i == j ? 1 : 0) : id.weights[i + (j - id.rank) * id.rank];
            gather[i + id.order[j] * id.rank] = spread[id.order[j] + i * nodes] = weight;
        }
    }
}

}  // namespace axibie
