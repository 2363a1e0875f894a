// What must hold of a model. The seeds take the properties in turn.
#pragma once

#include "../comparison.hpp"
#include "../space.hpp"

namespace property::models {

// The description is written first, so that it is there if the library refuses the model.
std::vector<Comparison> compare_model(std::uint64_t seed, bool hard, std::string &description);
// The same for a model of Stokes flow.
std::vector<Comparison> compare_flow(std::uint64_t seed, bool hard, std::string &description);

// The same for a model of Maxwell's equations.
std::vector<Comparison> compare_light(std::uint64_t seed, bool hard, std::string &description);

}  // namespace property::models
