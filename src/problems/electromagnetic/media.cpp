#include "problems/electromagnetic/media.hpp"

#include "support/error.hpp"

namespace axibie {

void require_electromagnetic_media(std::span<const Model::Material> materials, const Options &options) {
    // Beyond these, rounding leaves the field in the other medium no digits.
    constexpr double least = 1e-10, most = 1e10;
    if (options.wavenumber == 0) {
        fail(AXIBIE_ERROR_STATE, R"(a maxwell model needs a frequency; set the option "wavenumber" to 2 pi over the )",
             "wavelength in a vacuum, or take a laplace model for a static field");
    }
    if (options.wavenumber_imag != 0) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "the wavenumber of a maxwell model is that of the vacuum, and is real; give a ",
             R"(region a "permittivity_imag" for its loss)");
    }
    for (const Model::Material &material : materials) {
        for (const bool is_magnetic : {false, true}) {
            const double size = std::abs(is_magnetic ? material.permeability : material.coefficient);
            if (size >= least && size <= most) continue;
            fail(AXIBIE_ERROR_ARGUMENT, "the ", is_magnetic ? "permeability" : "permittivity", " of the region \"",
                 material.name, "\" has the size ", size, ", but is relative to the vacuum's and must be from ", least,
                 " to ", most, R"(; for a perfect metal, leave the region out and make its surface a "conductor")");
        }
    }
}

Complex refractive_index(const Model::Material &material) {
    const Complex index = std::sqrt(material.coefficient * material.permeability);
    // Adding zero turns a negative zero into a positive one.
    return (index.imag() < 0 ? -index : index) + Complex(0, 0);
}

std::optional<Complex> least_electromagnetic_exponent(const WedgeRun &run) {
    WedgeRun electric = run, magnetic = run;
    electric.field_vanishes = {true, true};
    magnetic.field_vanishes = {false, false};
    for (Wedge &wedge : magnetic.wedges) wedge.coefficient = wedge.permeability;
    const std::optional<Complex> first = least_exponent(electric), second = least_exponent(magnetic);
    if (!first || !second) return {};
    // A whole exponent is no singularity, and must not hide a larger one that is.
    const auto rank = [](Complex exponent) {
        return std::pair(std::abs(exponent - std::round(exponent.real())) < whole_exponent, exponent.real());
    };
    return rank(*first) < rank(*second) ? first : second;
}

}  // namespace axibie
