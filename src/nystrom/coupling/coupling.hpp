// The fields that the bodies of each axis make on those of all other axes.
// Bands in separate spheres exchange expansions. Closer ones sum between patches, and the closest use near quadrature.
#pragma once

#include "nystrom/coupling/member.hpp"
#include "support/workers.hpp"

namespace axibie {

class Coupling {
  public:
    // The loads that can share one pass.
    static constexpr Index most_loads = 16;

    // It has a level for each accuracy, of which the first is the finest.
    Coupling(std::vector<Member> members, std::vector<double> accuracies, const Workers &workers);

    [[nodiscard]] const std::vector<double> &accuracies() const;
    [[nodiscard]] double accuracy() const { return accuracies()[0]; }
    // The pairs of points that a level sums between patches.
    [[nodiscard]] double point_pairs(Index level) const;

    // As many close rows as fit in `bytes`, from which it takes them.
    [[nodiscard]] KeptRows keep_rows(const FieldRequest &request, double &bytes, const Workers &workers) const;

    // From the densities on each member, to the components of the value and then of the normal derivative on each.
    // They have no more than most_loads loads, and `kept` may be null.
    [[nodiscard]] std::vector<Spectrum> fields(const std::vector<Spectrum> &densities, const FieldRequest &request,
                                               const KeptRows *kept, const Workers &workers) const;

  private:
    struct Parts;
    std::shared_ptr<const Parts> parts_;
};

}  // namespace axibie
