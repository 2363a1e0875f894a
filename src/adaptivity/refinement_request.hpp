// What a grid lacks for some data and their density: the error, and the panels and angles that would mend it.
#pragma once

#include "adaptivity/resolution.hpp"
#include "problems/definition.hpp"
#include "support/error.hpp"

namespace axibie {

class RefinementRequest {
  public:
    explicit RefinementRequest(const Discretization &grid);

    // `tolerance` may be tighter than the caller's, to allow for conditioning.
    void add(const Definition &definition, const Discretization &grid, const Resolution &resolution, double tolerance,
             const char *of_what);
    // Errors by body and panel that owe nothing to the data.
    void add_fixed(const Definition &definition, const std::vector<std::vector<double>> &errors, const char *of_what);
    // A cut that draws no warning, made or not, such as one for gradients: evaluation warns of those where it applies.
    void add_quietly(Index body, Index panel, const Cut &cut);
    void add_angles_for_gradients(Index group, Index angles) { angles_[group] = std::max(angles_[group], angles); }
    void add(const RefinementRequest &other);

    [[nodiscard]] double error() const { return std::max(panel_.error, angle_.error); }
    [[nodiscard]] double error_of_angles() const { return angle_.error; }
    // How many times a density exceeded its data.
    [[nodiscard]] double amplification() const { return amplification_; }
    [[nodiscard]] bool wants_panels() const { return wants_panels_; }
    // Whether values, and not only gradients, fall short for want of panels; or of either panels or angles.
    [[nodiscard]] bool lacks_panels() const { return panel_.is_short; }
    [[nodiscard]] bool falls_short() const { return panel_.is_short || angle_.is_short; }
    // Whether the data themselves are unresolved, and not only their density.
    [[nodiscard]] bool blames_data() const { return blames_data_; }
    [[nodiscard]] const std::vector<std::vector<Cut>> &cuts() const { return cuts_; }
    // By group; zero where the present number will do.
    [[nodiscard]] const std::vector<Index> &angles() const { return angles_; }
    [[nodiscard]] Warning warning(const Definition &definition, const Discretization &grid) const;

  private:
    struct Worst {
        double error = 0;
        bool is_short = false;
        const char *of_what = "";
        Index body = 0, panel = 0;

        void take(const Worst &other) {
            if (std::pair(other.is_short, other.error) > std::pair(is_short, error)) *this = other;
        }
    };
    // Returns whether the angles fall short.
    bool add_angles(const Definition &definition, const Discretization &grid, Index group,
                    const std::vector<double> &modes, double threshold, const char *of_what);

    std::vector<std::vector<Cut>> cuts_;
    std::vector<Index> angles_;
    bool wants_panels_ = false, blames_data_ = false;
    double amplification_ = 1;
    Worst panel_, angle_;
};

// Relative errors below this are rounding in the data: that of the phase, and of coordinates far from the origin.
double rounding_level(const Definition &definition);

// The angles that hold the modes above the threshold, and a few more to show that the rest are below it.
Index angles_needed(const std::vector<double> &modes, double threshold);

}  // namespace axibie
