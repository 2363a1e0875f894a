// The values that a sweep or a report runs through.
#pragma once

#include <string>
#include <vector>

#include "case/entry.hpp"

namespace cli {

// docs/cases.md states it.
constexpr std::size_t longest_range = 10'000;

struct Range {
    std::vector<Amount> values;
    std::string unit;  // as the first value is written; empty for a bare number
    bool is_logarithmic = false;
};

const Words &range_keys();
// From a list, or from a table with those keys.
Range read_range(const Entry &entry);

}  // namespace cli
