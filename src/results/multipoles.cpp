// With the conjugates M' and N' of the regular waves, the magnetic coefficient is -k^2 times the integral of
// J . M' + i M . N', and the electric one has the waves swapped. By parts, and with f = j_l conj(Y) / sqrt(l (l + 1)),
// J . N' becomes -a d(Rf)/dR - ik (x . J) f, which does not cancel on a small body.
#include "results/multipoles.hpp"

#include "physics/layer_densities.hpp"
#include "physics/maxwell/physics.hpp"
#include "physics/maxwell/spherical_waves.hpp"
#include "spectra/vectors.hpp"

namespace axibie {
namespace {

// Of one load at one point, times its weight.
struct Currents {
    struct Kind {
        std::array<Complex, 3> current{};
        Complex charge, outward;  // the latter is x . J
    };
    std::array<Kind, 2> kinds;  // electric and magnetic
};

class Projector {
  public:
    Projector(const Solution &solution, Index degree)
        : wavenumber_(solution.basis().description().layers.wavenumbers[0].real()),
          degree_(degree),
          loads_(solution.loads()),
          bessels_(degree + 2),
          sums_(2 * harmonics_up_to(degree) * loads_) {}

    // The mean over the ring picks one order from each mode.
    void add_ring(const Member &member, const Spectrum &layers, Index node) {
        const Vector place = move_to(member, node, 1);
        const Index modes = std::min(layers.shape().modes, degree_ + 1);
        for (Index k = 0; k < loads_ * (2 * modes - 1); ++k) {
            const Index load = k / (2 * modes - 1), order = k % (2 * modes - 1) - modes + 1;
            const auto value = [&](Index c) {
                const auto [a, b] = coefficients(layers, std::abs(order), load, c, node);
                return order == 0 ? 2 * pi * a : pi * (a + Complex(0, order > 0 ? -1 : 1) * b);
            };
            const Currents currents = currents_of(value, member, node, 1, place);
            for (Index l = std::max<Index>(1, std::abs(order)); l <= degree_; ++l) add(currents, load, l, order);
        }
    }

    void add_points(const Member &member, const Spectrum &layers, Index node) {
        // Enough for the product of a mode and a wave that turns about another axis.
        const Index angles = layers.shape().modes + degree_ + 1 +
                             static_cast<Index>(bessel_bandwidth(
                                 wavenumber_ * member.grid->nodes()[node].position.r.high, -std::log(epsilon)));
        std::vector<Complex> waves;
        for (const Complex angle : ring_angles(angles)) {
            const Vector place = move_to(member, node, angle);
            fill_waves(angle, layers.shape().modes, waves);
            for (Index load = 0; load < loads_; ++load) {
                const auto value = [&](Index c) {
                    Complex sum;
                    for (Index n = 0; n < count_of(waves); ++n) {
                        const auto [a, b] = coefficients(layers, n, load, c, node);
                        sum += a * waves[n].real() + b * waves[n].imag();
                    }
                    return 2 * pi / real(angles) * sum;
                };
                const Currents currents = currents_of(value, member, node, angle, place);
                for (Index l = 1; l <= degree_; ++l) {
                    for (Index order = -l; order <= l; ++order) add(currents, load, l, order);
                }
            }
        }
    }

    [[nodiscard]] const std::vector<Complex> &sums() const { return sums_; }

  private:
    static std::pair<Complex, Complex> coefficients(const Spectrum &layers, Index mode, Index load, Index component,
                                                    Index node) {
        const Complex real_part = layers.coefficient(mode, load, component, 0, node),
                      imaginary_part = layers.coefficient(mode, load, component, 1, node);
        return {{real_part.real(), imaginary_part.real()}, {real_part.imag(), imaginary_part.imag()}};
    }

