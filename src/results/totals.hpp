// Integrals over some bodies. Each gives values(parts, components, loads).
#pragma once

#include "results/solution.hpp"

namespace axibie {

// Of du/dn along each body's normal on its first face, and out of both faces of a sheet.
std::vector<double> flux(const Solution &solution, std::span<const Index> bodies, const Workers &workers);
// Of -a du/dn over all faces, with each normal into its field.
std::vector<double> charge(const Solution &solution, std::span<const Index> bodies, const Workers &workers);
// The same for the bodies that have the plane's name, and the plane itself.
std::vector<double> charge_with_plane(const Solution &solution, std::span<const Index> bodies, const Workers &workers);
// Of u over all faces, by area.
std::vector<double> mean(const Solution &solution, std::span<const Index> bodies, const Workers &workers);
// Of the field's stress over all faces, edges and rims included.
Warning force(const Solution &solution, std::span<const Index> bodies, const Workers &workers,
              std::vector<double> &values);

}  // namespace axibie
