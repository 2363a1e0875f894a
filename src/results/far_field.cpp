#include "results/far_field.hpp"
#include "physics/layer_densities.hpp"
#include "quadrature/gauss.hpp"

namespace axibie {
namespace {

Index components_of(const Basis &basis) { return basis.physics().fields()[value_field].components; }

// The patterns of one group's layers, in each load's own unit.
class Pattern {
  public:
    Pattern(const Solution &solution, Index group)
        : member_(solution.basis().member(group)),
          sources_(member_.layers.physics->far_sources(
              {*member_.grid, member_.layers, 0, solution.densities().groups[group]})),
          vectors_(components_of(solution.basis()) > 1 ? solution.loads() : 0) {}

    [[nodiscard]] double work() const { return 4 * real(sources_.size()); }

    // Adds to patterns[(load * components + c) * stride + j], for a cone of directions in the group's own frame.
    void add_on_cone(Point heading, std::span<const Complex> angles, Complex *patterns, Index stride) const {
        member_.layers.physics->add_far_field(*member_.grid, member_.layers.wavenumbers[0], sources_, heading, angles,
                                              1, patterns, stride);
    }

    void add(Vector direction, Complex *patterns, Index stride) const {
        const Frame &frame = member_.frame;
        const Complex wavenumber = member_.layers.wavenumbers[0];
        Complex angle;
        const Point heading = Frame{{}, frame.first, frame.second, frame.axis}.ring_of(direction, &angle);
        const Complex phase = std::exp(Complex(0, -dot(direction, frame.origin)) * wavenumber);
        std::vector<Complex> local(3 * vectors_);
        member_.layers.physics->add_far_field(*member_.grid, wavenumber, sources_, heading, {&angle, 1}, phase,
                                              vectors_ > 0 ? local.data() : patterns, vectors_ > 0 ? 1 : stride);
        for (Index k = 0; k < 2 * vectors_; ++k)
            turn_components(reinterpret_cast<double *>(&local[k / 2 * 3]) + k % 2, 3, 2,
                            [&](Vector v) { return frame.to_world(v); });
        for (Index k = 0; k < count_of(local); ++k) patterns[k * stride] += local[k];
    }

  private:
    const Member &member_;
    Spectrum sources_;
    Index vectors_;  // one for each load, if the field is a vector
};

// sums[(load * components + c) * directions + direction], for directions of unit length.
std::vector<Complex> patterns_of(const Solution &solution, std::span<const Vector> directions, const Workers &workers) {
    const Index count = count_of(directions), groups = solution.basis().groups();
    const Index per_load = count * components_of(solution.basis());
    std::vector<Complex> sums(per_load * solution.loads());
    for (Index group = 0; group < groups; ++group) {
        const Pattern pattern(solution, group);
        workers.for_work(real(count) * pattern.work())
            .for_each(count, Stage{"evaluate"}.share(group, groups),
                      [&](Index i, Index) { pattern.add(directions[i], &sums[i], count); });
    }
    for (Index k = 0; k < count_of(sums); ++k) sums[k] *= solution.densities().units[k / per_load];
    return sums;
}

// The highest degree of the spherical harmonics in a pattern, about the middle of the bodies.
Index degree_of(const Basis &basis) {
    const std::vector<Spacing> &all = basis.description().spacing;
    Vector middle;
    for (const Spacing &body : all) middle = middle + (1 / real(count_of(all))) * body.centre;
    double radius = 0;
    for (const Spacing &body : all) radius = std::max(radius, norm(body.centre - middle) + body.radius);
    const double phase = basis.description().layers.wavenumbers[0].real() * radius;
    return static_cast<Index>(bessel_bandwidth(phase, -std::log(basis.description().field_accuracy))) + 2;
}

// Gauss panels in the polar angle, each of which takes 20 radians of phase to rounding.
std::vector<std::pair<Point, double>> polar_rule(Index degree) {
    constexpr Index order = 32;
    constexpr double phase_of_a_panel = 40;
    const auto panels = static_cast<Index>(std::ceil(pi * real(2 * degree + 1) / phase_of_a_panel));
    const GaussRule &rule = gauss_rule(order);
    std::vector<std::pair<Point, double>> cones;
    for (Index k = 0; k < panels * order; ++k) {
        const double step = pi / real(panels), polar = step * (real(k / order) + (rule.nodes[k % order] + 1) / 2);
        cones.push_back({{std::sin(polar), std::cos(polar)}, rule.weights[k % order] * step / 2 * std::sin(polar)});
    }
    return cones;
}

// Of a load's plane waves, without their images.
struct Amplitude {
    Amplitude(const Solution &solution, Index load) {
        const Basis &basis = solution.basis();
        for (const Source &source : solution.sources(load))
            basis.physics().add_source_field(source, basis.description().layers.wavenumbers[0], value_field, {},
                                             values.data());
        for (const Complex value : values) power += std::norm(value);
    }

