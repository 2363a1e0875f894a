#include "results/ring_peak.hpp"

namespace axibie {
namespace {

// With eight samples in its shortest period, a series has one within 8 % of its maximum.
constexpr Index oversampling = 8;
constexpr double candidate_share = 0.9;
constexpr int newton_steps = 6;

// Newton's method from a sample, within a step of it. The size is that of the series itself.
RingPeak climb(const FourierSeries &series, RingPeak start, double step) {
    RingPeak best = start;
    double angle = start.angle;
    std::vector<Complex> waves;
    for (int newton = 0; newton <= newton_steps; ++newton) {
        fill_waves(std::polar(1.0, angle), count_of(series), waves);
        double value = 0, slope = 0, bend = 0;
        for (Index n = 0; n < count_of(series); ++n) {
            const Complex term = std::conj(series[n]) * waves[n];
            value += term.real();
            slope -= real(n) * term.imag();
            bend -= square(real(n)) * term.real();
        }
        if (value > best.size) best = {value, angle};
        if (!(bend < 0) || std::abs(slope) < 1e-9 * step * -bend) break;
        angle = std::clamp(angle - slope / bend, start.angle - step, start.angle + step);
    }
    return best;
}

}  // namespace

RingPeak peak_of(std::span<const FourierSeries> components, RingTransforms &transforms) {
    // The square has twice the modes.
    const Index modes = 2 * count_of(components[0]) - 1, angles = fast_length(oversampling * (modes - 1) + 1, 5);
    RingTransform &transform = transforms[angles];
    std::vector<double> samples(angles), squares(angles);
    for (const FourierSeries &series : components) {
        const auto *numbers = reinterpret_cast<const double *>(series.data());
        transform.synthesise(numbers, numbers + 1, 2, count_of(series), samples.data(), 1);
        for (Index j = 0; j < angles; ++j) squares[j] += square(samples[j]);
    }
    FourierSeries of_squares(modes);
    auto *numbers = reinterpret_cast<double *>(of_squares.data());
    transform.analyse(squares.data(), 1, modes, numbers, numbers + 1, 2);

    const double step = 2 * pi / real(angles);
    const auto [least, most] = std::minmax_element(squares.begin(), squares.end());
    RingPeak best{*most, step * real(most - squares.begin())};
    // Ripples of rounding size are no peaks.
    const bool is_level = *most - *least <= 8 * epsilon * *most;
    const double floor = *least + candidate_share * (*most - *least);
    for (Index j = 0; j < angles && !is_level; ++j) {
        if (squares[j] < std::max({floor, squares[(j + 1) % angles], squares[(j + angles - 1) % angles]})) continue;
        const RingPeak found = climb(of_squares, {squares[j], step * real(j)}, step);
        if (found.size > best.size) best = found;
    }
    return {std::sqrt(best.size), best.angle};
}

}  // namespace axibie
