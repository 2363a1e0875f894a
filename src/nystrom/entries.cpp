#include "nystrom/entries.hpp"

#include "nystrom/near_rows.hpp"

namespace axibie {

class Entries::Visitor {
  public:
    explicit Visitor(const Entries &entries)
        : entries_(entries),
          grid_(*entries.equation_.grid),
          integrator_(grid_, *entries.equation_.kernel, entries.equation_.modes),
          near_rows_(entries.equation_, integrator_),
          planes_(integrator_.traits().planes()),
          modes_(count_of(entries.equation_.modes)),
          picked_(planes_ * modes_ * batch_size) {}

    KeptRow integrate(Index node, Index panel) {
        const KernelValues row = near_rows_.row(node, panel);
        KeptRow kept{panel, row.live, {}};
        kept.values.reserve(planes_ * row.live * grid_.order());
        for (Index plane = 0; plane < planes_; ++plane) {
            for (Index n = 0; n < row.live; ++n)
                kept.values.insert(kept.values.end(), row.at(plane, n), row.at(plane, n) + grid_.order());
        }
        return kept;
    }

    void visit(std::span<const Slot> rows, std::span<const Slot> columns, Sweep sweep, const EntrySink &sink) {
        sink_ = &sink;
        pairs_.count = 0;
        panels_.clear();
        for (auto first = columns.begin(); first != columns.end();) {
            const Index end = (first->node / grid_.order() + 1) * grid_.order();
            const auto last = std::find_if(first, columns.end(), [end](const Slot &slot) { return slot.node >= end; });
            panels_.emplace_back(first, last);
            first = last;
        }
        targets_.assign(entries_.equation_, rows, true);
        sources_.assign(entries_.equation_, columns, false);
        if (sweep == Sweep::rows) {
            for (const std::span<const Slot> panel : panels_) sweep_rows(rows, panel, panel.data() - columns.data());
        } else {
            for (Index row = 0; row < count_of(rows); ++row) sweep_columns(rows[row], row);
        }
        flush();
    }

  private:
    // Slots in turn that are far, and lie on one body.
    struct FarRun {
        Index first, count, body;
    };

    void add_to_runs(Index first, Index count, Index node) {
        const Index body = grid_.bodies() > 1 ? grid_.panel_of(node).body : 0;
        if (runs_.empty() || runs_.back().first + runs_.back().count != first || runs_.back().body != body)
            runs_.push_back({first, 0, body});
        runs_.back().count += count;
    }

    void sweep_rows(std::span<const Slot> rows, std::span<const Slot> panel, Index first_column) {
        runs_.clear();
        for (Index row = 0; row < count_of(rows); ++row) {
            if (!give_near(rows[row], panel)) add_to_runs(row, 1, rows[row].node);
        }
        const Index body = grid_.panel_of(panel.front().node).body;
        for (Index column = first_column; column < first_column + count_of(panel); ++column) {
            for (const FarRun &run : runs_)
                add_far({targets_, sources_, run.first, column, run.count, Sweep::rows}, run.body, body);
        }
    }

    void sweep_columns(const Slot &slot, Index row) {
        runs_.clear();
        for (const std::span<const Slot> panel : panels_) {
            if (!give_near(slot, panel))
                add_to_runs(panel.data() - panels_.front().data(), count_of(panel), panel.front().node);
        }
        const Index body = grid_.panel_of(slot.node).body;
        for (const FarRun &run : runs_)
            add_far({targets_, sources_, row, run.first, run.count, Sweep::columns}, body, run.body);
    }

    void add_far(PairRun run, Index target_body, Index source_body) {
        if (target_body != pairs_.target_body || source_body != pairs_.source_body) flush();
        pairs_.target_body = target_body;
        pairs_.source_body = source_body;
        const Index row_step = run.sweep == Sweep::rows ? 1 : 0, column_step = 1 - row_step;
        for (Index left = run.count; left > 0; left -= run.count) {
            run.count = std::min(left, batch_size - pairs_.count);
            Index *rows = &far_.rows[pairs_.count], *columns = &far_.columns[pairs_.count];
            if (run.sweep == Sweep::rows) {
                std::copy_n(targets_.places() + run.target, run.count, rows);
                std::fill_n(columns, run.count, sources_.places()[run.source]);
            } else {
                std::fill_n(rows, run.count, targets_.places()[run.target]);
                std::copy_n(sources_.places() + run.source, run.count, columns);
            }
            run.add_to(pairs_);
            run.target += row_step * run.count;
            run.source += column_step * run.count;
            if (pairs_.full()) flush();
        }
    }

