// axibie scatter: the echo of a plane wave, over wavenumbers and angles.
#include <algorithm>
#include <cmath>
#include <complex>

#include "base/files.hpp"
#include "commands.hpp"
#include "echo_table.hpp"
#include "progress.hpp"

namespace cli {
namespace {

constexpr std::size_t angles_in_batch = 32;

Solver make_solver(const Profile &profile, const Request &request, double k) {
    const char *problem = "helmholtz-transmission";
    if (request.boundary == "rigid") problem = "helmholtz-neumann-exterior";
    if (request.boundary == "soft") problem = "helmholtz-dirichlet-exterior";
    Solver solver(problem, request);
    solver.set("wavenumber", k);
    if (request.boundary == "fluid") {
        solver.set("inner_wavenumber", k / *request.speed_ratio);
        solver.set("contrast", 1 / *request.density_ratio);
    }
    solver.add(profile);
    return solver;
}

// The scattered wave cancels the incident one: its value on a soft body, its slope on a rigid one, and the jump in both
// on a fluid one.
Solution solve_waves(Solver &solver, const std::string &boundary, double k, std::span<const double> angles) {
    const bool with_value = boundary != "rigid", with_slope = boundary != "soft";
    std::vector<Vector> directions(angles.size());
    std::transform(angles.begin(), angles.end(), directions.begin(), direction_at);
    return solver.solve(std::ssize(angles), [&](Index load, const Vector &x, const Vector &n, double *data) {
        auto *next = reinterpret_cast<Complex *>(data);
        const Complex incident = std::polar(1.0, k * dot(directions[load], x));
        if (with_value) *next++ = -incident;
        if (with_slope) *next = -Complex(0, k * dot(directions[load], n)) * incident;
    });
}

// The first row's wave. Long waves and waves along the axis need too few angles for a picture, and are solved again.
void write_picture(const Profile &profile, const Request &request, const Solver &solver, const Solution &solution,
                   const std::string &path) {
    if (solver.angles() >= picture_angles) return solution.write_vtk(path);
    const double k = request.wavenumbers.front() * request.metres();
    Solver round = make_solver(profile, request, k);
    round.fix_angles(picture_angles);
    solve_waves(round, request.boundary, k, std::span(request.angles).first(1)).write_vtk(path);
}

}  // namespace

void scatter(const Request &request) {
    if (request.plot) require_writable(*request.plot);
    const Profile profile = Profile::only_one_in(request.files.front(), request);
    if (request.boundary != "soft") profile.require_solid("a " + request.boundary + " body");

    EchoTable table(request, profile);
    const auto batches = batches_of(request.angles, angles_in_batch);
    for (Index step = 0; step < std::ssize(request.wavenumbers); ++step) {
        const double k = request.wavenumbers[step] * request.metres();
        Solver solver = make_solver(profile, request, k);
        for (std::size_t batch = 0; batch < batches.size(); ++batch) {
            const SweepStep place(step * batches.size() + batch, request.wavenumbers.size() * batches.size());
            const std::span<const double> angles = batches[batch];
            const Solution solution = solve_waves(solver, request.boundary, k, angles);
            for (Index load = 0; load < std::ssize(angles); ++load) {
                const Vector d = direction_at(angles[load]);
                const Complex echo = request.metres() * solution.far_field(load, {-d[0], -d[1], -d[2]});
                table.add(step, angles[load],
                          {{"target_strength_db", 20 * std::log10(std::abs(echo)), ""},
                           {"far_field_real", echo.real()},
                           {"far_field_imag", echo.imag()}});
            }
            if (request.vtk && step == 0 && batch == 0) write_picture(profile, request, solver, solution, *request.vtk);
        }
    }
    table.finish(
        {{"boundary", json::string(request.boundary)}},
        request.units ? "far field in m; dB re 1 m^2" : "far field in L, the table's unit of length; dB re 1 L^2");
    if (request.plot)
        table.draw("The echo of " + profile.path() + ", as a " + request.boundary + " body", "target strength");
}

}  // namespace cli
