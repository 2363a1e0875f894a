// The C interface with owners for its handles, exceptions for its errors, and a log of its warnings.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "axibie.h"
#include "profile.hpp"
#include "request.hpp"

namespace cli {

using Index = std::int64_t;
using Complex = std::complex<double>;
using Vector = std::array<double, 3>;

// Throws on an error. Prints a warning, once, and keeps it.
void check(int status, const std::string &context = "");
const std::vector<std::string> &warnings();

struct Grid {
    std::vector<Vector> points, normals;
    std::vector<double> weights;
};

class Solution {
  public:
    // Takes over the handle.
    explicit Solution(axibie_solution *solution);

    // For each load, the integral of du/dn over the body.
    [[nodiscard]] std::vector<double> flux(Index body) const;
    // u on the solver's grid, load after load.
    [[nodiscard]] std::vector<double> grid_field() const;
    // The fluid's, three numbers for each load. The torque is about the origin.
    [[nodiscard]] std::vector<double> force() const { return get("force", nullptr); }
    [[nodiscard]] std::vector<double> torque() const { return get("torque", nullptr); }
    [[nodiscard]] Complex far_field(Index load, const Vector &direction) const;
    // With the fields of the first load.
    void write_vtk(const std::string &path) const;

  private:
    [[nodiscard]] std::vector<double> get(const char *quantity, const char *surface) const;

    std::unique_ptr<axibie_solution, void (*)(axibie_solution *)> solution_;
};

class Solver {
  public:
    Solver(const char *problem, const Request &request);

    [[nodiscard]] axibie_solver *get() const { return solver_.get(); }
    void add(const Profile &profile);
    // For a flow: a rigid body in an unbounded fluid.
    void immerse(const Profile &profile, double viscosity);
    void set(const char *key, double value);
    void fix_angles(Index count);

    [[nodiscard]] Index length() const { return integer("length"); }
    [[nodiscard]] Index angles() const { return integer("n_theta"); }
    [[nodiscard]] Grid grid() const;

    // A load for each body, which is 1 on that body and 0 on the others.
    Solution solve_for_each_body();
    // A load for each velocity and spin of the immersed body.
    Solution solve_motions(const std::vector<std::array<double, 6>> &motions);
    // Writes one load's data at the point x with the normal n.
    using Data = std::function<void(Index load, const Vector &x, const Vector &n, double *values)>;
    // For a solver with one body.
    Solution solve(Index loads, const Data &data);

    // The bare surface.
    void write_vtk(const std::string &path) const;

  private:
    [[nodiscard]] Index integer(const char *key) const;
    Solution run();

    std::unique_ptr<axibie_solver, void (*)(axibie_solver *)> solver_{nullptr, axibie_destroy};
};

// Enough angles for a picture to look round.
constexpr Index picture_angles = 48;

}  // namespace cli
