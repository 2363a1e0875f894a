// A problem on the unit sphere, whose curve has the latitude as its parameter.
#pragma once

#include "problems/definition.hpp"

inline axibie::Definition on_unit_sphere(const char *problem, double tolerance) {
    using namespace axibie;
    Definition definition{Problem::named(problem), {}, {}, {}};
    definition.options.tolerance = tolerance;
    definition.scene.add(
        {std::make_shared<const Profile>(std::vector<Piece>{{arc_segment({0, 0}, {1, 1}, -pi / 2, pi / 2)}}), {}});
    return definition;
}
