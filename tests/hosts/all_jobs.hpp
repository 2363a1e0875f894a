// One run through every kind of job.
#pragma once

#include <functional>
#include <vector>

namespace hosts {

// All their numbers; none, with the reason printed, if one fails or misses its exact solution.
std::vector<double> results_of_all(int threads, const std::function<void()> &on_progress = {});

}  // namespace hosts
