// The operators between expansions on spheres that share an axis, made from the point kernel of any physics.
//
// An incoming expansion holds the spherical harmonics of the trace u + i L du/dn on its sphere. An outgoing one holds
// those of the density of the layer S + i L D there. The length L vanishes with Re k, and otherwise keeps the sphere
// from resonating. The two are dual, so each outgoing operator is the transpose of an incoming one.
//
// The harmonics are P(l, m) cos(m phi) and P(l, m) sin(m phi), with P normalised on [-1, 1] and divided by sqrt(2) for
// m = 0. Operators along the axis keep m, and treat cosines and sines alike.
#pragma once

#include "nystrom/coupling/spheres/sphere_tree.hpp"

namespace axibie {

// A real matrix, or the real and the imaginary part of a complex one.
struct Planes {
    Planes() = default;
    Planes(Index height, Index width, Index count)
        : rows(height), columns(width), parts(count), values(height * width * count) {}

    [[nodiscard]] MatrixView<double> operator[](Index part) {
        return matrix(values.data() + part * rows * columns, rows, columns);
    }
    [[nodiscard]] MatrixView<const double> operator[](Index part) const {
        return matrix(values.data() + part * rows * columns, rows, columns);
    }
    [[nodiscard]] Complex at(Index i, Index j) const { return {(*this)[0](i, j), parts == 2 ? (*this)[1](i, j) : 0}; }
    void set(Index i, Index j, Complex value);
    [[nodiscard]] Planes transposed() const;

    Index rows = 0, columns = 0, parts = 1;
    std::vector<double> values;
};

// By mode m. Rows or columns that count degrees start from l = m.
using ModeMatrices = std::vector<Planes>;

// Calls add(sign, part of a, part of b, part of a b) for the real products in a complex one.
template <class Add>
void for_each_product(Index parts_of_a, Index parts_of_b, Add &&add) {
    for (Index a = 0; a < parts_of_a; ++a) {
        for (Index b = 0; b < parts_of_b; ++b) add(a + b == 2 ? -1.0 : 1.0, a, b, a ^ b);
    }
}

struct PointKernel {
    const Physics &physics;
    Complex wavenumber;

    [[nodiscard]] Index parts() const { return wavenumber == 0.0 ? 1 : 2; }
};

// Of an expansion.
struct Reach {
    double radius = 0;
    Index degree = 0;
};

// The incoming expansion from the outgoing one of a sphere that lies a distance below on the axis.
ModeMatrices translation(const PointKernel &kernel, Reach target, Reach source, double distance);

// Rings about the axis, with their normals.
struct OrientedRings {
    std::vector<Point> places, normals;
};

// The field inside a sphere, from its incoming expansion. It is that of charges on a larger sphere which make the same
// trace; a kernel that is the same in all directions maps each degree to itself, so they follow by a division.
class InnerField {
  public:
    // The true sources are at least `ratio` radii from the centre.
    InnerField(const PointKernel &kernel, Reach sphere, double ratio, double accuracy);

    // The value and the normal derivative, as rings x degrees. The sphere's centre is the origin.
    [[nodiscard]] std::array<ModeMatrices, 2> on_rings(const OrientedRings &rings, Index modes) const;
    // The incoming expansion of a sphere inside, whose centre is an offset up the axis.
    [[nodiscard]] ModeMatrices on_sphere(Reach inner, double offset) const;

  private:
    [[nodiscard]] std::array<ModeMatrices, 2> of_outer_harmonics(const OrientedRings &rings, Index modes) const;

    PointKernel kernel_;
    Reach sphere_;
    double accuracy_;
    Reach outer_;                             // with the degree of its field on the sphere
    std::vector<Complex> inverse_responses_;  // by degree
};

}  // namespace axibie
