#include "curve_summary.hpp"

namespace cli {

void print_curves(const std::vector<Curve> &curves, const std::string &unit, double tolerance) {
    const std::string suffix = unit.empty() ? "" : " " + unit;
    for (const Curve &curve : curves) {
        const double size = std::max(curve.real("r_max"), curve.real("z_max") - curve.real("z_min"));
        const auto length = [&](double value) {
            return rounded(std::abs(value) < tolerance * size ? 0 : value, tolerance);
        };
        std::string words = "z from " + length(curve.real("z_min")) + " to " + length(curve.real("z_max")) + suffix;
        words += ", r up to " + length(curve.real("r_max")) + suffix;
        if (curve.closed())
            words += ", volume " + rounded(curve.real("volume"), tolerance) + (unit.empty() ? "" : suffix + "^3");
        print_row(curve.closed() ? "  closed solid" : "  open curve", words);
        for (const Corner &corner : curve.corners())
            print_row("    " + rounded(corner.degrees, 1e-4) + " degrees",
                      "at r = " + length(corner.place.x) + ", z = " + length(corner.place.y));
    }
}

std::string json_of(const std::vector<Corner> &corners) {
    std::vector<std::string> items;
    items.reserve(corners.size());
    for (const Corner &corner : corners) {
        items.push_back(json::object({{"r", json::number(corner.place.x)},
                                      {"z", json::number(corner.place.y)},
                                      {"angle_deg", json::number(corner.degrees)}}));
    }
    return json::array(items);
}

std::string json_of(const std::vector<Curve> &curves) {
    std::vector<std::string> items;
    for (const Curve &curve : curves) {
        json::Members members{{"closed", json::boolean(curve.closed())}, {"corners", json_of(curve.corners())}};
        for (const char *key : {"r_max", "z_min", "z_max", "arc_length", "area", "volume"})
            members.emplace_back(key, json::number(curve.real(key)));
        items.push_back(json::object(members));
    }
    return json::array(items);
}

}  // namespace cli
