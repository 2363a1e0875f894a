// What holds on a surface.
#pragma once

#include <array>
#include <string_view>

namespace axibie {

enum class Condition { interface, dirichlet, neumann, robin, floating };

inline constexpr std::array<std::string_view, 5> condition_names{"interface", "dirichlet", "neumann", "robin",
                                                                 "floating"};

// A free body is a floating conductor with six unknowns: its velocity and its spin.
inline constexpr std::array<std::string_view, 5> flow_condition_names{"interface", "velocity", "", "", "free"};

// A perfect conductor gives the tangential E, which stands where a scalar's flux does.
inline constexpr std::array<std::string_view, 5> electromagnetic_condition_names{"interface", "", "conductor", "", ""};

// Whether the field itself is what a condition gives, or all but a constant of it.
inline bool gives_field(Condition condition) {
    return condition == Condition::dirichlet || condition == Condition::floating;
}

}  // namespace axibie
