#include "support/machine.hpp"

#include <sched.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <string>
#include <vector>

#include "support/error.hpp"

namespace axibie {
namespace {

// The leading numbers of a file; none if it is missing or says "max".
std::vector<double> numbers_in(const std::string &path) {
    std::ifstream file(path);
    file.imbue(std::locale::classic());
    std::vector<double> numbers;
    for (double x = 0; file >> x;) numbers.push_back(x);
    return numbers;
}

// The folders of this process's cgroup for a controller, and of its ancestors, in both versions of cgroups.
std::vector<std::string> cgroup_folders(const std::string &controller) {
    std::vector<std::string> folders;
    std::ifstream file("/proc/self/cgroup");
    for (std::string line; std::getline(file, line);) {
        const auto first = line.find(':'), second = line.find(':', first + 1);
        if (second == std::string::npos) continue;
        const std::string controllers = line.substr(first + 1, second - first - 1);
        if (!controllers.empty() && ("," + controllers + ",").find("," + controller + ",") == std::string::npos)
            continue;
        const std::string root = controllers.empty() ? "/sys/fs/cgroup" : "/sys/fs/cgroup/" + controller;
        for (std::string path = line.substr(second + 1);; path.erase(path.rfind('/'))) {
            folders.push_back(root + path + "/");
            if (path.find('/') == std::string::npos) break;
        }
    }
    return folders;
}

double cgroup_cores() {
    double cores = infinity;
    for (const std::string &folder : cgroup_folders("cpu")) {
        std::vector<double> quota = numbers_in(folder + "cpu.max");
        for (const char *name : {"cpu.cfs_quota_us", "cpu.cfs_period_us"}) {
            for (const double x : numbers_in(folder + name)) quota.push_back(x);
        }
        if (quota.size() == 2 && quota[0] > 0 && quota[1] > 0) cores = std::min(cores, std::ceil(quota[0] / quota[1]));
    }
    return cores;
}

double cgroup_bytes() {
    double bytes = infinity;
    for (const std::string &folder : cgroup_folders("memory")) {
        for (const char *name : {"memory.max", "memory.limit_in_bytes"}) {
            for (const double x : numbers_in(folder + name)) bytes = std::min(bytes, x);
        }
    }
    return bytes;
}

double rlimit_bytes() {
    double bytes = infinity;
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY)
            bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
    return bytes;
}

// For the stack, and for the small allocations of other libraries.
constexpr double spare_bytes = 16 << 20;

}  // namespace

Index usable_cores() {
    static const double quota = cgroup_cores();
    cpu_set_t set;
    const Index cores = sched_getaffinity(0, sizeof set, &set) == 0 ? CPU_COUNT(&set) : sysconf(_SC_NPROCESSORS_ONLN);
    return static_cast<Index>(std::max(1.0, std::min(real(cores), quota)));
}

double usable_bytes() {
    static const double granted = std::min(cgroup_bytes(), real(sysconf(_SC_PHYS_PAGES)) * real(sysconf(_SC_PAGESIZE)));
    return std::min(granted, rlimit_bytes());
}

bool has_address_space(double bytes) {
    static const bool never_overcommits = numbers_in("/proc/sys/vm/overcommit_memory") == std::vector{2.0};
    if (!never_overcommits && rlimit_bytes() == infinity) return true;
    const auto size = static_cast<std::size_t>(bytes + spare_bytes);
    void *trial = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (trial == MAP_FAILED) return false;  // NOLINT(performance-no-int-to-ptr)
    munmap(trial, size);
    return true;
}

void require_address_space(double bytes, const char *user) {
    if (has_address_space(bytes)) return;
    fail(AXIBIE_ERROR_MEMORY, "out of memory: ", user, " needs ", std::ceil((bytes + spare_bytes) / 1e6),
         " MB more address space than is in use; raise the limit (ulimit -v or -d), or use a smaller grid");
}

}  // namespace axibie
