#include "support/platform.hpp"

#include <unistd.h>

#ifdef __linux__
#include <link.h>
#include <sched.h>
#include <sys/mman.h>
#endif

#include <algorithm>
#include <fstream>
#include <numeric>
#include <thread>

#include "support/numbers.hpp"

namespace axibie::platform {
namespace {

Cores all_cores() {
    Cores cores(std::max(std::thread::hardware_concurrency(), 1U));
    std::iota(cores.begin(), cores.end(), 0);
    return cores;
}

double physical_bytes() {
#ifdef _SC_PHYS_PAGES
    if (const Index pages = sysconf(_SC_PHYS_PAGES); pages > 0) return real(pages) * real(sysconf(_SC_PAGESIZE));
#endif
    return infinity;
}

}  // namespace

#ifdef __linux__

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

}  // namespace

Cores thread_cores() {
    cpu_set_t set;
    if (sched_getaffinity(0, sizeof set, &set) != 0) return all_cores();
    Cores cores;
    for (int core = 0, count = CPU_COUNT(&set); count_of(cores) < count; ++core) {
        if (CPU_ISSET(core, &set)) cores.push_back(core);
    }
    return cores;
}

bool bind_thread(const Cores &cores) noexcept {
    cpu_set_t set{};
    for (const int core : cores) CPU_SET(core, &set);
    return sched_setaffinity(0, sizeof set, &set) == 0;
}

double granted_cores() {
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

double granted_bytes() {
    double bytes = physical_bytes();
    for (const std::string &folder : cgroup_folders("memory")) {
        for (const char *name : {"memory.max", "memory.limit_in_bytes"}) {
            for (const double x : numbers_in(folder + name)) bytes = std::min(bytes, x);
        }
    }
    return bytes;
}

bool never_overcommits() { return numbers_in("/proc/sys/vm/overcommit_memory") == std::vector{2.0}; }

int untouched_mapping_flag() { return MAP_NORESERVE; }

void prefer_huge_pages(void *memory, std::size_t bytes) { madvise(memory, bytes, MADV_HUGEPAGE); }

std::vector<std::string> loaded_libraries() {
    std::vector<std::string> paths;
    const auto add = [](dl_phdr_info *library, std::size_t /*size*/, void *list) {
        try {
            static_cast<std::vector<std::string> *>(list)->emplace_back(library->dlpi_name);
            return 0;
        } catch (const std::bad_alloc &) {
            return 1;  // the loader holds a lock here
        }
    };
    if (dl_iterate_phdr(add, &paths) != 0) throw std::bad_alloc();
    return paths;
}

#else

Cores thread_cores() { return all_cores(); }
bool bind_thread(const Cores & /*cores*/) noexcept { return false; }
double granted_cores() { return infinity; }
double granted_bytes() { return physical_bytes(); }
bool never_overcommits() { return false; }
int untouched_mapping_flag() { return 0; }
void prefer_huge_pages(void * /*memory*/, std::size_t /*bytes*/) {}
std::vector<std::string> loaded_libraries() { return {}; }

#endif

}  // namespace axibie::platform
