// All that the library is told for one run, as plain data. Lengths are in the case's unit.
#pragma once

#include <complex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curves/curve.hpp"

namespace cli {

struct PlacedCurve {
    std::string surface;
    Curve curve;
    Vector origin{}, axis{0, 0, 1};
};

struct Layout {
    struct Plane {
        std::string name;
        double z;
    };
    struct Mark {
        std::string region;
        std::optional<Vector> point;  // none for the unbounded region
    };

    std::vector<PlacedCurve> curves;
    std::optional<Plane> plane;
    std::vector<Mark> marks;

    [[nodiscard]] bool is_about_z() const;
};

// The data factor (velocity + spin x (x - origin)) . n, of a rigid surface that moves.
struct NormalMotion {
    std::string surface;
    Vector velocity{}, spin{}, origin{};
    std::complex<double> factor = 1;

    [[nodiscard]] double speed_at(const Vector &x, const Vector &normal) const {
        return dot(sum(velocity, cross(spin, sum(x, scaled(-1, origin)))), normal);
    }
};

struct Load {
    using Numbers = std::pair<std::string, std::vector<double>>;

    std::vector<Numbers> values{};   // by surface
    std::vector<Numbers> sources{};  // by kind
    std::vector<NormalMotion> motions{};
};

struct Problem {
    std::string equation;
    Layout layout;
    // The library's options and properties.
    std::vector<std::pair<std::string, double>> numbers{};
    std::vector<std::pair<std::string, std::string>> conditions{};  // by surface
    std::vector<Load> loads{};

    void set(const std::string &key, double value) { numbers.emplace_back(key, value); }
    void set(const std::string &key, std::complex<double> value);
};

// Sixteen hexadecimal digits, which differ for problems that do.
std::string fingerprint(const Problem &problem);
std::string fingerprint_without_loads(const Problem &problem);

}  // namespace cli
