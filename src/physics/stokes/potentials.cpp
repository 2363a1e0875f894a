// A flow as four harmonic functions (Papkovich and Neuber; Tornberg and Greengard 2008). With x and y from a centre,
//     u_i = f_i - x_j df_j/dx_i + dg/dx_i.
// A force s is a charge s_j / 2 of f_j, and a stresslet is a dipole (m_j n + n_j m) / 2. Those of g are y_j times them.
#include "physics/potentials.hpp"

#include "physics/known.hpp"
#include "physics/stokes/physics.hpp"
#include "spectra/vectors.hpp"

namespace axibie {
namespace {

constexpr Index functions = 4, of_g = 3;
// Of each function: a charge or a value, and then dipoles or derivatives along r, theta and z.
enum Moment : Index { plain, radial, azimuthal, axial, moments };
constexpr std::array<Moment, Potentials::traces> kept_moments{plain, radial, axial};

constexpr Index component_of(Index function, Index moment) { return function * moments + moment; }

void add_multiple(double factor, const double *from, Index count, double *to) {
    for (Index i = 0; i < count; ++i) to[i] += factor * from[i];
}

// Calls use(load of the potentials, function, factor) for the terms that take the frame's axes to those of space.
template <class Use>
void for_each_share(const Frame &frame, Index load, Use &&use) {
    const std::array axes{frame.first, frame.second, frame.axis};
    for (const Index j : {0, 1, 2}) {
        const std::array parts{axes[j].x, axes[j].y, axes[j].z};
        for (const Index i : {0, 1, 2}) use(load * functions + i, j, parts[i]);
    }
    use(load * functions + of_g, of_g, 1.0);
}

// With the index j along r, theta and z.
void write_sources(const Spectrum &charges, const Potentials::Site &site, const Spectrum::Row &row, Spectrum &own) {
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
    for (Index moment = 0; moment < moments; ++moment) {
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
        for (Index moment = 0; moment < moments; ++moment)
            rotate_components(own, component_of(0, moment), component_of(1, moment), 1);
        // By parts, dipoles along a ring are charges on it.
        for (Index j = 0; j < functions; ++j)
            add_azimuthal_derivative(own, component_of(j, plain), -1, component_of(j, azimuthal), site.nodes);

        Spectrum result({modes, count, site.loads * functions, traces});
        own.for_each_row([&](const Spectrum::Row &row) {
            for (Index trace = 0; trace < traces && row.mode < modes; ++trace) {
                for_each_share(site.frame, row.load, [&](Index load, Index j, double factor) {
                    add_multiple(factor, own.at(row, component_of(j, kept_moments[trace])), count,
                                 result.at({row.mode, load, row.sine, 0}, trace));
                });
            }
        });
        return result;
    }

    void add_values(const Spectrum &potentials, const Site &site, Spectrum &fields) const override {
        const Index count = count_of(site.nodes), modes = potentials.shape().modes;
        Spectrum own({modes + 1, count, site.loads, functions * moments});
        own.for_each_row([&](const Spectrum::Row &row) {
            for (Index trace = 0; trace < traces && row.mode < modes; ++trace) {
                for_each_share(site.frame, row.load, [&](Index load, Index j, double factor) {
                    add_multiple(factor, potentials.at({row.mode, load, row.sine, 0}, trace), count,
                                 own.at(row, component_of(j, kept_moments[trace])));
                });
            }
        });
        for (Index j = 0; j < functions; ++j)
            add_azimuthal_derivative(own, component_of(j, azimuthal), 1, component_of(j, plain), site.nodes);
        for (Index moment = 0; moment < moments; ++moment)
            rotate_components(own, component_of(0, moment), component_of(1, moment), -1);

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
