// Names on a section, each where it covers no line and no other name.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "plot/raster.hpp"
#include "plot/svg.hpp"

namespace cli {

// A name that finds no room is left to the key.
class Labels {
  public:
    Labels(Svg &svg, const Areas &areas, const Box &frame) : svg_(svg), areas_(areas), frame_(frame) {}

    // With a leader to one of the lines.
    void name_lines(const std::string &name, const std::vector<Polyline> &lines, const std::string &colour);
    // Within it, or else with a leader into it.
    void name_area(const std::string &name, const std::function<bool(int area)> &is_own);

  private:
    // The least clearance under the name, and 0 if it would cover another.
    [[nodiscard]] double room_at(Point centre, const std::string &name) const;
    [[nodiscard]] int crossings(Point from, Point to) const;
    void point_at(const std::string &name, const Polyline &targets, const std::string &colour,
                  const std::string &style);
    void put(Point centre, const std::string &name, const std::string &style);

    Svg &svg_;
    const Areas &areas_;
    Box frame_;
    std::vector<Box> taken_;
};

}  // namespace cli
