// What the users of a coupling give it and keep of it.
#pragma once

#include "geometry/space.hpp"
#include "nystrom/source_tree.hpp"
#include "physics/layers.hpp"

namespace axibie {

// The bodies of one axis. Copies share the grid and the tree.
struct Member {
    std::shared_ptr<const Grid> grid;
    std::shared_ptr<const SourceTree> tree;
    Layers layers;
    Frame frame;
    Index angles = 0;

    [[nodiscard]] Index modes() const { return angles / 2 + 1; }
};

// The fields that are asked for.
struct FieldRequest {
    Index medium = 0;
    bool with_derivative = false;
    Index level = 0;  // of accuracy; the first is the finest
};

// The near quadrature between close bodies, for one request at the finest level. See CloseRows.
struct KeptRows {
    struct Run {
        std::vector<double> values;  // [probe][plane][node][live mode]
        std::vector<Index> live;     // by probe
    };
    std::vector<Run> runs;
};

}  // namespace axibie
