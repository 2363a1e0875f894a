// What `axibie check` says of the curves of a surface or a layer.
#pragma once

#include <string>
#include <vector>

#include "curves/curve.hpp"
#include "output.hpp"

namespace cli {

// Indented rows. The unit may be empty.
void print_curves(const std::vector<Curve> &curves, const std::string &unit, double tolerance);
std::string json_of(const std::vector<Curve> &curves);
std::string json_of(const std::vector<Corner> &corners);

}  // namespace cli
