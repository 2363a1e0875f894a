#include "physics/maxwell/physics.hpp"

#include "physics/known.hpp"
#include "physics/maxwell/kernel.hpp"

namespace axibie {
namespace {

bool has_magnetic_layers(const Spectrum &layers) {
    bool has = false;
    layers.for_each_row([&](const Spectrum::Row &row) {
        for (Index c = 0; c < electromagnetic_dimension && !has; ++c) {
            const double *values = layers.at(row, Maxwell::currents_of(true) + c);
            has = std::any_of(values, values + layers.shape().nodes, [](double x) { return x != 0; });
        }
    });
    return has;
}

}  // namespace

LocalTrace Maxwell::local_trace(LocalComponent component, bool is_derivative, Point normal) const {
    const FieldPart part = trace_part(component, is_derivative);
    return {part.is_magnetic ? magnetic : electric, part.sign * part.direction(normal)};
}

std::unique_ptr<ModalKernel> Maxwell::kernel(Layers layers, double accuracy) const {
    return maxwell_kernel(std::make_shared<const Layers>(std::move(layers)), accuracy);
}

Complex Maxwell::jump(const Trace &trace, const Layer &layer) const {
    return (trace.value * layer.dipole - trace.derivative * layer.single) / 2.0;
}

// Both are derivatives of potentials, and as singular at an edge as a scalar's gradient.
std::span<const FieldKind> Maxwell::fields() const {
    static constexpr std::array<FieldKind, 2> kinds{{{"electric", 3, true}, {"magnetic", 3, true, true}}};
    return kinds;
}

FieldRecipe Maxwell::recipe(Index field, const LayersInMedium &of, double accuracy) const {
    const Spectrum all = layers(of);
    // Conductors without data have electric layers alone.
    const Index first = has_magnetic_layers(all) ? 0 : currents_of(false), columns = 2 * dimension() - first;
    BodyLayers body{std::vector(3, field == electric ? Trace{1, 0} : Trace{0, 1}), {}};
    for (Index c = first; c < 2 * dimension(); ++c) body.layers.push_back(c < dimension() ? Layer{1, 0} : Layer{0, 1});
    Layers seen{{of.layers.wavenumbers[of.medium]},
                std::vector(3, Direction::normal),
                columns,
                true,
                std::vector(of.grid.bodies(), body)};
    const Index loads = all.shape().loads;
    FieldRecipe result{kernel(std::move(seen), accuracy),
                       all.components(first, columns).part(0, loads, all.significant_modes(10 * accuracy)),
                       {}};
    for (Index k = 0; k < 3 * loads; ++k) result.integrals.push_back({k % 3, k / 3});
    for (Index index = 0; index < of.grid.bodies(); ++index)
        result.is_silent.push_back(!of.layers.has_layer(index, of.medium));
    return result;
}

// With n into the field, E = a n + n x M and H = b n - n x J.
Spectrum Maxwell::on_face(Index field, const LayersInMedium &of, double side) const {
    const Spectrum all = layers(of);
    const Index charge = currents_of(field == magnetic) + 3, current = currents_of(field != magnetic);
    Spectrum values(all.shape().with_components(3));
    all.for_each_row([&](const Spectrum::Row &row) {
        for (Index i = 0; i < of.grid.size(); ++i) {
            const Vector normal{side * of.grid.nodes()[i].normal.r, 0, side * of.grid.nodes()[i].normal.z};
            const Vector along{all.at(row, current)[i], all.at(row, current + 1)[i], all.at(row, current + 2)[i]};
            const Vector value = all.at(row, charge)[i] * normal + (field == electric ? 1 : -1) * cross(normal, along);
            values.at(row, 0)[i] = value.x;
            values.at(row, 1)[i] = value.y;
            values.at(row, 2)[i] = value.z;
        }
    });
    return values;
}

std::shared_ptr<const Physics> maxwell() { return std::make_shared<const Maxwell>(); }

}  // namespace axibie
