// Fields that are given and not solved for: point sources, uniform fields and plane waves.
#pragma once

#include <string_view>
#include <vector>
#include "geometry/space.hpp"

namespace axibie {

struct SourceKind {
    // The first three parameters of a point are its place, and those of a wave its direction.
    enum class Role { point, background, wave };

    std::string_view name;
    Role role = Role::point;
    Index count = 0;
    std::string_view parameters;  // in words
};

struct Source {
    Index kind = 0;  // among those of the physics
    std::vector<double> parameters;
    Complex weight = 1;  // of the physics' free field
    Index medium = 0, region = 0;

    [[nodiscard]] Vector vector() const { return Vector::from(parameters.data()); }
};

// An infinite plane on which the field or its normal derivative vanishes. The media above it hold mirror images.
struct Mirror {
    double z = 0;
    double parity = 1;      // of the field: -1 for a Dirichlet plane
    Index media_above = 0;  // they come first

    [[nodiscard]] Vector of_point(Vector point) const { return {point.x, point.y, 2 * z - point.z}; }
    [[nodiscard]] static Vector of_direction(Vector direction) { return {direction.x, direction.y, -direction.z}; }

    bool operator==(const Mirror &) const = default;
};

}  // namespace axibie
