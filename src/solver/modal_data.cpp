#include "solver/modal_data.hpp"

#include <bit>

#include "support/error.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

constexpr Index block_size = 32;  // rings that are transposed together

// Some rings of one body, for one real array of one function.
struct Block {
    Index stack, first_node, nodes, first_point;
    Index function, component, part;
};

template <class Work>
void for_each_block(const Discretization &grid, const ArrayShape &shape, const Workers &workers, Work &&work) {
    std::vector<Block> rings;
    for (const Discretization::BodyPlace &body : grid.bodies()) {
        for (Index first = 0; first < body.nodes; first += block_size) {
            rings.push_back({body.stack, body.first_node + first, std::min(block_size, body.nodes - first),
                             body.first_point + first * grid.stacks()[body.stack].angles, 0, 0, 0});
        }
    }
    const Index arrays = shape.functions * shape.components * shape.width;
    const Workers team = workers.for_work(5 * real(grid.points() * arrays));
    std::vector<RingTransforms> transforms(team.threads());
    std::vector<Buffer<double>> scratch(team.threads());
    team.for_each(count_of(rings) * arrays, {}, [&](Index task, Index worker) {
        Block block = rings[task / shape.width % count_of(rings)];
        block.part = task % shape.width;
        block.component = task / shape.width / count_of(rings) % shape.components;
        block.function = task / shape.width / count_of(rings) / shape.components;
        const Discretization::StackGrid &stack = grid.stacks()[block.stack];
        const Index offset =
            ((block.function * shape.components + block.component) * grid.points() + block.first_point) * shape.width +
            block.part;
        work(block, offset, transforms[worker][stack.angles], scratch[worker].at_least(2 * stack.modes() * block_size));
    });
}

// The power of two below the largest magnitude. The exponent bits alone tell it, and show what is not finite.
double unit_of(const double *values, Index count, Index function, const char *name) {
    constexpr std::uint32_t exponent_bits = 0x7ff00000;
    std::int32_t largest = 0;
    for (Index i = 0; i < count; ++i) {
        largest = std::max(largest,
                           static_cast<std::int32_t>((std::bit_cast<std::uint64_t>(values[i]) >> 32) & exponent_bits));
    }
    if (largest == exponent_bits) {
        const double *bad = std::find_if(values, values + count, [](double x) { return !std::isfinite(x); });
        fail(AXIBIE_ERROR_ARGUMENT, name, " has ", std::isnan(*bad) ? "NaN" : "an infinite value", " at index ",
             bad - values, " of right-hand side ", function, " (both from 0); every value must be finite");
    }
    return largest == 0 ? 1 : std::ldexp(1.0, std::clamp((largest >> 20) - 1023, -1000, 1000));
}

}  // namespace

std::vector<Spectrum> ModalData::function(Index index) const {
    std::vector<Spectrum> single;
    single.reserve(stacks.size());
    for (const Spectrum &spectrum : stacks) single.push_back(spectrum.part(index, 1, spectrum.shape().modes));
    return single;
}

void ModalData::assign_function(Index index, const std::vector<Spectrum> &single) {
    for (Index stack = 0; stack < count_of(stacks); ++stack) stacks[stack].assign_function(index, single[stack]);
}

ModalData analyse(const Discretization &grid, const double *values, const ArrayShape &shape, Index components,
                  const char *name, const Workers &workers) {
    ModalData data;
    const Index length = shape.components * grid.points() * shape.width;
    for (Index function = 0; function < shape.functions; ++function)
        data.units.push_back(unit_of(values + function * length, length, function, name));
    for (const Discretization::StackGrid &stack : grid.stacks()) {
        data.stacks.emplace_back(
            Spectrum::Shape{stack.modes(), stack.grid->size(), shape.functions, components, shape.width});
    }
    for_each_block(
        grid, shape, workers, [&](const Block &block, Index offset, RingTransform &transform, double *scratch) {
            Spectrum &spectrum = data.stacks[block.stack];
            const Index modes = spectrum.shape().modes, ring = grid.stacks()[block.stack].angles * shape.width;
            for (Index i = 0; i < block.nodes; ++i) {
                transform.analyse(values + offset + i * ring, shape.width, modes, scratch + 2 * modes * i,
                                  scratch + 2 * modes * i + 1, 2, 1 / data.units[block.function]);
            }
            for (Index k = 0; k < 2 * modes; ++k) {
                double *to = spectrum.at(k / 2, spectrum.column(block.function, k % 2, block.component, block.part)) +
                             block.first_node;
                for (Index i = 0; i < block.nodes; ++i) to[i] = scratch[2 * modes * i + k];
            }
        });
    return data;
}

void synthesise(const Discretization &grid, const ModalData &data, Index first_component, Index components,
                double *values, const Workers &workers) {
    const ArrayShape shape{data.functions(), components, data.stacks[0].shape().width};
    for_each_block(
        grid, shape, workers, [&](const Block &block, Index offset, RingTransform &transform, double *scratch) {
            const Spectrum &spectrum = data.stacks[block.stack];
            const Index modes = spectrum.shape().modes, ring = grid.stacks()[block.stack].angles * shape.width;
            const double unit = data.units[block.function];
            for (Index k = 0; k < 2 * modes; ++k) {
                const double *from =
                    spectrum.at(k / 2,
                                spectrum.column(block.function, k % 2, first_component + block.component, block.part)) +
                    block.first_node;
                for (Index i = 0; i < block.nodes; ++i) scratch[2 * modes * i + k] = unit * from[i];
            }
            for (Index i = 0; i < block.nodes; ++i) {
                transform.synthesise(scratch + 2 * modes * i, scratch + 2 * modes * i + 1, 2, modes,
                                     values + offset + i * ring, shape.width);
            }
        });
}

}  // namespace axibie
