// The rings are halved into ever smaller boxes of the half plane. Each box interpolates the field of those runs of
// panels that are well clear of it, adds that to what its ancestors interpolate, and leaves the other runs to its
// halves. What is left at the end is summed at each ring. So a box may cross a surface.
//
// Nothing depends on the order in which the boxes are taken, and so nothing on the number of threads.
#include "nystrom/map/ring_map.hpp"

#include <atomic>
#include <numeric>
#include <optional>

#include "nystrom/map/box_plan.hpp"

namespace axibie {
namespace {

// No patch pays for fewer rings, unless they lie on a line.
constexpr Index fewest_to_halve = 200;
constexpr Index per_task = 16;
constexpr double bytes_at_once = 16e6;  // of the patches of the boxes that are taken together
// In nanoseconds, for a target on a small grid.
constexpr double ring_work = 2e4;
// Of a patch's allowed error, what each narrowing may drop.
constexpr double dropped_share = 0.1;

// The field of the runs that a box no longer has to sum.
struct Interpolant {
    Patch patch;
    std::vector<double> negligible;  // by load
    Index rings;                     // in the patch's box
};

struct Cell {
    std::span<Index> rings;
    Patch::Box box;
    BoxPlan plan;
    std::shared_ptr<const Interpolant> known;
    Index refusals = 0;
    std::optional<Patch> fresh{};
    std::vector<Cell> halves{};

    [[nodiscard]] Index known_terms() const { return known ? known->patch.orders().terms() : 0; }
};

class Mapper {
  public:
    Mapper(const RingField &field, const MapRequest &request, const Workers &workers, Stage stage)
        : field_(field),
          request_(request),
          workers_(workers),
          stage_(stage),
          reader_(field, workers.threads()),
          runs_(field.runs()),
          sizes_(request.sizes()),
          order_(request.rings),
          scratch_(workers.threads()) {
        std::iota(order_.begin(), order_.end(), 0);
        for (Index ring = 0; ring < request.rings; ++ring) places_.push_back(request.target(ring).position);
        body_ = request.target(0).body;
        zeros_ = reader_.part_at(request.target(0), 0, {});
        per_series_ = 2 * count_of(zeros_[0]);
        functions_ = count_of(zeros_) * per_series_;
    }

    MapCounts run() {
        RunList all;
        for (const SourceRun &run : runs_) all.push_back(&run);
        std::vector<Cell> waiting, taken;
        waiting.push_back(cell_of(order_, all, nullptr, 0));
        while (!waiting.empty()) {
            taken.clear();
            for (double bytes = 0; !waiting.empty() && bytes < bytes_at_once; waiting.pop_back()) {
                const Cell &cell = taken.emplace_back(std::move(waiting.back()));
                bytes += real((cell.plan.orders.terms() + cell.known_terms()) * functions_) * sizeof(double);
            }
            sample(taken);
            workers_.for_each(count_of(taken), progress(0), [&](Index i, Index) { settle(taken[i]); });
            deliver(taken);
            for (Cell &cell : taken) std::move(cell.halves.begin(), cell.halves.end(), std::back_inserter(waiting));
        }
        return {patches_, refused_, direct_};
    }

  private:
    // Some nodes or rings of a cell.
    struct Task {
        Cell *cell;
        Index first, count;
    };
    struct Scratch {
        std::vector<double> values, polynomials;
        std::vector<FourierSeries> series;
    };

    static void add_tasks(Cell &cell, Index count, std::vector<Task> &tasks) {
        for (Index first = 0; first < count; first += per_task)
            tasks.push_back({&cell, first, std::min(per_task, count - first)});
    }

    Stage progress(Index rings) {
        done_ += rings;
        return stage_.share(done_ - rings, request_.rings, rings);
    }

    [[nodiscard]] Cell cell_of(std::span<Index> rings, const RunList &runs, std::shared_ptr<const Interpolant> known,
                               Index refusals) const {
        Bounds bounds;
        for (const Index ring : rings) bounds.include(places_[ring].value());
        Cell cell{rings, Patch::Box::around(bounds), {}, std::move(known), refusals};
        cell.plan =
            BoxPlan::choose(field_, runs, cell.box, {count_of(rings), functions_, cell.known_terms(), refusals});
        return cell;
    }

