#include "adaptivity/resolution.hpp"

#include <map>

#include "adaptivity/corner_error.hpp"
#include "support/small_matrices.hpp"

namespace axibie {
namespace {

// What is taken of the values on each panel.
enum Moment : Index { last, second_last, third_last, fourth_last, at_start, at_end, mean, tilt, moment_count };

std::vector<double> moment_weights(const GaussRule &rule) {
    const Index order = rule.order();
    std::vector<double> weights(moment_count * order);
    for (Index j = 0; j < order; ++j) {
        for (Index k = last; k <= fourth_last; ++k)
            weights[j * moment_count + k] = rule.coefficient(std::max<Index>(order - 1 - k, 1))[j];
        weights[j * moment_count + at_start] = rule.end_value(0)[j];
        weights[j * moment_count + at_end] = rule.end_value(1)[j];
        weights[j * moment_count + mean] = rule.coefficient(0)[j];
        weights[j * moment_count + tilt] = rule.coefficient(1)[j];
    }
    return weights;
}

// Sums of squares over the modes, for one component of one load on one panel.
struct Squares {
    std::array<double, moment_count> moments{};
    double agreement = 0;  // of the last two coefficients, which a singularity at the end gives one sign
    double jump = 0;       // to the next panel
    double turning = 0;    // of the mean times the mode's number, which is its derivative in the angle

    [[nodiscard]] double root(Index a, Index b) const { return std::sqrt(std::max(moments[a], moments[b])); }
    [[nodiscard]] double size() const { return std::max(root(mean, mean), root(at_start, at_end) / 2); }
};

// A flux may be far larger at the inner end of a graded panel than over its length.
double size_over_length(const Panel &panel, double size, double at_start, double at_end) {
    if (panel.grading.is_even()) return size;
    return std::max(size / panel.grading.ratio(), panel.grading.inner_end() == 0 ? at_end : at_start);
}

class GroupSurvey {
  public:
    GroupSurvey(const Discretization::GroupGrid &group, const Formulation &formulation, const Spectrum &values,
                Quantity quantity, const Workers &workers)
        : group_(group),
          grid_(*group.grid),
          formulation_(formulation),
          values_(values),
          quantity_(quantity),
          components_(values.shape().components),
          series_(values.shape().loads * components_),
          squares_(count_of(grid_.panels()) * series_) {
        const Workers team = workers.for_work(real(values.size()));
        const Index share = chunks(values.shape().modes, 16);
        parts_.resize(chunks(values.shape().modes, share));
        peaks_.resize(values.shape().modes * values.shape().loads);
        weights_ = moment_weights(grid_.rule());
        for (Index panel = 0; panel < count_of(grid_.panels()); ++panel) {
            for (Index c = 0; c < components_; ++c) importance_.push_back(importance(grid_.panels()[panel], c));
        }
        team.for_each(count_of(parts_), {}, [&](Index task, Index) {
            survey(task * share, std::min((task + 1) * share, values.shape().modes), parts_[task]);
        });
        for (const std::vector<Squares> &part : parts_) {
            for (Index k = 0; k < count_of(squares_); ++k) {
                for (Index m = 0; m < moment_count; ++m) squares_[k].moments[m] += part[k].moments[m];
                squares_[k].agreement += part[k].agreement;
                squares_[k].jump += part[k].jump;
                squares_[k].turning += part[k].turning;
            }
        }
        parts_.clear();
    }

    // A potential's largest value; a flux's mean, or what it puts on one panel if that is more.
    void raise_sizes(std::vector<double> &sizes) const {
        for (Index body = 0; body < grid_.bodies(); ++body) {
            for (Index k = 0; k < series_; ++k) {
                double sum = 0, length = 0, &size = sizes[k / components_];
                for (Index panel = grid_.first_panel(body); panel < grid_.first_panel(body + 1); ++panel) {
                    const double value = size_on(panel, k);
                    size = std::max(size, value * importance_[panel * components_ + k % components_]);
                    sum += value * grid_.panels()[panel].length;
                    length += grid_.panels()[panel].length;
                }
                size = std::max(size, sum / length);
            }
        }
    }

