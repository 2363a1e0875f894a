// Point forces and background flows.
#include "physics/stokes/physics.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

using Role = SourceKind::Role;

enum Kind : Index { point_force, uniform_flow, linear_flow };

constexpr std::array<SourceKind, 3> kinds{{{"point", Role::point, 6, "x, y, z and the components of the force"},
                                           {"uniform", Role::background, 3, "the components of the velocity"},
                                           {"linear", Role::background, 9, "the rows of the matrix G in u = G x"}}};

using Values = std::array<double, 9>;

Values of_point_force(const Source &source, Index field, Vector point) {
    const Vector step = point - source.vector(), force = Vector::from(&source.parameters[3]);
    const double distance = norm(step);
    const Vector heading = (1 / distance) * step;
    const double along = dot(heading, force), pressure = along / (4 * pi * square(distance));
    Values values{pressure};
    if (field == value_field) ((1 / (8 * pi * distance)) * (force + along * heading)).store(values.data());
    if (field != derivative_field) return values;
    const std::array parts{heading.x, heading.y, heading.z};
    for (Index k = 0; k < 9; ++k) values[k] = -3 * pressure * parts[k / 3] * parts[k % 3];
    return values;
}

Values of_background(const Source &source, Index field, Vector point) {
    const std::vector<double> &given = source.parameters;
    Values values{};
    for (Index k = 0; k < 3 && field == value_field; ++k)
        values[k] = source.kind == uniform_flow ? given[k] : dot(Vector::from(&given[3 * k]), point);
    for (Index k = 0; k < 9 && field == derivative_field && source.kind == linear_flow; ++k)
        values[k] = given[k] + given[k % 3 * 3 + k / 3];
    return values;
}

}  // namespace

std::span<const SourceKind> Stokes::source_kinds() const { return kinds; }

void Stokes::fit_source(Source &source, const SourceMedium &medium) const {
    if (source.kind == point_force) source.weight /= medium.coefficient;
    if (source.kind != linear_flow) return;
    // A matrix that was turned in floating point keeps its trace to a few roundings.
    constexpr double rounding = 32 * epsilon;
    const std::vector<double> &matrix = source.parameters;
    double size = 0;
    for (const double entry : matrix) size += std::abs(entry);
    if (const double trace = matrix[0] + matrix[4] + matrix[8]; std::abs(trace) > rounding * size) {
        fail(AXIBIE_ERROR_ARGUMENT, "the matrix of a linear source has the trace ", trace,
             ", but the fluid is incompressible, so its diagonal must add up to zero");
    }
}

void Stokes::add_source_field(const Source &source, Complex /*wavenumber*/, Index field, Vector point,
                              Complex *values) const {
    const Values own = (source.kind == point_force ? of_point_force : of_background)(source, field, point);
    for (Index k = 0; k < fields()[field].components; ++k) values[k] += source.weight * own[k];
}

}  // namespace axibie
