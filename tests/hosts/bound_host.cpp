// An OpenMP program that solves a problem, and prints as JSON how many cores each thread had.
#include <cstdio>

#include "blas_spy.hpp"
#include "sphere.hpp"

using namespace hosts;

int main() {
    long default_in_a_team = 0;
#pragma omp parallel num_threads(2)
#pragma omp master
    default_in_a_team = Sphere(4, 8, 0).integer("threads");

    const int cores_before = own_cores();
    const long default_threads = Sphere(4, 8, 0).integer("threads");
    if (!Sphere(24, 32, 3).is_solved_rightly()) return 1;
    std::printf(R"({"default": %ld, "default_in_a_team": %ld, "caller": [%d, %d], "helpers": [%d, %d]})",
                default_threads, default_in_a_team, cores_before, own_cores(), seen.fewest_helper_cores.load(),
                seen.most_helper_cores.load());
}
