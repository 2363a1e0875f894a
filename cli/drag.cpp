// axibie drag: the matrix R in (force, torque) = R (velocity, spin) of a rigid body in Stokes flow.
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <numbers>

#include "commands.hpp"
#include "library.hpp"
#include "output.hpp"

namespace cli {
namespace {

using Row = std::array<double, 6>;
using ResistanceMatrix = std::array<Row, 6>;

enum RigidMotion : std::size_t { along_z, along_x, about_z, about_y };

// About the centre of resistance, where the matrix of a body of revolution is diagonal.
struct Resistances {
    double axial, transverse, spinning, tumbling, centre;

    // A spin about y at the origin moves the centre along x, and one about x moves it along -y.
    [[nodiscard]] ResistanceMatrix about_origin() const {
        ResistanceMatrix matrix{};
        matrix[0][0] = matrix[1][1] = transverse;
        matrix[2][2] = axial;
        matrix[3][3] = matrix[4][4] = tumbling + transverse * centre * centre;
        matrix[5][5] = spinning;
        matrix[0][4] = matrix[4][0] = transverse * centre;
        matrix[1][3] = matrix[3][1] = -transverse * centre;
        return matrix;
    }

    [[nodiscard]] Resistances scaled(double length) const {
        return {axial * length, transverse * length, spinning * std::pow(length, 3), tumbling * std::pow(length, 3),
                centre * length};
    }

    // Of the sphere whose mobility is the body's mean over all orientations.
    [[nodiscard]] double stokes_radius(double viscosity) const {
        return 1 / (2 * std::numbers::pi * viscosity * (1 / axial + 2 / transverse));
    }
};

// The body tumbles about its middle, since about a distant origin it would hardly do more than move sideways.
Solution solve_motions(const Profile &profile, const Request &request, double middle) {
    Solver solver("stokes", request);
    solver.immerse(profile, request.viscosity);
    if (request.vtk) solver.fix_angles(picture_angles);
    return solver.solve_motions({{0, 0, 1, 0, 0, 0}, {1, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 0, 1}, {-middle, 0, 0, 0, 1, 0}});
}

Resistances resistances_of(const Solution &solution, double middle) {
    const std::vector<double> forces = solution.force(), torques = solution.torque();
    const auto turning_about_middle = [&](RigidMotion motion) {
        return middle * forces[3 * motion] - torques[3 * motion + 1];
    };
    const double transverse = -forces[3 * along_x], shift = turning_about_middle(along_x) / transverse;
    return {-forces[3 * along_z + 2], transverse, -torques[3 * about_z + 2],
            turning_about_middle(about_y) - transverse * shift * shift, middle + shift};
}

struct Units {
    std::string heading, viscosity, moving, turning, length;
};

Units units_of(const Request &request) {
    if (request.units) return {"resistances, in SI units", " Pa s", " N s/m", " N m s", " m"};
    return {"resistances, in the viscosity's unit mu and the table's unit of length L", " mu", " mu L", " mu L^3",
            " L"};
}

void print_json(const Resistances &body, const Profile &profile, const Request &request) {
    std::vector<std::string> rows;
    for (const Row &row : body.about_origin()) {
        std::vector<std::string> entries(row.size());
        std::transform(row.begin(), row.end(), entries.begin(), json::number);
        rows.push_back(json::array(entries));
    }
    json::print(profile.members({{"viscosity", json::number(request.viscosity)},
                                 {"axial", json::number(body.axial)},
                                 {"transverse", json::number(body.transverse)},
                                 {"spinning", json::number(body.spinning)},
                                 {"tumbling", json::number(body.tumbling)},
                                 {"centre_z", json::number(body.centre)},
                                 {"stokes_radius", json::number(body.stokes_radius(request.viscosity))},
                                 {"resistance", json::array(rows)},
                                 {"resistance_about", json::array({"0", "0", "0"})},
                                 {"units", json::string(units_of(request).heading)},
                                 {"tolerance", json::number(request.tolerance)}}));
}

void print_text(Resistances body, const Profile &profile, const Request &request) {
    const double tolerance = request.tolerance;
    const double size = std::max((profile.real("z_max") - profile.real("z_min")) / 2, profile.real("r_max"));
    if (std::abs(body.centre) < tolerance * size * request.metres()) body.centre = 0;

    const Units units = units_of(request);
    std::cout << profile.summary() << '\n' << units.heading << ":\n";
    print_row("viscosity", rounded(request.viscosity, tolerance) + units.viscosity);
    print_row("axial", rounded(body.axial, tolerance) + units.moving);
    print_row("transverse", rounded(body.transverse, tolerance) + units.moving);
    print_row("spinning", rounded(body.spinning, tolerance) + units.turning);
    print_row("tumbling", rounded(body.tumbling, tolerance) + units.turning + ", about the centre");
    print_row("centre of resistance", "z = " + rounded(body.centre, tolerance) + units.length);
    print_row("Stokes radius", rounded(body.stokes_radius(request.viscosity), tolerance) + units.length);

    std::cout << "matrix from (velocity, spin) to (force, torque), about the table's origin r = z = 0:\n" << std::right;
    const int width = static_cast<int>(rounded(-1e-10 / 3, tolerance).size());
    for (const Row &row : body.about_origin()) {
        for (const double entry : row) std::cout << ' ' << std::setw(width) << rounded(entry, tolerance);
        std::cout << '\n';
    }
}

}  // namespace

void drag(const Request &request) {
    const Profile profile = Profile::only_one_in(request.files.front(), request);
    const double middle = (profile.real("z_min") + profile.real("z_max")) / 2;
    const Solution solution = solve_motions(profile, request, middle);
    const Resistances body = resistances_of(solution, middle).scaled(request.metres());
    if (request.json) {
        print_json(body, profile, request);
    } else {
        print_text(body, profile, request);
    }
    if (request.vtk) solution.write_vtk(*request.vtk);
}

}  // namespace cli
