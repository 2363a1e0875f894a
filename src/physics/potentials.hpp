// A vector field as a few scalar ones, each with an expansion in spherical harmonics about the centre of some sphere.
#pragma once

#include "physics/physics.hpp"

namespace axibie {

class Potentials {
  public:
    // The spectra of the scalar fields have three components: charges, and dipoles along r and z; or values, and
    // derivatives along r and z. Each load of the vector field is count() of their loads.
    static constexpr Index traces = 3;

    // Of each function: a charge or a value, and then dipoles or derivatives along r, theta and z.
    enum Moment : Index { plain, radial, azimuthal, axial, moments };

    static constexpr Index component_of(Index function, Index moment) { return function * moments + moment; }

    // Some nodes of a grid, and some loads.
    struct Site {
        const Frame &frame;
        std::span<const Node> nodes;
        Index first_node = 0;
        double height = 0;  // of the centre, on the axis
        Index first_load = 0, loads = 1;
        Complex wavenumber;
    };
    // One scalar field gains a multiple of another.
    struct Shift {
        Index to = 0, from = 0;
        double factor = 0;
    };

    virtual ~Potentials() = default;

    [[nodiscard]] virtual Index count() const = 0;
    [[nodiscard]] virtual const Physics &scalar_physics() const = 0;
    // From the single and double layers on all the grid's nodes, times their weights.
    [[nodiscard]] virtual Spectrum sources(const Spectrum &charges, const Site &site, Index modes) const = 0;
    virtual void add_values(const Spectrum &potentials, const Site &site, Spectrum &fields) const = 0;
    // What becomes of the scalar fields when their centre moves by a step.
    [[nodiscard]] virtual std::array<Shift, 3> shifts(Vector /*step*/) const { return {}; }

  protected:
    // Each three functions in turn are a vector, and any left over are scalars. On the rings, a vector is along r,
    // theta and z, and the spectrum has all moments as its components and one mode more. The first spoils its argument.
    [[nodiscard]] Spectrum sources_in_space(Spectrum &on_rings, const Site &site) const;
    [[nodiscard]] Spectrum values_on_rings(const Spectrum &potentials, const Site &site) const;
};

}  // namespace axibie
