// The sources of a scalar field.
#include "physics/scalar/physics.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

using Role = SourceKind::Role;

constexpr std::array<SourceKind, 3> kinds{{{"point", Role::point, 4, "x, y, z and the strength"},
                                           {"uniform", Role::background, 3, "the components of the gradient"},
                                           {"plane-wave", Role::wave, 3, "the components of the direction"}}};

// A field that fits the plane is its own image, so each is half of it.
void fit_uniform_field(Source &source, const Mirror &mirror) {
    constexpr double rounding = 8 * epsilon;
    const Vector gradient = source.vector();
    const double misfit = mirror.parity > 0 ? std::abs(gradient.z) : std::hypot(gradient.x, gradient.y);
    if (misfit > rounding * norm(gradient)) {
        fail(AXIBIE_ERROR_ARGUMENT, "the uniform source ", gradient, " does not fit the plane at z = ", mirror.z,
             mirror.parity > 0 ? ": over a Neumann plane the gradient must be parallel to it"
                               : ": over a Dirichlet plane the gradient must be at right angles to it");
    }
    source.weight /= 2;
}

}  // namespace

std::span<const SourceKind> ScalarPhysics::source_kinds() const { return kinds; }

void ScalarPhysics::fit_source(Source &source, const SourceMedium &medium) const {
    switch (kinds[source.kind].role) {
        case Role::point:
            source.weight /= medium.coefficient;
            return;
        case Role::background:
            if (medium.wavenumber != 0.0)
                fail(AXIBIE_ERROR_UNSUPPORTED,
                     "a uniform source needs an unbounded region whose wavenumber is 0; use a plane-wave");
            if (medium.mirror != nullptr) fit_uniform_field(source, *medium.mirror);
            return;
        case Role::wave:
            if (medium.wavenumber == 0.0)
                fail(AXIBIE_ERROR_UNSUPPORTED,
                     "a plane-wave source needs an unbounded region with a wavenumber; use a uniform one");
    }
}

Complex ScalarPhysics::charge_of(const Source &source, Complex coefficient) const {
    return kinds[source.kind].role == Role::point ? coefficient * source.weight * source.parameters[3] : 0;
}

void ScalarPhysics::add_source_field(const Source &source, Complex wavenumber, Index field, Vector point,
                                     Complex *values) const {
    const Complex ik = Complex(0, 1) * wavenumber;
    // The gradient is slope times along.
    Complex value = dot(source.vector(), point), slope = 1;
    Vector along = source.vector();
    if (kinds[source.kind].role == Role::wave) {
        value = std::exp(ik * value.real());
        slope = ik * value;
    } else if (kinds[source.kind].role == Role::point) {
        along = point - source.vector();
        const double distance = norm(along);
        value = source.parameters[3] / (4 * pi * distance) * (ik == 0.0 ? 1 : std::exp(ik * distance));
        slope = (ik * distance - 1.0) * value / square(distance);
    }
    if (field == value_field) {
        values[0] += source.weight * value;
        return;
    }
    slope *= source.weight;
    values[0] += slope * along.x;
    values[1] += slope * along.y;
    values[2] += slope * along.z;
}

}  // namespace axibie
