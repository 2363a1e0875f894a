// What the opaque handles hold, and the ways into a solver.
#pragma once

#include <mutex>
#include <thread>

#include "api/arguments.hpp"
#include "api/boundary.hpp"
#include "geometry/curve.hpp"
#include "handle/solver.hpp"

struct axibie_curve {
    axibie::Curve curve;
    std::string columns;  // of the last file
    axibie::Index table_rows = 0;
    std::string unit;  // of length, if a table named one
};

struct axibie_solver {
    axibie::Solver solver;
    std::string unit{};  // of length, if a table of any body named one
    std::mutex mutex{};  // for the two below
    int running_calls = 0;
    std::thread::id changer{};  // the thread whose call is changing the solver, if any
};

struct axibie_solution {
    struct Settings {
        axibie::Index threads = 1;
        double surface_margin = 0;
        axibie::Workers::Progress progress{};

        [[nodiscard]] axibie::Workers workers() const { return axibie::Workers(threads, progress); }
    };

    axibie_solution(std::shared_ptr<const axibie::Solution> held, Settings first)
        : solution(std::move(held)), settings_(std::move(first)) {}

    [[nodiscard]] Settings settings() const {
        const std::lock_guard lock(mutex_);
        return settings_;
    }
    template <class Change>
    void change_settings(Change &&change) {
        const std::lock_guard lock(mutex_);
        change(settings_);
    }

    const std::shared_ptr<const axibie::Solution> solution;

  private:
    mutable std::mutex mutex_;
    Settings settings_;
};

namespace axibie {

// Empty for a null callback.
inline Workers::Progress progress_function(axibie_progress_fn progress, void *user) {
    if (progress == nullptr) return {};
    return [progress, user](const char *phase, double fraction) {
        call_host("progress", progress, phase, fraction, user);
    };
}

inline Loads::Function data_function(axibie_data_fn data, void *user) {
    if (data == nullptr) return {};
    return [data, user](Index count, const double *xyz, const double *normals, double *values) {
        call_host("data", data, count, xyz, normals, values, user);
    };
}

inline axibie_solution *new_handle(std::shared_ptr<const Solution> solution, const Options &options) {
    return new axibie_solution(std::move(solution), {options.thread_count(), options.surface_margin});
}

// The solver's unit once the curve is added. To convert it unasked would leave the unit of origins and targets unclear.
inline std::string shared_unit(const axibie_solver &solver, const axibie_curve &curve) {
    if (!solver.unit.empty() && !curve.unit.empty() && curve.unit != solver.unit) {
        fail(AXIBIE_ERROR_GEOMETRY, "this curve's table has the unit \"", curve.unit,
             "\", but an earlier body's has \"", solver.unit,
             "\"; bring them to one unit, as axibie_curve_convert does");
    }
    return solver.unit.empty() ? curve.unit : solver.unit;
}

// For the calls that take or give arrays on the grid.
inline void require_ready_made(const Solver &solver) {
    if (!solver.definition().problem.is_model()) return;
    fail(AXIBIE_ERROR_UNSUPPORTED,
         "a model takes no arrays of data; give it loads, call axibie_run, and ask the solution");
}

// Counts a call that uses a solver. One that changes it must be the only one, but for its own callbacks' queries.
class Visit {
  public:
    enum class Kind { reads, changes };

    Visit(axibie_solver *handle, Kind kind) : handle_(*required(handle, "solver")), kind_(kind) {
        const std::lock_guard lock(handle_.mutex);
        if (kind == Kind::changes && handle_.running_calls > 0) {
            fail(AXIBIE_ERROR_STATE,
                 "the solver cannot be changed while another call is using it, from a callback or another thread");
        }
        if (handle_.changer != std::thread::id() && handle_.changer != std::this_thread::get_id())
            fail(AXIBIE_ERROR_STATE, "another thread is changing the solver; wait for its call to return");
        if (kind == Kind::changes) handle_.changer = std::this_thread::get_id();
        ++handle_.running_calls;
    }
    ~Visit() {
        const std::lock_guard lock(handle_.mutex);
        if (kind_ == Kind::changes) handle_.changer = {};
        --handle_.running_calls;
    }
    Visit(const Visit &) = delete;
    Visit &operator=(const Visit &) = delete;

  private:
    axibie_solver &handle_;
    Kind kind_;
};

template <class Body>
int reading(axibie_solver *handle, Body body) noexcept {
    return guarded([&] {
        const Visit visit(handle, Visit::Kind::reads);
        return body(handle->solver);
    });
}

template <class Body>
int changing(axibie_solver *handle, Body body) noexcept {
    return guarded([&] {
        const Visit visit(handle, Visit::Kind::changes);
        return body(handle->solver);
    });
}

}  // namespace axibie
