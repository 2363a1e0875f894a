// axibie scatter: the echo of a plane wave, over wavenumbers and angles.
#include <algorithm>
#include <cmath>
#include <complex>
#include <iostream>
#include <numbers>

#include "base/files.hpp"
#include "base/text.hpp"
#include "commands.hpp"
#include "library.hpp"
#include "output.hpp"
#include "plot/chart.hpp"
#include "progress.hpp"

namespace cli {
namespace {

// Angles are solved for together, but only so many at a time, which bounds the memory.
constexpr Index batch = 32;

Vector direction(double degrees) {
    const double angle = degrees * std::numbers::pi / 180;
    return {std::sin(angle), 0, std::cos(angle)};
}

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
    std::transform(angles.begin(), angles.end(), directions.begin(), direction);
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

// Prints CSV row by row, so that a long sweep can be watched, or gathers the rows as JSON.
class Table {
  public:
    explicit Table(const Request &request) : request_(request) {}

    void add(Index step, double angle, Complex far_field) {
        struct Cell {
            const char *name;
            double value, tolerance;
        };
        // What was asked for is printed back with all the digits that anyone types.
        const double given = 1e-12, computed = request_.tolerance;
        std::vector<Cell> cells{{"wavenumber", request_.wavenumbers[step], given},
                                {"angle_deg", angle, given},
                                {"target_strength_db", 20 * std::log10(std::abs(far_field)), computed},
                                {"far_field_real", far_field.real(), computed},
                                {"far_field_imag", far_field.imag(), computed}};
        if (request_.plot) strengths_.push_back(cells[2].value);
        if (request_.sound_speed) cells.insert(cells.begin(), {"frequency_hz", request_.frequencies[step], given});

        std::string header, line;
        json::Members members;
        for (const Cell &cell : cells) {
            const std::string comma = members.empty() ? "" : ",";
            header += comma + cell.name;
            line += comma + rounded(cell.value, cell.tolerance);
            members.emplace_back(cell.name, json::number(cell.value));
        }
        if (request_.json) {
            rows_.push_back(json::object(members));
            return;
        }
        if (!started_) std::cout << header << '\n';
        started_ = true;
        std::cout << line << std::endl;
    }

    void finish(const Profile &profile) const {
        if (!request_.json) return;
        json::print(profile.members(
            {{"boundary", json::string(request_.boundary)},
             {"results", json::array(rows_)},
             {"units", json::string(request_.units ? "far field in m; dB re 1 m^2"
                                                   : "far field in L, the table's unit of length; dB re 1 L^2")},
             {"tolerance", json::number(request_.tolerance)}}));
    }

    // Along the longer of the two lists, with a curve for each of some values of the other.
    [[nodiscard]] Chart chart() const {
        const std::string length = request_.units ? "m" : "L", unit = request_.sound_speed ? "Hz" : "1/" + length;
        const std::vector<double> &waves = request_.sound_speed ? request_.frequencies : request_.wavenumbers,
                                  &angles = request_.angles;
        const bool is_by_angle = angles.size() >= waves.size();
        Chart chart{is_by_angle ? "angle (deg)" : (request_.sound_speed ? "frequency (" : "wavenumber (") + unit + ")",
                    "target strength (dB re 1 " + length + "^2)"};
        for (const std::size_t other : spread_over(is_by_angle ? waves.size() : angles.size())) {
            Series series{is_by_angle ? (request_.sound_speed ? "" : "k = ") + brief(waves[other]) + " " + unit
                                      : brief(angles[other]) + " deg",
                          is_by_angle ? angles : waves,
                          {}};
            for (std::size_t i = 0; i < series.x.size(); ++i)
                series.y.push_back(strengths_[is_by_angle ? other * angles.size() + i : i * angles.size() + other]);
            chart.series.push_back(series);
        }
        return chart;
    }

  private:
    const Request &request_;
    std::vector<double> strengths_;
    std::vector<std::string> rows_;
    bool started_ = false;
};

}  // namespace

void scatter(const Request &request) {
    if (request.plot) require_writable(*request.plot);
    const Profile profile = Profile::only_one_in(request.files.front(), request);
    if (request.boundary != "soft") profile.require_solid("a " + request.boundary + " body");
    // CSV has no place for this.
    const bool is_converted =
        request.units && !profile.table_unit().empty() && profile.table_unit() != request.units->name;
    if (!request.json && (is_converted || !profile.closure().empty()))
        std::cerr << "axibie: note: " << profile.summary() << '\n';

    Table table(request);
    const Index batches = (std::ssize(request.angles) + batch - 1) / batch;
    for (Index step = 0; step < std::ssize(request.wavenumbers); ++step) {
        const double k = request.wavenumbers[step] * request.metres();
        Solver solver = make_solver(profile, request, k);
        for (Index first = 0; first < std::ssize(request.angles); first += batch) {
            const SweepStep place(step * batches + first / batch, request.wavenumbers.size() * batches);
            const auto angles = std::span(request.angles).subspan(first);
            const Index count = std::min(batch, std::ssize(angles));
            const Solution solution = solve_waves(solver, request.boundary, k, angles.first(count));
            for (Index load = 0; load < count; ++load) {
                const Vector d = direction(angles[load]);
                table.add(step, angles[load], request.metres() * solution.far_field(load, {-d[0], -d[1], -d[2]}));
            }
            if (request.vtk && step == 0 && first == 0) write_picture(profile, request, solver, solution, *request.vtk);
        }
    }
    table.finish(profile);
    if (!request.plot) return;
    Svg svg("The echo of " + profile.path() + ", as a " + request.boundary + " body");
    draw_chart(svg, table.chart());
    write_file(*request.plot, svg.document());
}

}  // namespace cli
