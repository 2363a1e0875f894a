#include "adaptivity/refinement_request.hpp"

#include "adaptivity/corner_error.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

void merge(Cut &cut, const Cut &other) {
    cut.halvings = std::max(cut.halvings, other.halvings);
    cut.stride = std::max(cut.stride, other.stride);
    for (const int end : {0, 1}) cut.levels[end] = std::max(cut.levels[end], other.levels[end]);
}

struct Verdict {
    double error;
    Cut cut;
};

Verdict judge(const Chain &chain, const Panel &panel, Index order, const Resolution::PanelError &found,
              double threshold, double noise) {
    // At a corner the singularity is what limits the panel; at a smooth joint the coefficients tell.
    int end = found.rough_end;
    const auto is_corner = [&](int at) { return panel.joints[at] >= 0 && chain.joints[panel.joints[at]].is_corner(); };
    if (is_corner(1 - end) && !is_corner(end)) end = 1 - end;
    const bool is_slow = found.is_slow();
    const Joint *joint = panel.joints[end] >= 0 ? &chain.joints[panel.joints[end]] : nullptr;

    Verdict verdict{found.error, {}};
    if (joint != nullptr && (is_corner(end) || (is_slow && joint->kind == Joint::Kind::smooth))) {
        const double exponent = joint->exponent();
        const auto felt = [&](double length, double distance) {
            return std::min(found.error * corner_hiding(*joint), std::max(found.error, 1.0)) *
                   std::pow(length / panel.length, exponent) *
                   corner_reach(*joint, length, order, distance * chain.size);
        };
        // A long panel's error may be the data's own.
        verdict.error =
            is_slow || panel.length < corner_promise * chain.size ? felt(panel.length, corner_promise) : found.error;
        if (verdict.error <= threshold) return verdict;
        // A short panel is far from all else, and powers of the distance then hold over a level for every three nodes.
        if (panel.length < corner_promise * chain.size)
            verdict.cut.stride = static_cast<int>(std::max<Index>(order / 3, 1));
        int &levels = verdict.cut.levels[end] = 1;
        while (is_slow && levels < most_corner_levels &&
               felt(std::ldexp(panel.length, -levels), corner_aim) > threshold)
            ++levels;
        return verdict;
    }
    verdict.error *= share_felt(chain, panel);
    if (verdict.error <= threshold || (is_slow && verdict.error <= noise)) return verdict;
    if (is_slow && panel.at_knot[end]) {
        // At a knot of a spline the error goes as the cube of the length.
        verdict.cut.levels[end] =
            static_cast<int>(std::clamp(std::ceil(std::log2(found.error / threshold) / 3), 1.0, 4.0));
    } else {
        verdict.cut.halvings = !is_slow && found.error > threshold * std::exp2(real(order)) ? 2 : 1;
    }
    return verdict;
}

Index significant_modes(const std::vector<double> &modes, double threshold) {
    Index count = count_of(modes);
    while (count > 1 && modes[count - 1] <= threshold) --count;
    return count;
}

Index guard_modes(Index significant) { return std::max<Index>(2, significant / 12); }

}  // namespace

double rounding_level(const Definition &definition) {
    const double wavenumber = definition.oscillation();
    double factor = 1;
    for (const Body &body : definition.scene.bodies()) {
        const double reach = norm(body.centre()) + body.profile->radius;
        factor = std::max(factor, std::min(reach / (4 * body.profile->radius), 30.0) + wavenumber * reach / 8);
    }
    // Measured on spheres whose rows have finite parts.
    constexpr double finite_part_loss = 10;
    const bool is_hypersingular = definition.arrangement && definition.arrangement->formulation.is_hypersingular;
    return 2e-15 * std::max(factor, is_hypersingular ? finite_part_loss : 1);
}

Index angles_needed(const std::vector<double> &modes, double threshold) {
    const Index significant = significant_modes(modes, threshold);
    return 2 * (significant - 1 + guard_modes(significant)) + 1;
}

RefinementRequest::RefinementRequest(const Discretization &grid) : angles_(grid.groups().size()) {
    for (const Mesh &mesh : grid.meshes()) cuts_.emplace_back(mesh.size());
}

