// Plane waves, their parts of one degree, and electric dipoles.
#include "physics/maxwell/physics.hpp"
#include "physics/maxwell/spherical_waves.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

using Role = SourceKind::Role;

enum Kind : Index { plane_wave, dipole, partial_wave };

constexpr std::array<SourceKind, 3> kinds{
    {{"plane-wave", Role::wave, 6, "the components of the direction and of the electric field"},
     {"dipole", Role::point, 6, "x, y, z and the components of the moment"},
     {"partial-wave", Role::background, 8,
      "those of a plane-wave, the degree, and 0 for electric or 1 for magnetic waves"}}};

void add(Complex factor, Vector vector, Complex *values) {
    values[0] += factor * vector.x;
    values[1] += factor * vector.y;
    values[2] += factor * vector.z;
}

// E = (k^2 + grad div) G p, and H = -ik curl G p.
void add_dipole_field(const Source &source, Complex wavenumber, Index field, Vector point, Complex *values) {
    const Vector step = point - source.vector(), moment = Vector::from(&source.parameters[3]);
    const double distance = norm(step);
    const Vector heading = (1 / distance) * step, along = dot(heading, moment) * heading;
    const Complex ik = Complex(0, 1) * wavenumber,
                  green = source.weight * std::exp(ik * distance) / (4 * pi * distance);
    if (field == Maxwell::magnetic) return add(green * ik * (1 / distance - ik), cross(heading, moment), values);
    add(-green * ik * ik, moment - along, values);
    add(green * (1 / distance - ik) / distance, 3 * along - moment, values);
}

void fit_partial_wave(Source &source, Complex wavenumber) {
    const double degree = source.parameters[6], kind = source.parameters[7];
    if (degree != std::round(degree) || degree < 1 || degree > most_wave_degree || (kind != 0 && kind != 1)) {
        fail(AXIBIE_ERROR_ARGUMENT, "a partial-wave source has the degree ", degree, " and the kind ", kind,
             ", but takes a whole degree from 1 to ", most_wave_degree, ", and 0 for electric or 1 for magnetic waves");
    }
    if (wavenumber.imag() != 0)
        fail(AXIBIE_ERROR_UNSUPPORTED, "spherical waves need an unbounded region that has no loss");
    if (source.vector() == Vector{})
        fail(AXIBIE_ERROR_ARGUMENT, "the direction of the partial-wave source is the zero vector");
    unit(source.vector()).store(source.parameters.data());
}

}  // namespace

std::span<const SourceKind> Maxwell::source_kinds() const { return kinds; }

void Maxwell::fit_source(Source &source, const SourceMedium &medium) const {
    if (source.kind == dipole) {
        source.weight *= medium.vacuum_wavenumber / (medium.wavenumber * medium.coefficient);  // over the permittivity
        return;
    }
    if (source.kind == partial_wave) fit_partial_wave(source, medium.wavenumber);
    // Vectors that were typed with seven digits or more are across each other to this.
    constexpr double widest_slant = 1e-6;
    const Vector direction = source.vector(), field = Vector::from(&source.parameters[3]);
    if (field == Vector{})
        fail(AXIBIE_ERROR_ARGUMENT, "the electric field of the ", kinds[source.kind].name,
             " source is the zero vector");
    if (std::abs(dot(direction, unit(field))) > widest_slant) {
        fail(AXIBIE_ERROR_ARGUMENT, "the polarisation ", field, " of a ", kinds[source.kind].name,
             " source is not across its direction ", direction, "; their product must be zero");
    }
    (field - dot(direction, field) * direction).store(&source.parameters[3]);
}

void Maxwell::add_source_field(const Source &source, Complex wavenumber, Index field, Vector point,
                               Complex *values) const {
    if (source.kind == dipole) return add_dipole_field(source, wavenumber, field, point, values);
    const Vector direction = source.vector(), amplitude = Vector::from(&source.parameters[3]);
    if (source.kind == partial_wave) {
        // A file may hold any degree.
        const PartialWave wave{direction, amplitude,
                               static_cast<Index>(std::clamp(source.parameters[6], 1.0, real(most_wave_degree))),
                               source.parameters[7] == 1};
        const std::array<Complex, 3> own = wave.field(std::abs(wavenumber), field == magnetic, point);
        for (const Index c : {0, 1, 2}) values[c] += source.weight * own[c];
        return;
    }
    add(source.weight * std::exp(Complex(0, dot(direction, point)) * wavenumber),
        field == electric ? amplitude : cross(direction, amplitude), values);
}

}  // namespace axibie
