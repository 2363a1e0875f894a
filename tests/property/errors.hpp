// The relative errors of results, place by place.
#pragma once

#include "comparison.hpp"
#include "run.hpp"

namespace property {

using Values = std::vector<Complex>;

// Infinite if any is NaN.
double largest(const Values &values);

// The field's values at the targets, or the three components of each gradient.
template <class FieldAt>
Result sample(const std::vector<Target> &targets, bool gradients, const FieldAt &field_at) {
    Result result;
    for (const Target &target : targets) {
        const auto &field = field_at(target);
        if (!gradients) result.values.emplace_back(field.value(target.place));
        for (const Vector axis : {Vector{1, 0, 0}, Vector{0, 1, 0}, Vector{0, 0, 1}}) {
            if (gradients) result.values.emplace_back(field.derivative(target.place, axis));
        }
    }
    return result;
}

// Each error is over `size`, or over the wanted value if that is larger, as a gradient beside an edge is.
Comparison measure(const Case &c, const std::string &name, const Result &got, const Result &wanted, double size);

}  // namespace property
