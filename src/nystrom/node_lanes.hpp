// Nodes as a structure of arrays, from which ring pairs are filled a vector at a time.
#pragma once

#include <span>

#include "nystrom/equation.hpp"

namespace axibie {

// A node, and the caller's number for its row or column.
struct Slot {
    Index node, place;
    bool operator<(const Slot &other) const { return node < other.node; }
};

// Which index changes from lane to lane.
enum class Sweep { rows, columns };

class NodeLanes {
  public:
    enum Field : std::uint8_t { r, r_rest, z, z_rest, normal_r, normal_z, evenness, fields };

    // The normals of targets are tapered.
    void assign(const Equation &equation, std::span<const Slot> slots, bool are_targets);
    [[nodiscard]] const double *of(Field field) const { return values_.data() + field * count_; }
    [[nodiscard]] const Index *places() const { return places_.data(); }

  private:
    Index count_ = 0;
    std::vector<double> values_;
    std::vector<Index> places_;
};

// From one target and one source, `count` pairs in which the one that sweeps moves on. They must fit in the batch.
struct PairRun {
    const NodeLanes &targets, &sources;
    Index target, source, count;
    Sweep sweep;

    void add_to(RingPairs &pairs) const;
};

}  // namespace axibie
