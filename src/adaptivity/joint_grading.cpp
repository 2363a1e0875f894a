#include "adaptivity/joint_grading.hpp"

#include <algorithm>

#include "adaptivity/corner_error.hpp"
#include "adaptivity/slope_error.hpp"
#include "problems/amplification.hpp"

namespace axibie {

JointGrading::JointGrading(const Definition &definition, Index body, Index order, const BodyFormulation &formulation,
                           const SingularPlaces &places)
    : definition_(definition),
      chain_(definition.scene.profile(body).chain),
      formulation_(formulation),
      places_(places),
      order_(order),
      wavenumber_(definition.oscillation(body)),
      scale_(1 / (1 / definition.scene.profile(body).girth() + wavenumber_)),
      budget_(definition.options.budget().over(expected_amplification(definition, body))) {}

int JointGrading::corner_levels(const Panel &panel, int end) const {
    if (panel.joints[end] < 0 || definition_.options.smooth_kernel()) return 0;
    const Joint &joint = chain_.joints[panel.joints[end]];
    if (!joint.is_corner()) return 0;
    const auto error = [&](double length) {
        return corner_forecast(joint, length, order_, scale_) *
               corner_reach(joint, length, order_, corner_aim * chain_.size);
    };
    int levels = 0;
    while (levels < most_corner_levels && error(std::ldexp(panel.length, -levels)) > definition_.options.tolerance)
        ++levels;
    return levels;
}

int JointGrading::levels(const Panel &panel, int end) const {
    return std::max(corner_levels(panel, end),
                    curvature_jump_levels(chain_, panel, end, order_, definition_.options.budget()));
}

DensityModel JointGrading::model_at(const Panel &panel, int end) const {
    // The panel resolves whatever is farther than so many of its lengths.
    constexpr double neighbourhood = 1;
    const Joint &joint = chain_.joints[panel.joints[end]];
    const std::vector<Measure> &measures = formulation_.density_measures;
    DensityModel model{.reach = panel.length,
                       .scale = scale_,
                       .wavenumber = wavenumber_,
                       .has_potential = formulation_.has_dipoles(),
                       .has_flux = std::ranges::find(measures, Measure::flux) != measures.end()};
    if (joint.is_corner()) {
        model.exponent = least_exponent_at(joint);
        // The error of a graded panel reaches the next one, so the last good panel lies well inside the zone.
        model.gradients_from = corner_promise * chain_.size / 2;
        model.values_from = corner_aim * chain_.size;
        model.fading = joint.fading();
    } else {
        model.exponent = curvature_jump_exponent;
        model.strength = curvature_jump(chain_, panel.joints[end]) * std::max(scale_, panel.length);
        model.has_logarithm = true;
    }
    const Point heading = unit((1 - 2 * end) * panel.velocity(2 * end - 1));
    for (const SingularPlaces::Place &place : places_.near(panel, neighbourhood * panel.length)) {
        const Point offset = place.point - joint.place;
        model.neighbours.push_back({{dot(offset, heading), cross(offset, heading)}, place.exponent, place.strength});
    }
    // The fields about an edge are singular where they are continued to the axis.
    if (!joint.on_axis() && joint.place.r < 2 * panel.length)
        model.neighbours.push_back({-joint.place.r * Complex(heading.r, heading.z), model.exponent, model.strength});
    return model;
}

void JointGrading::append(const Panel &panel, Mesh &mesh) const {
    const std::array depths{levels(panel, 0), levels(panel, 1)};
    const int spare = spare_levels(chain_, panel), end = depths[1] > 0 ? 1 : 0;
    if (depths[end] == 0 || spare == 0) {
        mesh.push_back(panel);
    } else if (depths[1 - end] > 0) {
        for (const Panel &half : halves(chain_, panel)) append(half, mesh);
    } else {
        append_graded(chain_, panel, end, graded_levels(model_at(panel, end), depths[end], spare, order_, budget_),
                      mesh);
    }
}

Mesh JointGrading::graded(const Mesh &mesh) const {
    Mesh result;
    for (const Panel &panel : mesh) append(panel, result);
    return result;
}

Mesh JointGrading::halved(const Mesh &mesh, Index budget) const {
    std::vector<Cut> cuts(mesh.size()), wanted;
    for (const Panel &panel : mesh) wanted.push_back({0, {corner_levels(panel, 0), corner_levels(panel, 1)}});
    for (int level = 0; level < most_corner_levels; ++level) {
        for (Index k = 0; k < 2 * count_of(mesh) && budget > 0; ++k) {
            if (wanted[k / 2].levels[k % 2] <= level) continue;
            ++cuts[k / 2].levels[k % 2];
            --budget;
        }
    }
    return cut_mesh(chain_, mesh, cuts);
}

}  // namespace axibie
