#include "handle/placed_loads.hpp"

namespace axibie {

namespace {

// That of a free body is the work of the outside force and torque.
Complex charge_in(const Balance &balance, const std::vector<Complex> &value) {
    if (balance.pattern.empty() || !balance.pattern[0].motion) return value[0];
    const RigidMotion &motion = *balance.pattern[0].motion;
    return dot(motion.velocity, vector_in(value, 0)) + dot(motion.spin, vector_in(value, 3));
}

}  // namespace

PlacedLoads::PlacedLoads(const Loads &loads, const Definition &definition, const Formulation &formulation)
    : loads_(loads),
      definition_(definition),
      formulation_(formulation),
      drives_(loads.count()),
      conditions_(formulation.names.size()),
      meets_field_(formulation.names.size()) {
    for (const BodyPart &part : formulation.parts) {
        conditions_[part.surface] = part.condition;
        meets_field_[part.surface] = true;
    }
    for (const auto &[number, load] : loads.all()) {
        if (definition.problem.is_model()) require_meaning(number, load);
        drives_[number].has_data = load.has_data();
        for (const Source &source : load.sources) drives_[number].sources.push_back(placed(number, source));
    }
}

void PlacedLoads::require_meaning(Index number, const Loads::Load &load) const {
    const auto refuse = [&](Index surface, const char *given, const char *fault) {
        fail(AXIBIE_ERROR_ARGUMENT, "load ", number, " gives ", given, " to ",
             surface_label(formulation_.names[surface]), ", ", fault);
    };
    const bool is_flow = definition_.problem.is_flow();
    const auto require_place = [&](Index surface, const char *given) {
        if (surface == formulation_.plane)
            refuse(surface, given, "but a plane's data are zero; put a surface of another name in the plane");
        if (definition_.problem.is_electromagnetic() && conditions_[surface] == Condition::interface)
            refuse(surface, given, "which is an interface; only a conductor takes an electric field");
        if (!meets_field_[surface]) refuse(surface, given, "which meets no named region");
    };
    for (const auto &[surface, value] : load.values) {
        const auto is_set = [](Complex number) { return number != 0.0; };
        if (std::ranges::any_of(value, is_set)) require_place(surface, "a value");
        if (is_flow && conditions_[surface] == Condition::interface &&
            std::any_of(value.begin() + 3, value.end(), is_set))
            refuse(surface, "a spin or a torque", "which is an interface and takes only a force on an area");
        if (value[0].imag() != 0 && !formulation_.is_complex)
            refuse(surface, "a complex value", "but the model is real; solve the two parts as two loads");
    }
    for (const auto &[surface, function] : load.functions) {
        require_place(surface, "a function");
        if (conditions_[surface] == Condition::floating && !is_flow)
            refuse(surface, "a function", "which is floating and takes only its charge, as a value");
    }
}

Source PlacedLoads::placed(Index number, Source source) const {
    const SourceKind &kind = formulation_.physics->source_kinds()[source.kind];
    const bool is_point = kind.role == SourceKind::Role::point;
    const std::optional<Face> place = definition_.place_of(is_point ? std::optional(source.vector()) : std::nullopt);
    if (!place && is_point) {
        fail(AXIBIE_ERROR_GEOMETRY, "the ", kind.name, " source of load ", number, " at ", source.vector(),
             " lies on a surface, or in no region that holds a field");
    }
    if (!place) {
        fail(AXIBIE_ERROR_GEOMETRY, "the ", kind.name, " source of load ", number,
             " belongs to the unbounded region, which holds no field",
             definition_.problem.is_model() ? "; name it by adding a region with no point" : " in an interior problem");
    }
    source.medium = place->medium;
    source.region = place->region;
    formulation_.physics->fit_source(
        source, {formulation_.wavenumbers[source.medium], formulation_.coefficients[source.medium],
                 definition_.options.wavenumber, formulation_.mirror ? &*formulation_.mirror : nullptr});
    return source;
}

std::vector<Complex> PlacedLoads::charges() const {
    const std::vector<Balance> &balances = formulation_.balances;
    std::vector<Complex> result(loads_.count() * balances.size());
    for (const auto &[number, load] : loads_.all()) {
        for (Index index = 0; index < count_of(balances); ++index) {
            Complex net;
            double gross = 0;
            const auto add = [&](Complex charge) {
                net += charge;
                gross += std::abs(charge);
            };
            for (const Index surface : balances[index].conductors) {
                if (const std::vector<Complex> *value = load.value_on(surface)) add(charge_in(balances[index], *value));
            }
            for (const Source &source : drives_[number].sources) {
                if (std::count(balances[index].regions.begin(), balances[index].regions.end(), source.region) > 0)
                    add(formulation_.physics->charge_of(source, formulation_.coefficients[source.medium]));
            }
            // Charges that are meant to cancel may leave their rounding.
            if (std::abs(net) > 16 * epsilon * gross) result[number * balances.size() + index] = net;
        }
    }
    return result;
}

}  // namespace axibie
