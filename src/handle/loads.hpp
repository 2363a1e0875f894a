// The right-hand sides that a solver has been given, as values and functions that can be sampled on any grid.
#pragma once

#include <functional>
#include <map>

#include "geometry/surface_grid.hpp"
#include "problems/problem.hpp"

namespace axibie {

class Loads {
  public:
    using Function = std::function<void(Index count, const double *xyz, const double *normals, double *data)>;

    static constexpr Index most_loads = 1'000'000;
    static constexpr Index every_body = -1;

    // One value for each component. That of `every_body` replaces those of single bodies.
    void set_value(Index load, Index body, std::vector<Complex> value);
    // An empty function removes one.
    void set_function(Index load, Index body, Function function);

    [[nodiscard]] Index count() const { return loads_.empty() ? 0 : loads_.rbegin()->first + 1; }
    [[nodiscard]] bool has_functions(Index load) const;

    // The points are found once, and only if a function needs them.
    class Sampler {
      public:
        Sampler(const Loads &loads, const Problem &problem, const SurfaceGrid &grid)
            : loads_(loads), problem_(problem), grid_(grid) {}

        [[nodiscard]] Index length() const { return grid_.points() * problem_.components() * problem_.parts(); }
        // Laid out as for axibie_solve.
        std::vector<double> operator()(Index first_load, Index loads);

      private:
        void add_value(Index body, const std::vector<Complex> &value, double *data) const;
        void add_function(Index load, Index body, const Function &function, double *data);

        const Loads &loads_;
        const Problem &problem_;
        const SurfaceGrid &grid_;
        std::vector<double> xyz_, normals_;
    };

  private:
    struct Load {
        std::map<Index, std::vector<Complex>> values;  // by body
        std::map<Index, Function> functions;
    };

    // A change that fails adds no load.
    template <class Change>
    void change(Index load, Change &&apply);

    std::map<Index, Load> loads_;
};

}  // namespace axibie
