// The data of loads at the points of a grid.
#pragma once

#include "geometry/surface_grid.hpp"
#include "handle/placed_loads.hpp"
#include "physics/incident.hpp"

namespace axibie {

// The points are found once, and only if a function or a source needs them.
class LoadSampler {
  public:
    LoadSampler(const PlacedLoads &loads, const SurfaceGrid &grid)
        : loads_(loads),
          formulation_(loads.formulation()),
          grid_(grid),
          components_(loads.definition().data_components()),
          parts_(loads.definition().parts()),
          dimension_(formulation_.physics->fields()[value_field].components),
          is_local_(!formulation_.components.empty()) {}

    // Laid out as for axibie_solve, with the components of the formulation's data. Vectors are along r, theta and z,
    // or in the surface's frame if the formulation has local components.
    std::vector<double> operator()(Index first_load, Index loads, const Workers &workers);

  private:
    [[nodiscard]] Index length() const { return grid_.points() * components_ * parts_; }
    void add(double *data, Index component, Index point, Complex value) const;
    void find_points();
    [[nodiscard]] double parity_of(Index body) const {
        return formulation_.parts[body].is_image ? formulation_.mirror->parity : 1;
    }

    void add_value(Index body, const std::vector<Complex> &value, double *data) const;
    void add_vector_value(Index body, const std::vector<Complex> &value, double *data) const;
    void turn_to_rings(double *data) const;
    // The direction in space of a trace in the surface's frame. The points must have been found.
    [[nodiscard]] LocalTrace trace_at(Index body, Index point, Index column, bool is_derivative) const;
    // `value` has the field's components, along the axes of space.
    void add_datum(Index body, Index face, Index point, const Complex *value, double *data) const;
    void subtract_local_traces(const Incident &incident, std::span<const Source> sources, Index body, Index medium,
                               Index point, double *data) const;
    void add_function_on_grid(Index load, Index body, const Loads::Function &function, double *data) const;
    void add_function_on_faces(Index load, Index surface, const Loads::Function &function, double *data) const;
    void subtract_sources(std::span<const Source> sources, Index body, Index medium, double *data,
                          const Workers &workers) const;

    const PlacedLoads &loads_;
    const Formulation &formulation_;
    const SurfaceGrid &grid_;
    Index components_, parts_, dimension_;  // the last of the field
    bool is_local_;
    std::map<Index, std::vector<Complex>> circles_;  // by the number of angles
    std::vector<double> xyz_, normals_;
};

}  // namespace axibie
