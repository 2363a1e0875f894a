#include "errors.hpp"

#include <algorithm>
#include <limits>

#include "joints.hpp"

namespace property {

double largest(const Values &values) {
    double size = 0;
    for (const Complex value : values)
        size = std::isnan(std::abs(value)) ? std::numeric_limits<double>::infinity() : std::max(size, std::abs(value));
    return size;
}

Comparison measure(const Case &c, const std::string &name, const Result &got, const Result &wanted, double size) {
    Comparison comparison{name, -1, false, got.are_gradients, c.tolerance, got.warnings, wanted.warnings, {}};
    const std::vector<NearestJoint> nearest = nearest_joints(c, got.places);
    const std::size_t count = nearest.empty() ? got.values.size() : nearest.size();
    for (std::size_t i = 0; i < count; ++i) {
        const std::size_t width = got.values.size() / count;
        Values errors, sizes{size};
        for (std::size_t k = i * width; k < (i + 1) * width; ++k) {
            errors.push_back(got.values[k] - wanted.values[k]);
            sizes.push_back(wanted.values[k]);
        }
        Finding &finding = comparison.findings.emplace_back();
        finding.error = std::isfinite(largest(sizes)) ? largest(errors) / largest(sizes) : largest(sizes);
        finding.is_near_joint = !nearest.empty() && nearest[i].distance <= corner_reach;
        if (!got.own.empty()) finding.own = got.own[i];
        if (!wanted.own.empty()) finding.of_reference = wanted.own[i];
    }
    return comparison;
}

}  // namespace property
