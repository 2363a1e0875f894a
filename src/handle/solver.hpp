// A handle's life: definition, loads, grid, refinement, set-up and solve.
// Each step is made beside the last and swapped in, so an error changes nothing.
#pragma once

#include <mutex>
#include <optional>

#include "adaptivity/first_grid.hpp"
#include "adaptivity/judged_solve.hpp"
#include "adaptivity/refiner.hpp"
#include "handle/loads.hpp"
#include "handle/placed_loads.hpp"
#include "handle/recent_arrays.hpp"
#include "handle/request_log.hpp"
#include "results/solution.hpp"

namespace axibie {

// Of the last set-up and solve.
struct Statistics {
    double setup_seconds = 0, solve_seconds = 0, fft_seconds = 0, apply_seconds = 0;
    SetupTimes phases;
    Index iterations = 0;
    std::optional<double> error_estimate;
    Index setups = 0, solves = 0;  // since the handle was made
};

class Solver {
  public:
    explicit Solver(const Problem &problem) : definition_{problem, {}, {}, {}} {}

    // ---- The definition: defining.cpp ----
    [[nodiscard]] const Definition &definition() const { return definition_; }
    void add_body(const Body &body);
    void change_model(const std::function<void(Model &)> &change);
    // Refuses a name that no surface has.
    [[nodiscard]] Index surface_named(std::string_view name) const;
    void move(Index surface, const Frame &frame);
    void set(std::string_view key, const Value &value);
    void set_kernel(KernelFunction kernel, KernelIdentity identity);
    void set_progress(Workers::Progress progress) { progress_ = std::move(progress); }
    [[nodiscard]] Workers workers() const { return Workers(definition_.options.thread_count(), progress_); }
    [[nodiscard]] Loads &loads() { return loads_; }

    // ---- The grid and the set-up: solver.cpp ----

    // A model is cut into walls, and arranged into bodies, when that is first needed.
    [[nodiscard]] std::shared_ptr<const Partition> partition();
    [[nodiscard]] const Definition &arranged();
    // Makes the first grid if there is none.
    [[nodiscard]] std::shared_ptr<const Discretization> grid();
    [[nodiscard]] std::shared_ptr<const Discretization> grid_if_made() const;
    [[nodiscard]] Index length() {
        const Index points = grid()->points();
        return points * definition_.data_components() * definition_.parts();
    }
    // Refuses if the handle is not set up.
    [[nodiscard]] const System &system() const;
    [[nodiscard]] Statistics statistics() const;

    // For so many modes at least, or for all of the handle's own.
    Warning setup(std::optional<Index> modes = {});
    Warning refine(Index loads, const double *values, bool &changed);

    // ---- The whole loop of refinement: running.cpp ----
    // `deliver` gets the solution. If it throws, the run is undone.
    Warning run(const std::function<void(std::shared_ptr<const Solution>)> &deliver);
    Warning adapt(const Loads::Function &data);

    // ---- The caller's arrays of data and densities: arrays.cpp ----
    Warning solve(Index loads, const double *data, double *densities);
    [[nodiscard]] std::shared_ptr<const Solution> solution_of(Index loads, const double *densities);

  private:
    struct State {
        std::shared_ptr<const Discretization> grid;
        std::optional<Refiner> refiner;  // made with the first grid
        std::shared_ptr<const System> system;
        std::shared_ptr<const Basis> basis;  // made with the system
        // The last set-up that refinement undid, in case it comes back to that grid.
        std::shared_ptr<const System> parked;
        // What there was before bodies were moved, until the next set-up.
        EarlierGrid before_move;
        std::shared_ptr<const System> lender;
        Lessons lessons;        // of the earlier frequencies of a sweep
        double tightening = 1;  // of the set-up, for charges that are small differences
    };
    struct TimedSolve : JudgedSolve {
        double fft_seconds = 0, seconds = 0;
    };
    // The end of a loop of refinement.
    struct Settled {
        std::vector<double> data;
        std::optional<TimedSolve> solve;
        Warning warning;
        std::vector<Drive> drives;
    };
    // What the caller's densities stand for. The solution is made when a result is first asked for.
    struct Known {
        std::shared_ptr<const ModalData> densities;
        std::shared_ptr<const Solution> solution;
    };

    // Refuses a definition that still lacks a body or a wavenumber, or whose problem has no meaning on its bodies.
    void require_definition();
    void require_bodies() const;
    void undo_setup(bool and_grid);
    void forget_arrays();
    // Takes the new grid if there is one, and says so.
    bool move_to(Refinement &refinement);

    Warning settle_or_undo(const Loads &loads, bool must_solve, const std::function<void(Settled &)> &finish);
    Settled settle(const Loads &loads, bool must_solve);
    Refinement scout(const PlacedLoads &loads, const ModalData &data, const Workers &team);

    TimedSolve solve_modes(ModalData data, const Resolution &of_data, const Workers &team);
    void log_last_run(const Workers &team);
    void record(const TimedSolve &solve);
    [[nodiscard]] Solution::Contents contents_of(std::shared_ptr<const ModalData> densities, const Workers &team) const;
    [[nodiscard]] bool caller_holds_data() const;
    [[nodiscard]] ModalData own_modes_of(Index loads, const double *values, const char *name,
                                         const Workers &team) const;
    [[nodiscard]] double room_for_arrays() const;

    Definition definition_;
    Loads loads_;
    Workers::Progress progress_;
    State state_;
    RequestLog requests_;
    JudgedSolve last_run_;             // until it is in the log
    RecentArrays<TimedSolve> solved_;  // by their data
    RecentArrays<Known> known_;        // by their densities

    mutable std::mutex mutex_;  // for the statistics, and for making the first grid, which any query may do
    Statistics statistics_;
};

}  // namespace axibie
