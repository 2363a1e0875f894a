// What only Linux can tell or do. Elsewhere each of these falls back on standard C++ and POSIX.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace axibie::platform {

// Numbers of processors, rising.
using Cores = std::vector<int>;

// Those that the calling thread may run on, and that its new threads inherit. All, if the system does not say.
Cores thread_cores();
// False if nothing changed.
bool bind_thread(const Cores &cores) noexcept;

// What the hardware and the process's cgroups grant; infinite if unknown.
double granted_cores();
double granted_bytes();

// Whether the system may refuse a mapping for want of memory, even without an rlimit.
bool never_overcommits();
// The flag of mmap for memory that will not be touched.
int untouched_mapping_flag();
void prefer_huge_pages(void *memory, std::size_t bytes);

// The paths of the shared libraries in this process, whatever scope they were loaded in.
std::vector<std::string> loaded_libraries();

}  // namespace axibie::platform
