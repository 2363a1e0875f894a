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
    for (Index k = 0; k < loads * components; ++k) {
        for (Index n = 0; n < modes; ++n) {
            sizes[n] = 0;
            for (const Index sine : {0, 1}) {
                const double *values = charges.at({n, k / components, sine, 0}, k % components);
                for (Index i = 0; i < parts * nodes; ++i) sizes[n] = std::max(sizes[n], std::abs(values[i]));
            }
        }
        const double least = share * std::ranges::max(sizes);
        for (Index n = needed; n < modes; ++n) needed = sizes[n] > least ? n + 1 : needed;
    }
    return needed;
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

// For some clouds that have one skeleton.
void PatchSums::charge(Index first, Index last, const Spectrum &charges, const FieldRequest &request,
                       std::vector<Charged> &clouds) const {
    const Band band = sources_[first].patch.band;
    const RingSkeleton &skeleton = (*sources_[first].skeletons)[request.level];
    const NodeRun run(*members_[band.member].grid, band.box);
    const Index rank = count_of(skeleton.rings), loads = charges.shape().loads, parts = charges.shape().parts;
    Index modes = 0;
    for (Index index = first; index < last; ++index) {
        const ArcRule &rule = *sources_[index].rules[request.level];
        modes = std::max(modes, count_of(rule.weights) / count_of(rule.angles) / 2);
    }
    modes = std::min(modes, charges.shape().modes);
    Spectrum on_rings({modes, rank, loads, 2, parts});
    add_small_product(1, matrix(skeleton.gather.data(), rank, run.count),
                      charges.all().block(run.first, 0, run.count, on_rings.all().columns), on_rings.all());

    modes = modes_that_matter(on_rings, members_.near_accuracy(request.level));

    std::vector<bool> is_silent(loads * 2 * parts, true);
    bool has_dipoles = false;
    for (Index k = 0; k < count_of(is_silent); ++k) {
        const Index load = k / (2 * parts), component = k / parts % 2;
        for (Index n = 0; n < 2 * modes && is_silent[k]; ++n) {
            const double *values = on_rings.at({n / 2, load, n % 2, k % parts}, component);
            is_silent[k] = std::all_of(values, values + rank, [](double x) { return x == 0; });
        }
        has_dipoles |= component == 1 && !is_silent[k];
    }
    if (std::ranges::count(is_silent, false) == 0) return;

    std::vector<double> turned(2 * modes * rank);
    std::vector<Complex> waves;
    for (Index index = first; index < last; ++index) {
        const ArcRule &rule = *sources_[index].rules[request.level];
        const Index angles = count_of(rule.angles), rows = count_of(rule.weights) / angles,
                    held = std::min(rows / 2, modes);
        Charged &cloud = clouds[index] = {points_of(sources_[index], request.level), {}, has_dipoles};
        cloud.strengths.resize(count_of(is_silent) * cloud.points.padded());
        fill_waves(std::polar(1.0, sources_[index].patch.arc.middle()), held, waves);
        for (Index k = 0; k < count_of(is_silent); ++k) {
            if (is_silent[k]) continue;
            for (Index n = 0; n < held; ++n) {
                const double *a = on_rings.at({n, k / (2 * parts), 0, k % parts}, k / parts % 2),
                             *b = a + 2 * parts * rank;
                double *to = &turned[2 * n * rank];
                const double c = waves[n].real(), s = waves[n].imag();
                for (Index i = 0; i < rank; ++i) to[i] = c * a[i] + s * b[i];
                for (Index i = 0; i < rank; ++i) to[rank + i] = c * b[i] - s * a[i];
            }
            add_small_product(1, matrix(turned.data(), rank, 2 * held), {rule.weights.data(), 2 * held, angles, rows},
                              matrix(&cloud.strengths[k * cloud.points.padded()], rank, angles));
        }
    }
}

void PatchSums::add_to_panel(const Destination &destination, std::span<const std::vector<double>> at_clouds,
                             std::span<const double> at_close_pairs, const FieldRequest &request,
                             RingTransform &transform, Spectrum &fields) const {
    const Member &member = members_[destination.member];
    const Index order = member.grid->order(), first = destination.panel * order;
    const Index parts = fields.shape().parts, numbers = fields.shape().loads * 2 * parts, modes = fields.shape().modes;
    std::vector<double> samples, spread, series(2 * modes);
    for (Index k = 0; k < numbers; ++k) {
        if (k / parts % 2 == 1 && !request.with_derivative) continue;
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
            double *to = fields.at({0, k / (2 * parts), 0, k % parts}, k / parts % 2) + first + j;
            for (Index n = 0; n < modes; ++n, to += fields.mode_stride()) {
                to[0] += series[2 * n];
                to[2 * parts * fields.shape().nodes] += series[2 * n + 1];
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
            at_clouds[index].resize(loads * 2 * parts * points.padded());
            members_.physics().add_point_fields({from.points, points, from.strengths.data(), at_clouds[index].data(),
                                                 members_.wavenumber(request.medium), parts == 2,
                                                 request.with_derivative, from.has_dipoles, loads});
        }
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
