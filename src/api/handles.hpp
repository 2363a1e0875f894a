// What the opaque handles hold, and the ways into a solver.
#pragma once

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
    std::atomic<int> running_calls = 0;
};

namespace axibie {

// Counts a call that uses a solver. One that changes it must be the only one.
class Visit {
  public:
    enum class Kind { reads, changes };

    Visit(axibie_solver *handle, Kind kind) : calls_(required(handle, "solver")->running_calls) {
        if (calls_++ == 0 || kind == Kind::reads) return;
        --calls_;
        fail(AXIBIE_ERROR_STATE,
             "the solver cannot be changed while another call is using it, from a callback or another thread");
    }
    ~Visit() { --calls_; }
    Visit(const Visit &) = delete;
    Visit &operator=(const Visit &) = delete;

  private:
    std::atomic<int> &calls_;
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
