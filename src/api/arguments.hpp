// Checks of what the caller passes in, and of where its answers go.
#pragma once

#include <string_view>

#include "problems/options.hpp"
#include "support/error.hpp"

namespace axibie {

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
// Checked triples of coordinates.
std::span<const double> points_at(const double *xyz, Index count, Index results_each, const char *count_name,
                                  const char *name);
// So many finite numbers, each of one or two parts.
std::vector<Complex> numbers_at(const double *values, Index count, Index parts, bool may_be_complex, const char *name);

// Answers to queries, in the type that the caller asked for.
void deliver(const Value &value, const char *key, std::int64_t *to);
void deliver(const Value &value, const char *key, double *to);
void deliver(const Value &value, const char *key, Index capacity, char *to);

}  // namespace axibie