void RefinementRequest::add(const Definition &definition, const Discretization &grid, const Resolution &resolution,
                            double tolerance, const char *of_what) {
    const double rounding = rounding_level(definition) * resolution.amplification,
                 threshold = std::max(tolerance, rounding);
    const bool is_data = resolution.quantity == Quantity::data;
    amplification_ = std::max(amplification_, resolution.amplification);
    for (Index body = 0; body < count_of(cuts_); ++body) {
        for (Index panel = 0; panel < count_of(cuts_[body]); ++panel) {
            const Verdict verdict = judge(definition.scene.profile(body).chain, grid.meshes()[body][panel],
                                          grid.order(), resolution.panels[body][panel], threshold, 50 * rounding);
            panel_.take({verdict.error, verdict.cut.any(), of_what, body, panel});
            merge(cuts_[body][panel], verdict.cut);
            wants_panels_ |= verdict.cut.any();
            blames_data_ |= is_data && verdict.cut.any();
        }
    }
    for (Index group = 0; group < count_of(angles_); ++group) {
        const bool is_short = add_angles(definition, grid, group, resolution.modes[group], threshold, of_what);
        blames_data_ |= is_data && is_short;
    }
}

bool RefinementRequest::add_angles(const Definition &definition, const Discretization &grid, Index group,
                                   const std::vector<double> &modes, double threshold, const char *of_what) {
    const Index angles = grid.groups()[group].angles, top = count_of(modes) - 1;
    if (angles == 1) return false;  // the caller has declared the problem axisymmetric
    const Index guard = angles < 5 || (definition.options.n_theta > 0 && angles < 8) ? 1 : std::max<Index>(2, top / 16);
    const double error = *std::max_element(modes.end() - guard, modes.end());
    angle_.take({error, error > threshold, of_what, grid.groups()[group].bodies[0]});
    if (error <= threshold) return false;

    // The modes fall about geometrically, if they have begun to.
    const double middle = *std::max_element(modes.begin() + top / 2, modes.end());
    const double halves = middle > 4 * error ? std::log(error / threshold) / std::log(middle / error) : infinity;
    const double growth = std::clamp(1.1 + 0.6 * halves, 1.2, 2.0);
    angles_[group] = std::max(angles_[group], fast_length(static_cast<Index>(growth * real(angles)) + 2, 5));
    return true;
}

void RefinementRequest::add_fixed(const Definition &definition, const std::vector<std::vector<double>> &errors,
                                  const char *of_what) {
    const double threshold = definition.options.budget().shape();
    for (Index body = 0; body < count_of(errors); ++body) {
        for (Index panel = 0; panel < count_of(errors[body]); ++panel) {
            if (errors[body][panel] <= threshold) continue;
            panel_.take({errors[body][panel], true, of_what, body, panel});
            merge(cuts_[body][panel], {1});
            wants_panels_ = true;
        }
    }
}

void RefinementRequest::add_quietly(Index body, Index panel, const Cut &cut) {
    merge(cuts_[body][panel], cut);
    wants_panels_ |= cut.any();
}

void RefinementRequest::add(const RefinementRequest &other) {
    for (Index body = 0; body < count_of(cuts_); ++body) {
        for (Index panel = 0; panel < count_of(cuts_[body]); ++panel)
            merge(cuts_[body][panel], other.cuts_[body][panel]);
    }
    for (Index group = 0; group < count_of(angles_); ++group)
        angles_[group] = std::max(angles_[group], other.angles_[group]);
    wants_panels_ |= other.wants_panels_;
    blames_data_ |= other.blames_data_;
    amplification_ = std::max(amplification_, other.amplification_);
    panel_.take(other.panel_);
    angle_.take(other.angle_);
}

Warning RefinementRequest::warning(const Definition &definition, const Discretization &grid) const {
    Warning warning;
    const Options &options = definition.options;
    const char *remedy = options.mode_stride > 1         ? "; refine on the data at a tighter tolerance"
                         : definition.problem.is_model() ? ""
                                                         : "; axibie_refine adds more";
    if (panel_.is_short) {
        warning.add({AXIBIE_WARNING_UNRESOLVED, text("too few panels for the tolerance ", options.tolerance, ": the ",
                                                     panel_.of_what, " on ", definition.label_of(panel_.body), " near ",
                                                     grid.meshes()[panel_.body][panel_.panel].position(0).value(),
                                                     " has a relative error of about ", rounded(panel_.error),
                                                     options.panels > 0 ? "; raise or unset \"panels\"" : remedy)});
    }
    if (angle_.is_short) {
        warning.add({AXIBIE_WARNING_UNRESOLVED,
                     text("too few angles for the tolerance ", options.tolerance,
                          ": with n_theta = ", grid.groups()[grid.bodies()[angle_.body].group].angles, " the ",
                          angle_.of_what, " on ", definition.label_of(angle_.body), " has a relative error of about ",
                          rounded(angle_.error), options.n_theta > 0 ? "; raise or unset \"n_theta\"" : remedy)});
    }
    return warning;
}

}  // namespace axibie