    void report(const std::vector<double> &scales, double flux_weight, Resolution &resolution) const {
        const Index panels = count_of(grid_.panels());
        for (Index index = 0; index < panels; ++index) {
            const Panel &panel = grid_.panels()[index];
            Resolution::PanelError &worst = resolution.panels[group_.bodies[panel.body]].emplace_back();
            for (Index k = 0; k < series_; ++k) {
                const Squares *squares = &squares_[k * panels];
                const bool is_of_flux = is_flux(formulation_.bodies[group_.bodies[panel.body]], k % components_);
                const double scale = (is_of_flux ? flux_weight : 1) *
                                     importance_[index * components_ + k % components_] *
                                     at_corner(panel, k % components_) / scales[k / components_];
                const double tail = squares[index].root(last, second_last),
                             before = squares[index].root(third_last, fourth_last);
                const double decay = tail < before ? tail / before : 1;
                // The first coefficient that the panel omits lies a degree or two past those that it holds.
                consider(worst,
                         {scale * tail * std::max(std::sqrt(decay), 0.1), decay, squares[index].agreement > 0 ? 1 : 0});
                for (const int end : {0, 1}) {
                    const Index other = panel.neighbours[end];
                    if (other == no_panel || panel.joints[end] >= 0) continue;
                    // A jump that the neighbour's own error explains is not this panel's.
                    const double jump = std::sqrt(squares[end == 1 ? index : other].jump) -
                                        2 * real(grid_.order()) * squares[other].root(last, second_last);
                    consider(worst, {0.1 * scale * jump, 1, end});
                }
            }
        }
        std::vector<double> &modes = resolution.modes.emplace_back(values_.shape().modes);
        for (Index k = 0; k < count_of(peaks_); ++k) {
            modes[k / count_of(scales)] =
                std::max(modes[k / count_of(scales)], peaks_[k] / scales[k % count_of(scales)]);
        }
    }

    // Of each load's field: half a charge, or a dipole's slope along the curve, round the axis or into the medium.
    // Short panels count less, so that the singularity at a corner does not set it.
    void raise_gradients(std::vector<double> &gradients) {
        constexpr double short_panel = 1.0 / 30;  // of the body's extent
        const Index panels = count_of(grid_.panels());
        const double wavenumber = formulation_.wavenumbers.empty() ? 0 : std::abs(formulation_.wavenumbers[0]);
        for (Index body = 0; body < grid_.bodies(); ++body) {
            const BodyFormulation &own = formulation_.bodies[group_.bodies[body]];
            Bounds bounds;
            for (Index index = grid_.first_panel(body); index < grid_.first_panel(body + 1); ++index) {
                for (const PrecisePoint &end : grid_.panels()[index].ends) bounds.include(end.value());
            }
            for (Index index = grid_.first_panel(body); index < grid_.first_panel(body + 1); ++index) {
                const Panel &panel = grid_.panels()[index];
                const double extent = std::max(bounds.diameter(), panel.length),
                             r = std::max(panel.ends[0].r.value() + panel.ends[1].r.value(), panel.length) / 2,
                             weight = std::min(1.0, panel.length / (short_panel * extent));
                for (Index k = 0; k < series_; ++k) {
                    const Squares &squares = squares_[k * panels + index];
                    const double gradient =
                        is_flux(own, k % components_)
                            ? size_on(index, k) / (2 * own.length)
                            : std::max({2 * squares.root(tilt, tilt) / panel.length, std::sqrt(squares.turning) / r,
                                        squares.size() * std::max(wavenumber, 1 / extent)});
                    gradients[k / components_] = std::max(gradients[k / components_], weight * gradient);
                    double &steepest = steepest_[{body, panel.span.piece, k / components_}];
                    steepest = std::max(steepest, gradient);
                }
            }
        }
    }

    void report_slopes(const std::vector<double> &gradients, Resolution &resolution) const {
        const Index panels = count_of(grid_.panels());
        for (Index index = 0; index < panels; ++index) {
            const Index body = group_.bodies[grid_.panels()[index].body];
            Resolution::PanelSlope &worst = resolution.slopes[body].emplace_back();
            for (Index k = 0; k < series_; ++k) {
                if (gradients[k / components_] == 0) continue;
                Resolution::PanelSlope own = slope(&squares_[k * panels], index, k % components_);
                own.held /= gradients[k / components_];
                own.omitted /= gradients[k / components_];
                own.level /= resolution.sizes[k / components_];
                const Panel &panel = grid_.panels()[index];
                own.peak = std::max(
                    1.0, steepest_.at({panel.body, panel.span.piece, k / components_}) / gradients[k / components_]);
                const double held = std::max(worst.held, own.held);
                if (own.omitted > worst.omitted) worst = own;
                worst.held = held;
            }
        }
    }

