// The fields that the bodies of each axis make on those of all other axes.
// Distant pairs talk through their ring skeletons. Close pairs use the evaluation of fields, with its near quadrature.
#pragma once

#include <functional>

#include "nystrom/coupling/ring_cloud.hpp"
#include "nystrom/ring_field.hpp"
#include "support/workers.hpp"

namespace axibie {

// The bodies of one axis. Copies share the grid and the tree.
struct Member {
    std::shared_ptr<const Grid> grid;
    std::shared_ptr<const SourceTree> tree;
    Layers layers;
    Frame frame;
    Index angles = 0;

    [[nodiscard]] Index modes() const { return angles / 2 + 1; }
};

class Coupling {
  public:
    using Gap = std::function<double(Index a, Index b)>;

    Coupling(std::vector<Member> members, const Gap &gap, double accuracy, const Workers &workers);

    [[nodiscard]] double accuracy() const { return accuracy_; }

    // From one load's density on each member, to the value (component 0) and normal derivative (1) on each.
    [[nodiscard]] std::vector<Spectrum> fields(const std::vector<Spectrum> &densities, Index medium,
                                               bool with_derivative, const Workers &workers) const;

  private:
    struct DistantLink {
        Index source, source_cloud, target_cloud;
    };
    struct CloseLink {
        Index target;
        std::vector<Index> angles;  // that each of the target's rings needs
    };
    struct Links {
        std::vector<RingCloud> clouds;
        std::vector<DistantLink> incoming;
        std::vector<CloseLink> outgoing;
    };

    [[nodiscard]] CloseLink close_link(Index source, Index target) const;
    void add_close_fields(Index source, const Spectrum &density, Index medium, bool with_derivative,
                          const Workers &workers, std::vector<Spectrum> &fields) const;

    std::vector<Member> members_;
    double accuracy_;
    std::vector<Links> links_;
    double distant_work_ = 0;
};

}  // namespace axibie
