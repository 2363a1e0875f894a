// What the opaque handles hold, and the ways into a solver.
#pragma once

#include <mutex>
#include <thread>

#include "api/arguments.hpp"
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

}  // namespace axibie
