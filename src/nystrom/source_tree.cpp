#include "nystrom/source_tree.hpp"

#include "support/small_matrices.hpp"

namespace axibie {

SourceTree::SourceTree(std::shared_ptr<const Grid> grid, const KernelTraits &traits)
    : grid_(std::move(grid)),
      zones_(*grid_, traits),
      coarse_order_(traits.e_folds() > 26 ? 24 : 16),
      block_of_box_(grid_->outline().boxes().size(), -1) {
    build(0, traits);
}

SourceTree::Cover SourceTree::build(Index index, const KernelTraits &traits) {
    const Outline::Box &box = grid_->outline().boxes()[index];
    const Panel &first = grid_->panels()[box.first], &last = grid_->panels()[box.last - 1];
    Block block;
    block.body = first.body;
    block.box = index;
    if (box.is_leaf()) {
        block.panel = box.first;
        block.nodes.assign(grid_->nodes().begin() + box.first * grid_->order(),
                           grid_->nodes().begin() + box.last * grid_->order());
    } else {
        Cover cover = build(index + 1, traits);
        const Cover second = build(box.second_child, traits);
        if (!cover.smooth || !second.smooth || first.body != last.body || first.span.piece != last.span.piece ||
            !traits.known_form) {
            return {false, {}};
        }
        cover.blocks.insert(cover.blocks.end(), second.blocks.begin(), second.blocks.end());
        if ((box.last - box.first) * grid_->order() < coarse_order_ * 5 / 4) return cover;
        block.parts = cover.blocks;
        if (!coarsen(box, traits, block)) return {false, {}};
    }
    block.first_row = rows_;
    rows_ += block.padded();
    block_of_box_[index] = count_of(blocks_);
    blocks_.push_back(std::move(block));
    spans_.push_back({first.span.piece, first.span.from, (last.span.from + last.span.width) - first.span.from});
    return {true, {block_of_box_[index]}};
}

// False if the run's shape, or the wave along it, is too much for one panel.
bool SourceTree::coarsen(const Outline::Box &box, const KernelTraits &traits, Block &block) const {
    const std::vector<Panel> &panels = grid_->panels();
    const GaussRule &rule = gauss_rule(coarse_order_);
    const Precise from = panels[box.first].span.from;
    const double width = (panels[box.last - 1].span.from + panels[box.last - 1].span.width) - from;
    double length = 0, top_speed = 0, bend = 0;
    for (Index i = box.first, j = 0; i < box.last; ++i) {
        const Panel &panel = panels[i];
        const double start = panel.span.from - from, stretch = width / panel.span.width;
        length += panel.length;
        top_speed = std::max(top_speed, panel.top_speed * stretch);
        if (stretch < 1e6) bend = std::max(bend, panel.acceleration.bound() * square(stretch));
        for (; j < rule.order(); ++j) {
            const double u = (width * (rule.nodes[j] + 1) - 2 * start) / panel.span.width - 1;
            if (u > 1 && i + 1 < box.last) break;
            block.nodes.push_back({panel.position(u), panel.normal(u), 0, panel.evenness(panel.velocity(u))});
        }
    }
    const double phase = traits.wavenumber * top_speed, e_folds = traits.e_folds() - 2;
    if (bessel_bandwidth(phase, e_folds) > 0.9 * real(coarse_order_)) return false;
    block.zone = NearZone::around(panels[box.first].ends[0].value(), panels[box.last - 1].ends[1].value(), length,
                                  top_speed, bend, e_folds + 2.5 * phase, coarse_order_);

    for (Index i = box.first; i < box.last; ++i) {
        if (!panels[i].grading.is_even()) block.zone.include(zones_[i]);
    }

    const double allowed = std::max(10 * traits.accuracy, 20 * epsilon), one = 1;
    for (const Index part : block.parts) {
        const std::vector<Node> &nodes = blocks_[part].nodes;
        const GaussRule &fine = gauss_rule(count_of(nodes));
        const Grading grading = blocks_[part].panel == no_panel ? Grading() : panels[blocks_[part].panel].grading;
        for (Index j = 0; j < fine.order(); ++j) {
            const double u =
                (2 * (spans_[part].from - from) + spans_[part].width * (grading.parameter(fine.nodes[j]) + 1)) / width -
                1;
            block.transfer.resize(block.transfer.size() + coarse_order_);
            double *basis = &*(block.transfer.end() - coarse_order_);
            rule.lagrange({&u, 1}, &one, basis, 1);
            Point misplaced, misdirected;
            double uneven = 0;
            for (Index a = 0; a < coarse_order_; ++a) {
                misplaced = misplaced + basis[a] * (block.nodes[a].position - nodes[j].position);
                misdirected = misdirected + basis[a] * (block.nodes[a].normal - nodes[j].normal);
                uneven += basis[a] * (block.nodes[a].evenness / nodes[j].evenness - 1);
            }
            if (norm(misplaced) > allowed * length || std::max(norm(misdirected), std::abs(uneven)) > allowed)
                return false;
        }
    }
    return true;
}

Buffer<double> SourceTree::charges(const Spectrum &density) const {
    const MatrixView<const double> values = density.all();
    Buffer<double> charges(rows_ * values.columns);
    const auto of = [&](const Block &block) {
        return MatrixView<double>{charges.data() + block.first_row * values.columns, count_of(block.nodes),
                                  values.columns, block.padded()};
    };
    for (const Block &block : blocks_) {
        const MatrixView<double> own = of(block);
        for (Index c = 0; c < own.columns && block.panel != no_panel; ++c) {
            for (Index j = 0; j < own.rows; ++j)
                own(j, c) = block.nodes[j].weight * values(block.panel * own.rows + j, c);
        }
        const double *transfer = block.transfer.data();
        for (const Index part : block.parts) {
            const MatrixView<double> fine = of(blocks_[part]);
            add_small_product(1, matrix(transfer, own.rows, fine.rows), fine, own);
            transfer += own.rows * fine.rows;
        }
    }
    return charges;
}

}  // namespace axibie
