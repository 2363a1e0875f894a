// axibie rcs: the radar echo in both polarisations, over wavenumbers and angles.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/files.hpp"
#include "commands.hpp"
#include "echo_table.hpp"
#include "progress.hpp"

namespace cli {
namespace {

constexpr std::size_t angles_in_radar_batch = 16;

// Just under the largest cell of a coarse grid, which is far from any corner.
Vector point_inside(const Profile &profile, Request request) {
    constexpr double depth_per_cell = 1e-6;
    request.tolerance = 1e-4;
    Solver solver("laplace-dirichlet-exterior", request);
    solver.add(profile);
    solver.fix_angles(1);
    const Grid grid = solver.grid();
    const auto widest = std::max_element(grid.weights.begin(), grid.weights.end()) - grid.weights.begin();
    const double depth = depth_per_cell * std::sqrt(grid.weights[widest]);
    const Vector &x = grid.points[widest], &n = grid.normals[widest];
    return {x[0] - depth * n[0], x[1] - depth * n[1], x[2] - depth * n[2]};
}

class Target {
  public:
    Target(const Profile &profile, const Request &request) : profile_(profile), request_(request) {
        if (!is_dielectric()) return;
        profile.require_solid("a dielectric");
        inside_ = point_inside(profile, request);
    }

    [[nodiscard]] bool is_dielectric() const { return request_.permittivity || request_.permeability; }

    [[nodiscard]] Solver at(Index step) const {
        Solver solver("maxwell", request_);
        solver.set("wavenumber", request_.wavenumbers[step] * request_.metres());
        check(axibie_add_surface(solver.get(), "body", profile_.get(), nullptr, nullptr), profile_.path());
        check(axibie_set_string(solver.get(), "body.condition", is_dielectric() ? "interface" : "conductor"));
        check(axibie_add_region(solver.get(), "vacuum", nullptr));
        if (!is_dielectric()) return solver;
        check(axibie_add_region(solver.get(), "inside", inside_.data()));
        const Complex permittivity = request_.permittivity.value_or(1),
                      permeability = request_.permeability.value_or(1);
        solver.set("inside.permittivity", permittivity.real());
        solver.set("inside.permittivity_imag", permittivity.imag());
        solver.set("inside.permeability", permeability.real());
        solver.set("inside.permeability_imag", permeability.imag());
        return solver;
    }

  private:
    const Profile &profile_;
    const Request &request_;
    Vector inside_{};
};

// With the axis upright, E is vertical in the plane of the axis and the wave, and horizontal across it.
std::array<Vector, 2> polarisations(const Vector &d) { return {Vector{d[2], 0, -d[0]}, Vector{0, 1, 0}}; }

// Two loads for each angle.
Solution solve_waves(Solver &solver, std::span<const double> angles) {
    Index load = 0;
    for (const double angle : angles) {
        const Vector d = direction_at(angle);
        for (const Vector &e : polarisations(d)) {
            const std::array wave{d[0], d[1], d[2], e[0], e[1], e[2]};
            check(axibie_add_source(solver.get(), load++, "plane-wave", std::ssize(wave), wave.data()));
        }
    }
    return solver.run();
}

// By the body's mirror symmetry an echo keeps its polarisation.
std::vector<EchoTable::Cell> echoes(const Solution &solution, Index first_load, double angle, double metres) {
    const Vector d = direction_at(angle);
    std::array<Complex, 2> amplitudes{};
    for (Index kind = 0; kind < 2; ++kind) {
        const std::vector<double> far = solution.select(first_load + kind).at("far-field", {{-d[0], -d[1], -d[2]}});
        for (Index i = 0; i < 3; ++i)
            amplitudes[kind] += metres * polarisations(d)[kind][i] * Complex(far[2 * i], far[2 * i + 1]);
    }
    const auto [vv, hh] = amplitudes;
    const double vertical = 4 * std::numbers::pi * std::norm(vv), horizontal = 4 * std::numbers::pi * std::norm(hh);
    return {{"rcs_vv", vertical},
            {"rcs_hh", horizontal},
            {"rcs_vv_db", 10 * std::log10(vertical), ", VV"},
            {"rcs_hh_db", 10 * std::log10(horizontal), ", HH"},
            {"vv_real", vv.real()},
            {"vv_imag", vv.imag()},
            {"hh_real", hh.real()},
            {"hh_imag", hh.imag()}};
}

// The first row's vertical wave. One that needs too few angles for a picture is solved again.
void write_picture(const Target &target, const Request &request, const Solution &solution) {
    if (solution.angles() >= picture_angles) return solution.write_vtk(*request.vtk);
    Solver round = target.at(0);
    round.fix_angles(picture_angles);
    solve_waves(round, std::span(request.angles).first(1)).write_vtk(*request.vtk);
}

std::string in_json(const std::optional<Complex> &value) {
    return json::array({json::number(value.value_or(1).real()), json::number(value.value_or(1).imag())});
}

}  // namespace

void rcs(const Request &request) {
    if (request.plot) require_writable(*request.plot);
    const Profile profile = Profile::only_one_in(request.files.front(), request);
    const Target target(profile, request);

    EchoTable table(request, profile);
    const auto batches = batches_of(request.angles, angles_in_radar_batch);
    for (Index step = 0; step < std::ssize(request.wavenumbers); ++step) {
        Solver solver = target.at(step);
        for (std::size_t batch = 0; batch < batches.size(); ++batch) {
            const SweepStep place(step * batches.size() + batch, request.wavenumbers.size() * batches.size());
            const std::span<const double> angles = batches[batch];
            const Solution solution = solve_waves(solver, angles);
            for (Index i = 0; i < std::ssize(angles); ++i)
                table.add(step, angles[i], echoes(solution, 2 * i, angles[i], request.metres()));
            if (request.vtk && step == 0 && batch == 0) write_picture(target, request, solution);
        }
    }

    const std::string material = target.is_dielectric() ? "dielectric" : "conductor";
    json::Members about{{"material", json::string(material)}};
    if (target.is_dielectric()) {
        about.emplace_back("permittivity", in_json(request.permittivity));
        about.emplace_back("permeability", in_json(request.permeability));
    }
    table.finish(about, request.units
                            ? "cross sections in m^2, amplitudes in m; dB re 1 m^2"
                            : "cross sections in L^2, amplitudes in L, the table's unit of length; dB re 1 L^2");
    if (request.plot) table.draw("The radar echo of " + profile.path() + ", as a " + material, "radar cross section");
}

}  // namespace cli
