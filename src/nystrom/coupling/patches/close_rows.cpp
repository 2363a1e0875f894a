#include "nystrom/coupling/patches/close_rows.hpp"

#include "nystrom/contraction.hpp"
#include "nystrom/integrator.hpp"
#include "nystrom/target.hpp"
#include "physics/layer_densities.hpp"

namespace axibie {
namespace {

constexpr Index pairs_in_a_run = 96;
// In distances from the panel: the cube root of rounding, which balances the two errors in add_probes.
constexpr double step_off_axis = 6e-6;
// A derivative keeps one mode on the axis itself.
constexpr double spare_modes = 2;
constexpr double work_per_probe = 3000;  // nanoseconds

// More columns than a single and a double layer would only repeat the kernels, and local components do not turn.
bool takes_layer_densities(const Layers &layers) {
    return layers.columns > 2 * layers.physics->dimension() || !layers.column_components.empty();
}

// The first rows are the value, and the rest the derivative along the part of the normal that is in the half plane.
Layers seen_layers(const Layers &all, const FieldRequest &request) {
    const Index dimension = all.physics->dimension(), rows = (request.with_derivative ? 2 : 1) * dimension;
    Layers seen{{all.wavenumbers[request.medium]},
                std::vector(rows, Direction::normal),
                takes_layer_densities(all) ? 2 * dimension : all.columns,
                all.is_complex,
                {},
                all.physics};
    for (const BodyLayers &body : all.bodies) {
        BodyLayers &own = seen.bodies.emplace_back();
        own.evened = body.evened && !takes_layer_densities(all);
        for (Index row = 0; row < rows; ++row) own.traces.push_back(row < dimension ? Trace{1, 0} : Trace{0, 1});
        for (Index c = 0; c < seen.columns; ++c) {
            own.layers.push_back(!takes_layer_densities(all) ? body.layers[c * all.media() + request.medium]
                                 : c < dimension             ? Layer{1, 0}
                                                             : Layer{0, 1});
        }
        for (const Layer &layer : own.layers)
            seen.is_hypersingular |= request.with_derivative && layer.dipole != 0.0 && dimension == 1;
    }
    return seen;
}

// One panel's share of a density, times the weights, with the modes side by side.
class PanelCharges {
  public:
    PanelCharges(const Grid &grid, const Spectrum &density, Index panel, double negligible)
        : shape_(density.shape()), order_(grid.order()), values_(density.columns() * order_ * shape_.modes) {
        std::vector<double> sizes(shape_.loads * shape_.modes);
        const Index per_load = density.columns() / shape_.loads;
        for (Index n = 0; n < shape_.modes; ++n) {
            for (Index column = 0; column < density.columns(); ++column) {
                const double *from = density.at(n, column) + panel * order_;
                double &size = sizes[column / per_load * shape_.modes + n];
                for (Index j = 0; j < order_; ++j) {
                    values_[(column * order_ + j) * shape_.modes + n] =
                        grid.nodes()[panel * order_ + j].weight * from[j];
                    size = std::max(size, std::abs(from[j]));
                }
            }
        }
        headroom_.assign(shape_.modes, 0.0);
        for (Index load = 0; load < shape_.loads; ++load) {
            const std::span own = std::span(sizes).subspan(load * shape_.modes, shape_.modes);
            const double least = negligible * std::ranges::max(own);
            for (Index n = 0; n < shape_.modes; ++n) {
                if (own[n] > least) headroom_[n] = std::max(headroom_[n], std::log(own[n] / least));
            }
        }
        for (Index n = shape_.modes - 2; n >= 0; --n) headroom_[n] = std::max(headroom_[n], headroom_[n + 1]);
    }

    // Those that are not negligible, under a kernel whose modes fall at this rate from the one given.
    [[nodiscard]] Index modes(double rate = 0, double onset = 0) const {
        const auto matters = [&](const double &e_folds) {
            return e_folds > rate * std::max(0.0, real(&e_folds - headroom_.data()) - onset);
        };
        return std::partition_point(headroom_.begin() + 1, headroom_.end(), matters) - headroom_.begin();
    }

    struct Wanted {
        Index load, part;
        std::uint64_t crossed;  // a bit for each component whose parity is not that of the trace
        bool is_odd;
    };

