// With L for Laplace's layers of each Cartesian component, J_bj = (n x grad m_j)_b and w_a = e_abj J_bj,
//     D[m] = 2 S[w] + v,   where   v = D_L[m] - S_L[w].
// The flow v has no pressure, and by Maue's identity each of its derivatives is the divergence of a single layer:
//     dv_j/dx_a = div S_L[W],   where   W_c = e_acb J_bj - delta_ca w_j.
// That divergence is the opposite of the pressure of S[W]. So nothing is more singular than a single layer's gradient.
#include "physics/stokes/stress.hpp"

#include "physics/layer_densities.hpp"
#include "physics/stokes/kernel.hpp"
#include "spectra/surface_gradient.hpp"
#include "spectra/vectors.hpp"

namespace axibie {
namespace {

// Each turn of an index between the ring's directions and the frame's takes one more mode.
constexpr Index turns = 3;

double permutation_sign(Index a, Index b, Index c) { return real((a - b) * (b - c) * (c - a)) / 2; }

// Of the double layers, with J_bj as component 3 j + b, all along the frame's axes. It is empty if there are none.
Spectrum curls_of(const LayersInMedium &of, const Spectrum &layers) {
    const std::vector<bool> has_dipoles = bodies_with_dipoles(of);
    if (std::find(has_dipoles.begin(), has_dipoles.end(), true) == has_dipoles.end()) return {};
    Spectrum dipoles = layers.components(3, 3), curls(layers.shape().with_components(9));
    rotate_components(dipoles, 0, 1, 1);
    for (const Index j : {0, 1, 2}) {
        const Spectrum curl = surface_curl(of.grid, dipoles, j, has_dipoles);
        for (const Index b : {0, 1, 2}) curls.add_scaled(3 * j + b, 1, curl, b, 0, of.grid.size());
        rotate_components(curls, 3 * j, 3 * j + 1, 1);
    }
    return curls;
}

void add_w(const Spectrum &curls, Index a, double factor, Spectrum &to, Index component) {
    for (Index k = 0; k < 9; ++k)
        to.add_scaled(component, factor * permutation_sign(a, k % 3, k / 3), curls, k, 0, to.shape().nodes);
}

// s + 2 w
Spectrum whole_single_layer(const Spectrum &layers, const Spectrum &curls) {
    if (curls.size() == 0) return layers.components(0, 3);
    Spectrum density(layers.shape().with_components(3));
    for (const Index a : {0, 1, 2}) add_w(curls, a, 2, density, a);
    rotate_components(density, 0, 1, -1);
    for (const Index a : {0, 1, 2}) density.add_scaled(a, 1, layers, a, 0, layers.shape().nodes);
    return density;
}

// The density whose pressure is dv_j/dx_a + dv_a/dx_j.
Spectrum strain_density(const Spectrum &curls, std::array<Index, 2> indices) {
    Spectrum density(curls.shape().with_components(3));
    for (const Index order : {0, 1}) {
        const Index a = indices[order], j = indices[1 - order];
        for (Index k = 0; k < 9; ++k)
            density.add_scaled(k / 3, -permutation_sign(a, k / 3, k % 3), curls, 3 * j + k % 3, 0, curls.shape().nodes);
        add_w(curls, j, 1, density, a);
    }
    rotate_components(density, 0, 1, -1);
    return density;
}

Spectrum roomy_layers(const LayersInMedium &of) {
    const Spectrum::Shape &shape = of.density.shape();
    return layer_densities(of.grid, of.layers, of.medium, of.density.part(0, shape.loads, shape.modes + turns));
}

// Of one load: the components of the stress of S, and then perhaps those of the strain of v along the frame's axes.
void write_stress(std::span<const FourierSeries> integrals, Index modes, FourierSeries *stress) {
    const auto add = [&](Index first) {
        for (Index k = 0; k < count_of(stress_rows); ++k) {
            const auto [a, b] = stress_rows[k];
            add_to(stress[3 * a + b], 1, integrals[first + k]);
            if (a != b) add_to(stress[3 * b + a], 1, integrals[first + k]);
        }
    };
    for (Index k = 0; k < 9; ++k) stress[k].assign(integrals[0].size(), 0.0);
    if (integrals.size() > stress_rows.size()) {
        add(count_of(stress_rows));
        for (const Index k : {0, 1, 2}) rotate_components(stress[3 * k], stress[3 * k + 1], -1);
        for (const Index k : {0, 1, 2}) rotate_components(stress[k], stress[3 + k], -1);
    }
    add(0);
    for (Index k = 0; k < 9; ++k) stress[k].resize(modes);
}

}  // namespace

FieldRecipe pressure_recipe(const LayersInMedium &of, double accuracy) {
    const Spectrum layers = roomy_layers(of);
    const Spectrum::Shape &shape = of.density.shape();
    return FieldRecipe::plain(stokes_stress_kernel(true, accuracy),
                              whole_single_layer(layers, curls_of(of, layers)).part(0, shape.loads, shape.modes));
}

FieldRecipe stress_recipe(const LayersInMedium &of, double accuracy) {
    const Spectrum layers = roomy_layers(of), curls = curls_of(of, layers);
    const Index loads = layers.shape().loads, rows = count_of(stress_rows), strains = curls.size() > 0 ? rows : 0;
    Spectrum::Shape shape = layers.shape().with_components(3);
    shape.loads *= 1 + strains;
    FieldRecipe recipe{stokes_stress_kernel(false, accuracy), Spectrum(shape), {}};
    recipe.sources.assign_load(0, whole_single_layer(layers, curls));
    for (Index k = 0; k < strains; ++k)
        recipe.sources.assign_load((1 + k) * loads, strain_density(curls, stress_rows[k]));
    for (Index load = 0; load < loads; ++load) {
        for (Index k = 0; k < rows; ++k) recipe.integrals.push_back({1 + k, load});
        for (Index k = 0; k < strains; ++k) recipe.integrals.push_back({pressure_row, (1 + k) * loads + load});
    }
    recipe.finish = [loads, per_load = rows + strains, modes = of.density.shape().modes](
                        std::vector<FourierSeries> &integrals, std::vector<FourierSeries> &stress) {
        stress.resize(9 * loads);
        for (Index load = 0; load < loads; ++load)
            write_stress(std::span(integrals).subspan(load * per_load, per_load), modes, &stress[9 * load]);
    };
    return recipe;
}

}  // namespace axibie
