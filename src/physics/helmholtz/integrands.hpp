// The real functions of the angle whose modes make up a Helmholtz kernel's planes. Those that vanish are left out, so
// a real k or a real coefficient halves the work.
#pragma once

#include <span>

#include "physics/scalar/inverse_powers.hpp"

namespace axibie {

// What one real component of one medium's radial functions adds to an integrand.
struct Share {
    Index medium;
    Index component;  // the real and the imaginary part; with the split and a complex k, of the even and the odd part
    Index integrand;
    bool is_first;  // of that integrand's shares
    RealTerms terms;
    double steep;           // times n_x,r n_y,r (1 - cos theta): the part of x y / R^3 that the Legendre table lacks
    Index derivative = -1;  // if it is 0, 1 or 2, the share is that radial function alone, times terms.single
};

struct Integrand {
    Index plane;
    Direction direction;
};

struct Integrands {
    bool is_split = false, is_radial = false;
    std::vector<Integrand> list;
    Index over_r = 0;           // with the split, so many of the first are still to be divided by R
    std::vector<Share> shares;  // in the order of their media

    // terms[output][medium] and directions[output]. Media with k = 0 are passed over.
    void assign(bool split, std::span<const Complex> wavenumbers, std::span<const Terms> terms,
                std::span<const Direction> directions);
    // The first of the functions of WaveTables, each with a real and an imaginary plane.
    void assign_radial(bool split, Complex wavenumber, Index functions);
};

}  // namespace axibie
