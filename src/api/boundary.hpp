// The one place where exceptions become statuses, and where the host's state is set aside and restored.
#pragma once

#include <functional>
#include <string_view>

#include "solver/options.hpp"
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

template <class T>
T *required(T *pointer, const char *name) {
    if (pointer == nullptr) fail(AXIBIE_ERROR_ARGUMENT, "the argument ", name, " is a null pointer");
    return pointer;
}

// Coordinates must be finite and below 1e30, so that their products stay in range.
double coordinate(double value, std::string_view name);
void require_coordinates(const double *values, Index count, Index per_item, const char *name);
// From 0 to a size that no array exceeds.
void require_count(Index count, Index doubles_each, const char *name);

// Answers to queries, in the type that the caller asked for.
void deliver(const Value &value, const char *key, std::int64_t *to);
void deliver(const Value &value, const char *key, double *to);
void deliver(const Value &value, const char *key, Index capacity, char *to);

}  // namespace axibie
