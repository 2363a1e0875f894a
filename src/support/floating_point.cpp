#include "support/floating_point.hpp"

#include <utility>

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

namespace axibie {
namespace {

// Null whenever the host has control. So calls need not nest, as they do not when a callback switches coroutines.
thread_local LibraryArithmetic *present_call = nullptr;

}  // namespace

LibraryArithmetic::LibraryArithmetic() {
    std::fegetenv(&host_);
    std::fesetenv(FE_DFL_ENV);
#ifdef __SSE2__
    _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
#endif
    present_call = this;
}

LibraryArithmetic::~LibraryArithmetic() {
    present_call = nullptr;
    std::fesetenv(&host_);
}

HostArithmetic::HostArithmetic() : call_(std::exchange(present_call, nullptr)) {
    std::fegetenv(&library_);
    if (call_ != nullptr) std::fesetenv(&call_->host_);
}

HostArithmetic::~HostArithmetic() {
    if (call_ != nullptr) std::fegetenv(&call_->host_);
    std::fesetenv(&library_);
    present_call = call_;
}

}  // namespace axibie
