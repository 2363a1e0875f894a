// Small jobs that between them make every kind of call, cut into steps so that a test can disturb each one.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "axibie.h"

namespace faults {

enum class Kind { cornered, waves, transmission, two_axes, custom, model };
inline constexpr std::array all_kinds{Kind::cornered, Kind::waves,  Kind::transmission,
                                      Kind::two_axes, Kind::custom, Kind::model};

// One call of the library. The step itself allocates nothing.
struct Step {
    std::string name;
    std::function<int()> call;
};

// The exact field is that of a point source.
class Job {
  public:
    // Files go into `folder`.
    Job(Kind kind, const std::string &folder, int threads = 1);
    ~Job();
    Job(const Job &) = delete;
    Job &operator=(const Job &) = delete;

    [[nodiscard]] const std::vector<Step> &steps() const { return steps_; }
    // Runs the steps before `end`, and returns the first error with its message, or nothing.
    std::string run(std::size_t end = SIZE_MAX);
    [[nodiscard]] axibie_solver *solver() const { return solver_; }
    // What the solver shows of itself, without making a grid.
    [[nodiscard]] std::string state() const;

    // Once all steps have run.
    [[nodiscard]] bool meets_tolerance() const;
    [[nodiscard]] std::vector<double> results() const;

    // If set, called at the end of the curve, data and kernel callbacks with what they wrote, to give their status.
    std::function<int(std::string_view callback, double *values)> on_callback;
    // If set, called from the progress callback.
    std::function<int(std::string_view phase, double fraction)> on_progress;

  private:
    void add(std::string name, std::function<int()> call) { steps_.push_back({std::move(name), std::move(call)}); }
    void add_curve_steps(const std::string &folder);
    void add_problem_steps(int threads);
    void add_model_steps(const std::string &folder);
    void add_solving_steps(const std::string &folder);
    void add_solution_steps(const std::string &folder);
    int fetch_data();
    static int fill(std::int64_t count, const double *xyz, const double *normals, double *values, void *job);
    void write_data(std::int64_t count, const double *xyz, const double *normals, double *data) const;
    [[nodiscard]] bool is_complex() const { return kind_ == Kind::waves || kind_ == Kind::transmission; }
    [[nodiscard]] std::array<double, 6> targets() const;

    Kind kind_;
    std::vector<Step> steps_;
    axibie_curve *curve_ = nullptr;
    axibie_solver *solver_ = nullptr;
    std::array<axibie_solution *, 3> solutions_{};  // run, loaded and added
    std::int64_t points_ = 0, length_ = 0;
    std::vector<double> xyz_, normals_, data_, density_;
    std::array<double, 4> values_{}, fluxes_{}, far_field_{}, singular_values_{}, from_solution_{}, peak_{}, force_{};
    std::array<double, 12> gradients_{};
};

}  // namespace faults
