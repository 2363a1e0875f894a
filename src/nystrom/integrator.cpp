#include "nystrom/integrator.hpp"

#include "support/small_matrices.hpp"

namespace axibie {
namespace {

void reverse(RingPairs &pairs, double source_evenness, double taper) {
    std::swap(pairs.r, pairs.source_r);
    std::swap(pairs.target_nr, pairs.source_nr);
    std::swap(pairs.target_nz, pairs.source_nz);
    std::swap(pairs.target_dot, pairs.source_dot);
    pairs.source_evenness.fill(source_evenness);
    for (Index i = 0; i < pairs.count; ++i) {
        pairs.z[i] -= pairs.dz[i];
        for (Lanes *tapered : {&pairs.target_nr, &pairs.target_nz, &pairs.target_dot}) (*tapered)[i] *= taper;
        for (Lanes *odd : {&pairs.dr, &pairs.dz, &pairs.target_dot, &pairs.source_dot}) (*odd)[i] = -(*odd)[i];
    }
}

}  // namespace

Integrator::Integrator(const Grid &grid, const ModalKernel &kernel, ModeList modes)
    : grid_(grid),
      kernel_(kernel.clone()),
      modes_(std::move(modes)),
      values_(traits().planes() * (modes_.back() + 1) * batch_size),
      integrals_(traits().planes() * count_of(modes_) * batch_size),
      points_(grid) {}

KernelValues Integrator::evaluate(const RingPairs &pairs) {
    if (!kernel_->couples(pairs.target_body, pairs.source_body)) return {values_.data(), modes_.back() + 1, 0};
    const Index all = modes_.back() + 1, live = kernel_->evaluate(pairs, all, values_.data());
    if (all == count_of(modes_)) return {values_.data(), all, live};
    const Index listed = std::lower_bound(modes_.begin(), modes_.end(), live) - modes_.begin();
    for (Index plane = 0; plane < traits().planes(); ++plane) {
        double *rows = values_.data() + plane * all * batch_size;
        for (Index n = 0; n < listed; ++n) {
            if (modes_[n] != n) std::copy_n(rows + modes_[n] * batch_size, batch_size, rows + n * batch_size);
        }
    }
    return {values_.data(), all, listed};
}

KernelValues Integrator::integrate(const Target &target, Index panel, double scrutiny) {
    if (!kernel_->couples(target.body, grid_.panels()[panel].body)) return {integrals_.data(), count_of(modes_), 0};
    rule_.choose(grid_, traits(), modes_.back() + 1, target, panel, scrutiny);
    return integrate_chosen(target, panel, {});
}

KernelValues Integrator::integrate_targets(const Target &source, Index panel, double taper) {
    rule_.choose(grid_, traits(), modes_.back() + 1, source, panel);
    return integrate_chosen(source, panel, taper);
}

KernelValues Integrator::integrate_chosen(const Target &target, Index panel_index,
                                          std::optional<double> reversed_taper) {
    const bool reversed = reversed_taper.has_value();
    const Panel &panel = grid_.panels()[panel_index];
    const Index order = grid_.order(), modes = count_of(modes_), planes = traits().planes();

    points_.begin(target, panel_index, rule_);
    pairs_.target_body = reversed ? panel.body : target.body;
    pairs_.source_body = reversed ? target.body : panel.body;

    Index live = 0;
    for (std::span<const RulePoint> points = rule_.points; !points.empty(); points = points.subspan(pairs_.count)) {
        const MatrixView<const double> weights =
            points_.place(points.first(std::min(count_of(points), batch_size)), pairs_);
        if (reversed_taper) reverse(pairs_, grid_.nodes()[target.node].evenness, *reversed_taper);
        const KernelValues kernel = evaluate(pairs_);
        for (Index plane = 0; plane < planes; ++plane) {
            double *sums = integrals_.data() + plane * modes * batch_size;
            for (Index n = live; n < kernel.live; ++n) std::fill_n(sums + n * batch_size, order, 0.0);
            add_small_product(1, weights, {kernel.at(plane), pairs_.count, kernel.live, batch_size},
                              {sums, order, kernel.live, batch_size});
        }
        live = std::max(live, kernel.live);
    }
    return {integrals_.data(), modes, live};
}

}  // namespace axibie
