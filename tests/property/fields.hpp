// Solutions in closed form.
#pragma once

#include <vector>

#include "space.hpp"

namespace property {

struct Source {
    Vector place;
    Complex strength;
};

struct PlaneWave {
    Vector heading;
    Complex strength;
};

struct Field {
    Complex wavenumber;
    std::vector<Source> sources;
    // Each is where the unit disc has been put, and adds that disc's potential when it is held at 1.
    std::vector<Motion> discs;
    std::vector<PlaneWave> plane_waves;
    // These add level + slope . x.
    double level = 0;
    Vector slope;

    [[nodiscard]] Complex value(Vector x) const {
        Complex sum = level + dot(slope, x);
        for (const PlaneWave &plane : plane_waves) sum += wave(plane, x);
        for (const Source &source : sources) sum += wave(source, norm(x - source.place));
        for (const Motion &disc : discs) sum += disc_potential(disc.undo(x));
        return sum;
    }

    // Of all but the discs.
    [[nodiscard]] Complex derivative(Vector x, Vector direction) const {
        Complex sum = dot(slope, direction);
        for (const PlaneWave &plane : plane_waves)
            sum += wave(plane, x) * Complex(0, dot(plane.heading, direction)) * wavenumber;
        for (const Source &source : sources) {
            const double distance = norm(x - source.place);
            sum += wave(source, distance) * (Complex(0, 1) * wavenumber - 1 / distance) *
                   dot(x - source.place, direction) / distance;
        }
        return sum;
    }

    // F in u ~ F exp(ikR) / R, along a unit vector.
    [[nodiscard]] Complex far_field(Vector direction) const {
        Complex sum = 0;
        for (const Source &source : sources)
            sum += source.strength * std::exp(Complex(0, -dot(direction, source.place)) * wavenumber);
        return sum;
    }

  private:
    [[nodiscard]] Complex wave(const PlaneWave &plane, Vector x) const {
        return plane.strength * std::exp(Complex(0, dot(plane.heading, x)) * wavenumber);
    }

    [[nodiscard]] Complex wave(const Source &source, double distance) const {
        return source.strength * std::exp(Complex(0, distance) * wavenumber) / distance;
    }

    // (2 / pi) arccot xi, with xi the oblate spheroidal coordinate: xi^4 + (1 - |x|^2) xi^2 = z^2.
    static double disc_potential(Vector x) {
        const double half = (dot(x, x) - 1) / 2, root = std::hypot(half, x.z);
        return 2 / pi * std::atan2(1, std::sqrt(half > 0 ? half + root : x.z * x.z / (root - half)));
    }
};

}  // namespace property