  private:
    [[nodiscard]] double size_on(Index index, Index series) const {
        const Panel &panel = grid_.panels()[index];
        const Squares &own = squares_[series * count_of(grid_.panels()) + index];
        if (!is_flux(formulation_.bodies[group_.bodies[panel.body]], series % components_)) return own.size();
        return size_over_length(panel, own.size(), own.root(at_start, at_start), own.root(at_end, at_end));
    }

    // A charge's error is the gradient's. A dipole's is differentiated, and P_n has the slope n^2 / length at its ends.
    [[nodiscard]] Resolution::PanelSlope slope(const Squares *squares, Index index, Index component) const {
        constexpr double least_decay = 0.003;  // a faster fall is taken for chance
        const Panel &panel = grid_.panels()[index];
        const BodyFormulation &body = formulation_.bodies[group_.bodies[panel.body]];
        const Squares &own = squares[index];
        const double tail = own.root(last, second_last), before = own.root(third_last, fourth_last);
        const double decay = tail < before ? std::max(tail / before, least_decay) : 1;
        double next = std::max(own.root(last, last) * std::sqrt(decay), own.root(second_last, second_last) * decay);
        if (is_flux(body, component)) {
            // A direct formulation's flux has the rounding of the values, over the spacing of the nodes.
            const double level = tail * (body.direct ? importance(panel, component) : 1);
            return {tail / body.length, next / body.length, level, decay};
        }

        // A step to a neighbour is the sum of the two panels' errors there, so it checks that extrapolation.
        // A neighbour with far larger last terms takes the blame, and cutting this panel would not help.
        for (const int end : {0, 1}) {
            const Index other = panel.neighbours[end];
            if (other == no_panel || panel.joints[end] >= 0) continue;
            const double share = tail > 0 ? std::min(0.5, tail / squares[other].root(last, second_last)) : 0;
            next = std::max(next, std::min(share * std::sqrt(squares[end == 1 ? index : other].jump), tail));
        }
        const double steepness = square(real(grid_.order())) / panel.finest_length();
        return {tail * steepness, next * steepness, tail, decay};
    }

    static void consider(Resolution::PanelError &worst, const Resolution::PanelError &error) {
        if (error.error > worst.error) worst = error;
    }

    [[nodiscard]] bool is_flux(const BodyFormulation &body, Index component) const {
        const std::vector<Measure> &measures = quantity_ == Quantity::data ? body.data_measures : body.density_measures;
        return component < count_of(measures) && measures[component] == Measure::flux;
    }

    [[nodiscard]] double at_corner(const Panel &panel, Index component) const {
        const BodyFormulation &body = formulation_.bodies[group_.bodies[panel.body]];
        if (std::max(panel.joints[0], panel.joints[1]) < 0 || panel.length > 0.01 * body.length) return 1;
        return corner_crowding(is_flux(body, component), body.is_first_kind);
    }

    [[nodiscard]] double importance(const Panel &panel, Index component) const {
        const BodyFormulation &body = formulation_.bodies[group_.bodies[panel.body]];
        // On a thin body the single layer beside the double one is the stronger, and the density is small.
        const bool is_combined = quantity_ == Quantity::density && body.layers.evened && body.sides[0] > 0;
        if (!is_flux(body, component))
            return is_combined ? std::max(1.0, panel.length / (body.length * real(grid_.order()))) : 1;
        // Any other flux counts in full on all but short panels, as it is the gradient there.
        // A first-kind solve magnifies rounding by the inverse of the nodes' spacing, and its layer smooths as much.
        return std::min(1.0, panel.length / body.length *
                                 (quantity_ == Quantity::density && body.is_first_kind ? 1 / real(grid_.order()) : 8));
    }

