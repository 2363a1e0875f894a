// A model on a lattice, and its loads.
#pragma once

#include <functional>
#include <map>
#include <optional>

#include "lattice.hpp"

namespace property::models {

constexpr int no_field = -1;

struct Material {
    Complex coefficient = 1, wavenumber = 0, permeability = 1;
};

struct Wall {
    Edge edge;
    std::string surface;
};

struct Plane {
    double z = 0;
    std::string condition;
    int line = -1;  // of the lattice's second family, if one lies in the plane

    [[nodiscard]] double parity() const { return condition == "neumann" ? 1 : -1; }
    [[nodiscard]] Vector image_of(Vector x) const { return {x.x, x.y, 2 * z - x.z}; }
};

// The surface "satellite": a spheroid or a disk on an axis of its own.
struct Satellite {
    Segment curve;
    Vector centre, axis;
    int material = no_field;
};

struct Curve {
    std::string surface;
    Segment segment;
};

struct Mark {
    int material = 0;
    Vector point;
};

struct Model {
    bool has_waves = false, has_loads_off_axis = false;
    bool is_flow = false;          // the coefficients are viscosities
    double vacuum_wavenumber = 0;  // of a maxwell model, whose coefficients are permittivities
    double tolerance = 0;
    Lattice lattice;
    std::vector<Material> materials;
    int outer = 0;  // the material of the unbounded region
    std::map<Cell, int> filling;
    std::vector<Wall> walls;                        // in the order of the lattice's edges
    std::map<std::string, std::string> conditions;  // by surface
    Complex robin;
    std::optional<Plane> plane;
    std::optional<Satellite> satellite;

    [[nodiscard]] const char *problem() const {
        if (vacuum_wavenumber > 0) return "maxwell";
        return is_flow ? "stokes" : has_waves ? "helmholtz" : "laplace";
    }
    [[nodiscard]] int material_of(Cell cell) const;
    // Away from the satellite.
    [[nodiscard]] int material_at(Vector x) const;
    // On the side of a surface to which the normal points; 0 if there is no field.
    [[nodiscard]] Complex coefficient_beside(const std::string &surface, Vector x, Vector normal) const;
    [[nodiscard]] bool lies_in_plane(Edge edge) const;
    [[nodiscard]] const Wall *wall_on(Edge edge) const;

    // Walls of one surface that continue each other make one curve, so that curves branch and cross.
    [[nodiscard]] std::vector<Curve> curves() const;
    // A point in each cell that holds a field, and in the satellite.
    [[nodiscard]] std::vector<Mark> marks() const;
    [[nodiscard]] std::string description() const;
};

struct Load {
    std::string surface{};  // has the value
    std::string source{};   // its kind
    std::vector<double> parameters{};
    // On every surface; a flow's are vectors.
    std::function<Complex(const std::string &surface, Vector x, Vector normal)> data{};
    std::function<Vector(const std::string &surface, Vector x, Vector normal)> vectors{};
    std::vector<double> value{1};
    // On every conductor.
    std::function<std::array<Complex, 3>(Vector x)> electric{};
};

inline Load point_source(Vector x) { return {{}, "point", {x.x, x.y, x.z, 1}}; }

}  // namespace property::models
