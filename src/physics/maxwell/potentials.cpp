// Between spheres, each component of E and of H along the axes of space is a scalar wave. That of E_i has the charges
// ik J_i, and along j the dipoles e_ijk M_k + delta_ij a; that of H_i has M, -J and b in their places.
#include "physics/potentials.hpp"

#include "physics/known.hpp"
#include "physics/maxwell/physics.hpp"
#include "spectra/vectors.hpp"

namespace axibie {
namespace {

constexpr Index functions = 6;

// With the index i along r, theta and z.
void write_sources(const Spectrum &charges, const Potentials::Site &site, const Spectrum::Row &row, Spectrum &own) {
    const Complex ik = Complex(0, 1) * site.wavenumber;
    const auto add = [&](Index function, Index moment, double factor, Index component, Index part) {
        const double *from =
            charges.at({row.mode, site.first_load + row.load, row.sine, part}, component) + site.first_node;
        double *to = own.at(row, Potentials::component_of(function, moment));
        for (Index i = 0; i < count_of(site.nodes); ++i) to[i] += factor * from[i];
    };
    for (Index function = 0; function < functions; ++function) {
        const bool is_magnetic = function >= 3;
        const Index i = function % 3, next = (i + 1) % 3, last = (i + 2) % 3;
        const Index alike = Maxwell::currents_of(is_magnetic), other = Maxwell::currents_of(!is_magnetic);
        add(function, Potentials::plain, ik.real(), alike + i, row.part);
        add(function, Potentials::plain, row.part == 0 ? -ik.imag() : ik.imag(), alike + i, 1 - row.part);
        add(function, Potentials::radial + i, 1, alike + 3, row.part);
        add(function, Potentials::radial + next, is_magnetic ? -1 : 1, other + last, row.part);
        add(function, Potentials::radial + last, is_magnetic ? 1 : -1, other + next, row.part);
    }
}

class MaxwellPotentials final : public Potentials {
  public:
    [[nodiscard]] Index count() const override { return functions; }
    [[nodiscard]] const Physics &scalar_physics() const override { return *helmholtz_; }

    [[nodiscard]] Spectrum sources(const Spectrum &charges, const Site &site, Index modes) const override {
        Spectrum own({modes + 1, count_of(site.nodes), site.loads, functions * moments, 2});
        own.for_each_row([&](const Spectrum::Row &row) {
            if (row.mode < charges.shape().modes) write_sources(charges, site, row, own);
        });
        return sources_in_space(own, site);
    }

    void add_values(const Spectrum &potentials, const Site &site, Spectrum &fields) const override {
        const Spectrum own = values_on_rings(potentials, site);
        own.for_each_row([&](const Spectrum::Row &row) {
            for (Index function = 0; function < functions && row.mode < fields.shape().modes; ++function) {
                const double *from = own.at(row, component_of(function, plain));
                double *to = fields.at({row.mode, site.first_load + row.load, row.sine, row.part},
                                       function / 3 * electromagnetic_dimension + function % 3);
                for (Index i = 0; i < count_of(site.nodes); ++i) to[site.first_node + i] += from[i];
            }
        });
    }

  private:
    std::shared_ptr<const Physics> helmholtz_ = helmholtz();
};

}  // namespace

const Potentials *Maxwell::potentials() const {
    static const MaxwellPotentials potentials;
    return &potentials;
}

}  // namespace axibie