    void sample(std::vector<Cell> &cells) {
        std::vector<Task> tasks;
        double work = 0;
        for (Cell &cell : cells) {
            if (cell.plan.far.empty()) continue;
            cell.fresh.emplace(cell.box, cell.plan.orders, count_of(sizes_), functions_);
            add_tasks(cell, cell.plan.orders.terms(), tasks);
            work += cell.plan.work * real(cell.plan.orders.terms());
        }
        workers_.for_work(work).for_each(count_of(tasks), progress(0), [&](Index index, Index worker) {
            const Task &task = tasks[index];
            Cell &cell = *task.cell;
            for (Index node = task.first; node < task.first + task.count; ++node) {
                const Target target{cell.fresh->node(node), {}, {no_panel, {0, {cell.plan.distance, 0}}}, body_};
                auto *to = reinterpret_cast<Complex *>(cell.fresh->values_at(node));
                for (const FourierSeries &series : reader_.part_at(target, worker, cell.plan.far))
                    to = std::copy(series.begin(), series.end(), to);
            }
        });
    }

    // Returns what is negligible in each load, or nothing if the patch's error is too large.
    [[nodiscard]] std::vector<double> fit_and_check(Cell &cell) const {
        std::vector<double> sizes = cell.fresh->fit();
        const std::vector<double> tails = cell.fresh->tails();
        const double girth = field_.grid().outline().bounds().high.r,
                     reach = girth + cell.box.centre.r + norm(cell.box.half) + cell.plan.distance;
        const MapAccuracy accuracy(field_.traits(), reach);
        const double falloff = girth / (girth + cell.plan.distance);
        for (Index load = 0; load < count_of(sizes); ++load) {
            const double wanted = accuracy.wanted * sizes[load];
            if (!(tails[load] <= std::max(wanted, accuracy.noise * std::max(sizes[load], falloff * sizes_[load]))))
                return {};
            sizes[load] = dropped_share * wanted;
        }
        return sizes;
    }

    void adopt_patch(Cell &cell) {
        std::vector<double> negligible = fit_and_check(cell);
        if (negligible.empty()) {
            RunList &runs = cell.plan.near;
            runs.insert(runs.end(), cell.plan.far.begin(), cell.plan.far.end());
            std::sort(runs.begin(), runs.end(), std::less<>());
            ++cell.refusals;
            ++refused_;
            return;
        }
        ++patches_;
        if (cell.known) {
            cell.fresh = cell.fresh->plus(cell.known->patch.within(cell.box, cell.known->negligible));
            for (Index load = 0; load < count_of(negligible); ++load)
                negligible[load] = std::max(negligible[load], cell.known->negligible[load]);
        }
        cell.known = std::make_shared<const Interpolant>(
            Interpolant{std::move(*cell.fresh), std::move(negligible), count_of(cell.rings)});
    }

    void settle(Cell &cell) {
        const Index count = count_of(cell.rings);
        if (cell.fresh) adopt_patch(cell);
        cell.fresh.reset();
        // Narrowing costs as much as the patch at as many rings as it has terms along its sides.
        if (const Interpolant *known = cell.known.get();
            known != nullptr && 3 * count <= known->rings &&
            count > 3 * (known->patch.orders().r + known->patch.orders().z)) {
            cell.known = std::make_shared<const Interpolant>(
                Interpolant{known->patch.within(cell.box, known->negligible), known->negligible, count});
        }
        if (count < fewest_to_halve) return;
        const double Point::*axis = cell.box.half.r > cell.box.half.z ? &Point::r : &Point::z;
        const auto is_low = [&](Index ring) { return places_[ring].value().*axis < cell.box.centre.*axis; };
        const Index low = std::partition(cell.rings.begin(), cell.rings.end(), is_low) - cell.rings.begin();
        if (low == 0 || low == count) return;
        for (const std::span<Index> half : {cell.rings.first(low), cell.rings.subspan(low)})
            cell.halves.push_back(cell_of(half, cell.plan.near, cell.known, cell.refusals));
    }

