// The results of a sweep over wavenumbers and angles of incidence, as CSV, as JSON and as a chart.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "library.hpp"
#include "output.hpp"
#include "plot/chart.hpp"

namespace cli {

// In the plane y = 0, from the +z axis.
Vector direction_at(double degrees);

// Prints CSV row by row, so that a long sweep can be watched, or gathers the rows as JSON.
class EchoTable {
  public:
    struct Cell {
        const char *name;
        double value;
        // A level in dB is drawn, and this ends the name of its curves.
        const char *legend = nullptr;
    };

    EchoTable(const Request &request, const Profile &profile);

    void add(Index step, double angle, const std::vector<Cell> &results);
    // `about` says in JSON what the rows are of.
    void finish(json::Members about, const std::string &units) const;
    // Along the longer of the two lists, with curves for some values of the other.
    void draw(const std::string &title, const std::string &level) const;

  private:
    const Request &request_;
    const Profile &profile_;
    std::vector<std::vector<Cell>> levels_;  // of each row
    std::vector<std::string> rows_;
};

// Angles are solved for together, but only so many at a time, which bounds the memory.
std::vector<std::span<const double>> batches_of(std::span<const double> angles, std::size_t most);

}  // namespace cli
