// What must hold of every case: its exact solution, and one of the identities in turn.
#pragma once

#include "cases.hpp"
#include "comparison.hpp"

namespace property {

std::vector<Comparison> compare(const Case &c, std::uint64_t seed, Draw &draw);

}  // namespace property
