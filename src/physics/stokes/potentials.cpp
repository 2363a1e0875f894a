// A flow as four harmonic functions (Papkovich and Neuber; Tornberg and Greengard 2008). With x and y from a centre,
//     u_i = f_i - x_j df_j/dx_i + dg/dx_i.
// A force s is a charge s_j / 2 of f_j, and a stresslet is a dipole (m_j n + n_j m) / 2. Those of g are y_j times them.
#include "physics/potentials.hpp"

#include "physics/known.hpp"
#include "physics/stokes/physics.hpp"

namespace axibie {
namespace {

constexpr Index functions = 4, of_g = 3;

constexpr Index component_of(Index function, Index moment) { return Potentials::component_of(function, moment); }

void add_multiple(double factor, const double *from, Index count, double *to) {
    for (Index i = 0; i < count; ++i) to[i] += factor * from[i];
}

// With the index j along r, theta and z.
void write_sources(const Spectrum &charges, const Potentials::Site &site, const Spectrum::Row &row, Spectrum &own) {
    using enum Potentials::Moment;
    const auto given = [&](Index component) {
        return charges.at({row.mode, site.first_load + row.load, row.sine, 0}, component) + site.first_node;
    };
    const Index count = count_of(site.nodes);
    for (const Index j : {0, 1, 2}) {
        add_multiple(0.5, given(j), count, own.at(row, component_of(j, plain)));
        for (const Index k : {0, 2}) {
            const double *dipole = given(3 + j);
            double *first = own.at(row, component_of(j, radial + k)),
                   *second = own.at(row, component_of(k, radial + j));
            for (Index i = 0; i < count; ++i) {
                const double half = dipole[i] * (k == 0 ? site.nodes[i].normal.r : site.nodes[i].normal.z) / 2;
                first[i] += half;
                second[i] += half;
            }
        }
    }
    for (Index moment = 0; moment < Potentials::moments; ++moment) {
        const double *along_r = own.at(row, component_of(0, moment)), *along_z = own.at(row, component_of(2, moment));
        double *to = own.at(row, component_of(of_g, moment));
        for (Index i = 0; i < count; ++i) {
            const Point place = site.nodes[i].position.value();
            to[i] = place.r * along_r[i] + (place.z - site.height) * along_z[i];
        }
    }
}

class StokesPotentials final : public Potentials {
  public:
    [[nodiscard]] Index count() const override { return functions; }
    [[nodiscard]] const Physics &scalar_physics() const override { return *laplace_; }

    [[nodiscard]] Spectrum sources(const Spectrum &charges, const Site &site, Index modes) const override {
        const Index count = count_of(site.nodes);
        Spectrum own({modes + 1, count, site.loads, functions * moments});
        own.for_each_row([&](const Spectrum::Row &row) {
            if (row.mode < charges.shape().modes) write_sources(charges, site, row, own);
        });
        return sources_in_space(own, site);
    }

    void add_values(const Spectrum &potentials, const Site &site, Spectrum &fields) const override {
        const Index count = count_of(site.nodes);
        const Spectrum own = values_on_rings(potentials, site);
        own.for_each_row([&](const Spectrum::Row &row) {
            for (Index k = 0; k < 3 && row.mode < fields.shape().modes; ++k) {
                const double *value = own.at(row, component_of(k, plain)),
                             *of_r = own.at(row, component_of(0, radial + k)),
                             *of_z = own.at(row, component_of(2, radial + k)),
                             *rest = own.at(row, component_of(of_g, radial + k));
                double *to = fields.at({row.mode, site.first_load + row.load, row.sine, 0}, k) + site.first_node;
                for (Index i = 0; i < count; ++i) {
                    const Point place = site.nodes[i].position.value();
                    to[i] += value[i] - place.r * of_r[i] - (place.z - site.height) * of_z[i] + rest[i];
                }
            }
        });
    }

    [[nodiscard]] std::array<Shift, 3> shifts(Vector step) const override {
        return {{{of_g, 0, -step.x}, {of_g, 1, -step.y}, {of_g, 2, -step.z}}};
    }

  private:
    std::shared_ptr<const Physics> laplace_ = laplace();
};

}  // namespace

const Potentials *Stokes::potentials() const {
    static const StokesPotentials potentials;
    return &potentials;
}

}  // namespace axibie
