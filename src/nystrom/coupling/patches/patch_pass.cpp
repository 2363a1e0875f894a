// One pass of some loads through the clouds: charges to the sources, sums, and fields back to the panels.
#include "nystrom/coupling/patches/patch_sums.hpp"

#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// Those in which some layer of some load has more than a share of its largest. Away from a gap they are few.
Index modes_that_matter(const Spectrum &charges, double share) {
    const auto [modes, nodes, loads, components, parts] = charges.shape();
    Index needed = 1;
    std::vector<double> sizes(modes);
    for (Index k = 0; k < 2 * loads; ++k) {
        for (Index n = 0; n < modes; ++n) {
            sizes[n] = 0;
            for (const Index sine : {0, 1}) {
                const double *values = charges.at({n, k / 2, sine, 0}, k % 2 * components / 2);
                for (Index i = 0; i < components / 2 * parts * nodes; ++i)
                    sizes[n] = std::max(sizes[n], std::abs(values[i]));
            }
        }
        const double least = share * std::ranges::max(sizes);
        for (Index n = needed; n < modes; ++n) needed = sizes[n] > least ? n + 1 : needed;
    }
    return needed;
}

// The range of the components that are not zero in some load and in so many modes.
std::pair<Index, Index> layers_in_use(const Spectrum &charges, Index modes) {
    const Spectrum::Shape &shape = charges.shape();
    Index first = shape.components, end = 0;
    for (Index layer = 0; layer < shape.components; ++layer) {
        for (Index k = 0; k < 2 * modes * shape.loads && end <= layer; ++k) {
            const double *values = charges.at({k / 2 / shape.loads, k / 2 % shape.loads, k % 2, 0}, layer);
            if (std::all_of(values, values + shape.parts * shape.nodes, [](double x) { return x == 0; })) continue;
            first = std::min(first, layer);
            end = layer + 1;
        }
    }
    return {first, end};
}

}  // namespace

// The rings of one angle are consecutive.
OrientedPoints PatchSums::points_of(const Cloud &cloud, Index level) const {
    const Member &member = members_[cloud.patch.band.member];
    const std::vector<Index> &rings = (*cloud.skeletons)[level].rings;
    OrientedPoints points(count_of(rings) * count_of(cloud.rules[level]->angles));
    const Complex middle = std::polar(1.0, cloud.patch.arc.middle());
    Index index = 0;
    for (const Complex angle : cloud.rules[level]->angles) {
        const Vector outward = member.frame.direction({1, 0}, middle * angle), axis = member.frame.axis;
        for (const Index ring : rings) {
            const Node &node = member.grid->nodes()[ring];
            const Point place = node.position.value();
            points.set(index++, member.frame.origin + (place.r * outward + place.z * axis),
                       node.normal.r * outward + node.normal.z * axis);
        }
    }
    return points;
}

// Numbers are laid out as in a PointSum.
void PatchSums::turn_vectors(const Cloud &cloud, Index level, Index parts, bool to_space,
                             std::vector<double> &numbers) const {
    const Index dimension = members_.physics().dimension();
    if (dimension == 1) return;
    const Frame &frame = members_[cloud.patch.band.member].frame;
    const std::vector<Complex> &angles = cloud.rules[level]->angles;
    const Index rings = count_of((*cloud.skeletons)[level].rings),
                padded = OrientedPoints::padded_for(rings * count_of(angles));
    const Complex middle = std::polar(1.0, cloud.patch.arc.middle());
    for (Index k = 0; k < count_of(numbers) / (dimension * padded); ++k) {
        double *next = &numbers[(k / parts * dimension * parts + k % parts) * padded];
        for (const Complex own : angles) {
            const auto turn = [&, angle = middle * own](Vector v) {
                return to_space ? frame.from_ring(v, angle) : frame.to_ring(v, angle);
            };
            for (Index ring = 0; ring < rings; ++ring) turn_components(next++, 3, parts * padded, turn);
        }
    }
}

// For some clouds that have one skeleton.
void PatchSums::charge(Index first, Index last, const Spectrum &charges, const FieldRequest &request,
                       std::vector<Charged> &clouds) const {
    const Band band = sources_[first].patch.band;
    const RingSkeleton &skeleton = (*sources_[first].skeletons)[request.level];
    const NodeRun run(*members_[band.member].grid, band.box);
    const Index rank = count_of(skeleton.rings), loads = charges.shape().loads, parts = charges.shape().parts;
    Index modes = 0;
    for (Index index = first; index < last; ++index)
        modes = std::max(modes, sources_[index].rules[request.level]->modes());
    modes = std::min(modes, charges.shape().modes);
    const Index components = charges.shape().components;
    Spectrum on_rings({modes, rank, loads, components, parts});
    add_small_product(1, matrix(skeleton.gather.data(), rank, run.count),
                      charges.all().block(run.first, 0, run.count, on_rings.all().columns), on_rings.all());

    modes = modes_that_matter(on_rings, members_.near_accuracy(request.level));

    const auto [first_layer, end_layer] = layers_in_use(on_rings, modes);
    if (first_layer >= end_layer) return;

    // The rows of one product are the rings, of each layer and part.
    const Index per_load = components * parts, first_number = first_layer * parts,
                rows = (end_layer - first_layer) * parts * rank;
    std::vector<double> scratch, sums;
    std::vector<Complex> waves;
    for (Index index = first; index < last; ++index) {
        const ArcRule &rule = *sources_[index].rules[request.level];
        const Index angles = count_of(rule.angles), held = std::min(rule.modes(), modes);
        Charged &cloud = clouds[index] = {points_of(sources_[index], request.level), {}, end_layer > components / 2};
        cloud.strengths.resize(loads * per_load * cloud.points.padded());
        fill_waves(std::polar(1.0, sources_[index].patch.arc.middle()), held, waves);
        sums.resize(rows * angles);
        for (Index load = 0; load < loads; ++load) {
            const auto part = [&, layer = first_layer](Index sine) -> MatrixView<const double> {
                return {on_rings.at({0, load, sine, 0}, layer), rows, held, on_rings.mode_stride()};
            };
            rule.charge({part(0), part(1)}, waves, scratch, matrix(sums.data(), rows, angles));
            for (Index k = 0; k < rows / rank * angles; ++k) {
                const Index number = load * per_load + first_number + k % (rows / rank), angle = k / (rows / rank);
                std::copy_n(&sums[k * rank], rank, &cloud.strengths[number * cloud.points.padded() + angle * rank]);
            }
        }
        turn_vectors(sources_[index], request.level, parts, true, cloud.strengths);
    }
}

