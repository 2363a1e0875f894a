#include "all_jobs.hpp"

#include <cstdio>

#include "job.hpp"
#include "scratch_folder.hpp"

namespace hosts {

std::vector<double> results_of_all(int threads, const std::function<void()> &on_progress) {
    const ScratchFolder folder;
    std::vector<double> all;
    for (const faults::Kind kind : faults::all_kinds) {
        faults::Job job(kind, folder.path(""), threads);
        if (on_progress) job.on_progress = [&](std::string_view, double) { return on_progress(), 0; };
        if (const std::string error = job.run(); !error.empty() || !job.meets_tolerance()) {
            std::fprintf(stderr, "job %d went wrong. %s\n", static_cast<int>(kind), error.c_str());
            return {};
        }
        for (const double value : job.results()) all.push_back(value);
    }
    return all;
}

}  // namespace hosts
