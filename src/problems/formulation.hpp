// How a boundary value problem becomes an integral equation: which layers represent the field in each medium, and
// which traces of those fields each equation takes. Every body has its own choice.
#pragma once

#include <optional>
#include "physics/physics.hpp"
#include "problems/condition.hpp"
#include "spectra/rigid_motion.hpp"

namespace axibie {

enum class Representation { automatic, double_layer, single_layer };

struct Parameters {
    bool is_complex = false;
    Complex wavenumber, inner_wavenumber;
    double contrast = 1, diagonal = 1;
    Representation representation = Representation::automatic;
};

// What a formulation needs to know of a body.
struct BodyRole {
    bool is_sheet = false;
    double side = 1;  // 1 if the domain, or the exterior medium, lies where the normal points; else -1
    double girth = 0, area = 0, r_max = 0, height = 0, section_area = 0;

    // The length over which fields near the body change. It makes all unknowns and equations potentials.
    [[nodiscard]] double length(Complex wavenumber) const { return 1 / (1 / girth + std::abs(wavenumber)); }
};

// An error in a potential counts where it is; one in a flux or a charge counts by the length that it covers.
enum class Measure { potential, flux };

// In a direct formulation the densities are the field and its flux on the faces. The first columns of the layers are
// solved for, and the data give the others. Each row says that a medium's field vanishes behind a face.
struct DirectTerms {
    // How the normal derivatives in the rows are scaled on short panels.
    enum class Taper { none, whole, by_length, by_length_squared };

    std::vector<Trace> own;       // [row][column]: in place of the layers' jumps
    std::vector<Complex> fluxes;  // [face][column]: du/dn, with the normal into the face's field
    // By face: its datum times this is the given column of that number, or the three columns if it is a vector.
    std::vector<Complex> data_weights;
    Taper taper = Taper::none;
    std::vector<bool>
        is_flux{};  // by row, or empty: whether it is of the second kind for a flux, which corners would leak
    std::vector<double> dampings{};  // see BodyEquation

    bool operator==(const DirectTerms &) const = default;
};

struct BodyFormulation {
    BodyLayers layers;
    std::vector<double> sides;        // from which each medium meets the surface
    std::vector<double> data_scales;  // for each component of the data; equations after these have zero data
    std::vector<Measure> data_measures, density_measures;
    double length = 1;
    double own_term = 0;  // times the density, beside the layers' jumps
    bool is_first_kind = false;
    std::optional<DirectTerms> direct{};

    // Whether any unknown is a potential, as the density of a double layer is.
    [[nodiscard]] bool has_dipoles() const {
        return std::find(density_measures.begin(), density_measures.end(), Measure::potential) !=
               density_measures.end();
    }
    // [row][column]: the own term and the jumps, unless it is direct.
    [[nodiscard]] std::vector<Complex> diagonal(const Physics &physics) const;
    // The factor of the normal derivatives in the rows of a panel of this length.
    [[nodiscard]] double taper(double panel_length) const;
    bool operator==(const BodyFormulation &) const = default;
};

// A side of a surface that meets a field.
struct Face {
    Index medium = 0;
    double side = 1;   // 1 if the field lies where the body's normal points; else -1
    Index region = 0;  // regions of one material that do not meet may share a medium
    // In a flow, the closed surface that it is part of, or -1 on a sheet; see flow/shells.hpp.
    Index shell = -1;
    bool is_outer = false;  // that surface encloses its region

    bool operator==(const Face &) const = default;
};

// What a body is in its model.
struct BodyPart {
    Index surface = 0;  // among the names
    Condition condition = Condition::interface;
    std::vector<Face> faces;
    bool is_image = false;  // of another body, in the plane; these come last
    Vector origin{};        // of its surface, which spins and torques are about
};

// A sum of fluxes that Gauss's law fixes: the measure and the charge within add up to zero. It brings one more unknown,
// the multiple of the pattern that is added to the data, such as a floating conductor's potential. Without a pattern it
// is a condition that the data must meet.
struct Balance {
    // A constant, or an integral, of one component over one body. With a motion, it is that motion, or the work done in
    // it, of three components.
    struct Term {
        Index body = 0, component = 0;
        Complex weight;
        std::optional<RigidMotion> motion{};