    void survey(Index first_mode, Index last_mode, std::vector<Squares> &sums) {
        const Index panels = count_of(grid_.panels()), parts = values_.shape().parts, loads = values_.shape().loads;
        sums.resize(squares_.size());
        std::vector<double> moments(moment_count * panels);
        for (Index n = first_mode; n < last_mode; ++n) {
            for (Index column = 0; column < values_.columns(); ++column) {
                const Index component = column / parts % components_, load = column / (2 * components_ * parts);
                std::fill(moments.begin(), moments.end(), 0.0);
                add_small_product(1, matrix(weights_.data(), moment_count, grid_.order()),
                                  matrix(values_.at(n, column), grid_.order(), panels),
                                  matrix(moments.data(), moment_count, panels));
                double peak = peaks_[n * loads + load];
                for (Index panel = 0; panel < panels; ++panel) {
                    const double *own = &moments[panel * moment_count];
                    Squares &sum = sums[(load * components_ + component) * panels + panel];
                    for (Index m = 0; m < moment_count; ++m) sum.moments[m] += own[m] * own[m];
                    sum.agreement += own[last] * own[second_last];
                    sum.turning += square(real(n) * own[mean]);
                    const Index next = grid_.panels()[panel].neighbours[1];
                    if (next != no_panel) sum.jump += square(own[at_end] - moments[next * moment_count + at_start]);
                    const double middle = values_.at(n, column)[panel * grid_.order() + grid_.order() / 2];
                    double size = std::max(
                        {std::abs(own[mean]), std::abs(middle), (std::abs(own[at_start]) + std::abs(own[at_end])) / 4});
                    const Panel &shape = grid_.panels()[panel];
                    if (!shape.grading.is_even() && is_flux(formulation_.bodies[group_.bodies[shape.body]], component))
                        size = size_over_length(shape, size, std::abs(own[at_start]), std::abs(own[at_end]));
                    peak = std::max(peak, size * importance_[panel * components_ + component]);
                }
                peaks_[n * loads + load] = peak;
            }
        }
    }

    const Discretization::GroupGrid &group_;
    const Grid &grid_;
    const Formulation &formulation_;
    const Spectrum &values_;
    Quantity quantity_;
    Index components_, series_;
    std::vector<Squares> squares_;  // [load][component][panel]
    std::vector<std::vector<Squares>> parts_;
    std::vector<double> peaks_;  // [mode][load]
    std::vector<double> weights_, importance_;
    std::map<std::array<Index, 3>, double> steepest_;  // the largest gradient by body, piece and load
};

}  // namespace

Resolution measure_resolution(const Discretization &grid, const Formulation &formulation, const ModalData &values,
                              Quantity quantity, const Yardstick &yardstick, const Workers &workers) {
    Resolution resolution;
    resolution.quantity = quantity;
    resolution.panels.resize(grid.bodies().size());
    resolution.sizes.resize(values.loads());
    std::vector<GroupSurvey> surveys;
    for (Index group = 0; group < count_of(grid.groups()); ++group) {
        surveys.emplace_back(grid.groups()[group], formulation, values.groups[group], quantity, workers)
            .raise_sizes(resolution.sizes);
    }
    std::vector<double> scales = resolution.sizes;
    for (Index load = 0; load < values.loads(); ++load) {
        const double reference = yardstick.references.empty() ? 0 : yardstick.references[load];
        if (reference > 0)
            scales[load] = std::clamp(scales[load], yardstick.least * reference, yardstick.most * reference);
        if (scales[load] == 0) scales[load] = 1;
        resolution.amplification = std::max(resolution.amplification, resolution.sizes[load] / scales[load]);
    }
    for (const GroupSurvey &survey : surveys) survey.report(scales, yardstick.flux_weight, resolution);
    if (quantity == Quantity::data) return resolution;

    std::vector<double> gradients(values.loads());
    for (GroupSurvey &survey : surveys) survey.raise_gradients(gradients);
    resolution.slopes.resize(grid.bodies().size());
    for (const GroupSurvey &survey : surveys) survey.report_slopes(gradients, resolution);
    for (Index load = 0; load < values.loads(); ++load) {
        if (gradients[load] > 0)
            resolution.field_length = std::max(resolution.field_length, scales[load] / gradients[load]);
    }
    return resolution;
}

}  // namespace axibie
