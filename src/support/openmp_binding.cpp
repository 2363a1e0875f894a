#include "support/openmp_binding.hpp"

#include <algorithm>
#include <cstdlib>
#include <set>
#include <thread>

#include "support/host_library.hpp"

namespace axibie {
namespace {

using platform::Cores;

bool binding_is_asked_for() {
    for (const char *name : {"OMP_PROC_BIND", "OMP_PLACES", "GOMP_CPU_AFFINITY", "KMP_AFFINITY"}) {
        if (std::getenv(name) != nullptr) return true;
    }
    return false;
}

bool is_in_a_team(const HostLibrary &runtime) {
    auto *in_parallel = runtime.function<int()>("omp_in_parallel");
    return in_parallel != nullptr && in_parallel() != 0;
}

std::vector<Cores> places_of(const HostLibrary &runtime) {
    auto *count = runtime.function<int()>("omp_get_num_places");
    auto *size_of = runtime.function<int(int)>("omp_get_place_num_procs");
    auto *list = runtime.function<void(int, int *)>("omp_get_place_proc_ids");
    if (count == nullptr || size_of == nullptr || list == nullptr) return {};
    std::vector<Cores> places;
    for (int number = 0; number < count(); ++number) {
        Cores &place = places.emplace_back(size_of(number));
        list(number, place.data());
        std::sort(place.begin(), place.end());
    }
    return places;
}

Cores cores_around(const Cores &own) {
    // A question starts LLVM's runtime, which then binds the thread. So none is asked without need.
    if (!binding_is_asked_for() || own.size() >= std::thread::hardware_concurrency()) return own;
    std::set<int> cores(own.begin(), own.end());
    // A second runtime may have seen only the core that the first one left it, so each is asked.
    for (const HostLibrary &runtime : HostLibrary::candidates({"libgomp", "libomp.", "libomp-", "libiomp"})) {
        if (is_in_a_team(runtime)) return own;
        const std::vector<Cores> places = places_of(runtime);
        if (std::find(places.begin(), places.end(), own) == places.end()) continue;
        for (const Cores &place : places) cores.insert(place.begin(), place.end());
    }
    return {cores.begin(), cores.end()};
}

}  // namespace

Cores process_cores() { return cores_around(platform::thread_cores()); }

UnboundThread::UnboundThread() {
    Cores own = platform::thread_cores();
    if (const Cores all = cores_around(own); all != own && platform::bind_thread(all)) place_ = std::move(own);
}

UnboundThread::~UnboundThread() {
    if (!place_.empty()) platform::bind_thread(place_);
}

}  // namespace axibie
