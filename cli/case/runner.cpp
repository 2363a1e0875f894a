#include "case/runner.hpp"

#include <deque>

#include "base/files.hpp"

namespace cli {
namespace {

constexpr std::size_t most_archive_bytes = 16384 * mebibyte;

Solver solver_for(const Problem &problem, const Request &request) {
    Solver solver(problem.equation.c_str(), request);
    axibie_solver *handle = solver.get();
    for (const PlacedCurve &placed : problem.layout.curves)
        check(axibie_add_surface(handle, placed.surface.c_str(), placed.curve.get(), placed.origin.data(),
                                 placed.axis.data()),
              placed.surface);
    if (const auto &plane = problem.layout.plane) check(axibie_add_plane(handle, plane->name.c_str(), plane->z));
    for (const Layout::Mark &mark : problem.layout.marks)
        check(axibie_add_region(handle, mark.region.c_str(), mark.point ? mark.point->data() : nullptr));
    for (const auto &[surface, condition] : problem.conditions)
        check(axibie_set_string(handle, (surface + ".condition").c_str(), condition.c_str()));
    for (const auto &[key, value] : problem.numbers) solver.set(key.c_str(), value);
    return solver;
}

struct MotionData {
    const NormalMotion &motion;
    bool is_complex;

    static int sample(Index count, const double *xyz, const double *normals, double *values, void *user) {
        const MotionData &own = *static_cast<const MotionData *>(user);
        for (Index i = 0; i < count; ++i, xyz += 3, normals += 3) {
            const Complex value =
                own.motion.factor * own.motion.speed_at({xyz[0], xyz[1], xyz[2]}, {normals[0], normals[1], normals[2]});
            *values++ = value.real();
            if (own.is_complex) *values++ = value.imag();
        }
        return 0;
    }
};

Solution run(Solver &solver, const Problem &problem) {
    std::deque<MotionData> users;
    for (Index i = 0; i < std::ssize(problem.loads); ++i) {
        const Load &load = problem.loads[i];
        // A load exists only once something is set in it.
        const std::vector<double> zero(problem.equation == "stokes" ? 3 : 1);
        if (load.sources.empty())
            check(axibie_set_value(solver.get(), i, problem.layout.curves.front().surface.c_str(), std::ssize(zero),
                                   zero.data()));
        for (const auto &[surface, value] : load.values)
            check(axibie_set_value(solver.get(), i, surface.c_str(), std::ssize(value), value.data()));
        for (const auto &[kind, parameters] : load.sources)
            check(axibie_add_source(solver.get(), i, kind.c_str(), std::ssize(parameters), parameters.data()));
        for (const NormalMotion &motion : load.motions) {
            users.push_back({motion, solver.integer("complex") == 1});
            check(axibie_set_function(solver.get(), i, motion.surface.c_str(), MotionData::sample, &users.back()));
        }
    }
    return solver.run();
}

// The same surfaces with a field in one region alone, which asks nothing of them.
Problem alone_in(const Layout &layout, const std::string &region) {
    Problem problem{"laplace", layout};
    std::erase_if(problem.layout.marks, [&](const Layout::Mark &mark) { return mark.region != region; });
    for (const PlacedCurve &placed : layout.curves) problem.conditions.emplace_back(placed.surface, "dirichlet");
    if (layout.plane) problem.conditions.emplace_back(layout.plane->name, "dirichlet");
    problem.set("tolerance", 0.1);
    problem.loads.resize(1);
    return problem;
}

}  // namespace

Runner::Runner(const Request &request) : request_(request) {
    if (!request.load) return;
    const std::string bytes = read_file(*request.load, most_archive_bytes, "a file of solutions");
    try {
        loaded_.emplace(bytes);
    } catch (const std::runtime_error &error) {
        throw std::runtime_error(printable(*request.load) + ": " + error.what());
    }
}

void Runner::begin_step(std::size_t step) {
    step_ = step;
    earlier_ = std::exchange(solutions_, {});
}

Solution Runner::solve(const Problem &problem, Role role) {
    const std::string key = fingerprint(problem);
    if (earlier_.contains(key)) solutions_.insert(earlier_.extract(key));
    if (solutions_.contains(key)) return solutions_.at(key);

    const std::string *stored = loaded_ ? loaded_->find(key) : nullptr;
    if (loaded_ && stored == nullptr && role == Role::field) {
        throw std::runtime_error(printable(*request_.load) +
                                 " holds no solution of this case. With --load, only the reports and the " +
                                 "plot may differ from the case that was saved; solve it again without that option.");
    }
    if (stored == nullptr && fingerprint_without_loads(problem) != solver_fingerprint_) {
        solver_.reset();
        solver_ = solver_for(problem, request_);
        solver_fingerprint_ = fingerprint_without_loads(problem);
    }
    const Solution solution =
        stored == nullptr ? run(*solver_, problem) : Solution::from_bytes(*stored, *request_.load, request_);
    if (request_.save) saved_.add(step_, role == Role::field ? "field" : "report", key, solution.bytes());
    return solutions_.emplace(key, solution).first->second;
}

Solution Runner::solve_round(const Problem &problem) {
    Solution solution = solve(problem, Role::field);
    if (solution.angles() >= picture_angles) return solution;
    Solver solver = solver_for(problem, request_);
    solver.fix_angles(picture_angles);
    return run(solver, problem);
}

void Runner::save() const {
    if (request_.save) write_file(*request_.save, saved_.bytes());
}

void check_problem(const Problem &problem) { static_cast<void>(solver_for(problem, {}).integer("bodies")); }

// The C interface has no such query. But a surface has faces in a model just where it meets a named region.
Words regions_beside(const Layout &layout, const std::string &surface) {
    static std::map<std::string, Words> surfaces_met;
    Words regions, beside;
    for (const Layout::Mark &mark : layout.marks) {
        if (!contains(regions, mark.region)) regions.push_back(mark.region);
    }
    for (const std::string &region : regions) {
        const Problem problem = alone_in(layout, region);
        const std::string key = fingerprint(problem);
        if (!surfaces_met.contains(key)) {
            Solver solver = solver_for(problem, {});
            surfaces_met[key] = run(solver, problem).surfaces();
        }
        if (contains(surfaces_met[key], surface)) beside.push_back(region);
    }
    return beside;
}

}  // namespace cli
