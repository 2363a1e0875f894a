#include "adaptivity/potential_jumps.hpp"

#include <numeric>

#include "adaptivity/corner_error.hpp"

namespace axibie {
namespace {

using Side = ElectrodeContact::Side;

Index panel_at(const Discretization &grid, const Side &side) {
    const Mesh &mesh = grid.meshes()[side.body];
    const auto is_before = [&](const Panel &panel) { return panel.span.piece < side.piece + side.end; };
    return std::partition_point(mesh.begin(), mesh.end(), is_before) - mesh.begin() - side.end;
}

// Takes one row of a side's potentials to the end of its panel.
class EndValue {
  public:
    EndValue(const Discretization &grid, const Formulation &formulation, const Side &side)
        : rule_(grid.groups()[0].grid->rule()),
          side_(side),
          first_component_(formulation.unknowns + side.face * formulation.physics->dimension()) {
        if (side.body >= 0) first_node_ = grid.bodies()[side.body].first_node + panel_at(grid, side) * grid.order();
    }

    double operator()(const Spectrum &data, const Spectrum::Row &row, Index component) const {
        if (side_.body < 0) return 0;
        const double *values = data.at(row, first_component_ + component) + first_node_;
        return std::inner_product(values, values + rule_.order(), rule_.end_value(side_.end), 0.0);
    }

  private:
    const GaussRule &rule_;
    Side side_;
    Index first_component_, first_node_ = 0;
};

}  // namespace

PotentialJumps::PotentialJumps(const Definition &definition, const Discretization &grid, const ModalData &data,
                               const Resolution &of_data)
    : definition_(definition), grid_(grid) {
    // A step below this many times the error of the data, or the tolerance, may be that error.
    constexpr double margin = 10;
    if (!definition.arrangement) return;
    const Formulation &formulation = definition.arrangement->formulation;
    for (const ElectrodeContact &contact : definition.arrangement->contacts) {
        double error = std::max(definition.options.tolerance, real(grid.order()) * rounding_level(definition));
        for (const Side &side : contact.sides) {
            if (side.body >= 0) error = std::max(error, of_data.panels[side.body][panel_at(grid, side)].error);
        }
        const Spectrum &own = data.groups[grid.bodies()[contact.sides[0].body].group];
        const EndValue first(grid, formulation, contact.sides[0]), second(grid, formulation, contact.sides[1]);
        std::vector<double> squares(data.loads());
        own.for_each_row([&](const Spectrum::Row &row) {
            for (Index c = 0; c < formulation.physics->dimension(); ++c)
                squares[row.load] += square(first(own, row, c) - second(own, row, c));
        });
        for (Index load = 0; load < data.loads(); ++load) {
            if (std::sqrt(squares[load]) <= margin * error * of_data.sizes[load]) continue;
            jumps_.push_back({contact, load});
            break;
        }
    }
}

template <class Use>
void PotentialJumps::for_each_panel(Use use) const {
    for (const Jump &jump : jumps_) {
        const Side &side = jump.contact.sides[0];
        const Point place = grid_.panels_of(side.body)[panel_at(grid_, side)].ends[side.end].value();
        for (const Index body : grid_.group_of(side.body).bodies) {
            for (Index panel = 0; panel < count_of(grid_.meshes()[body]); ++panel) use(body, panel, place);
        }
    }
}

RefinementRequest PotentialJumps::grading() const {
    constexpr double same_place = 1e-8;  // of the size, as where ends are joined
    RefinementRequest request(grid_);
    for_each_panel([&](Index body, Index index, Point place) {
        const Chain &chain = definition_.scene.profile(body).chain;
        const Panel &panel = grid_.panels_of(body)[index];
        for (const int end : {0, 1}) {
            if (panel.joints[end] < 0 || norm(panel.ends[end].value() - place) > same_place * chain.size) continue;
            // The innermost panel's error is as large as the jump. A level for every three nodes resolves 1 / s.
            Cut cut{.stride = static_cast<int>(std::max<Index>(grid_.order() / 3, 1))};
            const int spare = spare_levels(chain, grid_.meshes()[body][index]);
            int &levels = cut.levels[end];
            while (levels < spare &&
                   corner_reach(chain.joints[panel.joints[end]], std::ldexp(panel.length, -levels), grid_.order(),
                                corner_promise * chain.size) > definition_.options.tolerance)
                ++levels;
            request.add_quietly(body, index, cut);
        }
    });
    return request;
}

void PotentialJumps::excuse(Resolution &of_density) const {
    for_each_panel([&](Index body, Index panel, Point place) {
        if (farther_end(grid_.panels_of(body)[panel], place) >
            corner_promise * definition_.scene.profile(body).chain.size)
            return;
        of_density.panels[body][panel] = {};
        of_density.slopes[body][panel] = {};
    });
}

Warning PotentialJumps::warning() const {
    if (jumps_.empty()) return {};
    const auto &[contact, load] = jumps_.front();
    const auto &[first, second] = contact.sides;
    const Formulation &formulation = definition_.arrangement->formulation;
    const std::string label = definition_.label_of(first.body),
                      other = second.body < 0 ? surface_label(formulation.names[formulation.plane])
                                              : definition_.label_of(second.body);
    const Point ring = definition_.scene.profile(first.body).chain.joints[first.piece + first.end].place;
    return {AXIBIE_WARNING_UNRESOLVED,
            text(label, " touches ", other == label ? "itself" : other, " at ",
                 definition_.scene.bodies()[first.body].frame.place(ring, 1), ", where load ", load,
                 " gives the two sides different ",
                 definition_.problem.is_flow() ? "velocities. The stress and the force"
                                               : "potentials. The gradient and the charge",
                 " are infinite there, so the ",
                 definition_.problem.is_flow() ? "forces and torques" : "charges, forces and peaks",
                 " of those surfaces mean nothing, though the field away from the place is right; leave the gap that "
                 "the real device has")};
}

}  // namespace axibie
