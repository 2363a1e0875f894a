#include "nystrom/coupling/spheres/sphere_operators.hpp"

#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// Farther charges would make the trace's highest degrees so much weaker that rounding would swamp them.
constexpr double largest_outer_ratio = 3;
// The same for a field that decays, in e-folds from the outer sphere to the inner.
constexpr double largest_outer_loss = 30;

// The factor i L of the normal derivative.
Complex robin_factor(const PointKernel &kernel, double radius) {
    return {0, kernel.wavenumber.real() / square(std::abs(kernel.wavenumber) + 1 / radius)};
}

const GaussRule &rule_for(Index degree) { return gauss_rule(std::min(degree + 2, max_gauss_order)); }

OrientedRings sphere_rings(const GaussRule &rule, double radius, double height) {
    OrientedRings rings;
    for (const double x : rule.nodes) {
        rings.normals.push_back({std::sqrt((1 - x) * (1 + x)), x});
        rings.places.push_back(radius * rings.normals.back() + Point{0, height});
    }
    return rings;
}

// P(l, m) times the weights, as nodes x degrees.
ModeMatrices weighted_legendre(const GaussRule &rule, Index degree, Index modes) {
    ModeMatrices result;
    std::vector<double> first = rule.weights;
    for (Index m = 0; m < modes; ++m) {
        const MatrixView<double> p = result.emplace_back(rule.order(), degree + 1 - m, 1)[0];
        for (Index i = 0; i < rule.order(); ++i) {
            const double x = rule.nodes[i];
            p(i, 0) = first[i] *= std::sqrt(m == 0 ? 0.5 : (1 - x) * (1 + x) * real(2 * m + 1) / real(2 * m));
        }
        double below = 0;
        for (Index l = m + 1; l <= degree; ++l) {
            const double step = std::sqrt(real(4 * l * l - 1) / real(l * l - m * m));
            for (Index i = 0; i < rule.order(); ++i)
                p(i, l - m) = step * (rule.nodes[i] * p(i, l - m - 1) - (l > m + 1 ? p(i, l - m - 2) / below : 0));
            below = step;
        }
    }
    return result;
}

// A layer on a sphere about the origin.
struct SourceSphere {
    const GaussRule &rule;
    Reach reach;
    Complex dipole;
};

// The value and the normal derivative of each harmonic's field on some rings, as rings x degrees. The kernel is even in
// the angle, so half a turn is sampled.
std::array<ModeMatrices, 2> harmonic_fields(const PointKernel &kernel, const OrientedRings &rings,
                                            const SourceSphere &sphere, Index modes, Index angles) {
    const Index count = count_of(rings.places), parts = kernel.parts(), sources = sphere.rule.order();
    OrientedPoints targets(count * angles), source(1);
    std::vector<double> cosines(angles * modes);
    for (Index j = 0; j < angles; ++j) {
        const Complex angle = std::polar(1.0, pi * (real(j) + 0.5) / real(angles));
        for (Index i = 0; i < count; ++i)
            targets.set(j * count + i, Frame().place(rings.places[i], angle),
                        Frame().direction(rings.normals[i], angle));
        for (Index m = 0; m < modes; ++m)
            cosines[j + m * angles] = std::cos(pi * real(m * (2 * j + 1) % (4 * angles)) / real(2 * angles));
    }
    std::vector<double> strengths(2 * parts * source.padded()), samples;
    strengths[0] = 1;
    if (parts == 2) strengths[3 * source.padded()] = sphere.dipole.imag();

    const OrientedRings own = sphere_rings(sphere.rule, sphere.reach.radius, 0);
    const Index per_source = 2 * parts * modes * count;
    std::vector<double> modal(sources * per_source);
    for (Index j = 0; j < sources; ++j) {
        source.set(0, Frame().place(own.places[j], 1), Frame().direction(own.normals[j], 1));
        samples.assign(2 * parts * targets.padded(), 0.0);
        kernel.physics.add_point_fields({source, targets, strengths.data(), samples.data(), kernel.wavenumber,
                                         parts == 2, true, sphere.dipole != 0.0});
        for (Index number = 0; number < 2 * parts; ++number) {
            add_small_product(2 * pi / real(angles), matrix(&samples[number * targets.padded()], count, angles),
                              matrix(cosines.data(), angles, modes),
                              matrix(&modal[j * per_source + number * modes * count], count, modes));
        }
    }
    const ModeMatrices legendre = weighted_legendre(sphere.rule, sphere.reach.degree, modes);
    std::array<ModeMatrices, 2> fields;
    for (Index k = 0; k < 2 * modes; ++k) {
        const Index trace = k / modes, m = k % modes;
        Planes &to = fields[trace].emplace_back(count, legendre[m].columns, parts);
        for (Index part = 0; part < parts; ++part) {
            add_small_product(1, {&modal[((trace * parts + part) * modes + m) * count], count, sources, per_source},
                              legendre[m][0], to[part]);
        }
    }
    return fields;
}

