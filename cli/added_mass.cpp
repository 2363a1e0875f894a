// axibie added-mass: m_ij = -integral of phi_i n_j dA, where the potential phi_i has the normal velocity n_i.
#include <algorithm>
#include <cmath>
#include <iostream>

#include "commands.hpp"
#include "library.hpp"
#include "output.hpp"

namespace cli {
namespace {

enum Motion { axial, transverse, turning, motions };

// Turning is about the lowest point of the axis that the body reaches, at unit speed at the end of the arm. About the
// centroid it would move no fluid around a sphere, and leave the solver only rounding errors to resolve.
struct Pivot {
    double z, arm;
};

double normal_velocity(Index motion, const Vector &x, const Vector &n, Pivot pivot) {
    if (motion == axial) return n[2];
    if (motion == transverse) return n[0];
    return ((x[2] - pivot.z) * n[0] - x[0] * n[2]) / pivot.arm;
}

// The integral of z over the volume is that of z^2 n_z / 2 over the surface; z is taken from `middle` for accuracy.
double centroid(const Grid &grid, double middle, double volume) {
    double moment = 0;
    for (std::size_t i = 0; i < grid.weights.size(); ++i) {
        moment += grid.weights[i] * std::pow(grid.points[i][2] - middle, 2) / 2 * grid.normals[i][2];
    }
    return middle + moment / volume;
}

struct Entry {
    const char *key, *label;
    double value;
    const char *unit;
    double scale;  // what lies below the tolerance times this is rounding
};

void print(const std::vector<Entry> &entries, const Profile &profile, const Request &request) {
    const std::string units = "added masses over the fluid's density; L is the table's unit of length";
    if (request.json) {
        json::Members members;
        for (const Entry &entry : entries) members.emplace_back(entry.key, json::number(entry.value));
        members.emplace_back("units", json::string(units));
        members.emplace_back("tolerance", json::number(request.tolerance));
        json::print(profile.members(members));
        return;
    }
    std::cout << profile.summary() << '\n' << units << ":\n";
    for (const Entry &entry : entries) {
        const bool negligible = std::abs(entry.value) < request.tolerance * entry.scale;
        print_row(entry.label, rounded(negligible ? 0 : entry.value, request.tolerance) + entry.unit);
    }
}

}  // namespace

void added_mass(const Request &request) {
    const Profile profile(request.files.front(), request);
    profile.require_solid("added mass");
    const double middle = (profile.real("z_min") + profile.real("z_max")) / 2, volume = profile.real("volume");
    const double half_length = profile.real("z_max") - middle;
    const Pivot pivot{middle - half_length, std::max(half_length, profile.real("r_max"))};

    Solver solver("laplace-neumann-exterior", request);
    solver.add(profile);
    if (request.vtk) solver.fix_angles(picture_angles);
    const Solution solution = solver.solve(motions, [&](Index motion, const Vector &x, const Vector &n, double *value) {
        *value = normal_velocity(motion, x, n, pivot);
    });

    const Grid grid = solver.grid();
    const Index count = std::ssize(grid.points);
    const std::vector<double> potentials = solution.grid_field();
    const auto mass = [&](Motion first, Motion second) {
        double sum = 0;
        for (Index i = 0; i < count; ++i) {
            sum -= grid.weights[i] * potentials[first * count + i] *
                   normal_velocity(second, grid.points[i], grid.normals[i], pivot);
        }
        return sum;
    };

    // Turning about the centroid is turning about the pivot, less `shift` times the transverse motion.
    const double centre = centroid(grid, middle, volume), shift = centre - pivot.z, size = pivot.arm;
    const double along = mass(axial, axial), across = mass(transverse, transverse);
    const double mixed = size * mass(transverse, turning), about_pivot = size * size * mass(turning, turning);
    const double rotational = about_pivot - 2 * shift * mixed + shift * shift * across;
    print({{"axial", "axial", along, " L^3", 0},
           {"transverse", "transverse", across, " L^3", 0},
           {"rotational", "rotational", rotational, " L^5", about_pivot},
           {"coupling", "coupling", mixed - shift * across, " L^4", half_length * across},
           {"axial_coefficient", "axial coefficient", along / volume, "", 0},
           {"transverse_coefficient", "transverse coefficient", across / volume, "", 0},
           {"volume", "volume", volume, " L^3", 0},
           {"centroid_z", "centroid at z", centre, " L", half_length}},
          profile, request);
    if (request.vtk) solution.write_vtk(*request.vtk);
}

}  // namespace cli
