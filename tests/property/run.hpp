// One solve of a case through the C interface. Errors are thrown, and warnings kept.
#pragma once

#include <functional>
#include <map>
#include <memory>

#include "cases.hpp"
#include "warnings.hpp"

namespace property {

// What may change without changing the answer.
struct Variant {
    Motion motion;
    bool reversed = false;
    std::string method = "auto", formulation = "auto";
    std::map<std::string, int> counts{{"threads", 1}};  // integer options
};

// In the case's own coordinates, whatever the variant.
struct Result {
    std::vector<Complex> values;   // one for each place, or three for gradients
    Warnings warnings{};           // about all of them
    std::vector<Vector> places{};  // none for integrals
    std::vector<Warnings> own{};   // what each place draws by itself
    bool are_gradients = false;
};

// In the case's own coordinates, for a variant that is not scaled.
struct Surface {
    std::vector<Vector> points, normals;
    std::vector<double> weights;
    std::vector<std::int64_t> bodies;
    Result values, normal_derivatives;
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
    [[nodiscard]] Result fluxes() const;
    [[nodiscard]] Result far_field(const std::vector<Vector> &directions) const;
    [[nodiscard]] bool has_fixed_grid() const { return variant_.counts.contains("panels"); }

  private:
    void define();
    void write_data(const Case &fields, std::int64_t count, const double *xyz, const double *normals,
                    double *data) const;
    [[nodiscard]] std::int64_t query(const char *key) const;
    // Calls an eval function, which writes so many values. The result has that call's warning alone.
    [[nodiscard]] Result fetch(std::size_t count, const std::function<int(double *)> &call) const;
    [[nodiscard]] Result fetch_at(const std::vector<Vector> &places, bool gradients) const;
    [[nodiscard]] Result with_solve(Result result) const;
    [[nodiscard]] Result on_surface(const std::vector<Vector> &points, bool derivatives) const;
    // For each ring of the grid, the part of a warning about the surface that concerns it.
    [[nodiscard]] std::vector<Warnings> share_out(const Warning &warning, const std::vector<Vector> &rings,
                                                  bool derivatives) const;

    const Case &case_;
    Variant variant_;
    std::unique_ptr<axibie_solver, decltype(&axibie_destroy)> solver_{nullptr, axibie_destroy};
    std::vector<double> densities_;
    int functions_ = 0;
    Warnings warnings_;
};

}  // namespace property