    // One real number of the field at an angle, and its derivative in the angle. `row` has the modes that count, by the
    // nodes of each plane of one trace.
    [[nodiscard]] std::pair<double, double> field(MatrixView<const double> row, Wanted wanted,
                                                  std::span<const Complex> waves, std::vector<double> &scratch) const {
        const Index modes = row.rows, parts = shape_.parts, columns = shape_.components * parts,
                    stride = order_ * shape_.modes;
        // The cosine and the sine coefficients, and then those that change places as the parities differ.
        const Index crossings = wanted.crossed != 0 ? 2 : 1;
        scratch.assign(2 * crossings * modes, 0.0);
        for (Index m = 0; m < std::min(row.columns / order_, columns); ++m) {
            const Index kernel_part = m % parts, density_part = wanted.part ^ kernel_part, component = m / parts;
            const double *a = &values_[(2 * wanted.load * columns + component * parts + density_part) * stride];
            double *sums = scratch.data() + ((wanted.crossed >> component & 1) == 1 ? 2 * modes : 0);
            add_row_products(kernel_part + density_part == 2 ? -1 : 1, row.column_range(m * order_, order_),
                             {a, a + columns * stride}, shape_.modes, {sums, sums + modes});
        }
        double *cosines = scratch.data(), *sines = cosines + modes;
        const double sign = wanted.is_odd ? -1 : 1;
        for (Index n = 0; n < modes && crossings == 2; ++n) {
            cosines[n] += sign * sines[2 * modes + n];
            sines[n] -= sign * cosines[2 * modes + n];
        }
        double sum = 0, slope = 0;
        for (Index n = 0; n < modes; ++n) {
            sum += cosines[n] * waves[n].real() + sines[n] * waves[n].imag();
            slope += real(n) * (sines[n] * waves[n].real() - cosines[n] * waves[n].imag());
        }
        return {sum, slope};
    }