    Incident::Values values{};
    double power = 0;
};

}  // namespace

void require_far_field(const Basis &basis) {
    if (basis.physics().has_far_field() && basis.description().reaches_infinity) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "the problem ", basis.description().problem,
         " has no far field; only Helmholtz and Maxwell problems that reach infinity do");
}

Warning far_field(const Solution &solution, std::span<const double> directions, double *patterns,
                  const Workers &workers) {
    require_far_field(solution.basis());
    std::vector<Vector> units;
    for (Index i = 0; i < count_of(directions) / 3; ++i) {
        const Vector direction = Vector::from(&directions[3 * i]);
        if (direction == Vector{}) fail(AXIBIE_ERROR_ARGUMENT, "directions[", i, "] is the zero vector");
        units.push_back(unit(direction));
    }
    const auto is_hidden = [&](Vector direction) {
        return solution.basis().description().mirror && direction.z < -16 * epsilon;
    };
    Warning warning;
    if (const Index hidden = std::count_if(units.begin(), units.end(), is_hidden); hidden > 0) {
        warning = {AXIBIE_WARNING_OUTSIDE_DOMAIN,
                   text(hidden, " of ", units.size(), " directions point into the plane and have the value NaN")};
    }
    const std::vector<Complex> sums = patterns_of(solution, units, workers);
    const Index count = count_of(units), components = components_of(solution.basis());
    for (Index k = 0; k < count_of(sums); ++k) {
        const Index direction = k % count, c = k / count % components, load = k / (count * components);
        double *to = patterns + 2 * ((load * count + direction) * components + c);
        to[0] = is_hidden(units[direction]) ? std::nan("") : sums[k].real();
        to[1] = is_hidden(units[direction]) ? std::nan("") : sums[k].imag();
    }
    return warning;
}

void require_dipole(const Basis &basis) {
    const Basis::Description &of = basis.description();
    if (basis.physics().has_layers() && of.reaches_infinity && of.layers.wavenumbers[0] == 0.0) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "this solution has no dipole; only a static field that reaches infinity does");
}

std::vector<double> dipole(const Solution &solution, std::span<const Index> bodies, bool with_images) {
    const Basis &basis = solution.basis();
    std::vector<bool> counts(basis.bodies());
    for (const Index body : bodies) counts[body] = true;
    std::vector<double> values(3 * basis.parts() * solution.loads());
    for (Index group = 0; group < basis.groups(); ++group) {
        const Member &member = basis.member(group);
        const Spectrum layers = layer_densities(*member.grid, member.layers, 0,
                                                solution.densities().groups[group].part(0, solution.loads(), 2));
        for (const Index body : basis.grid().groups()[group].bodies) {
            if (!counts[body] && !(with_images && basis.surface(body).is_image)) continue;
            const SurfaceGrid::BodyPlace &place = basis.grid().bodies()[body];
            for (Index k = 0; k < solution.loads() * basis.parts(); ++k) {
                const Index load = k / basis.parts(), part = k % basis.parts();
                // The integral of single y + dipole n, from the modes 0 and 1.
                Vector moment;
                double charge = 0;
                for (Index i = place.first_node; i < place.first_node + place.nodes; ++i) {
                    const Node &node = member.grid->nodes()[i];
                    const auto of = [&](Index mode, Index layer) {
                        return pi * node.weight * layers.coefficient(mode, load, layer, part, i);
                    };
                    const Complex across = of(1, 0) * node.position.r.value() + of(1, 1) * node.normal.r;
                    moment = moment +
                             Vector{across.real(), across.imag(),
                                    2 * (of(0, 0).real() * node.position.z.value() + of(0, 1).real() * node.normal.z)};
                    charge += 2 * of(0, 0).real();
                }
                std::array<double, 3> own{};
                (solution.densities().units[load] * (member.frame.to_world(moment) + charge * member.frame.origin))
                    .store(own.data());
                for (const Index c : {0, 1, 2}) values[(3 * load + c) * basis.parts() + part] += own[c];
            }
        }
    }
    return values;
}

