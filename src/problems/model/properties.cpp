// The properties of a model's surfaces and regions, by name.
#include <utility>
#include "problems/model/model.hpp"
#include "support/error.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

enum class Kind { condition, robin, coefficient, wavenumber, viscosity, permeability };

struct Property {
    std::string_view name;
    Kind kind;
    bool is_imaginary = false;
};

constexpr std::array<Property, 7> properties{{{"condition", Kind::condition},
                                              {"robin", Kind::robin},
                                              {"robin_imag", Kind::robin, true},
                                              {"coefficient", Kind::coefficient},
                                              {"coefficient_imag", Kind::coefficient, true},
                                              {"wavenumber", Kind::wavenumber},
                                              {"wavenumber_imag", Kind::wavenumber, true}}};

constexpr std::array<Property, 2> flow_properties{{{"condition", Kind::condition}, {"viscosity", Kind::viscosity}}};

constexpr std::array<Property, 5> electromagnetic_properties{{{"condition", Kind::condition},
                                                              {"permittivity", Kind::coefficient},
                                                              {"permittivity_imag", Kind::coefficient, true},
                                                              {"permeability", Kind::permeability},
                                                              {"permeability_imag", Kind::permeability, true}}};

std::span<const Property> properties_of(const Problem &problem) {
    if (problem.is_flow()) return flow_properties;
    if (problem.is_electromagnetic()) return electromagnetic_properties;
    return properties;
}

constexpr double most_coefficient = 1e30, most_rate = 1e100;

// A name may hold dots of its own.
std::pair<std::string_view, const Property &> split(std::string_view key, const Problem &problem) {
    const std::size_t dot = key.rfind('.');
    return {key.substr(0, dot), look_up(properties_of(problem), "property", key.substr(dot + 1))};
}

template <class T>
bool change(T &field, const T &value) {
    return std::exchange(field, value) != value;
}

bool change_part(Complex &field, const Property &property, double part) {
    return change(field, property.is_imaginary ? Complex(field.real(), part) : Complex(part, field.imag()));
}

double part_of(Complex value, const Property &property) { return property.is_imaginary ? value.imag() : value.real(); }

}  // namespace

bool Model::set(std::string_view key, const Value &value, const Problem &problem) {
    const auto [name, property] = split(key, problem);
    switch (property.kind) {
        case Kind::condition: {
            Surface &surface = surfaces_[surface_named(name)];
            return change(surface.condition, static_cast<Condition>(word_in(key, value, problem.conditions())));
        }
        case Kind::robin:
            return change_part(surfaces_[surface_named(name)].robin, property,
                               number_in(key, value, -most_rate, most_rate));
        case Kind::coefficient:
        case Kind::permeability: {
            Material &material = materials_[material_named(name)];
            const double part = number_in(key, value, -most_coefficient, most_coefficient);
            if (part < 0 && property.is_imaginary && problem.is_electromagnetic()) {
                fail(AXIBIE_ERROR_ARGUMENT, key, " is ", part,
                     ", which is a medium with gain; time goes as exp(-i omega t), so a loss is positive");
            }
            return change_part(property.kind == Kind::coefficient ? material.coefficient : material.permeability,
                               property, part);
        }
        case Kind::viscosity: {
            Material &material = materials_[material_named(name)];
            const double viscosity = number_in(key, value, -most_coefficient, most_coefficient);
            if (viscosity < 1 / most_coefficient) {
                fail(AXIBIE_ERROR_ARGUMENT, key, " is ", viscosity, ", but a viscosity must be positive, and at least ",
                     1 / most_coefficient, "; for a bubble take a millionth of the liquid's");
            }
            return change(material.coefficient, Complex(viscosity));
        }
        default: {
            Material &material = materials_[material_named(name)];
            const double part =
                number_in(key, value, 0, most_rate, property.is_imaginary ? why_waves_decay : why_waves_go_out);
            if (part != 0 && !problem.has_waves())
                fail(AXIBIE_ERROR_UNSUPPORTED, "\"", key, "\" has no meaning for a laplace model; use helmholtz");
            return change(property.is_imaginary ? material.wavenumber_imag : material.wavenumber, std::optional(part));
        }
    }
}

Value Model::get(std::string_view key, const Options &options, const Problem &problem) const {
    const auto [name, property] = split(key, problem);
    if (property.kind == Kind::condition)
        return std::string(problem.conditions()[static_cast<Index>(surfaces_[surface_named(name)].condition)]);
    if (property.kind == Kind::robin) return part_of(surfaces_[surface_named(name)].robin, property);
    const Material &material = materials_[material_named(name)];
    if (property.kind == Kind::permeability) return part_of(material.permeability, property);
    if (property.kind != Kind::wavenumber) return part_of(material.coefficient, property);
    const bool is_set = has_common_wavenumber_ || material.wavenumber || material.wavenumber_imag;
    return is_set ? part_of(wavenumber_of(material, options), property) : 0.0;
}

}  // namespace axibie
