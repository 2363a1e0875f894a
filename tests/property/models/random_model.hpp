// Random models that have exactly one solution, and points in them.
#pragma once

#include "model.hpp"

namespace property::models {

// What a property needs of its model.
enum class Demand {
    nothing,
    one_field,  // a field that is smooth throughout can solve it
    no_loss,    // waves reach infinity, and only Robin surfaces absorb them
};

Model random_model(Draw &draw, Demand demand, bool hard);

// Some of the edges within one material become interfaces.
Model with_idle_interfaces(Model model, Draw &draw);

// Well within the cells and about the lattice, and on or near the axis if the cell reaches it, so that few modes serve.
// They are in random order, and some hold no field.
std::vector<Vector> places_for_sources(const Model &model, Draw &draw);
// In the field: within each cell, close to each wall, and about the lattice. None is near a junction.
std::vector<Vector> targets_in(const Model &model, Draw &draw);
// In the field, and close to the last end of each wall.
std::vector<Vector> targets_at_junctions(const Model &model, Draw &draw);

}  // namespace property::models