void PatchSums::add_to_panel(const Destination &destination, std::span<const std::vector<double>> at_clouds,
                             std::span<const double> at_close_pairs, const FieldRequest &request,
                             RingTransform &transform, Spectrum &fields) const {
    const Member &member = members_[destination.member];
    const Index order = member.grid->order(), first = destination.panel * order;
    const auto [modes, nodes, loads, components, parts] = fields.shape();
    const Index numbers = loads * components * parts;
    std::vector<double> samples, spread, series(2 * modes);
    for (Index k = 0; k < numbers; ++k) {
        if (k / parts % components >= components / 2 && !request.with_derivative) continue;
        samples.assign(order * member.angles, 0.0);
        for (const Index index : destination.clouds) {
            if (at_clouds[index].empty()) continue;
            const Cloud &cloud = targets_[index];
            const RingSkeleton &skeleton = (*cloud.skeletons)[request.level];
            const ArcRule &rule = *cloud.rules[request.level];
            const NodeRun run(*member.grid, cloud.patch.band.box);
            const Index rank = count_of(skeleton.rings), angles = count_of(rule.angles), steps = cloud.patch.arc.count;
            const MatrixView<double> on_arc = matrix(&samples[order * cloud.patch.arc.first], order, steps);
            if (!rule.weights.empty()) spread.assign(order * angles, 0.0);
            add_small_product(1, matrix(skeleton.spread.data(), run.count, rank).row_range(first - run.first, order),
                              matrix(&at_clouds[index][k * count_of(at_clouds[index]) / numbers], rank, angles),
                              rule.weights.empty() ? on_arc : matrix(spread.data(), order, angles));
            if (!rule.weights.empty())
                add_small_product(1, matrix(spread.data(), order, angles), matrix(rule.weights.data(), angles, steps),
                                  on_arc);
        }
        for (const Index index : destination.close_pairs) {
            const ClosePair &pair = close_rows_.pairs()[index];
            samples[pair.angle * order + pair.node - first] += at_close_pairs[index * numbers + k];
        }
        for (Index j = 0; j < order; ++j) {
            transform.analyse(&samples[j], order, modes, series.data(), &series[1], 2);
            double *to = fields.at({0, k / (components * parts), 0, k % parts}, k / parts % components) + first + j;
            for (Index n = 0; n < modes; ++n, to += fields.mode_stride()) {
                to[0] += series[2 * n];
                to[components * parts * nodes] += series[2 * n + 1];
            }
        }
    }
}

void PatchSums::add_fields(std::span<const Spectrum> densities, std::span<const Spectrum> charges,
                           const FieldRequest &request, const KeptRows *kept, std::span<Spectrum> fields,
                           const Workers &workers) const {
    if (destinations_.empty()) return;
    const Index loads = charges[0].shape().loads, parts = charges[0].shape().parts;
    const Workers team = workers.for_work(point_pairs_[request.level]);
    std::vector<Charged> charged(sources_.size());
    team.for_each(count_of(source_runs_) - 1, {}, [&](Index run, Index) {
        const Index first = source_runs_[run];
        charge(first, source_runs_[run + 1], charges[sources_[first].patch.band.member], request, charged);
    });

    std::vector<std::vector<double>> at_clouds(targets_.size());
    team.for_each(count_of(targets_), {}, [&](Index index, Index) {
        const OrientedPoints points = points_of(targets_[index], request.level);
        for (const Index source : targets_[index].sources) {
            const Charged &from = charged[source];
            if (from.strengths.empty()) continue;
            at_clouds[index].resize(loads * charges[0].shape().components * parts * points.padded());
            members_.physics().add_point_fields({from.points, points, from.strengths.data(), at_clouds[index].data(),
                                                 members_.wavenumber(request.medium), parts == 2,
                                                 request.with_derivative, from.has_dipoles, loads,
                                                 members_.accuracies()[request.level]});
        }
        turn_vectors(targets_[index], request.level, parts, false, at_clouds[index]);
    });

    const std::vector<double> at_close_pairs = close_rows_.fields(members_, densities, request, kept, workers);
    std::vector<RingTransforms> transforms(team.threads());
    team.for_each(count_of(destinations_), {}, [&](Index task, Index worker) {
        const Index member = destinations_[task].member;
        add_to_panel(destinations_[task], at_clouds, at_close_pairs, request,
                     transforms[worker][members_[member].angles], fields[member]);
    });
}

}  // namespace axibie
