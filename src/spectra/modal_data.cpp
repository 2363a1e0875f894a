#include "spectra/modal_data.hpp"

#include <bit>

#include "support/error.hpp"
#include "support/fft.hpp"

namespace axibie {
namespace {

constexpr Index block_size = 32;  // rings that are transposed together

// Some rings of one body, for one real array of one load.
struct Block {
    Index group, first_node, nodes, first_point;
    Index load, component, part;
};

template <class Work>
void for_each_block(const SurfaceGrid &grid, const ArrayShape &shape, const Workers &workers, Work &&work) {
    std::vector<Block> rings;
    for (const SurfaceGrid::BodyPlace &body : grid.bodies()) {
        for (Index first = 0; first < body.nodes; first += block_size) {
            rings.push_back({body.group, body.first_node + first, std::min(block_size, body.nodes - first),
                             body.first_point + first * grid.groups()[body.group].angles, 0, 0, 0});
        }
    }
    const Index arrays = shape.loads * shape.components * shape.parts;
    const Workers team = workers.for_work(5 * real(grid.points() * arrays));
    std::vector<RingTransforms> transforms(team.threads());
    std::vector<Buffer<double>> scratch(team.threads());
    team.for_each(count_of(rings) * arrays, {}, [&](Index task, Index worker) {
        Block block = rings[task / shape.parts % count_of(rings)];
        block.part = task % shape.parts;
        block.component = task / shape.parts / count_of(rings) % shape.components;
        block.load = task / shape.parts / count_of(rings) / shape.components;
        const SurfaceGrid::GroupGrid &group = grid.groups()[block.group];
        const Index offset =
            ((block.load * shape.components + block.component) * grid.points() + block.first_point) * shape.parts +
            block.part;
        work(block, offset, transforms[worker][group.angles], scratch[worker].at_least(2 * group.modes() * block_size));
    });
}

// The power of two below the largest magnitude. The exponent bits alone tell it, and show what is not finite.
double unit_of(const double *values, Index count, Index load, const char *name) {
    constexpr std::uint32_t exponent_bits = 0x7ff00000;
    std::int32_t largest = 0;
    for (Index i = 0; i < count; ++i) {
        largest = std::max(largest,
                           static_cast<std::int32_t>((std::bit_cast<std::uint64_t>(values[i]) >> 32) & exponent_bits));
    }
    if (largest == exponent_bits) {
        const double *bad = std::find_if(values, values + count, [](double x) { return !std::isfinite(x); });
        fail(AXIBIE_ERROR_ARGUMENT, name, " has ", std::isnan(*bad) ? "NaN" : "an infinite value", " at index ",
             bad - values, " of right-hand side ", load, " (both from 0); every value must be finite");
    }
    return largest == 0 ? 1 : std::ldexp(1.0, std::clamp((largest >> 20) - 1023, -1000, 1000));
}

}  // namespace

ModalData ModalData::part(Index first_load, Index count) const {
    ModalData result{{}, {units.begin() + first_load, units.begin() + first_load + count}};
    result.groups.reserve(groups.size());
    for (const Spectrum &spectrum : groups)
        result.groups.push_back(spectrum.part(first_load, count, spectrum.shape().modes));
    return result;
}

double ModalData::bytes() const {
    double numbers = 0;
    for (const Spectrum &spectrum : groups) numbers += real(spectrum.size());
    return numbers * sizeof(double);
}

std::vector<Spectrum> ModalData::load(Index index) const { return loads_of(groups, index, 1); }

void ModalData::assign_load(Index index, const std::vector<Spectrum> &single) {
    for (Index group = 0; group < count_of(groups); ++group) groups[group].assign_load(index, single[group]);
}

ModalData analyse(const SurfaceGrid &grid, const double *values, const ArrayShape &shape, Index components,
                  const char *name, const Workers &workers) {
    ModalData data;
    const Index length = shape.components * grid.points() * shape.parts;
    for (Index load = 0; load < shape.loads; ++load)
        data.units.push_back(unit_of(values + load * length, length, load, name));
    for (const SurfaceGrid::GroupGrid &group : grid.groups()) {
        data.groups.emplace_back(
            Spectrum::Shape{group.modes(), group.grid->size(), shape.loads, components, shape.parts});
    }
    for_each_block(
        grid, shape, workers, [&](const Block &block, Index offset, RingTransform &transform, double *scratch) {
            Spectrum &spectrum = data.groups[block.group];
            const Index modes = spectrum.shape().modes, ring = grid.groups()[block.group].angles * shape.parts;
            for (Index i = 0; i < block.nodes; ++i) {
                transform.analyse(values + offset + i * ring, shape.parts, modes, scratch + 2 * modes * i,
                                  scratch + 2 * modes * i + 1, 2, 1 / data.units[block.load]);
            }
            for (Index k = 0; k < 2 * modes; ++k) {
                double *to = spectrum.at(k / 2, spectrum.column(block.load, k % 2, block.component, block.part)) +
                             block.first_node;
                for (Index i = 0; i < block.nodes; ++i) to[i] = scratch[2 * modes * i + k];
            }
        });
    return data;
}

void synthesise(const SurfaceGrid &grid, const ModalData &data, Index first_component, Index components, double *values,
                const Workers &workers) {
    const ArrayShape shape{data.loads(), components, data.groups[0].shape().parts};
    for_each_block(
        grid, shape, workers, [&](const Block &block, Index offset, RingTransform &transform, double *scratch) {
            const Spectrum &spectrum = data.groups[block.group];
            const Index modes = spectrum.shape().modes, ring = grid.groups()[block.group].angles * shape.parts;
            const double unit = data.units[block.load];
            for (Index k = 0; k < 2 * modes; ++k) {
                const double *from =
                    spectrum.at(k / 2,
                                spectrum.column(block.load, k % 2, first_component + block.component, block.part)) +
                    block.first_node;
                for (Index i = 0; i < block.nodes; ++i) scratch[2 * modes * i + k] = unit * from[i];
            }
            for (Index i = 0; i < block.nodes; ++i) {
                transform.synthesise(scratch + 2 * modes * i, scratch + 2 * modes * i + 1, 2, modes,
                                     values + offset + i * ring, shape.parts);
            }
        });
}

}  // namespace axibie
