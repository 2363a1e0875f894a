// A tree of spheres round the members, and the pairs of spheres that exchange expansions.
// A leaf is a band: all of a compact member, or a stretch of a long one.
#pragma once

#include "nystrom/coupling/ensemble.hpp"

namespace axibie {

// Its Gauss rule must have two rings more.
inline constexpr Index highest_degree = max_gauss_order - 2;

// The degree that an expansion on a sphere needs, for sources `ratio` radii from its centre. It may pass the highest.
Index degree_needed(double radius, double ratio, double wavenumber, double accuracy);

struct SphereTree {
    struct Sphere {
        Vector centre;
        double radius = 0;
        // The nearest that a source of its expansion comes to the centre, in radii; infinite if it has no expansion.
        double ratio = infinity;
        std::vector<Index> children{};
        // Of a leaf: its band, and the height of its centre on that band's axis.
        Band band{};
        double height = 0;
    };
    // It acts both ways.
    struct Link {
        std::int32_t first = 0, second = 0;
    };

    explicit SphereTree(const Ensemble &members);

    Index leaves = 0;
    std::vector<Sphere> spheres;  // the leaves first, and each other after its children
    std::vector<Link> links;
    std::vector<std::pair<Band, Band>> too_close;  // leaves of different members that have no link
};

}  // namespace axibie
