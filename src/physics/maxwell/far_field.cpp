// With ^ for the pattern of a scalar single layer, that of E in the direction d is -ik d x (M^ + d x J^).
#include "physics/helmholtz/far_field.hpp"

#include "physics/maxwell/physics.hpp"
#include "spectra/vectors.hpp"

namespace axibie {
namespace {

// Of each load: J and then M, along the axes of the grid's frame.
constexpr Index scalars = 6;

// Bodies that overlap along the axis, as all do that touch.
struct Stack {
    Bounds bounds;
    std::vector<Index> nodes;
};

std::vector<Stack> stacks_of(const LayersInMedium &of) {
    std::vector<Stack> all, merged;
    for (Index body = 0; body < of.grid.bodies(); ++body) {
        if (!of.layers.has_layer(body, of.medium)) continue;
        Stack &own = all.emplace_back();
        for (Index node = of.grid.first_node(body); node < of.grid.first_node(body + 1); ++node) {
            own.nodes.push_back(node);
            own.bounds.include(of.grid.panel_of(node).bounds());
        }
    }
    std::ranges::sort(all, {}, [](const Stack &stack) { return stack.bounds.low.z; });
    for (Stack &stack : all) {
        const double slack = 1e-6 * stack.bounds.diameter();  // more than rounding parts the ends that meet
        if (merged.empty() || stack.bounds.low.z - slack > merged.back().bounds.high.z) merged.emplace_back();
        merged.back().bounds.include(stack.bounds);
        merged.back().nodes.insert(merged.back().nodes.end(), stack.nodes.begin(), stack.nodes.end());
    }
    return merged;
}

// The net current of a small body is the small difference of large ones, but equals -ik times its charges' dipole
// moment. A uniform current makes up what the grid's error leaves between the two.
void match_dipoles(const Grid &grid, Complex wavenumber, const Stack &stack, Index first, Spectrum &layers) {
    const double middle = (stack.bounds.low.z + stack.bounds.high.z) / 2;
    for (Index k = 0; k < 3 * layers.shape().loads; ++k) {
        const Index load = k / 3, axis = k % 3;
        const auto value = [&](Index mode, Index sine, Index component, Index node) {
            return Complex(layers.at({mode, load, sine, 0}, component)[node],
                           layers.at({mode, load, sine, 1}, component)[node]);
        };
        Complex excess;
        double area = 0;
        for (const Index i : stack.nodes) {
            const Node &node = grid.nodes()[i];
            const Complex moment = axis == 2 ? (node.position.z.value() - middle) * value(0, 0, first + 3, i)
                                             : node.position.r.value() / 2 * value(1, axis, first + 3, i);
            excess += node.weight * (value(0, 0, first + axis, i) + Complex(0, 1) * wavenumber * moment);
            area += node.weight;
        }
        for (const Index i : stack.nodes) {
            layers.at({0, load, 0, 0}, first + axis)[i] -= excess.real() / area;
            layers.at({0, load, 0, 1}, first + axis)[i] -= excess.imag() / area;
        }
    }
}

}  // namespace

Spectrum Maxwell::far_sources(const LayersInMedium &of) const {
    const Spectrum::Shape &shape = of.density.shape();
    const Complex wavenumber = of.layers.wavenumbers[of.medium];
    Spectrum all = layers(of).part(0, shape.loads, shape.modes + 1);
    const std::vector<Stack> stacks = stacks_of(of);
    for (const bool is_magnetic : {false, true}) {
        const Index first = currents_of(is_magnetic);
        rotate_components(all, first, first + 1, 1);
        for (const Stack &stack : stacks) {
            if (std::abs(wavenumber) * std::max(stack.bounds.diameter(), stack.bounds.high.r) < 1)
                match_dipoles(of.grid, wavenumber, stack, first, all);
        }
    }
    Spectrum sources({shape.modes + 1, shape.nodes, scalars * shape.loads, 1, shape.parts});
    sources.for_each_row([&](const Spectrum::Row &row) {
        const Index which = row.load % scalars;
        std::copy_n(all.at({row.mode, row.load / scalars, row.sine, row.part}, currents_of(which >= 3) + which % 3),
                    shape.nodes, sources.at(row, 0));
    });
    return sources;
}

void Maxwell::add_far_field(const Grid &grid, Complex wavenumber, const Spectrum &sources, Point heading,
                            std::span<const Complex> angles, Complex factor, Complex *patterns, Index stride) const {
    const Index count = count_of(angles), loads = sources.shape().loads / scalars;
    std::vector<Complex> sums(sources.shape().loads * count);
    add_scalar_far_field(grid, wavenumber, sources, heading, angles, Complex(0, -1) * wavenumber * factor, sums.data(),
                         count);
    for (Index k = 0; k < 2 * loads * count; ++k) {
        const Index j = k % count, load = k / count / 2;
        const Complex unit = k / count % 2 == 0 ? Complex(1) : Complex(0, 1);
        const auto part = [&](Index first) {
            const auto of = [&](Index c) {
                return (std::conj(unit) * sums[(load * scalars + first + c) * count + j]).real();
            };
            return Vector{of(0), of(1), of(2)};
        };
        const Vector direction = Frame().direction(heading, angles[j]),
                     pattern = cross(direction, part(3) + cross(direction, part(0)));
        Complex *to = patterns + 3 * load * stride + j;
        to[0] += unit * pattern.x;
        to[stride] += unit * pattern.y;
        to[2 * stride] += unit * pattern.z;
    }
}

}  // namespace axibie
