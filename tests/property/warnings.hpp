// What the library said, and the error that it owned up to.
#pragma once

#include <string>
#include <vector>

namespace property {

struct Warning {
    int status = 0;
    std::string message;
};
using Warnings = std::vector<Warning>;

// The largest relative error or residual that the messages state, or 0. The corner warning's words are not read.
double stated_error(const Warnings &warnings);

bool has_status(const Warnings &warnings, int status);

}  // namespace property
