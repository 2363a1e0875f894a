// What sets one equation apart from another: its kernels, its jumps, and the fields that follow from its layers.
// Nothing outside this folder asks which physics it has.
#pragma once

#include <functional>
#include <string_view>

#include "geometry/grid.hpp"
#include "geometry/space.hpp"
#include "physics/layers.hpp"
#include "physics/point_sum.hpp"
#include "physics/source.hpp"
#include "spectra/fourier_series.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

// A field that can be asked for anywhere.
struct FieldKind {
    std::string_view name;
    // Three are a vector's and nine a tensor's, along r, theta and z while they are series in the angle.
    Index components = 1;
    bool is_derivative = false;
    bool has_coefficient = false;  // it is what the physics gives, times the medium's coefficient
};

// Each physics lists first the field whose value a trace takes, and then the one whose normal component it takes.
inline constexpr Index value_field = 0, derivative_field = 1;

// How a field follows from integrals of one modal kernel against some sources.
struct FieldRecipe {
    // One row of the kernel, applied to one load of the sources. Their components are the kernel's columns.
    struct Integral {
        Index row, load;
    };
    // From integrals[integral * parts + part], which it may spoil, to field[(load * components + c) * parts + part].
    using Finish = std::function<void(std::vector<FourierSeries> &integrals, std::vector<FourierSeries> &field)>;

    std::unique_ptr<ModalKernel> kernel;
    Spectrum sources;
    std::vector<Integral> integrals;
    Finish finish{};                // empty if the integrals are the field
    std::vector<bool> is_silent{};  // by body, or empty: whether it has no sources

    // The kernel's first row, applied to each load.
    static FieldRecipe plain(std::unique_ptr<ModalKernel> kernel, Spectrum sources);
};

// The densities of some loads on the bodies of one axis, as the layers that they make in one medium.
struct LayersInMedium {
    const Grid &grid;
    const Layers &layers;
    Index medium;
    const Spectrum &density;  // it may lack the last columns of the layers
};

// The force on layers from the derivative field of all other bodies.
struct ForceLaw {
    Spectrum sources;
    // On a unit of area, from the sources' components at a point. All vectors are along r, theta and z.
    Vector (*traction)(const double *sources, Vector field) = nullptr;
};

// Where a source lies.
struct SourceMedium {
    Complex wavenumber, coefficient;
    double vacuum_wavenumber = 0;    // the solver's own
    const Mirror *mirror = nullptr;  // if there is a plane
};

// A trace in the surface's frame: one of the fields, without its coefficient, along a vector of r, theta and z.
struct LocalTrace {
    Index field = value_field;
    Vector direction;
};

class Potentials;

class Physics {
  public:
    virtual ~Physics() = default;

    [[nodiscard]] virtual std::string_view name() const = 0;
    // Whether its values may be complex, or real.
    [[nodiscard]] virtual bool allows(bool is_complex) const = 0;
    // For another physics of the same name.
    [[nodiscard]] virtual bool has_same_kernel(const Physics & /*other*/) const { return true; }

    // The components of a layer and of a trace: a scalar, a vector, or a vector and then a scalar. So many rows or
    // columns of its layers in turn are alike, unless those have local components.
    [[nodiscard]] virtual Index dimension() const { return 1; }
    // A bit for each component that is odd in the angle, of a single and then a double layer, or of the two traces.
    [[nodiscard]] virtual std::uint64_t odd_components(bool /*of_layers*/) const { return 0; }
    // The components of the single layer, and then those of the double, along r, theta and z.
    [[nodiscard]] virtual Spectrum layers(const LayersInMedium &of) const;
    [[nodiscard]] virtual LocalTrace local_trace(LocalComponent component, bool is_derivative, Point normal) const;

    // ---- The equations ----
    [[nodiscard]] virtual std::unique_ptr<ModalKernel> kernel(Layers layers, double accuracy) const = 0;
    // What a trace from the side of the normal adds to the principal value of a layer of density 1.
    [[nodiscard]] virtual Complex jump(const Trace &trace, const Layer &layer) const = 0;
    // Fills in those of the data's columns, from `first` on, that follow from the others.
    virtual void derive_data(const Grid & /*grid*/, const Layers & /*layers*/, Index /*first*/,
                             Spectrum & /*data*/) const {}
    // For bodies on different axes.
    virtual void add_point_fields(const PointSum &sum) const;
    // What expansions in spherical harmonics hold, or null if that is the field itself.
    [[nodiscard]] virtual const Potentials *potentials() const { return nullptr; }
    // A kernel that is even in the angle acts on cosines and sines alike. One that is not throws KernelIsNotEven, and
    // this physics, whose kernels mix the two, then takes its place.
    [[nodiscard]] virtual std::shared_ptr<const Physics> uneven() const;

    // ---- Sources ----

    [[nodiscard]] virtual std::span<const SourceKind> source_kinds() const { return {}; }
    // Sets the weight of a source for its medium, and refuses one that has no meaning there.
    virtual void fit_source(Source &source, const SourceMedium &medium) const;
    // The net flux out of a source.
    [[nodiscard]] virtual Complex charge_of(const Source & /*source*/, Complex /*coefficient*/) const { return 0; }
    // Adds the components of one of the fields, in space.
    virtual void add_source_field(const Source &source, Complex wavenumber, Index field, Vector point,
                                  Complex *values) const;

    // ---- Results ----
    [[nodiscard]] virtual std::span<const FieldKind> fields() const = 0;
    [[nodiscard]] virtual FieldRecipe recipe(Index field, const LayersInMedium &of, double accuracy) const = 0;
    // A field at the nodes, from the two traces there of one that is smooth across the surface.
    [[nodiscard]] virtual Spectrum from_traces(Index field, const Grid &grid, const Spectrum &traces) const;
    [[nodiscard]] virtual bool follows_from_traces(Index /*field*/) const { return true; }
    // A field on a face that has a medium to itself, from that medium's layers. It is empty if it takes integrals.
    [[nodiscard]] virtual Spectrum on_face(Index field, const LayersInMedium &of, double side) const;
    // The pressure, if the field is the velocity of a fluid; otherwise -1.
    [[nodiscard]] virtual Index pressure_field() const { return -1; }

    [[nodiscard]] virtual bool has_far_field() const { return false; }
    // What add_far_field takes for the layers.
    [[nodiscard]] virtual Spectrum far_sources(const LayersInMedium &of) const { return layers(of); }
    // Adds F in u ~ F(direction) exp(ikR) / R times a factor to patterns[(load * components + c) * stride + j], for the
    // directions at some angles round the grid's axis. A vector's components are along the axes of the grid's frame.
    virtual void add_far_field(const Grid &grid, Complex wavenumber, const Spectrum &sources, Point heading,
                               std::span<const Complex> angles, Complex factor, Complex *patterns, Index stride) const;

    [[nodiscard]] virtual bool has_force() const { return false; }
    [[nodiscard]] virtual ForceLaw force_law(const LayersInMedium &of) const;

    // Whether the fields are made of known layers, and so have traces, fluxes and other results on the surface.
    [[nodiscard]] bool has_layers() const { return count_of(fields()) > derivative_field; }

  private:
    [[noreturn]] void lacks(const char *what) const;
};

struct KernelIsNotEven : std::exception {};

inline std::unique_ptr<ModalKernel> layer_kernel(const Layers &layers, double accuracy) {
    return layers.physics->kernel(layers, accuracy);
}

}  // namespace axibie
