#include "support/machine.hpp"

#include <sys/mman.h>
#include <sys/resource.h>

#include <algorithm>

#include "support/error.hpp"
#include "support/openmp_binding.hpp"
#include "support/platform.hpp"

namespace axibie {
namespace {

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
    static const double quota = platform::granted_cores();
    return static_cast<Index>(std::max(1.0, std::min(real(count_of(process_cores())), quota)));
}

double usable_bytes() {
    static const double granted = platform::granted_bytes();
    return std::min(granted, rlimit_bytes());
}

bool has_address_space(double bytes) {
    static const bool never_overcommits = platform::never_overcommits();
    if (!never_overcommits && rlimit_bytes() == infinity) return true;
    const auto size = static_cast<std::size_t>(bytes + spare_bytes);
    const int flags = MAP_PRIVATE | MAP_ANONYMOUS | platform::untouched_mapping_flag();
    void *trial = mmap(nullptr, size, PROT_READ | PROT_WRITE, flags, -1, 0);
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
