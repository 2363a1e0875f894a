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
#include "curves/point.hpp"
#include "profile.hpp"
#include "request.hpp"

namespace cli {

using Index = std::int64_t;
using Complex = std::complex<double>;

// Throws on an error. Prints a warning, once, and keeps it.
void check(int status, const std::string &context = "");
void warn(const std::string &message);
const std::vector<std::string> &warnings();
// What a user should know, though it casts no doubt on a result. It is printed once, and kept.
void note(const std::string &message);
const std::vector<std::string> &notes();

// While it lives, it says what becomes of the warnings about targets that lie outside the field, or by a corner.
class OutsideTargets {
  public:
    // A line may well cross a solid, so that is only noted. A picture shows solids and corners for what they are.
    enum Treatment { warned, noted, pictured };

    explicit OutsideTargets(Treatment treatment);
    OutsideTargets(const OutsideTargets &) = delete;
    OutsideTargets &operator=(const OutsideTargets &) = delete;
    ~OutsideTargets();
};

std::vector<Vector> as_vectors(const std::vector<double> &numbers);

struct Grid {
    std::vector<Vector> points, normals;
    std::vector<double> weights;
};

// The z of the centre of a solid's volume. `middle` is any z near it.
double centroid_of(const Grid &grid, double middle, double volume);

class Solution {
  public:
    // Takes over the handle.
    explicit Solution(axibie_solution *solution);
    // The name is for messages.
    static Solution from_bytes(const std::string &bytes, const std::string &name, const Request &request);

    // A quantity of the library, for one surface, or for all if the name is empty.
    [[nodiscard]] std::vector<double> get(const char *quantity, const std::string &surface) const;
    [[nodiscard]] std::vector<double> at(const char *quantity, const std::vector<Vector> &targets) const;
    [[nodiscard]] Solution select(Index load) const;
    [[nodiscard]] Solution combine(const std::vector<Complex> &weights) const;
    // Those that meet a field.
    [[nodiscard]] std::vector<std::string> surfaces() const;
    // The fewest that any body has.
    [[nodiscard]] Index angles() const;
    [[nodiscard]] std::string bytes() const;

    // For each load, the integral of du/dn over the body.
    [[nodiscard]] std::vector<double> flux(Index body) const;
    // u on the solver's grid, load after load.
    [[nodiscard]] std::vector<double> grid_field() const;
    // The fluid's, three numbers for each load. The torque is about the origin.
    [[nodiscard]] std::vector<double> force() const { return get("force", ""); }
    [[nodiscard]] std::vector<double> torque() const { return get("torque", ""); }
    [[nodiscard]] Complex far_field(Index load, const Vector &direction) const;
    // With the fields of the first load.
    void write_vtk(const std::string &path) const;

  private:
    [[nodiscard]] Index integer(const char *key) const;

    std::shared_ptr<axibie_solution> solution_;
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

    [[nodiscard]] Index integer(const char *key) const;
    // With the loads that have been set, which it then clears.
    Solution run();

  private:
    std::unique_ptr<axibie_solver, void (*)(axibie_solver *)> solver_{nullptr, axibie_destroy};
};

// Enough angles for a picture to look round.
constexpr Index picture_angles = 48;

}  // namespace cli
