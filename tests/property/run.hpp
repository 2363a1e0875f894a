// One solve of a case through the C interface. Errors are thrown, and warnings kept.
#pragma once

#include <functional>
#include <map>
#include <memory>

#include "cases.hpp"

namespace property {

// What may change without changing the answer.
struct Variant {
    Motion motion;
    bool reversed = false;
    std::string method = "auto", formulation = "auto";
    std::map<std::string, int> counts{{"threads", 1}};  // integer options
};

// Messages, by status.
using Warnings = std::map<int, std::string>;

// In the case's own coordinates, whatever the variant.
struct Result {
    std::vector<Complex> values;  // one for each target, or three for gradients
    Warnings warnings;            // of the solve, and of this evaluation
};

// In the case's own coordinates, for a variant that is not scaled.
struct Surface {
    std::vector<Vector> points, normals;
    std::vector<double> weights;
    std::vector<std::int64_t> bodies;
    Result values, normal_derivatives, fluxes;
};

class Run {
  public:
    // Refines until the case's data are resolved, and solves for them.
    Run(const Case &problem, Variant variant);

    // On the present grid, for the fields of this case or of one that differs in its strengths.
    [[nodiscard]] std::vector<double> data_of(const Case &fields) const;
    void solve(std::vector<double> data, int functions);
    // For each function of the last solve in turn.
    [[nodiscard]] Result evaluate(const std::vector<Target> &targets, bool gradients = false) const;
    [[nodiscard]] Surface surface() const;
    [[nodiscard]] Result far_field(const std::vector<Vector> &directions) const;

  private:
    void define();
    void write_data(const Case &fields, std::int64_t count, const double *xyz, const double *normals,
                    double *data) const;
    [[nodiscard]] std::int64_t query(const char *key) const;
    // Calls an eval function, which writes so many values.
    [[nodiscard]] Result fetch(std::size_t count, const std::function<int(double *)> &call) const;

    const Case &case_;
    Variant variant_;
    std::unique_ptr<axibie_solver, decltype(&axibie_destroy)> solver_{nullptr, axibie_destroy};
    std::vector<double> densities_;
    int functions_ = 0;
    Warnings warnings_;
};

}  // namespace property
