// Runs of panels that a distant target may treat as one coarse panel, so that it costs only the log of the nodes.
// The kernel is smooth along such a run, so the charges move to its few nodes through Lagrange interpolation.
#pragma once

#include "nystrom/near_zones.hpp"
#include "spectra/spectrum.hpp"

namespace axibie {

class SourceTree {
  public:
    // A panel of the grid, or a coarse panel.
    struct Block {
        std::vector<Node> nodes;
        Index body = 0, box = 0, panel = no_panel;
        NearZone zone;                 // of a coarse panel
        std::vector<Index> parts;      // the blocks that it sums up
        std::vector<double> transfer;  // nodes x all the nodes of the parts
        Index first_row = 0;           // among the rows of all blocks, each padded with zeros

        [[nodiscard]] Index padded() const { return chunks(count_of(nodes), 4) * 4; }
    };

    SourceTree(std::shared_ptr<const Grid> grid, const KernelTraits &traits);

    [[nodiscard]] const Grid &grid() const { return *grid_; }

    // Each block's charges, as a matrix of its padded nodes by the modes and columns of the density.
    [[nodiscard]] Buffer<double> charges(const Spectrum &density) const;

    // Calls use(block, is_near) for blocks that cover the grid, or one box of its outline.
    template <class Use>
    void cover(Point target, Use &&use, Index top = 0) const {
        const Outline::Box *first = grid_->outline().boxes().data();
        grid_->outline().descend(
            [&](const Outline::Box &box) {
                const Index index = block_of_box_[&box - first];
                if (index < 0 || (!box.is_leaf() && blocks_[index].zone.contains(target))) return true;
                use(blocks_[index], box.is_leaf() && zones_.is_near(box.first, target));
                return false;
            },
            top);
    }

  private:
    struct Cover {
        bool smooth = true;
        std::vector<Index> blocks;
    };
    Cover build(Index index, const KernelTraits &traits);
    bool coarsen(const Outline::Box &box, const KernelTraits &traits, Block &block) const;

    std::shared_ptr<const Grid> grid_;
    NearZones zones_;
    Index coarse_order_, rows_ = 0;
    std::vector<Block> blocks_;  // each after its parts
    std::vector<Index> block_of_box_;
    std::vector<Span> spans_;  // of the blocks
};

}  // namespace axibie