  private:
    Spectrum::Shape shape_;
    Index order_;
    std::vector<double> headroom_;  // by mode: the e-folds by which it, or a later one, is not negligible
    std::vector<double> values_;
};

}  // namespace

CloseRows::CloseRows(const Ensemble &members, std::vector<ClosePair> pairs) : pairs_(std::move(pairs)) {
    std::ranges::sort(pairs_);
    for (Index index = 0; index < count_of(pairs_); ++index) {
        const ClosePair &pair = pairs_[index];
        if (runs_.empty() || runs_.back().member != pair.source_member || runs_.back().panel != pair.panel ||
            runs_.back().last - runs_.back().first >= pairs_in_a_run)
            runs_.push_back({pair.source_member, pair.panel, count_of(probes_)});
        add_probes(members, index);
        runs_.back().last = count_of(probes_);
    }
}

// The derivative round the axis is n / r times the value's mode n, which would magnify rounding without bound. So a
// target on the axis is replaced by the mean of two, a step to either side along its normal. The traces of vectors take
// no such derivative.
void CloseRows::add_probes(const Ensemble &members, Index pair) {
    const ClosePair &own = pairs_[pair];
    const Member &from = members[own.source_member], &to = members[own.target_member];
    const Node &node = to.grid->nodes()[own.node];
    const Complex own_angle = std::polar(1.0, 2 * pi * real(own.angle) / real(to.angles));
    const Vector place = to.frame.place(node.position.value(), own_angle);
    const Vector normal = to.frame.direction(node.normal, own_angle);
    const Panel &panel = from.grid->panels()[own.panel];
    const auto add = [&](Vector at, double share) {
        Probe &probe = probes_.emplace_back(Probe{pair, {}, {}, {}, share});
        probe.ring = from.frame.ring_of(at, &probe.angle);
        probe.normal = from.frame.to_ring(normal, probe.angle);
        probe.target_angle = own_angle;
        probe.distance = norm(panel.nearest(PrecisePoint::at(probe.ring)).offset);
    };
    add(place, 1);
    const Probe whole = probes_.back();
    if (members.physics().dimension() > 1 || whole.ring.r > step_off_axis * norm(whole.ring - panel.ends[0].value()))
        return;
    const double step = step_off_axis * whole.distance;
    if (2 * whole.ring.r >= step * std::abs(whole.normal.y)) return;
    probes_.pop_back();
    const Vector across = unit(normal - dot(normal, from.frame.axis) * from.frame.axis);
    for (const double side : {-step, step}) add(place + side * across, 0.5);
}

KeptRows::Run CloseRows::integrate(const Ensemble &members, const FieldRequest &request, const Run &run,
                                   Index modes) const {
    const Grid &grid = *members[run.member].grid;
    const Layers seen = seen_layers(members[run.member].layers, request);
    Integrator integrator(grid, *layer_kernel(seen, members.near_accuracy(request.level)), first_modes(modes));
    const Index planes = integrator.traits().planes(), order = grid.order();
    KeptRows::Run rows;
    rows.values.reserve((run.last - run.first) * planes * order * modes);
    for (const Probe &probe : std::span(probes_).subspan(run.first, run.last - run.first)) {
        Target target = target_at(grid, probe.ring);
        if (request.with_derivative) target.normal = {probe.normal.x, probe.normal.z};
        const KernelValues kernel = integrator.integrate(target, run.panel);
        rows.live.push_back(kernel.live);
        for (Index k = 0; k < planes * order; ++k) {
            for (Index n = 0; n < kernel.live; ++n) rows.values.push_back(kernel.at(k / order, n)[k % order]);
        }
    }
    return rows;
}

KeptRows CloseRows::keep(const Ensemble &members, const FieldRequest &request, double &bytes,
                         const Workers &workers) const {
    KeptRows kept;
    for (const Run &run : runs_) {
        const Member &member = members[run.member];
        const Index planes = seen_layers(member.layers, request).traits(1).planes();
        const double own =
            real((run.last - run.first) * planes * member.grid->order() * member.modes()) * sizeof(double);
        if (own > bytes) break;
        bytes -= own;
        kept.runs.emplace_back();
    }
    workers.for_each(count_of(kept.runs), {"couple", 0.8, 1}, [&](Index task, Index) {
        const Run &run = runs_[task];
        const Member &member = members[run.member];
        if (member.layers.has_layer(member.grid->panels()[run.panel].body, request.medium))
            kept.runs[task] = integrate(members, request, run, member.modes());
    });
    return kept;
}

void CloseRows::add_run(const Ensemble &members, const Run &run, const Spectrum &density, const FieldRequest &request,
                        const KeptRows::Run *kept, double *fields) const {
    const Member &member = members[run.member];
    const PanelCharges charges(*member.grid, density, run.panel, members.near_accuracy(request.level));
    const KeptRows::Run made = kept != nullptr ? KeptRows::Run() : integrate(members, request, run, charges.modes());
    const KeptRows::Run &rows = kept != nullptr ? *kept : made;

    const Index order = member.grid->order(), loads = density.shape().loads, parts = density.shape().parts;
    const Index dimension = members.physics().dimension(), traces = (request.with_derivative ? 2 : 1) * dimension;
    const Index planes = density.shape().components * parts;  // of one trace
    const std::uint64_t odd = members.physics().odd_components(true),
                        odd_traces = members.physics().odd_components(false);
    const double *values = rows.values.data();
    std::vector<double> scratch;
    std::vector<Complex> waves;
    for (Index i = run.first; i < run.last; ++i) {
        const Probe &probe = probes_[i];
        const Index live = rows.live[i - run.first];
        const double rate = std::log1p(probe.distance / std::max(probe.ring.r, epsilon * probe.distance));
        const double onset = members.fastest() * (probe.ring.r + probe.distance) + spare_modes * real(dimension);
        const double around =
            request.with_derivative && dimension == 1 ? probe.normal.y / std::max(probe.ring.r, 1e-300) : 0;
        fill_waves(probe.angle, std::min(live, charges.modes(rate, onset)), waves);
        double *own = fields + probe.pair * loads * 2 * dimension * parts;
        for (Index k = 0; k < loads * traces * parts; ++k) {
            const Index load = k / (traces * parts), trace = k / parts % traces, part = k % parts;
            const bool is_odd = (odd_traces >> trace & 1) == 1;
            const auto [sum, slope] =
                charges.field({values + trace * planes * order * live, count_of(waves), planes * order, live},
                              {load, part, is_odd ? ~odd : odd, is_odd}, waves, scratch);
            double *to = own + (load * 2 * dimension + trace) * parts + part;
            to[0] += probe.share * sum;
            if (trace < dimension) to[dimension * parts] += probe.share * around * slope;
        }
        const Frame &frame = members[pairs_[probe.pair].target_member].frame;
        const auto turn = [&](Vector v) {
            return frame.to_ring(member.frame.from_ring(v, probe.angle), probe.target_angle);
        };
        for (Index k = 0; k < 2 * loads * parts && dimension > 1; ++k)
            turn_components(own + k / parts * dimension * parts + k % parts, 3, parts, turn);
        values += traces * planes * order * live;
    }
}

std::vector<double> CloseRows::fields(const Ensemble &members, std::span<const Spectrum> densities,
                                      const FieldRequest &request, const KeptRows *kept, const Workers &workers) const {
    const Spectrum::Shape &shape = densities[0].shape();
    std::vector<double> result(count_of(pairs_) * shape.loads * 2 * members.physics().dimension() * shape.parts);
    std::vector<Spectrum> layers(densities.size());
    for (const Run &run : runs_) {
        const Member &member = members[run.member];
        if (takes_layer_densities(member.layers) && layers[run.member].size() == 0)
            layers[run.member] = layer_densities(*member.grid, member.layers, request.medium, densities[run.member]);
    }
    workers.for_work(work_per_probe * real(count_of(probes_))).for_each(count_of(runs_), {}, [&](Index task, Index) {
        const Run &run = runs_[task];
        const Member &member = members[run.member];
        if (!member.layers.has_layer(member.grid->panels()[run.panel].body, request.medium)) return;
        add_run(members, run, takes_layer_densities(member.layers) ? layers[run.member] : densities[run.member],
                request, kept != nullptr && task < count_of(kept->runs) ? &kept->runs[task] : nullptr, result.data());
    });
    return result;
}

}  // namespace axibie
