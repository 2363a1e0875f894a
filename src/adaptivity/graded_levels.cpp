#include "adaptivity/graded_levels.hpp"

#include <algorithm>
#include <array>

#include "adaptivity/slope_error.hpp"
#include "geometry/grading.hpp"
#include "quadrature/gauss.hpp"

namespace axibie {
namespace {

// The rest of the body acts as an edge at twice the reach, as the other end of the shortest piece does.
constexpr double background_distance = 2, background_exponent = 2.0 / 3;

// The last Legendre coefficient that a panel holds and the first that it omits, of a function and of its derivative
// along the curve.
class Omitted {
  public:
    Omitted(Index order, double near, double far) : rule_(gauss_rule(order + 1)), order_(order) {
        for (Index j = 0; j < rule_.order(); ++j) distances_[j] = near * std::pow(far / near, (rule_.nodes[j] + 1) / 2);
    }

    // `term` gives a value and its derivative at a distance.
    template <class Term>
    void add(double size, const Term &term) {
        std::array<Complex, 2> of_value{}, of_slope{};
        // Without their constant, the sums have less rounding.
        const std::array<Complex, 2> middle = term(distances_[order_ / 2]);
        for (Index j = 0; j < rule_.order(); ++j) {
            const std::array<Complex, 2> sample = term(distances_[j]);
            for (const Index k : {0, 1}) {
                of_value[k] += rule_.coefficient(order_ - k)[j] * (sample[0] - middle[0]);
                of_slope[k] += rule_.coefficient(order_ - k)[j] * (sample[1] - middle[1]);
            }
        }
        value += size * std::sqrt(std::norm(of_value[0]) + std::norm(of_value[1]));
        slope += size * std::sqrt(std::norm(of_slope[0]) + std::norm(of_slope[1]));
    }

    double value = 0, slope = 0;

  private:
    const GaussRule &rule_;
    Index order_;
    std::array<double, max_gauss_order> distances_{};
};

// The terms are the joint's power, what the rest of the body and the data make, and each neighbour's power. With all
// of the field's own size, nine in ten random polygons need no further panel.
Omitted omitted_terms(const DensityModel &model, Index order, double near, double far) {
    const double scale = std::max(model.scale, model.reach), edge = background_distance * model.reach;
    const Complex ik(0, model.wavenumber);
    Omitted omitted(order, near, far);
    double nearest = edge;
    for (const DensityModel::Power &neighbour : model.neighbours)
        nearest = std::min(nearest, std::abs(neighbour.place));
    omitted.add(model.strength, [&](double s) {
        const double logarithm = std::log(s / scale);
        // Every multiple of a corner's exponent is there, and nearer the next singular place they count alike.
        const double next = model.has_logarithm ? 0 : std::pow(s / nearest, std::min(model.exponent, 1.0));
        const Complex power = std::exp(model.exponent * logarithm + ik * s) / (1 + next);
        const Complex rate = (model.exponent - std::min(model.exponent, 1.0) * next / (1 + next)) / s + ik;
        return model.has_logarithm ? std::array{power * logarithm, power * (rate * logarithm + 1 / s)}
                                   : std::array{power, power * rate};
    });
    omitted.add(1, [&](double s) {
        const Complex power = std::polar(std::pow((edge - s) / scale, background_exponent), model.wavenumber * s);
        return std::array{power, power * (ik - background_exponent / (edge - s))};
    });
    for (const auto &[place, exponent, strength] : model.neighbours) {
        omitted.add(strength * std::pow(std::abs(place) / scale, exponent), [&, at = place, by = exponent](double s) {
            const Complex power = std::pow(1.0 - s / at, by);
            return std::array{power, power * by / (s - at)};
        });
    }
    return omitted;
}

// By the measures that the solved density will be judged by.
bool resolves(const DensityModel &model, Index order, ErrorBudget budget, double near, double far) {
    // Coefficients this small are the rounding of the model itself.
    constexpr double rounding = 16 * epsilon, flux_reach = 8;
    const Omitted omitted = omitted_terms(model, order, near, far);
    if (omitted.value < rounding && omitted.slope * near < rounding) return true;

    const double scale = std::max(model.scale, model.reach);
    const double of_potential = model.has_potential ? omitted.value : 0, of_flux = model.has_flux ? omitted.slope : 0;
    const double felt = far < model.values_from ? std::pow(far / model.values_from, model.fading) : 1;
    if (felt * std::max(of_potential, of_flux * scale * std::min(1.0, flux_reach * (far - near) / model.scale)) >
        budget.density())
        return false;
    const double steepness = square(real(order)) / (near * std::log(far / near));
    return far <= model.gradients_from ||
           scale * std::max(of_potential * steepness, of_flux) <= budget.over(slope_headroom).gradients();
}

}  // namespace

std::vector<double> graded_levels(const DensityModel &model, double depth, double most, Index order,
                                  ErrorBudget budget) {
    // Widths are multiples of a quarter of a level. A low order would need too many panels for its last digits.
    constexpr double quantum = 0.25, free_levels = 2;
    const double narrowest = order < 8 ? 1 : 0.5;
    const double widest = std::min(2 * Grading::steepest / std::numbers::ln2, 0.75 * real(order));
    const double deepest = std::min(most, depth + free_levels);
    std::vector<double> levels;
    for (double level = 0; level < std::min(depth, most);) {
        const double far = model.reach * std::exp2(-level);
        const auto holds = [&](double width) { return resolves(model, order, budget, far * std::exp2(-width), far); };
        double good = narrowest, bad = std::floor(std::min(widest, deepest - level) / quantum) * quantum;
        if (bad <= good || holds(bad)) good = std::max(good, bad);
        while (bad - good > quantum) {
            const double middle = std::floor((good + bad) / (2 * quantum)) * quantum;
            (holds(middle) ? good : bad) = middle;
        }
        levels.push_back(level += good);
    }
    return levels;
}

}  // namespace axibie
