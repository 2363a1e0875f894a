#include "physics/physics.hpp"

#include "support/error.hpp"

namespace axibie {

FieldRecipe FieldRecipe::plain(std::unique_ptr<ModalKernel> kernel, Spectrum sources) {
    std::vector<Integral> integrals;
    integrals.reserve(sources.shape().loads);
    for (Index load = 0; load < sources.shape().loads; ++load) integrals.push_back({0, load});
    return {std::move(kernel), std::move(sources), std::move(integrals)};
}

void Physics::lacks(const char *what) const { fail(AXIBIE_ERROR_UNSUPPORTED, "a ", name(), " problem has no ", what); }

LocalTrace Physics::local_trace(LocalComponent /*component*/, bool /*is_derivative*/, Point /*normal*/) const {
    lacks("components in the surface's frame");
}

void Physics::add_point_fields(const PointSum & /*sum*/) const { lacks("bodies on different axes"); }

std::shared_ptr<const Physics> Physics::uneven() const { lacks("kernel that is not even in the angle"); }

void Physics::fit_source(Source & /*source*/, const SourceMedium & /*medium*/) const { lacks("sources"); }

void Physics::add_source_field(const Source & /*source*/, Complex /*wavenumber*/, Index /*field*/, Vector /*point*/,
                               Complex * /*values*/) const {
    lacks("sources");
}

Spectrum Physics::from_traces(Index /*field*/, const Grid & /*grid*/, const Spectrum & /*traces*/) const {
    lacks("traces");
}

// The field is D[u] - S[du/dn], with n into it. The traces are the value, and the derivative along the body's normal.
Spectrum Physics::on_face(Index field, const LayersInMedium &of, double side) const {
    if (!follows_from_traces(field)) return {};
    const Spectrum own = layers(of);
    Spectrum traces(own.shape());
    for (Index c = 0; c < dimension(); ++c) {
        traces.add_scaled(c, side, own, dimension() + c, 0, of.grid.size());
        traces.add_scaled(dimension() + c, -side, own, c, 0, of.grid.size());
    }
    return from_traces(field, of.grid, traces);
}

void Physics::add_far_field(const Grid & /*grid*/, Complex /*wavenumber*/, const Spectrum & /*sources*/,
                            Point /*heading*/, std::span<const Complex> /*angles*/, Complex /*factor*/,
                            Complex * /*patterns*/, Index /*stride*/) const {
    lacks("far field");
}

ForceLaw Physics::force_law(const LayersInMedium & /*of*/) const { lacks("force"); }

}  // namespace axibie
