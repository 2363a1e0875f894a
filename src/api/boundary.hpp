// The one place where exceptions become statuses, and where the host's state is set aside and restored.
#pragma once

#include <type_traits>

#include "support/error.hpp"
#include "support/floating_point.hpp"

namespace axibie {

// Does not allocate, so that no exception can start outside it.
int guarded_call(Warning (*call)(void *), void *context) noexcept;

// The body may return a Warning.
template <class Body>
int guarded(Body body) noexcept {
    return guarded_call(
        [](void *context) -> Warning {
            Body &call = *static_cast<Body *>(context);
            if constexpr (std::is_void_v<decltype(call())>) {
                call();
                return {};
            } else {
                return call();
            }
        },
        &body);
}

template <class Callback, class... Arguments>
void call_host(const char *name, Callback callback, Arguments... arguments) {
    int status = 0;
    {
        const HostArithmetic host;
        status = callback(arguments...);
    }
    if (status != 0) fail(AXIBIE_ERROR_CANCELLED, "cancelled by the ", name, " callback, which returned ", status);
}

}  // namespace axibie
