// What a case file says of the device, with its keys checked, for a physics to give a meaning.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "case/entry.hpp"
#include "case/inputs.hpp"
#include "case/problem.hpp"

namespace cli {

// A condition or a kind of source, and the keys that go with it.
struct Option {
    std::string name;
    Words keys{};
};

// The keys that a physics adds to those of every case.
struct Vocabulary {
    Words case_keys, region_keys;
    std::vector<Option> conditions;
    Words plane_conditions;  // none if it has no plane
    std::vector<Option> sources;
};

// A surface, the plane, a region or a source.
struct Part {
    std::string name;
    std::string kind;  // its condition, or the kind of a source
    Entry entry;
    Vector origin{};  // of a surface
};

using NeighbourFinder = std::function<Words(const Layout &, const std::string &surface)>;

struct Device {
    Entry root;
    Layout layout{};
    std::vector<Part> surfaces{}, regions{}, sources{};
    std::optional<Part> plane{};
    Words notes{};
    std::vector<DrawingFault> faults{};
    NeighbourFinder regions_beside{};

    // In the case's unit of length.
    [[nodiscard]] double metres() const { return root.scope().length.metres; }
    // Null if no region is unbounded.
    [[nodiscard]] const Part *outer_region() const;
    // A property of the material at a surface. It is refused if the surface meets materials that differ in it.
    [[nodiscard]] double beside(const Part &surface, const std::function<double(const Part &region)> &property) const;
};

Device read_device(const Entry &root, const Vocabulary &vocabulary, Inputs &inputs);

}  // namespace cli
