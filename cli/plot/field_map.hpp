// A field as bands of colour, with their scale.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "plot/raster.hpp"
#include "plot/svg.hpp"

namespace cli {

class FieldMap {
  public:
    // The values are NaN where there is no field. By default the range leaves out their few extremes.
    FieldMap(const Lattice &lattice, std::vector<double> values, const std::optional<std::array<double, 2>> &range);

    void draw(Svg &svg) const;
    void draw_scale(Svg &svg, const Box &room, const std::string &title) const;

  private:
    // Band k lies under level k, and the last one over all of them.
    [[nodiscard]] std::string colour_of(std::size_t band) const;

    Lattice lattice_;
    std::vector<double> values_, levels_;
};

}  // namespace cli
