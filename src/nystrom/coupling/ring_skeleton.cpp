#include "nystrom/coupling/ring_skeleton.hpp"

#include <numeric>

#include "support/interpolative.hpp"
#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// More nodes than this are first thinned by halves, as a decomposition costs the square of their number.
constexpr Index most_nodes_at_once = 80;
// The decomposition sums the squared errors of a hundred fields or more.
constexpr double summed_errors = 3;

struct Task {
    const Grid &grid;
    const Physics &physics;
    std::span<const Complex> wavenumbers;
    double distance;
};

// Points at about a distance from some nodes in the plane y = 0, and on one side of it. Each of a few nodes offers a
// Fibonacci spiral of directions, and those that lead nearer to another are left out.
void add_proxies(const Grid &grid, std::span<const Index> nodes, double distance, Index directions,
                 std::vector<Vector> &proxies) {
    std::vector<Vector> centres;
    for (const Index node : nodes) {
        const Point place = grid.nodes()[node].position.value();
        const auto is_close = [&](Vector other) { return norm(Point{other.x, other.z} - place) < 0.3 * distance; };
        if (std::ranges::none_of(centres, is_close)) centres.push_back({place.r, 0, place.z});
    }
    double turn = 0;
    for (const Vector centre : centres) {
        for (Index j = 0; j < directions; ++j) {
            turn += pi * (3 - std::sqrt(5.0));
            const double height = square((real(j) + 0.5) / real(directions)), across = std::sqrt(1 - square(height));
            const Vector proxy = centre + distance * Vector{across * std::cos(turn), height, across * std::sin(turn)};
            if (std::ranges::none_of(centres, [&](Vector other) { return norm(other - proxy) < 0.93 * distance; }))
                proxies.push_back(proxy);
        }
    }
}

// The rows are the fields of the proxies, with a size of about 1 at the distance, and the columns are the nodes.
Buffer<double> sample_fields(const Task &task, std::span<const Index> nodes, std::span<const Vector> proxies,
                             Index &rows) {
    OrientedPoints targets(count_of(nodes)), source(1);
    for (Index i = 0; i < count_of(nodes); ++i) {
        const Node &node = task.grid.nodes()[nodes[i]];
        targets.set(i, {node.position.r.value(), 0, node.position.z.value()}, {node.normal.r, 0, node.normal.z});
    }
    const Index dimension = task.physics.dimension();
    rows = 0;
    for (const Complex k : task.wavenumbers) rows += count_of(proxies) * dimension * (k == 0.0 ? 2 : 4);
    Buffer<double> samples(rows * count_of(nodes));
    std::vector<double> strengths, fields;
    Index row = 0, turn = 0;
    for (const Complex k : task.wavenumbers) {
        const Index parts = k == 0.0 ? 1 : 2, numbers = dimension * parts;
        const double length = 1 / (1 / task.distance + std::abs(k));
        for (const Vector proxy : proxies) {
            source.set(0, proxy, {});
            // The proxies are many, so each needs only one direction of a vector.
            strengths.assign(2 * numbers * source.padded(), 0.0);
            strengths[turn++ % dimension * parts * source.padded()] = 4 * pi * task.distance;
            fields.assign(2 * numbers * targets.padded(), 0.0);
            task.physics.add_point_fields(
                {source, targets, strengths.data(), fields.data(), k, parts == 2, true, false});
            for (Index number = 0; number < 2 * numbers; ++number, ++row) {
                for (Index i = 0; i < count_of(nodes); ++i)
                    samples[row + i * rows] =
                        (number < numbers && !task.physics.fields()[value_field].is_derivative ? 1 : length) *
                        fields[number * targets.padded() + i];
            }
        }
    }
    return samples;
}