        // With the weight, of the values on its body's axis.
        [[nodiscard]] Complex measure(const SurfaceGrid &grid, const Spectrum &values, Index load) const;
    };

    std::vector<Term> pattern, measure;
    std::vector<Index> regions, conductors;  // whose sources, and whose values, are the charge within
    std::string label;
    Index mode = 0;  // that it lies in, if its bodies share an axis
};

struct Formulation {
    std::vector<Complex> wavenumbers;  // the first medium is the domain, or the exterior
    Index unknowns = 1;
    std::vector<BodyFormulation> bodies;
    // Of the media that hold a field, which come first: the a of the flux a du/dn. Later media only serve the
    // equations.
    std::vector<Complex> coefficients{1.0};
    std::shared_ptr<const Physics> physics{};
    bool is_complex = false;

    std::vector<std::string> names{};  // of the surfaces
    std::vector<BodyPart> parts{};     // by body
    bool reaches_infinity = true;      // whether the first medium does
    bool has_loss = false;
    std::optional<Mirror> mirror{};
    Index plane = -1;  // among the names

    // Of a direct formulation.
    Index given = 0;  // columns, after the unknowns
    bool is_hypersingular = false;
    std::vector<Balance> balances{};
    // By column, if the densities are in the surface's frame. Each row has the component of its own unknown. One that
    // takes no value is tapered only if that is along the curve.
    std::vector<LocalComponent> components{};

    [[nodiscard]] bool is_direct() const { return !bodies.empty() && bodies[0].direct; }
    [[nodiscard]] Index columns() const { return unknowns + given; }
    // The data are the rows' right-hand sides and the given columns. The normal derivatives in the right-hand sides
    // follow, if there are any, as the taper would make them rough.
    [[nodiscard]] Index data_components() const { return columns() + (is_hypersingular ? unknowns : 0); }
    // Among those of a layer or a trace.
    [[nodiscard]] Index component_of(Index column) const {
        return components.empty() ? column % physics->dimension() : static_cast<Index>(components[column]);
    }
    // Of the coefficients' sizes, the least and the largest.
    [[nodiscard]] std::pair<double, double> coefficient_range() const;
    // Of some bodies: the rows, and so many columns from the first given.
    [[nodiscard]] Layers layers_of(std::span<const Index> some, Index first_column, Index count) const;
};

// Below this ratio of two coefficients, the tolerance's own margins cover what their contrast magnifies.
inline constexpr double harmless_contrast = 30;

inline constexpr double first_zero_of_j0 = 2.405;
// From this share of a resonance's wavenumber on, k counts as near it.
inline constexpr double resonance_margin = 0.8;

// Whether k may be near a Dirichlet eigenvalue of a solid. None lies below the first of the cylinder that holds it, nor
// below that of a disk as large as its section on both sides of the axis (Faber and Krahn).
inline bool may_resonate(double radius, double height, Complex k, double section_area = infinity) {
    const double of_cylinder = std::hypot(first_zero_of_j0 / radius, pi / height),
                 of_disk = first_zero_of_j0 * std::sqrt(pi / (2 * section_area));
    return k.imag() < 0.1 * k.real() && k.real() > resonance_margin * std::max(of_cylinder, of_disk);
}

Formulation dirichlet(const Parameters &parameters, const std::vector<BodyRole> &bodies);
Formulation neumann(const Parameters &parameters, const std::vector<BodyRole> &bodies);
Formulation transmission(const Parameters &parameters, const std::vector<BodyRole> &bodies);
Formulation custom(const Parameters &parameters, const std::vector<BodyRole> &bodies);

}  // namespace axibie