    void deliver(std::vector<Cell> &cells) {
        std::vector<Task> tasks;
        Index rings = 0;
        for (Cell &cell : cells) {
            if (!cell.halves.empty()) continue;
            add_tasks(cell, count_of(cell.rings), tasks);
            rings += count_of(cell.rings);
            direct_ += cell.plan.near.empty() ? 0 : count_of(cell.rings);
        }
        workers_.for_each(count_of(tasks), progress(rings), [&](Index index, Index worker) {
            const Task &task = tasks[index];
            deliver(*task.cell, task.cell->rings.subspan(task.first, task.count), worker);
        });
    }

    void deliver(const Cell &cell, std::span<const Index> rings, Index worker) {
        Scratch &own = scratch_[worker];
        if (cell.known) {
            std::array<PrecisePoint, per_task> points;
            for (Index k = 0; k < count_of(rings); ++k) points[k] = places_[rings[k]];
            own.values.resize(functions_ * rings.size());
            cell.known->patch.evaluate(std::span(points).first(rings.size()),
                                       matrix(own.values.data(), functions_, count_of(rings)), own.polynomials);
        }
        const auto *known = reinterpret_cast<const Complex *>(own.values.data());
        for (const Index ring : rings) {
            std::vector<FourierSeries> &field = cell.plan.near.empty()
                                                    ? own.series = zeros_
                                                    : reader_.part_at(request_.target(ring), worker, cell.plan.near);
            for (Index i = 0; cell.known && i < count_of(field); ++i) {
                for (Complex &mode : field[i]) mode += *known++;
            }
            request_.use(ring, field, worker);
        }
    }

    const RingField &field_;
    const MapRequest &request_;
    const Workers &workers_;
    Stage stage_;
    RingField::Reader reader_;
    std::vector<SourceRun> runs_;
    std::vector<double> sizes_;
    std::vector<PrecisePoint> places_;
    std::vector<Index> order_;  // of the rings, with those of each cell together
    std::vector<FourierSeries> zeros_;
    Index body_ = 0, per_series_ = 0, functions_ = 0;
    std::vector<Scratch> scratch_;
    Index done_ = 0, direct_ = 0;
    std::atomic<Index> patches_ = 0, refused_ = 0;
};

}  // namespace

// Every density is a potential. This is its mean size over the surface, which a corner's huge values do not sway.
std::vector<double> field_sizes(const RingField &field, const Spectrum &density, Index first_load, Index loads,
                                bool is_derivative) {
    const Grid &grid = field.grid();
    const Index per_load = density.columns() / density.shape().loads;
    const double rate = is_derivative ? field.traits().wavenumber + 1 / grid.outline().bounds().diameter() : 1;
    std::vector<double> sizes, squares;
    for (Index load = first_load; load < first_load + loads; ++load) {
        squares.assign(grid.size(), 0.0);
        for (Index k = 0; k < density.shape().modes * per_load; ++k) {
            const double *values = density.at(k / per_load, load * per_load + k % per_load);
            for (Index i = 0; i < grid.size(); ++i) squares[i] += square(values[i]);
        }
        double sum = 0, area = 0;
        for (Index i = 0; i < grid.size(); ++i) {
            sum += grid.nodes()[i].weight * std::sqrt(squares[i]);
            area += grid.nodes()[i].weight;
        }
        sizes.push_back(rate * sum / area);
    }
    return sizes;
}

MapCounts map_field(const RingField &field, const MapRequest &request, const Workers &workers, Stage stage) {
    // The caller's kernel may be rough anywhere, and is called on the caller's thread.
    const bool is_known = field.traits().known_form;
    const Workers team = is_known ? workers.for_work(ring_work * real(request.rings)) : workers.alone();
    if (is_known && request.rings >= fewest_to_halve) return Mapper(field, request, team, stage).run();
    RingField::Reader reader(field, team.threads());
    team.for_each(request.rings, stage, [&](Index ring, Index worker) {
        request.use(ring, reader.at(request.target(ring), worker), worker);
    });
    return {0, 0, request.rings};
}

}  // namespace axibie