// Proxies are added until they far outnumber the nodes that they pick.
std::vector<Interpolative> decompose(const Task &task, std::span<const Index> nodes,
                                     std::span<const double> accuracies) {
    std::vector<double> limits;
    for (const double accuracy : accuracies) limits.push_back(std::max(summed_errors * accuracy, finest_decomposition));
    for (Index directions = 40;; directions *= 2) {
        // A second shell keeps the first from missing a field at its own resonances.
        std::vector<Vector> proxies;
        add_proxies(task.grid, nodes, 0.97 * task.distance, directions, proxies);
        add_proxies(task.grid, nodes, 1.6 * task.distance, directions / 3, proxies);
        Index rows = 0;
        Buffer<double> samples = sample_fields(task, nodes, proxies, rows);
        std::vector<Interpolative> found =
            interpolative_decompositions(matrix(samples.data(), rows, count_of(nodes)), limits);
        if (2 * found[0].rank <= count_of(proxies) || found[0].rank == count_of(nodes)) return found;
    }
}

// The skeleton of another, which `id` picks.
RingSkeleton thinned(const RingSkeleton &finer, Index nodes, const Interpolative &id) {
    const Index candidates = count_of(finer.rings);
    RingSkeleton result{{}, std::vector<double>(id.rank * nodes), {}};
    std::vector<double> weights(id.rank * candidates);
    for (Index i = 0; i < id.rank; ++i) {
        result.rings.push_back(finer.rings[id.order[i]]);
        weights[i + id.order[i] * id.rank] = 1;
        for (Index j = id.rank; j < candidates; ++j)
            weights[i + id.order[j] * id.rank] = id.weights[i + (j - id.rank) * id.rank];
    }
    if (finer.gather.empty()) return {std::move(result.rings), std::move(weights), {}};
    add_small_product(1, matrix(weights.data(), id.rank, candidates), matrix(finer.gather.data(), candidates, nodes),
                      matrix(result.gather.data(), id.rank, nodes));
    return result;
}

// Few enough rings to decompose at once. If they are all the nodes, they have no matrix.
RingSkeleton candidates(const Task &task, Index first, Index count, double accuracy) {
    RingSkeleton all;
    if (count <= most_nodes_at_once) {
        all.rings.resize(count);
        std::iota(all.rings.begin(), all.rings.end(), first);
        return all;
    }
    std::array<RingSkeleton, 2> halves;
    const std::array starts{Index{0}, count / 2, count};
    for (const int half : {0, 1}) {
        const Index nodes = starts[half + 1] - starts[half];
        const RingSkeleton own = candidates(task, first + starts[half], nodes, accuracy);
        halves[half] = thinned(own, nodes, decompose(task, own.rings, {&accuracy, 1})[0]);
        all.rings.insert(all.rings.end(), halves[half].rings.begin(), halves[half].rings.end());
    }
    const Index rings = count_of(all.rings);
    all.gather.resize(rings * count);
    for (const int half : {0, 1}) {
        const Index rank = count_of(halves[half].rings);
        for (Index j = starts[half]; j < starts[half + 1]; ++j) {
            std::copy_n(halves[half].gather.begin() + (j - starts[half]) * rank, rank,
                        all.gather.begin() + j * rings + half * (rings - rank));
        }
    }
    return all;
}

}  // namespace

std::vector<RingSkeleton> ring_skeletons(const Grid &grid, NodeRun run, const Physics &physics,
                                         std::span<const Complex> wavenumbers, double distance,
                                         std::span<const double> accuracies) {
    const Task task{grid, physics, wavenumbers, distance};
    const RingSkeleton finest = candidates(task, run.first, run.count, accuracies[0] / summed_errors);
    std::vector<RingSkeleton> skeletons;
    for (const Interpolative &id : decompose(task, finest.rings, accuracies)) {
        RingSkeleton &own = skeletons.emplace_back(thinned(finest, run.count, id));
        own.spread.resize(own.gather.size());
        for (Index k = 0; k < count_of(own.gather); ++k)
            own.spread[k / id.rank + k % id.rank * run.count] = own.gather[k];
    }
    return skeletons;
}

}  // namespace axibie
