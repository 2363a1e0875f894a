// Any block of the Nystrom matrices, for all modes at once. An entry is the kernel's value, or what stands in for it
// near the diagonal; it multiplies a charge, the density times the node's weight.
#pragma once

#include <functional>

#include "nystrom/equation.hpp"
#include "nystrom/integrator.hpp"
#include "nystrom/near_zones.hpp"
#include "nystrom/node_lanes.hpp"
#include "support/workers.hpp"

namespace axibie {

struct EntryBatch {
    Index count = 0;
    std::array<Index, batch_size> rows{}, columns{};  // places
    KernelValues kernel;
};

using EntrySink = std::function<void(const EntryBatch &)>;

class Entries {
  public:
    Entries(const Equation &equation, const Workers &workers);
    ~Entries();
    Entries(const Entries &) = delete;
    Entries &operator=(const Entries &) = delete;

    [[nodiscard]] const Equation &equation() const { return equation_; }
    [[nodiscard]] const NearZones &zones() const { return zones_; }
    // The caller's own kernel may run on the calling thread alone.
    [[nodiscard]] const Workers &workers() const { return workers_; }

    // Finds the panels of other groups that each node is near.
    void find_near_panels(const std::vector<Index> &group_of_panel);
    // Integrates and keeps those entries, which are asked for more than once, unless both panels are at rest.
    void keep_near_entries(const std::vector<bool> &is_at_rest, Stage stage);
    template <class Use>
    void for_each_near_panel(Index node, Use &&use) const {
        for (const KeptRow &row : kept_[node]) use(row.panel);
    }

    // The columns must be sorted.
    void visit(Index worker, std::span<const Slot> rows, std::span<const Slot> columns, Sweep sweep,
               const EntrySink &sink);

  private:
    class Visitor;
    struct KeptRow {
        Index panel, live = -1;        // until it is integrated
        std::vector<double> values{};  // [plane][mode][node of the panel]
    };
    Visitor &visitor(Index worker);

    const Equation &equation_;
    NearZones zones_;
    Workers workers_;
    std::vector<std::vector<KeptRow>> kept_;  // by target node
    std::vector<std::unique_ptr<Visitor>> visitors_;
};

}  // namespace axibie
