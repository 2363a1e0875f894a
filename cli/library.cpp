#include "library.hpp"

#include <algorithm>
#include <iostream>

#include "progress.hpp"

namespace cli {
namespace {

std::vector<std::string> logged;

void report(int status, const std::string &message) {
    erase_progress();
    if (status < AXIBIE_OK) throw std::runtime_error(message);
    if (status == AXIBIE_OK || std::find(logged.begin(), logged.end(), message) != logged.end()) return;
    logged.push_back(message);
    std::cerr << "axibie: warning: " << message << '\n';
}

}  // namespace

void check(int status, const std::string &context) {
    const std::string message = axibie_last_message();
    report(status, message.find(context) == std::string::npos ? context + ": " + message : message);
}

const std::vector<std::string> &warnings() { return logged; }

Solver::Solver(const char *problem, const Request &request) {
    axibie_solver *solver = nullptr;
    check(axibie_create(&solver, problem));
    solver_.reset(solver);
    set("tolerance", request.tolerance);
    if (request.threads) check(axibie_set_int(solver, "threads", *request.threads));
    check(axibie_set_progress(solver, draw_progress, nullptr));
}

void Solver::add(const Profile &profile) {
    check(axibie_add_body(solver_.get(), profile.get(), nullptr, nullptr), profile.path());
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
    Grid grid{std::vector<Vector>(count), std::vector<Vector>(count), std::vector<double>(count),
              std::vector<Index>(count)};
    check(axibie_get_points(get(), count, reinterpret_cast<double *>(grid.points.data()),
                            reinterpret_cast<double *>(grid.normals.data()), grid.weights.data()));
    check(axibie_get_labels(get(), count, grid.bodies.data(), nullptr));
    return grid;
}

bool Solver::refine(Index count, std::span<const double> values) {
    int changed = 0;
    const int status = axibie_refine(get(), length(), count, values.data(), &changed);
    // Whether a limit that refinement met matters is for the last solve to say.
    limit_ = status == AXIBIE_WARNING_UNRESOLVED ? axibie_last_message() : "";
    if (limit_.empty()) check(status);
    return changed != 0;
}

std::vector<double> Solver::solve(Index count, const Fill &fill) {
    while (true) {
        const Grid present = grid();
        const Index size = length();
        std::vector<double> values(size * count);
        for (Index column = 0; column < count; ++column) {
            fill(present, column, std::span(values).subspan(column * size, size));
        }
        if (refine(count, values)) continue;

        check(axibie_setup(get()));
        const int status = axibie_solve(get(), size, count, values.data(), values.data());
        const std::string message = axibie_last_message();
        if (status == AXIBIE_WARNING_UNRESOLVED && refine(count, values)) continue;
        report(status, message);
        if (status == AXIBIE_WARNING_UNRESOLVED && !limit_.empty()) report(status, limit_);
        return values;
    }
}

void Solver::write_vtk(const std::string &path, std::span<const double> densities) const {
    std::cout.flush();
    const bool bare = densities.empty();
    const int status = axibie_write_vtk(get(), path.c_str(), bare ? 0 : length(), bare ? nullptr : densities.data());
    // The points that lie closest to an edge are too close together to be seen.
    check(status == AXIBIE_WARNING_NEAR_CORNER ? AXIBIE_OK : status, path);
}

}  // namespace cli
