// Vectors, rigid motions and random draws, written apart from the library's own.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <numbers>
#include <random>

namespace property {

using Complex = std::complex<double>;
constexpr double pi = std::numbers::pi;

struct Vector {
    double x = 0, y = 0, z = 0;
};

inline Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector operator*(double s, Vector a) { return {s * a.x, s * a.y, s * a.z}; }
inline Vector operator-(Vector a, Vector b) { return a + -1 * b; }
inline double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vector cross(Vector a, Vector b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(Vector a) { return std::sqrt(dot(a, a)); }
inline Vector vector_at(const double *xyz) { return {xyz[0], xyz[1], xyz[2]}; }

// x -> origin + scale R x, where R is the half turn about the unit vector `pivot`, and so its own inverse.
struct Motion {
    Vector origin;
    Vector pivot{0, 0, 1};
    double scale = 1;

    [[nodiscard]] Vector turn(Vector v) const { return 2 * dot(pivot, v) * pivot - v; }
    [[nodiscard]] Vector apply(Vector v) const { return origin + scale * turn(v); }
    [[nodiscard]] Vector undo(Vector v) const { return 1 / scale * turn(v - origin); }
};

// The standard fixes mt19937_64 but not its distributions, so these are written out: a seed is one case everywhere.
class Draw {
  public:
    explicit Draw(std::uint64_t seed) : engine_(seed) {}

    double between(double low, double high) { return low + (high - low) * double(engine_() >> 11) * 0x1p-53; }
    double decades(double low, double high) { return std::pow(10.0, between(low, high)); }
    int below(std::size_t count) { return static_cast<int>(engine_() % count); }
    bool chance(double probability) { return between(0, 1) < probability; }
    Vector direction() {
        const double z = between(-1, 1), angle = between(0, 2 * pi), r = std::sqrt(1 - z * z);
        return {r * std::cos(angle), r * std::sin(angle), z};
    }

  private:
    std::mt19937_64 engine_;
};

}  // namespace property
