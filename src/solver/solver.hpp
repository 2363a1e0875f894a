// A handle's life: definition, grid, set-up. Each step is made beside the last and swapped in, so an error changes
// nothing.
#pragma once

#include <atomic>
#include <mutex>
#include <unordered_map>

#include "solver/evaluation.hpp"
#include "solver/refinement.hpp"
#include "solver/solution.hpp"

namespace axibie {

// Of the last set-up and solve.
struct Statistics {
    double setup_seconds = 0, solve_seconds = 0, fft_seconds = 0, apply_seconds = 0;
    SetupTimes phases;
    Index iterations = 0;
    std::optional<double> error_estimate;
};

class Solver {
  public:
    using DataFunction = std::function<void(Index count, const double *xyz, const double *normals, double *data)>;

    explicit Solver(const Problem &problem) : definition_{problem, {}, {}, {}} {}

    [[nodiscard]] const Definition &definition() const { return definition_; }
    void add_body(const Body &body);
    void set(std::string_view key, const Value &value);
    void set_kernel(KernelFunction kernel);
    void set_progress(Workers::Progress progress) { progress_ = std::move(progress); }
    [[nodiscard]] Workers workers() const { return Workers(definition_.options.thread_count(), progress_); }

    // Makes the first grid if there is none.
    [[nodiscard]] std::shared_ptr<const Discretization> grid();
    [[nodiscard]] std::shared_ptr<const Discretization> grid_if_made() const;
    [[nodiscard]] Index length() {
        return grid()->points() * definition_.problem.components() * definition_.problem.width();
    }
    // Refuses if the handle is not set up.
    [[nodiscard]] const System &system() const;
    [[nodiscard]] Statistics statistics() const;

    Warning setup();
    Warning solve(Index functions, const double *data, double *densities);
    Warning refine(Index functions, const double *values, bool &changed);
    Warning adapt(const DataFunction &data);

  private:
    struct State {
        std::shared_ptr<const Discretization> first_grid, grid;
        std::shared_ptr<const System> system;
        std::vector<AngleSearch> searches;  // by stack
        DataLog data_log;
        StallWatch stall_watch;
        // The last set-up that refinement undid, in case it comes back to that grid.
        std::shared_ptr<const System> parked;
    };

    void require_bodies() const;
    void undo_setup(bool and_grid);
    void move_to(std::shared_ptr<const Discretization> grid);
    void remember(Index functions, const double *densities, const Demand &demand);
    Refinement refine_for_data(Index functions, const double *data, Demand demand, std::vector<AngleSearch> &searches);
    Refinement refine_for_density(const Demand &demand, std::vector<AngleSearch> &searches);
    Warning adapt_until_settled(const DataFunction &data);

    Definition definition_;
    Workers::Progress progress_;
    State state_;

    // Solves may run at once, and share these.
    mutable std::mutex mutex_;
    Statistics statistics_;
    // What recent solves found lacking, by a fingerprint of each density, for when one comes back to be refined on.
    std::unordered_map<std::uint64_t, std::shared_ptr<const Demand>> demands_;
};

}  // namespace axibie
