// A sphere on a fixed grid, with matrices large enough for BLAS to thread, and rings long enough for FFTW to.
#pragma once

#include <cmath>
#include <vector>

#include "axibie.h"

namespace hosts {

class Sphere {
  public:
    // No threads means the default.
    Sphere(int panels, int angles, int threads) {
        axibie_curve *curve = nullptr;
        axibie_curve_create(&curve);
        axibie_curve_add_arc(curve, 0, 0, 1, 1, -std::acos(0.0), std::acos(0.0));
        axibie_create(&solver_, "laplace-dirichlet-exterior");
        axibie_add_body(solver_, curve, nullptr, nullptr);
        axibie_curve_destroy(curve);
        axibie_set_string(solver_, "method", "dense");
        axibie_set_int(solver_, "panels", panels);
        axibie_set_int(solver_, "n_theta", angles);
        if (threads > 0) axibie_set_int(solver_, "threads", threads);
    }
    ~Sphere() { axibie_destroy(solver_); }
    Sphere(const Sphere &) = delete;
    Sphere &operator=(const Sphere &) = delete;

    [[nodiscard]] std::int64_t integer(const char *key) const {
        std::int64_t value = 0;
        axibie_get_int(solver_, key, &value);
        return value;
    }

    // Whether the data x give the field x / R^3.
    [[nodiscard]] bool is_solved_rightly() const {
        if (axibie_setup(solver_) < 0) return false;
        const std::int64_t n = integer("points");
        std::vector<double> xyz(3 * n), density(n);
        axibie_get_points(solver_, n, xyz.data(), nullptr, nullptr);
        for (std::int64_t i = 0; i < n; ++i) density[i] = xyz[3 * i];
        const double target[3] = {2, 1, 2};
        double u = 0;
        return axibie_solve(solver_, n, 1, density.data(), density.data()) >= 0 &&
               axibie_eval(solver_, n, 1, density.data(), 1, target, &u, nullptr) >= 0 && std::abs(u - 2.0 / 27) < 1e-9;
    }

  private:
    axibie_solver *solver_ = nullptr;
};

}  // namespace hosts
