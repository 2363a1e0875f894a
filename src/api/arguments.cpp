#include "api/arguments.hpp"

#include <cstring>

#include "support/machine.hpp"

namespace axibie {

double coordinate(double value, std::string_view name) {
    if (std::isnan(value)) fail(AXIBIE_ERROR_ARGUMENT, name, " is NaN, but must be a number");
    if (std::abs(value) > 1e30)
        fail(AXIBIE_ERROR_ARGUMENT, name, " is ", value, ", but must be finite and no more than 1e30 in size");
    return value;
}

void require_coordinates(const double *values, Index count, Index per_item, const char *name) {
    for (Index i = 0; i < count * per_item; ++i) {
        if (!(std::abs(values[i]) <= 1e30))
            coordinate(values[i], text(per_item > 1 ? "a coordinate of " : "", name, "[", i / per_item, "]"));
    }
}

void require_count(Index count, Index doubles_each, const char *name) {
    if (count < 0) fail(AXIBIE_ERROR_ARGUMENT, name, " is ", count, ", but must not be negative");
    if (const double bytes = real(count) * real(doubles_each) * sizeof(double);
        bytes > 1e12 && bytes > 4 * usable_bytes()) {
        fail(AXIBIE_ERROR_MEMORY, name, " is ", count, ", which would take ", bytes / 1e9, " GB of memory");
    }
}

std::span<const double> points_at(const double *xyz, Index count, Index results_each, const char *count_name,
                                  const char *name) {
    require_count(count, 3 + results_each, count_name);
    if (count > 0) require_coordinates(required(xyz, name), count, 3, name);
    return {xyz, static_cast<std::size_t>(3 * count)};
}

std::vector<Complex> numbers_at(const double *values, Index count, Index parts, bool may_be_complex, const char *name) {
    required(values, name);
    std::vector<Complex> numbers;
    for (Index i = 0; i < count * parts; ++i) {
        if (!std::isfinite(values[i]))
            fail(AXIBIE_ERROR_ARGUMENT, name, "[", i, "] is ", values[i], ", but must be finite");
        if (i % parts == 0) {
            numbers.emplace_back(values[i]);
        } else if (may_be_complex || values[i] == 0) {
            numbers.back().imag(values[i]);
        } else {
            fail(AXIBIE_ERROR_ARGUMENT, name, "[", i, "] is an imaginary part, but the problem is real");
        }
    }
    return numbers;
}

void deliver(const Value &value, const char *key, std::int64_t *to) {
    if (!std::holds_alternative<Index>(value)) {
        fail(AXIBIE_ERROR_ARGUMENT, "\"", key, "\" is not an integer; fetch it as a ",
             std::holds_alternative<double>(value) ? "real" : "string");
    }
    *required(to, "value") = std::get<Index>(value);
}

void deliver(const Value &value, const char *key, double *to) {
    if (std::holds_alternative<std::string>(value))
        fail(AXIBIE_ERROR_ARGUMENT, "\"", key, "\" is not a number; fetch it as a string");
    *required(to, "value") =
        std::holds_alternative<Index>(value) ? real(std::get<Index>(value)) : std::get<double>(value);
}

void deliver(const Value &value, const char *key, Index capacity, char *to) {
    const auto *word = std::get_if<std::string>(&value);
    if (word == nullptr) fail(AXIBIE_ERROR_ARGUMENT, "\"", key, "\" is not a string; fetch it as a number");
    if (capacity <= count_of(*word))
        fail(AXIBIE_ERROR_ARGUMENT, "capacity is ", capacity, ", but \"", key, "\" needs ", word->size() + 1, " bytes");
    std::memcpy(required(to, "value"), word->c_str(), word->size() + 1);
}

}  // namespace axibie