    Vector move_to(const Member &member, Index node, Complex angle) {
        const Vector place = member.frame.place(member.grid->nodes()[node].position.value(), angle);
        const double phase = wavenumber_ * norm(place);
        fill_harmonics(place == Vector{} ? Vector{0, 0, 1} : unit(place), degree_, harmonics_);
        fill_spherical_bessels(phase, bessels_);
        radial_.resize(degree_ + 1);
        for (Index l = 1; l <= degree_; ++l) {
            const double norm = std::sqrt(real(l * (l + 1)));
            radial_[l] = {(phase * bessels_[l - 1] - real(l) * bessels_[l]) / norm, wavenumber_ * bessels_[l] / norm};
        }
        return place;
    }

    template <class Value>
    static Currents currents_of(const Value &value, const Member &member, Index node, Complex angle, Vector place) {
        const double weight = member.grid->nodes()[node].weight;
        Currents currents;
        for (const bool is_magnetic : {false, true}) {
            const Index first = Maxwell::currents_of(is_magnetic);
            Currents::Kind &own = currents.kinds[is_magnetic ? 1 : 0];
            own.charge = weight * value(first + 3);
            for (const Index c : {0, 1, 2}) {
                const Vector along =
                    member.frame.from_ring({c == 0 ? weight : 0, c == 1 ? weight : 0, c == 2 ? weight : 0}, angle);
                const Complex part = value(first + c);
                own.current = {own.current[0] + along.x * part, own.current[1] + along.y * part,
                               own.current[2] + along.z * part};
                own.outward += dot(along, place) * part;
            }
        }
        return currents;
    }

    void add(const Currents &currents, Index load, Index l, Index order) {
        const Index index = harmonic_index(l, order);
        const Harmonic &harmonic = harmonics_[index];
        std::array<Complex, 2> by_magnetic{}, by_electric{};
        for (const Index kind : {0, 1}) {
            const Currents::Kind &own = currents.kinds[kind];
            for (const Index c : {0, 1, 2})
                by_magnetic[kind] += bessels_[l] * std::conj(harmonic.vector[c]) * own.current[c];
            by_electric[kind] =
                -std::conj(harmonic.scalar) * (radial_[l][0] * own.charge + Complex(0, radial_[l][1]) * own.outward);
        }
        Complex *sums = &sums_[2 * (load * count_of(harmonics_) + index)];
        sums[0] += by_electric[0] + Complex(0, 1) * by_magnetic[1];
        sums[1] += by_magnetic[0] + Complex(0, 1) * by_electric[1];
    }

    double wavenumber_;
    Index degree_, loads_;
    std::vector<Harmonic> harmonics_;
    std::vector<double> bessels_;
    std::vector<std::array<double, 2>> radial_;  // by degree: d(Rf)/dR and k f, without Y
    std::vector<Complex> sums_;
};

}  // namespace

std::vector<Complex> multipoles(const Solution &solution, Index degree, const Workers &workers) {
    const Basis &basis = solution.basis();
    std::vector<Projector> projectors(workers.threads(), Projector(solution, degree));
    for (Index group = 0; group < basis.groups(); ++group) {
        const Member &member = basis.member(group);
        const Spectrum layers = layer_densities(*member.grid, member.layers, 0, solution.densities().groups[group]);
        workers.for_each(member.grid->size(), Stage{"evaluate"}.share(group, basis.groups()),
                         [&](Index node, Index worker) {
                             if (!member.layers.has_layer(member.grid->panel_of(node).body, 0)) return;
                             is_about_z(member.frame) ? projectors[worker].add_ring(member, layers, node)
                                                      : projectors[worker].add_points(member, layers, node);
                         });
    }
    std::vector<Complex> sums(projectors[0].sums().size());
    const double factor = -std::norm(basis.description().layers.wavenumbers[0]);
    for (const Projector &projector : projectors) {
        for (Index k = 0; k < count_of(sums); ++k)
            sums[k] += factor * solution.densities().units[k / (2 * harmonics_up_to(degree))] * projector.sums()[k];
    }
    return sums;
}

}  // namespace axibie
