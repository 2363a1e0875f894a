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

void Physics::add_point_fields(const PointSum & /*sum*/) const { lacks("bodies on different axes"); }

std::shared_ptr<const Physics> Physics::uneven() const { lacks("kernel that is not even in the angle"); }

void Physics::fit_source(Source & /*source*/, Complex /*wavenumber*/, Complex /*coefficient*/,
                         const Mirror * /*mirror*/) const {
    lacks("sources");
}

void Physics::add_source_field(const Source & /*source*/, Complex /*wavenumber*/, Index /*field*/, Vector /*point*/,
                               Complex * /*values*/) const {
    lacks("sources");
}

Spectrum Physics::from_traces(Index /*field*/, const Grid & /*grid*/, const Spectrum & /*traces*/) const {
    lacks("traces");
}

void Physics::add_far_field(const Grid & /*grid*/, Complex /*wavenumber*/, const Spectrum & /*layers*/,
                            Point /*heading*/, std::span<const Complex> /*angles*/, Complex /*factor*/,
                            Complex * /*patterns*/, Index /*stride*/) const {
    lacks("far field");
}

ForceLaw Physics::force_law(const LayersInMedium & /*of*/) const { lacks("force"); }

}  // namespace axibie
