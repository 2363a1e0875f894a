// The rows that part of a curve was read from, kept so that a refusal can name their lines.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "geometry/point.hpp"
#include "support/error.hpp"

namespace axibie {

struct TableSource {
    std::string path;
    std::vector<Point> points;
    std::vector<Index> lines;  // of each point

    // Like: "hull.csv", line 12
    [[nodiscard]] std::string line_of(Index row) const { return text('"', path, "\", line ", lines[row]); }
};

// The error's message, led by the lines that it concerns: those at its place, or all of them if it has none.
std::string with_lines(const Error &error, std::span<const TableSource> tables);

}  // namespace axibie
