// Stands between the library and the busiest routines of BLAS and LAPACK, and between OpenBLAS and OpenMP.
#pragma once

#include <atomic>

namespace hosts {

struct Sightings {
    std::atomic<int> overlapping_calls = 0, parallel_regions = 0;
    // Of calls from threads other than the main one.
    std::atomic<int> helper_calls = 0, fewest_helper_cores = 0, most_helper_cores = 0;
};
extern Sightings seen;

// How many cores the calling thread may run on.
int own_cores();

// Counts as a call of BLAS while it lives.
class InsideBlas {
  public:
    InsideBlas();
    ~InsideBlas();
    InsideBlas(const InsideBlas &) = delete;
    InsideBlas &operator=(const InsideBlas &) = delete;
};

}  // namespace hosts
