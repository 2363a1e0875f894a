#include "nystrom/coupling/coupling.hpp"

#include <optional>

#include "nystrom/coupling/patches/patch_sums.hpp"
#include "nystrom/coupling/spheres/sphere_sums.hpp"
#include "physics/layer_densities.hpp"

namespace axibie {

static_assert(Coupling::most_loads <= ExpansionBatch::most_lanes);

// There are no sums if no medium is shared.
struct Coupling::Parts {
    Parts(std::vector<Member> all, std::vector<double> accuracies, const Workers &workers)
        : members(std::move(all), std::move(accuracies)) {
        workers.report("couple", 0);
        if (members.wavenumbers().empty()) return;
        SphereTree tree(members);
        const std::vector<std::pair<Band, Band>> too_close = std::move(tree.too_close);
        spheres.emplace(members, std::move(tree), workers);
        patches.emplace(members, too_close, workers);
    }

    Ensemble members;
    std::optional<SphereSums> spheres;
    std::optional<PatchSums> patches;
};

Coupling::Coupling(std::vector<Member> members, std::vector<double> accuracies, const Workers &workers)
    : parts_(std::make_shared<const Parts>(std::move(members), std::move(accuracies), workers)) {}

const std::vector<double> &Coupling::accuracies() const { return parts_->members.accuracies(); }

double Coupling::point_pairs(Index level) const { return parts_->patches ? parts_->patches->point_pairs(level) : 0; }

KeptRows Coupling::keep_rows(const FieldRequest &request, double &bytes, const Workers &workers) const {
    return parts_->members.is_shared(request.medium)
               ? parts_->patches->close_rows().keep(parts_->members, request, bytes, workers)
               : KeptRows();
}

std::vector<Spectrum> Coupling::fields(const std::vector<Spectrum> &densities, const FieldRequest &request,
                                       const KeptRows *kept, const Workers &workers) const {
    const Index count = parts_->members.size();
    std::vector<Spectrum> charges(count), result(count);
    double numbers = 0;
    for (const Spectrum &density : densities) numbers += real(density.size());
    workers.for_work(4 * numbers).for_each(count, {}, [&](Index a, Index) {
        const Member &member = parts_->members[a];
        charges[a] = layer_densities(*member.grid, member.layers, request.medium, densities[a]);
        std::vector<double> weights;
        for (const Node &node : member.grid->nodes()) weights.push_back(node.weight);
        const MatrixView<double> values = charges[a].all();
        for (Index c = 0; c < values.columns; ++c) {
            for (Index i = 0; i < values.rows; ++i) values(i, c) *= weights[i];
        }
        result[a] = Spectrum(charges[a].shape());
    });
    if (!parts_->members.is_shared(request.medium)) return result;
    parts_->spheres->add_fields(charges, request, result, workers);
    parts_->patches->add_fields(densities, charges, request, kept, result, workers);
    return result;
}

}  // namespace axibie