void require_cross_sections(const Solution &solution) {
    const Basis &basis = solution.basis();
    require_far_field(basis);
    if (basis.description().layers.wavenumbers[0].imag() != 0)
        fail(AXIBIE_ERROR_UNSUPPORTED,
             "there are no cross sections where the unbounded medium has a complex wavenumber");
    for (Index load = 0; load < solution.loads(); ++load) {
        const std::span<const Source> sources = solution.sources(load);
        const auto goes_along = [&](const Source &source) {
            return basis.physics().source_kinds()[source.kind].role == SourceKind::Role::wave &&
                   source.vector() == sources[0].vector();
        };
        if (!sources.empty() && std::ranges::all_of(sources, goes_along) && Amplitude(solution, load).power > 0 &&
            !solution.contents().drives[load].has_data)
            continue;
        fail(AXIBIE_ERROR_UNSUPPORTED, "load ", load,
             " has no cross sections, as it is not one plane-wave source alone",
             components_of(basis) > 1 ? ", or several of one direction" : "");
    }
}

std::vector<double> scattering(const Solution &solution, const Workers &workers) {
    const Basis &basis = solution.basis();
    const Index degree = degree_of(basis), loads = solution.loads();
    const bool is_coaxial = basis.groups() == 1;
    const Index angles = 2 * (is_coaxial ? std::min(degree, basis.member(0).modes()) : degree) + 1;
    std::vector<Complex> circle(angles);
    for (Index j = 0; j < angles; ++j) circle[j] = ring_angle(j, angles);
    std::vector<Pattern> patterns;
    patterns.reserve(basis.groups());
    for (Index group = 0; group < basis.groups(); ++group) patterns.emplace_back(solution, group);

    const std::vector<std::pair<Point, double>> cones = polar_rule(degree);
    std::vector<double> on_cones(cones.size() * loads);
    workers.for_each(count_of(cones), {"evaluate"}, [&](Index cone, Index) {
        const auto [heading, weight] = cones[cone];
        const Index per_load = components_of(basis) * angles;
        std::vector<Complex> sums(loads * per_load);
        if (is_coaxial) patterns[0].add_on_cone(heading, circle, sums.data(), angles);
        for (Index k = 0; k < angles * count_of(patterns) && !is_coaxial; ++k)
            patterns[k / angles].add(Frame().direction(heading, circle[k % angles]), &sums[k % angles], angles);
        for (Index k = 0; k < count_of(sums); ++k)
            on_cones[cone * loads + k / per_load] += weight * 2 * pi / real(angles) * std::norm(sums[k]);
    });
    std::vector<double> values(loads);
    for (Index k = 0; k < count_of(on_cones); ++k) values[k % loads] += on_cones[k];
    // Half of all directions are the images of the others.
    for (Index load = 0; load < loads; ++load)
        values[load] *= square(solution.densities().units[load]) / Amplitude(solution, load).power /
                        (basis.description().mirror ? 2 : 1);
    return values;
}

// The optical theorem takes a small imaginary part of a large pattern, so it serves only where something absorbs.
Warning extinction(const Solution &solution, const Workers &workers, std::vector<double> &values) {
    const Basis::Description &of = solution.basis().description();
    if (!of.has_loss) {
        values = scattering(solution, workers);
        return {};
    }
    std::vector<Vector> forward(solution.loads());
    for (Index load = 0; load < solution.loads(); ++load) forward[load] = solution.sources(load)[0].vector();
    const std::vector<Complex> patterns = patterns_of(solution, forward, workers);
    double worst = 0;
    for (Index load = 0; load < solution.loads(); ++load) {
        const Amplitude amplitude(solution, load);
        const Index components = components_of(solution.basis());
        Complex ahead;
        for (Index c = 0; c < components; ++c)
            ahead += patterns[(load * components + c) * solution.loads() + load] * std::conj(amplitude.values[c]) /
                     amplitude.power;
        values.push_back(4 * pi / of.layers.wavenumbers[0].real() * ahead.imag());
        worst = std::max(worst, std::abs(ahead) / std::abs(ahead.imag()));
    }
    // A pattern is smooth, and its error is typically this share of the tolerance.
    constexpr double pattern_share = 0.01;
    const double error = worst * std::max(pattern_share * of.budget.tolerance, 4 * epsilon);
    if (!(error > of.budget.rounding())) return {};
    return {AXIBIE_WARNING_ILL_CONDITIONED,
            text("the extinction is ", rounded(1 / worst),
                 " of the forward pattern that it is taken from, and may have a relative error of about ",
                 rounded(error), "; tighten the tolerance")};
}

}  // namespace axibie
