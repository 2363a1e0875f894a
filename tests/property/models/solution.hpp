// The solution of a model, through the C interface. Errors are thrown, and warnings kept.
#pragma once

#include <memory>

#include "../warnings.hpp"
#include "model.hpp"

namespace property::models {

// Load after load.
struct Reading {
    std::vector<Complex> values;
    Warnings warnings;  // those of the call itself
};

class Solution {
  public:
    Solution(const Model &model, const std::vector<Load> &loads);

    [[nodiscard]] Reading at(const char *quantity, const std::vector<Vector> &targets) const;
    // An empty name stands for all surfaces.
    [[nodiscard]] Reading on(const std::string &surface, const char *quantity, bool is_real = false) const;
    // For one load, the integral over a surface's faces of the coefficient times a function of u.
    [[nodiscard]] Complex integral(const std::string &surface, int load, Complex (*of_field)(Complex)) const;

    Warnings warnings;  // of the solve

  private:
    [[nodiscard]] Reading read(const std::vector<double> &numbers, int status, bool is_real) const;

    const Model &model_;
    bool is_complex_ = false;
    std::unique_ptr<axibie_solution, decltype(&axibie_solution_destroy)> handle_{nullptr, axibie_solution_destroy};
};

}  // namespace property::models
