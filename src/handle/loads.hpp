// The right-hand sides that a solver has been given, as values, functions and sources that can be sampled on any grid.
#pragma once

#include <functional>
#include <map>
#include <vector>
#include "physics/source.hpp"

namespace axibie {

// Three real numbers of a value, from the first given.
inline Vector vector_in(const std::vector<Complex> &value, Index first) {
    return {value[first].real(), value[first + 1].real(), value[first + 2].real()};
}

class Loads {
  public:
    using Function = std::function<void(Index count, const double *xyz, const double *normals, double *data)>;
    static constexpr Index most_loads = 1'000'000, most_sources = 1'000'000;
    static constexpr Index every_surface = -1;

    struct Load {
        std::map<Index, std::vector<Complex>> values;  // by surface
        std::map<Index, Function> functions;
        std::vector<Source> sources;  // not yet in any medium

        // Null if there is none.
        [[nodiscard]] const std::vector<Complex> *value_on(Index surface) const;
        [[nodiscard]] bool has_data() const;
    };

    // One value for each component. That of `every_surface` replaces those of single ones.
    void set_value(Index load, Index surface, std::vector<Complex> value);
    // An empty function removes one.
    void set_function(Index load, Index surface, Function function);
    void add_source(Index load, Source source);

    [[nodiscard]] Index count() const { return loads_.empty() ? 0 : loads_.rbegin()->first + 1; }
    // Those that are set, by their numbers.
    [[nodiscard]] const std::map<Index, Load> &all() const { return loads_; }

  private:
    // A change that fails adds no load.
    template <class Change>
    void change(Index load, Change &&apply);

    std::map<Index, Load> loads_;
};

}  // namespace axibie
