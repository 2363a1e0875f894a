#include "support/floating_point.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace axibie {
namespace {

thread_local LibraryArithmetic *innermost = nullptr;

}  // namespace

LibraryArithmetic::LibraryArithmetic() : outer_(innermost) {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
#ifdef __SSE2__
    _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
#endif
    innermost = this;
}

LibraryArithmetic::~LibraryArithmetic() {
    innermost = outer_;
    std::fesetenv(&host_);
}

HostArithmetic::HostArithmetic() {
    std::fegetenv(&library_);
    if (innermost != nullptr) std::fesetenv(&innermost->host_);
}

HostArithmetic::~HostArithmetic() {
    if (innermost != nullptr) std::fegetenv(&innermost->host_);
    std::fesetenv(&library_);
}

}  // namespace axibie
