#include "physics/study.hpp"

namespace cli {
namespace {

// The parameters of a scalar source start with the x and y of a point or of a gradient.
bool is_axisymmetric(const Problem &problem) {
    const auto is_along_z = [](const auto &numbers) { return numbers[0] == 0 && numbers[1] == 0; };
    bool is_so = problem.layout.is_about_z();
    for (const Load &load : problem.loads) {
        for (const Load::Numbers &source : load.sources) is_so = is_so && is_along_z(source.second);
        for (const NormalMotion &motion : load.motions)
            is_so = is_so && is_along_z(motion.velocity) && is_along_z(motion.spin);
    }
    return is_so;
}

}  // namespace

std::vector<Component> scalar_in(const std::string &unit) { return {{"", unit}}; }

std::vector<Component> vector_in(const std::string &unit) { return {{"x", unit}, {"y", unit}, {"z", unit}}; }

std::vector<Component> sized_vector_in(const std::string &unit) {
    return {{"", unit}, {"x", unit}, {"y", unit}, {"z", unit}};
}

std::vector<double> times(double factor, std::vector<double> values) {
    for (double &value : values) value *= factor;
    return values;
}

std::vector<double> with_sizes(const std::vector<double> &vectors) {
    std::vector<double> values;
    for (const Vector &v : as_vectors(vectors)) values.insert(values.end(), {std::sqrt(dot(v, v)), v[0], v[1], v[2]});
    return values;
}

Quantity::Compute total(const char *quantity, double factor) {
    return [=](Solutions &solutions, const Query &query) {
        return times(factor, solutions.field().get(quantity, query.surface));
    };
}

Quantity peak_gradient(const Device &device, const Problem &problem, const std::string &name, const std::string &unit,
                       double factor) {
    const LengthUnit length = device.root.scope().length;
    const bool is_ring = is_axisymmetric(problem);
    return {name,
            Quantity::Where::surface,
            {{"", unit}, {"x", length.name, true}, {"y", length.name, true}, {"z", length.name, true}},
            [=](Solutions &solutions, const Query &query) {
                std::vector<double> peak = solutions.field().get("peak-gradient", query.surface);
                peak[0] *= factor;
                // Of a whole ring of peaks, the one in the picture.
                if (is_ring) peak = {peak[0], std::hypot(peak[1], peak[2]), 0, peak[3]};
                for (std::size_t i = 1; i < peak.size(); ++i) peak[i] *= length.metres;
                return peak;
            }};
}

std::vector<double> numbers_of(const Vector &first) { return {first.begin(), first.end()}; }

std::vector<double> numbers_of(const Vector &first, const Vector &second) {
    return {first[0], first[1], first[2], second[0], second[1], second[2]};
}

std::vector<double> numbers_of(const Vector &first, double second) { return {first[0], first[1], first[2], second}; }

}  // namespace cli
