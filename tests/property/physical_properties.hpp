// What must hold of a physical case: its closed form, or else the results of a far more accurate run.
#pragma once

#include "cases.hpp"
#include "comparison.hpp"

namespace property {

std::vector<Comparison> compare_physical(const Case &c);

}  // namespace property
