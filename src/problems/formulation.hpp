// How a boundary value problem becomes an integral equation: which layers represent the field in each medium, and
// which traces of those fields each equation takes. Every body has its own choice.
#pragma once

#include "physics/physics.hpp"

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
    double girth = 0, area = 0, r_max = 0, height = 0;

    // The length over which fields near the body change. It makes all unknowns and equations potentials.
    [[nodiscard]] double length(Complex wavenumber) const { return 1 / (1 / girth + std::abs(wavenumber)); }
};

// An error in a potential counts where it is; one in a flux or a charge counts by the length that it covers.
enum class Measure { potential, flux };

struct BodyFormulation {
    BodyLayers layers;
    std::vector<double> sides;        // from which each medium meets the surface
    std::vector<double> data_scales;  // for each component of the data; equations after these have zero data
    std::vector<Measure> data_measures, density_measures;
    double length = 1;
    double own_term = 0;  // times the density, beside the layers' jumps
    bool is_first_kind = false;

    // Whether any unknown is a potential, as the density of a double layer is.
    [[nodiscard]] bool has_dipoles() const {
        return std::find(density_measures.begin(), density_measures.end(), Measure::potential) !=
               density_measures.end();
    }
    // [row][column]: the own term and the jumps.
    [[nodiscard]] std::vector<Complex> diagonal(const Physics &physics) const;
    bool operator==(const BodyFormulation &) const = default;
};

struct Formulation {
    std::vector<Complex> wavenumbers;  // the first medium is the domain, or the exterior
    Index unknowns = 1;
    std::vector<BodyFormulation> bodies;
    // Of the media that hold a field, which come first: the a of the flux a du/dn. Later media only serve the
    // equations.
    std::vector<double> coefficients{1};
    std::shared_ptr<const Physics> physics{};
};

Formulation dirichlet(const Parameters &parameters, const std::vector<BodyRole> &bodies);
Formulation neumann(const Parameters &parameters, const std::vector<BodyRole> &bodies);
Formulation transmission(const Parameters &parameters, const std::vector<BodyRole> &bodies);
Formulation custom(const Parameters &parameters, const std::vector<BodyRole> &bodies);

}  // namespace axibie
