#pragma once

#include <stdexcept>

#include "curves/piece.hpp"

namespace cli {

// Rounds the corners of lines and circular arcs. radii[i] is for the end of piece i, and is 0 to leave that sharp. The
// last is for a chain that closes. Throws a FilletError.
Chain filleted(const Chain &chain, const std::vector<double> &radii);

struct FilletError : std::runtime_error {
    FilletError(std::size_t corner, const char *reason) : std::runtime_error(reason), corner(corner) {}

    std::size_t corner;
};

}  // namespace cli
