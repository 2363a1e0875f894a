#include "systems/direct/probe.hpp"

#include "support/random.hpp"

namespace axibie {

Probe::Probe(const Equation &equation, const Factors &factors, bool is_thorough, const Workers &workers)
    : equation_(equation),
      data_({equation.modes.back() + 1, equation.grid->size(), 1, equation.components(), equation.traits().parts}) {
    // The cosine columns are rough and the sine columns constant, in which errors add up coherently.
    Random random(1);
    for (const Index n : equation.modes) {
        std::generate_n(data_.at(n), data_.mode_stride() / 2, std::ref(random));
        std::fill_n(data_.at(n) + data_.mode_stride() / 2, data_.mode_stride() / 2, 1.0);
    }
    density_ = data_.copy();
    factors.solve(density_, count_of(equation.modes), workers, {"factor", 1, 1});

    conditions_.resize(data_.shape().modes);
    const auto measure_growth = [&](const Spectrum &before, const Spectrum &after) {
        for (const Index n : equation.modes) {
            const double growth = size_of(after, n, true) / size_of(before, n, false);
            conditions_[n] = std::isnan(growth) ? infinity : growth;
        }
    };
    measure_growth(data_, density_);

    // Random data hold only 1 / sqrt(nodes) of the worst direction. A second solve holds all of it if that stands far
    // out.
    constexpr double suspect_growth = 8;
    const int more_solves = condition() == infinity ? 0 : is_thorough ? 2 : condition() < suspect_growth ? 0 : 1;
    Spectrum latest;
    for (int solve = 0; solve < more_solves; ++solve) {
        const Spectrum &before = solve == 0 ? density_ : latest;
        Spectrum again = before.copy();
        factors.solve(again, count_of(equation.modes), workers, {"factor", 1, 1});
        measure_growth(before, again);
        latest = std::move(again);
    }
}

Index Probe::worst_mode() const { return std::ranges::max_element(conditions_) - conditions_.begin(); }

ModeList Probe::give_up(Index modes, double limit) {
    ModeList lost;
    for (const Index n : equation_.modes) {
        if (n >= modes || conditions_[n] <= limit) continue;
        lost.push_back(n);
        conditions_[n] = 0;
        for (Spectrum *values : {&data_, &density_}) std::fill_n(values->at(n), values->mode_stride(), 0.0);
    }
    return lost;
}

// A first-kind density counts by the potential that its roughest polynomial would make.
double Probe::size_of(const Spectrum &values, Index mode, bool is_density) const {
    const Grid &grid = *equation_.grid;
    double sum = 0;
    for (Index node = 0; node < grid.size(); ++node) {
        const Panel &panel = grid.panel_of(node);
        const BodyEquation &body = equation_.bodies[panel.body];
        const double length = body.first_kind_length, r = grid.nodes()[node].position.r.high;
        const double scale =
            is_density && length > 0
                ? std::min(grid.local_length(node) / square(real(grid.order())), r / real(mode + 1)) / length
                : 1;
        for (Index c = 0; c < values.columns(); ++c) {
            const bool is_smoothed =
                body.is_smoothed.empty() || body.is_smoothed[c / values.shape().parts % equation_.components()];
            sum += grid.nodes()[node].weight * square((is_smoothed ? scale : 1) * values.at(mode, c)[node]);
        }
    }
    return std::sqrt(sum);
}

double Probe::row_residual(Entries &entries, Index node, std::span<const Slot> columns, Index worker) const {
    const Grid &grid = *equation_.grid;
    const Index components = equation_.components(), parts = equation_.traits().parts,
                modes = count_of(equation_.modes);
    const auto value = [&](const Spectrum &of, Index n, Index sine, Index component, Index at) {
        const double *stored = of.at(equation_.modes[n], of.column(0, sine, component, 0)) + at;
        return Complex(stored[0], parts == 2 ? stored[grid.size()] : 0);
    };
    std::vector<Complex> sums(modes * 2 * components);
    const Slot row{node, 0};
    entries.visit(worker, {&row, 1}, columns, Sweep::columns, [&](const EntryBatch &batch) {
        Lanes weights{};
        for (Index i = 0; i < batch.count; ++i) weights[i] = grid.nodes()[batch.columns[i]].weight;
        for (Index k = 0; k < 2 * equation_.traits().planes() * parts; ++k) {
            const Index sine = k % 2, part = k / 2 % parts, plane = k / (2 * parts), pair = plane / parts;
            const Complex unit =
                (plane % parts == 0 ? Complex(1) : Complex(0, 1)) * (part == 0 ? Complex(1) : Complex(0, 1));
            for (Index n = 0; n < batch.kernel.live; ++n) {
                const double *kernel = batch.kernel.at(plane, n),
                             *density =
                                 density_.at(equation_.modes[n], density_.column(0, sine, pair % components, part));
                double sum = 0;
                for (Index i = 0; i < batch.count; ++i) sum += kernel[i] * weights[i] * density[batch.columns[i]];
                sums[(n * 2 + sine) * components + pair / components] += sum * unit;
            }
        }
    });

    double worst = 0;
    for (Index k = 0; k < count_of(sums); ++k) {
        const Index component = k % components, sine = k / components % 2, n = k / (2 * components);
        Complex residual = sums[k] - value(data_, n, sine, component, node);
        for (Index c = 0; c < components; ++c)
            residual += equation_.diagonal(node, component * components + c) * value(density_, n, sine, c, node);
        worst = std::max(worst, std::sqrt(std::norm(residual) / (1 + std::norm(sums[k]))));
    }
    return worst;
}

// A row on a very short panel may err by more. A flux counts by the length that it covers, and is a gradient only on
// long panels. A potential counts in full from the distance to a corner at which values are promised.
double Probe::importance(Index node) const {
    constexpr double long_for_flux = 1e-2, long_for_potential = 1e-4;  // of the extent
    const Grid &grid = *equation_.grid;
    const std::vector<bool> &is_flux = equation_.at_node(node).is_flux;
    const double share = std::ranges::find(is_flux, true) != is_flux.end() ? long_for_flux : long_for_potential;
    return std::min(1.0, std::sqrt(grid.local_length(node) / (share * grid.outline().bounds().diameter())));
}

double Probe::residual(Entries &entries) const {
    constexpr Index rows = 16;
    const Index nodes = equation_.grid->size();
    std::vector<Slot> columns(nodes);
    for (Index node = 0; node < nodes; ++node) columns[node] = {node, node};
    std::vector<double> residuals(rows);
    entries.workers().for_each(rows, {"factor", 1, 1}, [&](Index i, Index worker) {
        const double place = (real(i) + (1 + Random(i)()) / 2) / rows;
        const auto node = static_cast<Index>(place * real(nodes));
        residuals[i] = importance(node) * row_residual(entries, node, columns, worker);
    });
    return *std::max_element(residuals.begin(), residuals.end());
}

}  // namespace axibie
