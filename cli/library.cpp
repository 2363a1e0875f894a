#include "library.hpp"

#include <algorithm>
#include <deque>
#include <iostream>

#include "progress.hpp"

namespace cli {
namespace {

// The command's data have no narrow features to find, but only a scouted run drops its spare angles. Measured on a
// spheroid: with no scout a wave along the axis takes 3 times as long, and with the default a sweep of angles 2.4.
constexpr double scout_points = 1000;

std::vector<std::string> logged;

void report(int status, const std::string &message) {
    erase_progress();
    if (status < AXIBIE_OK) throw std::runtime_error(message);
    if (status == AXIBIE_OK || std::find(logged.begin(), logged.end(), message) != logged.end()) return;
    logged.push_back(message);
    std::cerr << "axibie: warning: " << message << '\n';
}

// The points that lie closest to an edge weigh nothing in an integral, and are too close together to be seen.
int ignoring_corners(int status) { return status == AXIBIE_WARNING_NEAR_CORNER ? AXIBIE_OK : status; }

// The `user` of one load's data function.
struct LoadData {
    const Solver::Data &data;
    Index load, doubles_per_point;

    static int sample(Index count, const double *xyz, const double *normals, double *values, void *user) {
        const LoadData &own = *static_cast<const LoadData *>(user);
        for (Index i = 0; i < count; ++i, xyz += 3, normals += 3, values += own.doubles_per_point)
            own.data(own.load, {xyz[0], xyz[1], xyz[2]}, {normals[0], normals[1], normals[2]}, values);
        return 0;
    }
};

}  // namespace

void check(int status, const std::string &context) {
    const std::string message = axibie_last_message();
    report(status, message.find(context) == std::string::npos ? context + ": " + message : message);
}

const std::vector<std::string> &warnings() { return logged; }

Solution::Solution(axibie_solution *solution) : solution_(solution, axibie_solution_destroy) {
    check(axibie_solution_set_progress(solution, draw_progress, nullptr));
}

std::vector<double> Solution::get(const char *quantity, const char *surface) const {
    Index size = 0;
    check(axibie_solution_size(solution_.get(), quantity, surface, &size));
    std::vector<double> values(size);
    check(ignoring_corners(axibie_solution_get(solution_.get(), quantity, surface, size, values.data())));
    return values;
}

std::vector<double> Solution::flux(Index body) const { return get("flux", std::to_string(body).c_str()); }

std::vector<double> Solution::grid_field() const { return get("grid-field", nullptr); }

Complex Solution::far_field(Index load, const Vector &direction) const {
    axibie_solution *selected = nullptr;
    check(axibie_solution_select(solution_.get(), 1, &load, &selected));
    const Solution one(selected);
    std::array<double, 2> value{};
    check(axibie_solution_eval(one.solution_.get(), "far-field", 1, direction.data(), 2, value.data()));
    return {value[0], value[1]};
}

void Solution::write_vtk(const std::string &path) const {
    std::cout.flush();
    check(ignoring_corners(axibie_solution_write_vtk(solution_.get(), path.c_str(), 0)), path);
}

Solver::Solver(const char *problem, const Request &request) {
    axibie_solver *solver = nullptr;
    check(axibie_create(&solver, problem));
    solver_.reset(solver);
    set("tolerance", request.tolerance);
    if (request.threads) check(axibie_set_int(solver, "threads", *request.threads));
    set("scout_points", scout_points);
    check(axibie_set_progress(solver, draw_progress, nullptr));
}

void Solver::add(const Profile &profile) {
    check(axibie_add_body(solver_.get(), profile.get(), nullptr, nullptr), profile.path());
}

void Solver::immerse(const Profile &profile, double viscosity) {
    check(axibie_add_surface(get(), "body", profile.get(), nullptr, nullptr), profile.path());
    check(axibie_set_string(get(), "body.condition", "velocity"));
    check(axibie_add_region(get(), "fluid", nullptr));
    set("fluid.viscosity", viscosity);
}

void Solver::set(const char *key, double value) { check(axibie_set_real(solver_.get(), key, value)); }

void Solver::fix_angles(Index count) { check(axibie_set_int(solver_.get(), "n_theta", count)); }

Index Solver::integer(const char *key) const {
    Index value = 0;
    check(axibie_get_int(get(), key, &value));
    return value;
}

Grid Solver::grid() const {
    const Index count = integer("points");
    Grid grid{std::vector<Vector>(count), std::vector<Vector>(count), std::vector<double>(count)};
    check(axibie_get_points(get(), count, reinterpret_cast<double *>(grid.points.data()),
                            reinterpret_cast<double *>(grid.normals.data()), grid.weights.data()));
    return grid;
}

Solution Solver::run() {
    axibie_solution *made = nullptr;
    const int status = axibie_run(solver_.get(), &made);
    const std::string message = axibie_last_message();
    axibie_clear_loads(solver_.get());
    report(status, message);
    return Solution(made);
}

Solution Solver::solve_for_each_body() {
    const double one = 1;
    for (Index body = 0; body < integer("bodies"); ++body)
        check(axibie_set_value(get(), body, std::to_string(body).c_str(), 1, &one));
    return run();
}

Solution Solver::solve_motions(const std::vector<std::array<double, 6>> &motions) {
    for (Index load = 0; load < std::ssize(motions); ++load)
        check(axibie_set_value(get(), load, "body", std::ssize(motions[load]), motions[load].data()));
    return run();
}

Solution Solver::solve(Index loads, const Data &data) {
    const Index doubles_per_point = integer("components") * (1 + integer("complex"));
    std::deque<LoadData> users;
    for (Index load = 0; load < loads; ++load) {
        users.push_back({data, load, doubles_per_point});
        check(axibie_set_function(get(), load, "0", LoadData::sample, &users.back()));
    }
    return run();
}

void Solver::write_vtk(const std::string &path) const {
    std::cout.flush();
    check(axibie_write_vtk(get(), path.c_str(), 0, nullptr), path);
}

}  // namespace cli
