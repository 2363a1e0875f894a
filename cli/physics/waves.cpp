#include "physics/waves.hpp"

namespace cli {

Complex lag_of(const Entry &entry) { return std::polar(1.0, entry.value_or_zero("phase_lag", "deg")); }

Vector heading_of(const Entry &wave) {
    const std::optional<Entry> given = wave.one_of({"direction", "angle"});
    if (!given) wave.fail("a plane wave needs a 'direction', or its 'angle' from the z axis");
    if (given->key() == "direction") return given->direction();
    return {std::sin(given->value("deg")), 0, std::cos(given->value("deg"))};
}

std::vector<Complex> as_complex(const std::vector<double> &parts) {
    std::vector<Complex> values;
    for (std::size_t j = 0; j + 1 < parts.size(); j += 2) values.emplace_back(parts[j], parts[j + 1]);
    return values;
}

std::vector<double> amplitudes_and_lags(const std::vector<double> &parts) {
    std::vector<double> values;
    for (const Complex p : as_complex(parts)) values.insert(values.end(), {std::abs(p), std::arg(p)});
    return values;
}

}  // namespace cli
