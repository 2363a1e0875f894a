// A device, cut along the plane y = 0. The points of that plane are (x, z).
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "curves/curve.hpp"
#include "plot/svg.hpp"

namespace cli {

struct Section {
    using Interval = std::optional<std::array<double, 2>>;

    struct Surface {
        std::string name, remark;
        std::vector<Polyline> lines{};
        bool is_thin = false;
    };
    struct Region {
        std::string name;
        Polyline points{};
        bool is_unbounded = false;
    };
    struct Mark {
        Point place;
        std::string words;
    };
    struct Samples {
        std::vector<double> values;  // NaN where there is no field
        Polyline arrows{};           // for a vector, its part in the plane
    };
    struct Field {
        std::string title;
        std::function<Samples(const std::vector<Vector> &points)> sample;
        Interval range{};
    };

    std::string unit;
    std::vector<Surface> surfaces{};
    std::optional<double> plane{};  // the z of the last surface, if that is an infinite plane
    std::vector<Region> regions{};
    std::vector<Mark> corners{}, faults{}, sources{};
    std::vector<Polyline> probes{};
    std::optional<Field> field{};
    Interval x{}, z{};               // by default, around the surfaces
    std::optional<bool> is_lying{};  // with z to the right; by default, if it is long

    // To the last surface, with its corners.
    void add(const Curve &curve, const Vector &origin = {}, const Vector &axis = {0, 0, 1});
    void add(const Polyline &profile, const Vector &origin = {}, const Vector &axis = {0, 0, 1});
};

void draw_section(Svg &svg, const Section &section);

}  // namespace cli
