// The problems by name, and what each means for an arrangement of bodies.
#pragma once

#include <string_view>

#include "geometry/scene.hpp"
#include "problems/formulation.hpp"

namespace axibie {

struct Problem {
    enum class Kind { dirichlet, neumann, transmission, custom, model };

    enum class Field { scalar, flow, electromagnetic };

    std::string_view name;
    Kind kind;
    bool is_complex;  // a model may be so by its properties too
    bool is_interior;
    Formulation (*formulate)(const Parameters &, const std::vector<BodyRole> &);
    Field field = Field::scalar;

    static const Problem &named(std::string_view name);

    [[nodiscard]] bool is_custom() const { return kind == Kind::custom; }
    [[nodiscard]] bool is_model() const { return kind == Kind::model; }
    [[nodiscard]] bool is_flow() const { return field == Field::flow; }
    [[nodiscard]] bool is_electromagnetic() const { return field == Field::electromagnetic; }
    [[nodiscard]] bool is_transmission() const { return kind == Kind::transmission; }
    [[nodiscard]] bool has_waves() const { return is_complex && !is_custom(); }
    [[nodiscard]] bool can_resonate() const { return has_waves() || is_custom(); }
    // Whether the error of a field is never more than that of its boundary values.
    [[nodiscard]] bool has_maximum_principle() const { return kind == Kind::dirichlet && !is_complex; }
    // Null for a custom problem.
    [[nodiscard]] std::shared_ptr<const Physics> physics() const;
    // By Condition; empty for those that it lacks.
    [[nodiscard]] std::span<const std::string_view> conditions() const {
        return is_flow()              ? flow_condition_names
               : is_electromagnetic() ? electromagnetic_condition_names
                                      : condition_names;
    }
    [[nodiscard]] Index components() const { return field != Field::scalar ? 3 : is_transmission() ? 2 : 1; }
    // The medium at a point inside so many solids; -1 outside the domain.
    [[nodiscard]] Index medium_at(Index depth) const;

    // Refuses a sheet where the problem has no meaning on one.
    void require_meaning(const Scene &scene, Representation representation) const;
    [[nodiscard]] std::vector<BodyRole> roles(const Scene &scene) const;
};

}  // namespace axibie
