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

struct Figure {
    const char *key, *label;
    double value;
    int power;  // of the length in its unit
    bool is_inertia;
    double scale;  // what lies below the tolerance times this is rounding
};

std::string unit_label(const Figure &figure, const Request &request) {
    const bool has_mass = figure.is_inertia && request.fluid_density;
    const int power = figure.power - (has_mass ? 3 : 0);
    const std::string length =
        power == 0 ? "" : (request.units ? " m" : " L") + (power > 1 ? "^" + std::to_string(power) : "");
    return (has_mass ? " kg" : "") + length;
}

void print(std::vector<Figure> figures, const Profile &profile, const Request &request) {
    for (Figure &figure : figures) {
        const double factor =
            std::pow(request.metres(), figure.power) * (figure.is_inertia ? request.fluid_density.value_or(1) : 1);
        figure.value *= factor;
        figure.scale *= factor;
    }
    const std::string units = request.fluid_density ? "added masses, in SI units"
                              : request.units
                                  ? "added masses over the fluid's density, in SI units"
                                  : "added masses over the fluid's density; L is the table's unit of length";
    if (request.json) {
        json::Members members;
        for (const Figure &figure : figures) members.emplace_back(figure.key, json::number(figure.value));
        members.emplace_back("units", json::string(units));
        members.emplace_back("tolerance", json::number(request.tolerance));
        json::print(profile.members(members));
        return;
    }
    std::cout << profile.summary() << '\n' << units << ":\n";
    for (const Figure &figure : figures) {
        const bool negligible = std::abs(figure.value) < request.tolerance * figure.scale;
        print_row(figure.label,
                  rounded(negligible ? 0 : figure.value, request.tolerance) + unit_label(figure, request));
    }
}

}  // namespace

void added_mass(const Request &request) {
    const Profile profile = Profile::only_one_in(request.files.front(), request);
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
    const double centre = centroid_of(grid, middle, volume), shift = centre - pivot.z, size = pivot.arm;
    const double along = mass(axial, axial), across = mass(transverse, transverse);
    const double mixed = size * mass(transverse, turning), about_pivot = size * size * mass(turning, turning);
    const double rotational = about_pivot - 2 * shift * mixed + shift * shift * across;
    print({{"axial", "axial", along, 3, true, 0},
           {"transverse", "transverse", across, 3, true, 0},
           {"rotational", "rotational", rotational, 5, true, about_pivot},
           {"coupling", "coupling", mixed - shift * across, 4, true, half_length * across},
           {"axial_coefficient", "axial coefficient", along / volume, 0, false, 0},
           {"transverse_coefficient", "transverse coefficient", across / volume, 0, false, 0},
           {"volume", "volume", volume, 3, false, 0},
           {"centroid_z", "centroid at z", centre, 1, false, half_length}},
          profile, request);
    if (request.vtk) solution.write_vtk(*request.vtk);
}

}  // namespace cli
