#include "nystrom/near_rows.hpp"

#include "nystrom/near_zones.hpp"

namespace axibie {

void NearRows::average_block(Index own, Index other) {
    const Index order = grid_.order(), modes = count_of(equation_.modes), planes = equation_.traits().planes();
    const Index row_size = planes * modes * batch_size;
    averaged_ = {no_panel, no_panel};
    block_ = Buffer<double>(order * row_size);
    for (Index j = 0; j < order; ++j) {
        const KernelValues column =
            integrator_.integrate_targets(Target::at_node(grid_, other * order + j), own, equation_.taper(own * order));
        for (Index k = 0; k < planes * column.live; ++k) {
            const Index plane = k / column.live, n = k % column.live;
            for (Index i = 0; i < order; ++i)
                block_[i * row_size + (plane * modes + n) * batch_size + j] = column.at(plane, n)[i];
        }
    }
    averaged_ = {own, other};
}

// Such a term alternates from node to node, so its single layer is itself times their spacing over 2 pi.
KernelValues NearRows::damped_row(Index node) {
    constexpr Index terms = 2;
    const GaussRule &rule = grid_.rule();
    const Index order = grid_.order(), first = node - node % order, modes = count_of(equation_.modes),
                planes = equation_.traits().planes();
    const KernelValues plain = integrator_.integrate(equation_.target(node), node / order);
    averaged_ = {no_panel, no_panel};
    double *values = block_.at_least(planes * modes * batch_size);
    for (Index plane = 0; plane < planes; ++plane) {
        double *to = values + plane * modes * batch_size;
        std::fill(std::copy_n(plain.at(plane), plain.live * batch_size, to), to + modes * batch_size, 0.0);
    }
    const Node &own = grid_.nodes()[node];
    const double single = own.weight / own.position.r.high / (2 * pi);
    for (Index j = 0; j < order; ++j) {
        double share = 0;  // of node j's value, in the last terms at this node
        for (Index degree = std::max<Index>(order - terms, 1); degree < order; ++degree)
            share += rule.coefficient(degree)[j] * rule.coefficient(degree)[node - first] * 2 /
                     (real(2 * degree + 1) * rule.weights[node - first]);
        for (Index row = 0; row < equation_.components(); ++row) {
            const double entry =
                equation_.at_node(node).dampings[row] * single * share / grid_.nodes()[first + j].weight;
            double *to =
                values + row * (equation_.components() + 1) * equation_.traits().parts * modes * batch_size + j;
            for (Index n = 0; n < modes; ++n) to[n * batch_size] += entry;
        }
    }
    return {values, modes, modes};
}

KernelValues NearRows::row(Index node, Index panel) {
    const Index own = node / grid_.order(), modes = count_of(equation_.modes), planes = equation_.traits().planes();
    if (panel == own && !equation_.at_node(node).dampings.empty()) return damped_row(node);
    const std::vector<bool> &is_flux = equation_.at_node(node).is_flux;
    if (std::find(is_flux.begin(), is_flux.end(), true) == is_flux.end() || !meet_at_graded_corner(grid_, own, panel)) {
        return integrator_.integrate(equation_.target(node), panel);
    }
    if (averaged_ != std::pair(own, panel)) average_block(own, panel);
    double *values = block_.data() + node % grid_.order() * planes * modes * batch_size;
    if (equation_.components() == 1) return {values, modes, modes};

    const KernelValues collocated = integrator_.integrate(equation_.target(node), panel);
    for (Index plane = 0; plane < planes; ++plane) {
        const Index component = plane / (planes / equation_.components());
        if (component < count_of(is_flux) && is_flux[component]) continue;
        double *to = values + plane * modes * batch_size;
        std::fill(std::copy_n(collocated.at(plane), collocated.live * batch_size, to), to + modes * batch_size, 0.0);
    }
    return {values, modes, modes};
}

}  // namespace axibie
