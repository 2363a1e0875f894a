// A handle's life: definition, grid, refinement, set-up and solve.
// Each step is made beside the last and swapped in, so an error changes nothing.
#pragma once

#include <mutex>
#include <optional>

#include "adaptivity/judged_solve.hpp"
#include "adaptivity/refiner.hpp"
#include "handle/request_log.hpp"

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
        return grid()->points() * definition_.problem.components() * definition_.problem.parts();
    }
    // Refuses if the handle is not set up.
    [[nodiscard]] const System &system() const;
    [[nodiscard]] Statistics statistics() const;

    Warning setup();
    Warning solve(Index loads, const double *data, double *densities);
    Warning refine(Index loads, const double *values, bool &changed);
    Warning adapt(const DataFunction &data);

  private:
    struct State {
        std::shared_ptr<const Discretization> grid;
        std::optional<Refiner> refiner;  // made with the first grid
        std::shared_ptr<const System> system;
        // The last set-up that refinement undid, in case it comes back to that grid.
        std::shared_ptr<const System> parked;
    };

    // Refuses a definition that still lacks a body or a wavenumber, or whose problem has no meaning on its bodies.
    void require_definition() const;
    void require_bodies() const;
    void undo_setup(bool and_grid);
    Warning adapt_until_settled(const DataFunction &data);

    Definition definition_;
    Workers::Progress progress_;
    State state_;
    RequestLog requests_;

    mutable std::mutex mutex_;  // for the statistics, and for making the first grid, which any query may do
    Statistics statistics_;
};

}  // namespace axibie
