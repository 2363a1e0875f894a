// What the opaque handles hold, and the ways into a solver.
#pragma once

#include <mutex>
#include <thread>

#include "api/boundary.hpp"
#include "geometry/curve.hpp"
#include "solver/solver.hpp"

struct axibie_curve {
    axibie::Curve curve;
    std::string columns;  // of the last file
    axibie::Index table_rows = 0;
};

struct axibie_solver {
    axibie::Solver solver;
    std::mutex mutex{};  // for the two below
    int running_calls = 0;
    std::thread::id changer{};  // the thread whose call is changing the solver, if any
};

namespace axibie {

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

// Checks an array of right-hand sides against the present grid.
inline void require_vectors(Solver &solver, Index length, Index n_rhs, const double *values, const char *name) {
    if (length != solver.length()) {
        const Problem &problem = solver.definition().problem;
        fail(AXIBIE_ERROR_ARGUMENT, "length is ", length, ", but one right-hand side on the present grid has ",
             solver.length(), " doubles (", solver.grid()->points(), " points",
             problem.components() == 2 ? ", two values each" : "", problem.is_complex ? ", complex" : "", ")");
    }
    if (n_rhs < 1) fail(AXIBIE_ERROR_ARGUMENT, "n_rhs is ", n_rhs, ", but must be at least 1");
    require_count(n_rhs, length, "n_rhs");
    required(values, name);
}

}  // namespace axibie