    void flush() {
        if (pairs_.count == 0) return;
        far_.count = pairs_.count;
        far_.kernel = integrator_.evaluate(pairs_);
        (*sink_)(far_);
        pairs_.count = 0;
    }

    // False if the panel is not near.
    bool give_near(const Slot &row, std::span<const Slot> columns) {
        const Index order = grid_.order(), panel = columns.front().node / order;
        if (!entries_.zones_.is_near(panel, grid_.nodes()[row.node].position.value())) return false;
        near_.count = count_of(columns);
        for (Index i = 0; i < near_.count; ++i) {
            near_.rows[i] = row.place;
            near_.columns[i] = columns[i].place;
        }
        if (const KeptRow *kept = find_kept(row.node, panel)) {
            pick(columns, kept->values.data(), kept->live, kept->live * order, order);
        } else {
            near_.kernel = near_rows_.row(row.node, panel);
            if (near_.count < order)
                pick(columns, near_.kernel.values, near_.kernel.live, modes_ * batch_size, batch_size);
        }
        (*sink_)(near_);
        return true;
    }

    [[nodiscard]] const KeptRow *find_kept(Index node, Index panel) const {
        if (entries_.kept_.empty()) return nullptr;
        const std::vector<KeptRow> &rows = entries_.kept_[node];
        const auto found =
            std::find_if(rows.begin(), rows.end(), [panel](const KeptRow &row) { return row.panel == panel; });
        return found == rows.end() || found->live < 0 ? nullptr : &*found;
    }

    void pick(std::span<const Slot> columns, const double *values, Index live, Index plane_stride, Index mode_stride) {
        for (Index plane = 0; plane < planes_ && live > 0; ++plane) {
            for (Index i = 0; i < near_.count; ++i) {
                const double *from = values + plane * plane_stride + columns[i].node % grid_.order();
                double *to = picked_.data() + plane * modes_ * batch_size + i;
                for (Index n = 0; n < live; ++n) to[n * batch_size] = from[n * mode_stride];
            }
        }
        near_.kernel = {picked_.data(), modes_, live};
    }

    const Entries &entries_;
    const Grid &grid_;
    Integrator integrator_;
    NearRows near_rows_;
    Index planes_, modes_;
    Buffer<double> picked_;
    const EntrySink *sink_ = nullptr;
    std::vector<std::span<const Slot>> panels_;
    NodeLanes targets_, sources_;
    std::vector<FarRun> runs_;
    RingPairs pairs_;
    EntryBatch far_, near_;
};

Entries::Entries(const Equation &equation, const Workers &workers)
    : equation_(equation),
      zones_(*equation.grid, equation.traits()),
      workers_(equation.traits().known_form ? workers : workers.alone()),
      visitors_(workers_.threads()) {}

Entries::~Entries() = default;

Entries::Visitor &Entries::visitor(Index worker) {
    if (!visitors_[worker]) visitors_[worker] = std::make_unique<Visitor>(*this);
    return *visitors_[worker];
}

void Entries::find_near_panels(const std::vector<Index> &group_of_panel) {
    constexpr double work_per_node = 1e3;  // nanoseconds
    const Grid &grid = *equation_.grid;
    kept_.assign(grid.size(), {});
    workers_.for_work(work_per_node * real(grid.size())).for_each(count_of(grid.panels()), {}, [&](Index own, Index) {
        std::vector<Index> near;
        for (Index node = own * grid.order(); node < (own + 1) * grid.order(); ++node) {
            zones_.find(grid.outline(), grid.nodes()[node].position.value(), near);
            for (const Index panel : near) {
                if (group_of_panel[panel] != group_of_panel[own]) kept_[node].push_back({panel});
            }
        }
    });
}

void Entries::keep_near_entries(const std::vector<bool> &is_at_rest, Stage stage) {
    const Grid &grid = *equation_.grid;
    workers_.for_each(count_of(grid.panels()), stage, [&](Index own, Index worker) {
        for (Index node = own * grid.order(); node < (own + 1) * grid.order(); ++node) {
            for (KeptRow &row : kept_[node]) {
                if (!is_at_rest[own] || !is_at_rest[row.panel]) row = visitor(worker).integrate(node, row.panel);
            }
        }
    });
}

void Entries::visit(Index worker, std::span<const Slot> rows, std::span<const Slot> columns, Sweep sweep,
                    const EntrySink &sink) {
    visitor(worker).visit(rows, columns, sweep, sink);
}

}  // namespace axibie
