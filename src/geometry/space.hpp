// Vectors in space, and the cylindrical coordinates of an axis.
#pragma once

#include "geometry/point.hpp"

namespace axibie {

struct Vector {
    double x = 0, y = 0, z = 0;

    static Vector from(const double *xyz) { return {xyz[0], xyz[1], xyz[2]}; }
    void store(double *xyz) const {
        xyz[0] = x;
        xyz[1] = y;
        xyz[2] = z;
    }
    bool operator==(const Vector &) const = default;
};

inline Vector operator+(Vector a, Vector b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vector operator-(Vector a, Vector b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vector operator*(double s, Vector a) { return {s * a.x, s * a.y, s * a.z}; }
inline double dot(Vector a, Vector b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vector cross(Vector a, Vector b) {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(Vector a) { return std::sqrt(dot(a, a)); }
// For any finite vector but zero.
inline Vector unit(Vector a) {
    const double largest = std::max({std::abs(a.x), std::abs(a.y), std::abs(a.z)});
    a = {a.x / largest, a.y / largest, a.z / largest};
    return (1 / norm(a)) * a;
}

inline std::ostream &operator<<(std::ostream &stream, Vector v) {
    return stream << "(" << v.x << ", " << v.y << ", " << v.z << ")";
}

// cos(theta) + i sin(theta) for theta = 2 pi j / n, correctly rounded but for rare ties.
inline Complex ring_angle(Index j, Index n) {
    const long double theta = 2 * std::numbers::pi_v<long double> * j / n;
    return {static_cast<double>(std::cos(theta)), static_cast<double>(std::sin(theta))};
}

struct Frame {
    Vector origin, first{1, 0, 0}, second{0, 1, 0}, axis{0, 0, 1};

    // The angle starts from x, or from y if the axis is near x.
    static Frame along(Vector origin, Vector direction) {
        const Vector axis = unit(direction), seed = std::abs(axis.x) < 0.9 ? Vector{1, 0, 0} : Vector{0, 1, 0};
        const Vector first = unit(seed - dot(seed, axis) * axis);
        return {origin, first, cross(axis, first), axis};
    }

    [[nodiscard]] Vector to_world(Vector v) const { return v.x * first + v.y * second + v.z * axis; }
    [[nodiscard]] Vector to_local(Vector v) const { return {dot(v, first), dot(v, second), dot(v, axis)}; }
    [[nodiscard]] Vector direction(Point p, Complex angle) const {
        return to_world({p.r * angle.real(), p.r * angle.imag(), p.z});
    }
    // From components along r, theta and z at an angle.
    [[nodiscard]] Vector from_ring(Vector v, Complex angle) const {
        return to_world({v.x * angle.real() - v.y * angle.imag(), v.x * angle.imag() + v.y * angle.real(), v.z});
    }
    [[nodiscard]] Vector to_ring(Vector v, Complex angle) const {
        const Vector local = to_local(v);
        return {local.x * angle.real() + local.y * angle.imag(), local.y * angle.real() - local.x * angle.imag(),
                local.z};
    }
    [[nodiscard]] Vector place(Point p, Complex angle) const { return origin + direction(p, angle); }
    [[nodiscard]] Point ring_of(Vector place, Complex *angle = nullptr) const {
        const Vector v = to_local(place - origin);
        const double r = std::sqrt(v.x * v.x + v.y * v.y);
        if (angle != nullptr) *angle = r > 0 ? Complex(v.x / r, v.y / r) : 1;
        return {r, v.z};
    }
    bool operator==(const Frame &) const = default;
};

// Replaces each vector in a scalar, a vector or a tensor with turn(vector). The components lie `stride` apart.
template <class Turn>
void turn_components(double *values, Index components, Index stride, Turn &&turn) {
    const auto turn_one = [&](double *x, Index step) {
        const Vector turned = turn(Vector{x[0], x[step], x[2 * step]});
        x[0] = turned.x;
        x[step] = turned.y;
        x[2 * step] = turned.z;
    };
    for (Index row = 0; row < components / 3; ++row) turn_one(values + 3 * row * stride, stride);
    for (Index column = 0; column < 3 && components == 9; ++column) turn_one(values + column * stride, 3 * stride);
}

}  // namespace axibie
