// The velocities of a surface that moves as one, and perhaps swells. They lie in the modes 0 and 1.
#pragma once

#include "geometry/surface_grid.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// Three real components of one load, along r, theta and z, on one body.
struct VectorOnBody {
    const SurfaceGrid &grid;
    Index body = 0, load = 0, first_component = 0;
};

struct RigidMotion {
    Vector velocity, spin, origin;
    double swelling = 0;  // a speed along the body's normal

    // The six of unit velocity or spin along the axes of a frame, about its origin.
    static RigidMotion unit(const Frame &frame, Index number, double spin_rate = 1);
    // The one that some values are, about an origin.
    static RigidMotion of(const Spectrum &values, const VectorOnBody &where, Vector origin);

    [[nodiscard]] Vector at(Vector point) const { return velocity + cross(spin, point - origin); }
    void add_to(Spectrum &values, const VectorOnBody &where, double factor) const;
    // The integral of its product with some values.
    [[nodiscard]] double work_of(const Spectrum &values, const VectorOnBody &where) const;
};

}  // namespace axibie
