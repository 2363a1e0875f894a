#pragma once

#include "base/text.hpp"
#include "request.hpp"

namespace cli {

// Refuses an output that would replace an input, another output, or a file of another kind. The further inputs are
// those that a case names.
void check_output_paths(const Request &request, const Words &further_inputs = {});

}  // namespace cli
