// The options by name, with their ranges.
#pragma once

#include <optional>
#include <variant>

#include <span>
#include "problems/error_budget.hpp"
#include "problems/problem.hpp"

namespace axibie {

using Value = std::variant<Index, double, std::string>;

// Each refuses a value of another type, or out of range. A word is given by its number among the choices.
double number_in(std::string_view key, const Value &value, double least, double most,
                 const char *why_not_negative = "");
Index word_in(std::string_view key, const Value &value, std::span<const std::string_view> choices);

inline constexpr const char *why_waves_go_out =
    ": waves go out as exp(ikR) / R, so for time as exp(+i omega t) conjugate the data and the results";
inline constexpr const char *why_waves_decay = ": with Im k < 0 the wave exp(ikR) / R would grow with distance";

enum class Method { automatic, dense, fast };

enum class Undoes { nothing, setup, grid };

// Zero stands for "unset" wherever it is not a valid value.
struct Options {
    double tolerance = 1e-10;
    Index panels = 0, order = 0, n_theta = 0;
    Index method = 0, formulation = 0, kernel = 0;  // among the words that each takes
    double wavenumber = 0, wavenumber_imag = 0, inner_wavenumber = 0, inner_wavenumber_imag = 0;
    double contrast = 1, diagonal = 1;
    double surface_margin = 0;
    Index scout_points = -1;  // unset
    Index threads = 0, memory_limit = 0, mode_offset = 0, mode_stride = 1;

    // Returns what a change of the option undoes.
    Undoes set(const Problem &problem, std::string_view key, const Value &value);
    [[nodiscard]] std::optional<Value> get(std::string_view key) const;
    static std::vector<std::string_view> names();

    void require_wavenumbers(const Problem &problem) const;
    [[nodiscard]] Parameters parameters(const Problem &problem) const;
    [[nodiscard]] Method asked_method() const { return static_cast<Method>(method); }
    [[nodiscard]] bool smooth_kernel() const { return kernel == 1; }
    [[nodiscard]] ErrorBudget budget() const { return {tolerance}; }
    [[nodiscard]] Index thread_count() const;
    [[nodiscard]] double allowed_bytes() const;

    bool operator==(const Options &) const = default;
};

}  // namespace axibie
