// The C interface with owners for its handles, exceptions for its errors, and a log of its warnings.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "axibie.h"
#include "profile.hpp"
#include "request.hpp"

namespace cli {

using Index = std::int64_t;
using Vector = std::array<double, 3>;

// Throws on an error. Prints a warning, once, and keeps it.
void check(int status, const std::string &context = "");
const std::vector<std::string> &warnings();

struct Grid {
    std::vector<Vector> points, normals;
    std::vector<double> weights;
    std::vector<Index> bodies;
};

class Solver {
  public:
    Solver(const char *problem, const Request &request);

    [[nodiscard]] axibie_solver *get() const { return solver_.get(); }
    void add(const Profile &profile);
    void set(const char *key, double value);
    void fix_angles(Index count);

    [[nodiscard]] Index length() const { return integer("length"); }
    [[nodiscard]] Index angles() const { return integer("n_theta"); }
    [[nodiscard]] Grid grid() const;

    // Writes right-hand side number `column` into `data`, which holds zeros.
    using Fill = std::function<void(const Grid &grid, Index column, std::span<double> data)>;
    // The densities of `count` right-hand sides, on a grid refined until it resolves them all.
    std::vector<double> solve(Index count, const Fill &fill);

    // With the fields of the first density, unless there is none.
    void write_vtk(const std::string &path, std::span<const double> densities) const;

  private:
    [[nodiscard]] Index integer(const char *key) const;
    // Whether the grid changed.
    bool refine(Index count, std::span<const double> values);

    std::unique_ptr<axibie_solver, void (*)(axibie_solver *)> solver_{nullptr, axibie_destroy};
    std::string limit_;  // why the last refinement stopped short, if it did
};

// Enough angles for a picture to look round.
constexpr Index picture_angles = 48;

}  // namespace cli
