// From a model to the bodies that are solved, images included, and their equations.
#pragma once

#include "geometry/scene.hpp"
#include "problems/electromagnetic/finest_tolerance.hpp"
#include "problems/formulation.hpp"
#include "problems/model/electrode_contact.hpp"
#include "problems/model/model.hpp"

namespace axibie {

struct Arrangement {
    Scene scene;
    Formulation formulation;
    std::vector<Index> medium_of_region;     // -1 where there is no field
    std::vector<ElectrodeContact> contacts;  // those of images come last
    FinestTolerance finest{};
};

// Refuses, with the names and the place, a model that has no meaning.
Arrangement arrange(const Model &model, const Partition &partition, const Options &options, const Problem &problem);

}  // namespace axibie