// From fields on the Gauss rings of a sphere to its incoming expansion.
ModeMatrices project(const PointKernel &kernel, const GaussRule &rule, Reach sphere,
                     std::array<ModeMatrices, 2> fields) {
    const double length = robin_factor(kernel, sphere.radius).imag();
    const ModeMatrices legendre = weighted_legendre(rule, sphere.degree, count_of(fields[0]));
    ModeMatrices result;
    for (Index m = 0; m < count_of(fields[0]); ++m) {
        Planes &trace = fields[0][m];
        const Planes &slope = fields[1][m], weights = legendre[m].transposed();
        for (Index k = 0, size = trace.rows * trace.columns; k < size && length != 0; ++k) {
            trace.values[k] -= length * slope.values[size + k];
            trace.values[size + k] += length * slope.values[k];
        }
        Planes &to = result.emplace_back(weights.rows, trace.columns, trace.parts);
        for (Index part = 0; part < trace.parts; ++part) add_small_product(1, weights[0], trace[part], to[part]);
    }
    return result;
}

}  // namespace

void Planes::set(Index i, Index j, Complex value) {
    (*this)[0](i, j) = value.real();
    if (parts == 2) (*this)[1](i, j) = value.imag();
}

Planes Planes::transposed() const {
    Planes result(columns, rows, parts);
    for (Index part = 0; part < parts; ++part) {
        for (Index j = 0; j < columns; ++j) {
            for (Index i = 0; i < rows; ++i) result[part](j, i) = (*this)[part](i, j);
        }
    }
    return result;
}

ModeMatrices translation(const PointKernel &kernel, Reach target, Reach source, double distance) {
    const Index modes = std::min(target.degree, source.degree) + 1;
    const GaussRule &rule = rule_for(target.degree);
    return project(
        kernel, rule, target,
        harmonic_fields(kernel, sphere_rings(rule, target.radius, distance),
                        {rule_for(source.degree), source, robin_factor(kernel, source.radius)}, modes, modes + 1));
}

InnerField::InnerField(const PointKernel &kernel, Reach sphere, double ratio, double accuracy)
    : kernel_(kernel), sphere_(sphere), accuracy_(accuracy) {
    const double for_loss = 1 + largest_outer_loss / (std::abs(kernel.wavenumber.imag()) * sphere.radius + 1e-300);
    ratio = std::min({ratio, largest_outer_ratio, std::max(for_loss, 2.0)});
    outer_ = {ratio * sphere.radius, degree_needed(sphere.radius, ratio, std::abs(kernel.wavenumber), accuracy)};
    outer_.degree = std::clamp(outer_.degree, sphere.degree, highest_degree);

    const GaussRule &rule = rule_for(outer_.degree);
    const Planes response =
        project(kernel, rule, sphere, of_outer_harmonics(sphere_rings(rule, sphere.radius, 0), 1))[0];
    // Where the response is rounding, so is the trace of any true source.
    double largest = 0;
    for (Index l = 0; l <= sphere.degree; ++l) largest = std::max(largest, std::abs(response.at(l, l)));
    for (Index l = 0; l <= sphere.degree; ++l)
        inverse_responses_.push_back(std::abs(response.at(l, l)) > epsilon * largest ? 1.0 / response.at(l, l) : 0);
}

std::array<ModeMatrices, 2> InnerField::of_outer_harmonics(const OrientedRings &rings, Index modes) const {
    return harmonic_fields(kernel_, rings, {rule_for(outer_.degree), {outer_.radius, sphere_.degree}, 0}, modes,
                           (outer_.degree + modes) / 2 + 2);
}

std::array<ModeMatrices, 2> InnerField::on_rings(const OrientedRings &rings, Index modes) const {
    std::array<ModeMatrices, 2> fields = of_outer_harmonics(rings, modes);
    for (ModeMatrices &of_trace : fields) {
        for (Index m = 0; m < modes; ++m) {
            Planes &own = of_trace[m];
            for (Index j = 0; j < own.columns; ++j) {
                for (Index i = 0; i < own.rows; ++i) own.set(i, j, own.at(i, j) * inverse_responses_[m + j]);
            }
        }
    }
    return fields;
}

ModeMatrices InnerField::on_sphere(Reach inner, double offset) const {
    const Index content =
        degree_needed(inner.radius, (outer_.radius - offset) / inner.radius, std::abs(kernel_.wavenumber), accuracy_);
    const GaussRule &rule = rule_for(std::max(content, inner.degree));
    const Index modes = std::min(inner.degree, sphere_.degree) + 1;
    return project(kernel_, rule, inner, on_rings(sphere_rings(rule, inner.radius, offset), modes));
}

}  // namespace axibie
