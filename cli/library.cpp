#include "library.hpp"

#include <algorithm>
#include <deque>
#include <iostream>

#include "base/text.hpp"
#include "progress.hpp"

namespace cli {
namespace {

// The command's data have no narrow features to find, but only a scouted run drops its spare angles. Measured on a
// spheroid: with no scout a wave along the axis takes 3 times as long, and with the default a sweep of angles 2.4.
constexpr double scout_points = 1000;

std::vector<std::string> logged, noted;
OutsideTargets::Treatment outside_targets = OutsideTargets::warned;

void tell(std::vector<std::string> &told, const char *kind, const std::string &message) {
    if (std::find(told.begin(), told.end(), message) != told.end()) return;
    told.push_back(message);
    erase_progress();
    std::cerr << "axibie: " << kind << ": " << message << '\n';
}

void report(int status, const std::string &message) {
    erase_progress();
    if (status < AXIBIE_OK) throw std::runtime_error(message);
    if (status != AXIBIE_OK) warn(message);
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

void warn(const std::string &message) {
    tell(logged, "warning", SweepStep::label().empty() ? message : "with " + SweepStep::label() + ": " + message);
}

const std::vector<std::string> &warnings() { return logged; }

void note(const std::string &message) { tell(noted, "note", message); }

const std::vector<std::string> &notes() { return noted; }

OutsideTargets::OutsideTargets(Treatment treatment) { outside_targets = treatment; }

OutsideTargets::~OutsideTargets() { outside_targets = warned; }

std::vector<Vector> as_vectors(const std::vector<double> &numbers) {
    std::vector<Vector> vectors;
    for (std::size_t i = 0; i + 2 < numbers.size(); i += 3)
        vectors.push_back({numbers[i], numbers[i + 1], numbers[i + 2]});
    return vectors;
}

// The integral of z over the volume is that of z^2 n_z / 2 over the surface; z is taken from `middle` for accuracy.
double centroid_of(const Grid &grid, double middle, double volume) {
    double moment = 0;
    for (std::size_t i = 0; i < grid.weights.size(); ++i) {
        moment += grid.weights[i] * std::pow(grid.points[i][2] - middle, 2) / 2 * grid.normals[i][2];
    }
    return middle + moment / volume;
}

Solution::Solution(axibie_solution *solution) : solution_(solution, axibie_solution_destroy) {
    check(axibie_solution_set_progress(solution, draw_progress, nullptr));
}

Solution Solution::from_bytes(const std::string &bytes, const std::string &name, const Request &request) {
    axibie_solution *loaded = nullptr;
    check(axibie_solution_load_bytes(&loaded, std::ssize(bytes), bytes.data()), name);
    if (request.threads) check(axibie_solution_set_real(loaded, "threads", static_cast<double>(*request.threads)));
    return Solution(loaded);
}

Index Solution::integer(const char *key) const {
    Index value = 0;
    check(axibie_solution_get_int(solution_.get(), key, &value));
    return value;
}

std::vector<double> Solution::get(const char *quantity, const std::string &surface) const {
    const char *name = surface.empty() ? nullptr : surface.c_str();
    Index size = 0;
    check(axibie_solution_size(solution_.get(), quantity, name, &size));
    std::vector<double> values(size);
    const int status = axibie_solution_get(solution_.get(), quantity, name, size, values.data());
    const bool is_at_each_point = contains({"grid-field", "field", "normal-derivative"}, quantity);
    check(is_at_each_point ? ignoring_corners(status) : status);
    return values;
}

std::vector<double> Solution::at(const char *quantity, const std::vector<Vector> &targets) const {
    Index size = 0;
    check(axibie_solution_size(solution_.get(), quantity, nullptr, &size));
    std::vector<double> values(size * targets.size());
    const int status =
        axibie_solution_eval(solution_.get(), quantity, std::ssize(targets),
                             reinterpret_cast<const double *>(targets.data()), std::ssize(values), values.data());
    if (status > AXIBIE_OK && outside_targets == OutsideTargets::pictured) return values;
    if (status != AXIBIE_WARNING_OUTSIDE_DOMAIN || outside_targets == OutsideTargets::warned) {
        check(status);
        return values;
    }
    // That warning hides any other, so the rest are asked for again.
    note("some points of a probe lie where there is no field, and their cells are empty");
    std::vector<Vector> inside;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        if (!std::isnan(values[i * size])) inside.push_back(targets[i]);
    }
    if (inside.empty() || inside.size() == targets.size())
        check(status);
    else
        static_cast<void>(at(quantity, inside));
    return values;
}

Solution Solution::select(Index load) const {
    axibie_solution *selected = nullptr;
    check(axibie_solution_select(solution_.get(), 1, &load, &selected));
    return Solution(selected);
}

Solution Solution::combine(const std::vector<Complex> &weights) const {
    axibie_solution *combined = nullptr;
    check(axibie_solution_combine(solution_.get(), 2 * std::ssize(weights),
                                  reinterpret_cast<const double *>(weights.data()), &combined));
    return Solution(combined);
}

std::vector<std::string> Solution::surfaces() const {
    std::string lines(integer("surfaces_bytes"), '\0');
    check(axibie_solution_get_string(solution_.get(), "surfaces", std::ssize(lines), lines.data()));
    std::vector<std::string> names(1);
    for (const char byte : lines.substr(0, lines.find('\0'))) {
        if (byte == '\n')
            names.emplace_back();
        else
            names.back() += byte;
    }
    std::erase(names, "");
    return names;
}

// A solution has no such query. But the points of a body's first ring come first, and share their weight.
Index Solution::angles() const {
    const std::vector<double> weights = get("grid-weights", ""), bodies = get("grid-body", "");
    Index fewest = std::ssize(weights);
    for (Index first = 0; first < std::ssize(weights); ++first) {
        if (first > 0 && bodies[first] == bodies[first - 1]) continue;
        const auto ring = weights.begin() + first;
        fewest = std::min<Index>(
            fewest, std::find_if(ring, weights.end(), [&](double weight) { return weight != *ring; }) - ring);
    }
    return fewest;
}

std::string Solution::bytes() const {
    std::string stored(integer("bytes"), '\0');
    check(axibie_solution_save_bytes(solution_.get(), std::ssize(stored), stored.data()));
    return stored;
}

std::vector<double> Solution::flux(Index body) const { return get("flux", std::to_string(body)); }

std::vector<double> Solution::grid_field() const { return get("grid-field", ""); }

Complex Solution::far_field(Index load, const Vector &direction) const {
    const std::vector<double> value = select(load).at("far-field", {direction});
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
