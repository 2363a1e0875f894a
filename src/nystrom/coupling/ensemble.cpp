#include "nystrom/coupling/ensemble.hpp"

#include <map>
#include <utility>

namespace axibie {
namespace {

// Of the accuracy, near a panel: the errors of its kernels add up over the panels and the modes.
constexpr double near_share = 0.02;

// Gauss nodes integrate a kernel from over two lengths away to twice the digits to which they interpolate its field, so
// a rule of their own would gain nothing that the grid could hold. The nodes of a graded panel do not.
double farthest_near(const Panel &panel) { return panel.grading.is_even() ? 2 * panel.length : infinity; }

bool meets(const Layers &layers, Index body, Index medium) {
    const std::vector<Trace> &traces = layers.bodies[body].traces;
    for (Index k = medium; k < count_of(traces); k += layers.media()) {
        if (traces[k] != Trace{}) return true;
    }
    return layers.has_layer(body, medium);
}

}  // namespace

Ensemble::Shape::Shape(const Grid &grid, const KernelTraits &traits) : zones(grid, traits) {
    const std::vector<Outline::Box> &boxes = grid.outline().boxes();
    reaches.resize(boxes.size());
    lengths.resize(boxes.size());
    breaks.resize(boxes.size());
    for (Index i = count_of(boxes) - 1; i >= 0; --i) {
        const Index second = boxes[i].second_child;
        if (boxes[i].is_leaf()) {
            lengths[i] = grid.panels()[boxes[i].first].length;
            reaches[i] = std::min(zones.reach(boxes[i].first), farthest_near(grid.panels()[boxes[i].first]));
            continue;
        }
        lengths[i] = lengths[i + 1] + lengths[second];
        reaches[i] = std::max(reaches[i + 1], reaches[second]);
        breaks[i] = breaks[i + 1] + breaks[second] + (grid.panels()[boxes[second].first].joints[0] >= 0 ? 1 : 0);
    }
}

Ensemble::Ensemble(std::vector<Member> members, std::vector<double> accuracies)
    : members_(std::move(members)), accuracies_(std::move(accuracies)) {
    const Index media = members_[0].layers.media();
    std::vector<Index> members_in(media), last_in(media, -1);
    std::map<const Grid *, std::shared_ptr<const Shape>> shapes;
    for (const Member &member : members_) {
        const Index index = count_of(shapes_);
        std::shared_ptr<const Shape> &shape = shapes[member.grid.get()];
        if (!shape) shape = std::make_shared<const Shape>(*member.grid, member.layers.traits(near_accuracy(0)));
        shapes_.push_back(shape);
        std::vector<std::vector<Index>> &of_bodies = media_.emplace_back(member.grid->bodies());
        for (Index k = 0; k < count_of(of_bodies) * media; ++k) {
            if (!meets(member.layers, k / media, k % media)) continue;
            of_bodies[k / media].push_back(k % media);
            if (std::exchange(last_in[k % media], index) != index) ++members_in[k % media];
        }
    }
    for (Index medium = 0; medium < media; ++medium) {
        is_shared_.push_back(members_in[medium] > 1);
        if (!is_shared(medium) || std::ranges::count(wavenumbers_, wavenumber(medium)) > 0) continue;
        wavenumbers_.push_back(wavenumber(medium));
        fastest_ = std::max(fastest_, std::abs(wavenumber(medium)));
    }
}

bool Ensemble::may_couple(Band first, Band second) const {
    const Index a = box(first).body, b = box(second).body;
    if (a == Outline::several_bodies || b == Outline::several_bodies) return true;
    const std::vector<Index> &own = media_[first.member][a];
    return std::ranges::find_first_of(own, media_[second.member][b]) != own.end();
}

double Ensemble::near_accuracy(Index level) const { return std::max(near_share * accuracies_[level], epsilon / 10); }

bool Ensemble::is_near(Index member, Index panel, Point target) const {
    const Panel &own = members_[member].grid->panels()[panel];
    return shapes_[member]->zones.is_near(panel, target) &&
           std::min(norm(target - own.ends[0].value()), norm(target - own.ends[1].value())) < farthest_near(own);
}

}  // namespace axibie
