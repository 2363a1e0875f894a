// Results on the surface.
#include "adaptivity/weak_spot_search.hpp"
#include "handle/evaluation.hpp"
#include "physics/layer_densities.hpp"

namespace axibie {
namespace {

void require_built_in(const Definition &definition, const char *what) {
    if (!definition.problem.is_custom()) return;
    fail(AXIBIE_ERROR_UNSUPPORTED, "a custom problem has no field with a known ", what,
         "; its density is the solution");
}

// Adds `sign` times the value (component 0) and the normal derivative (1) that a group's own layers make at its nodes.
void add_own_traces(const Evaluation &of, Index group, const Layers &layers, const Spectrum &densities,
                    Field::Wanted wanted, double sign, Stage stage, Spectrum &traces) {
    const Member &member = of.system.member(group);
    const Grid &grid = *member.grid;
    const Index parts = densities.shape().parts, loads = densities.shape().loads;
    for (Index first = 0; first < loads; first += Evaluation::loads_per_pass) {
        const Index taken = std::min(Evaluation::loads_per_pass, loads - first);
        Field field(*member.tree, layers, 0, of.system.field_accuracy(),
                    densities.part(first, taken, densities.shape().modes), wanted, of.workers.threads());
        of.workers.for_each(grid.size(), stage.share(first, loads, taken), [&](Index node, Index worker) {
            const Index body = of.system.grid().groups()[group].bodies[grid.panel_of(node).body];
            const Target target = target_beside(grid, grid.anchor(node), of.system.formulation().bodies[body].sides[0]);
            const auto add = [&](Index k, Index component, double factor, const FourierSeries &series) {
                for (Index n = 0; n < count_of(series); ++n) {
                    traces.at(n, traces.column(first + k / parts, 0, component, k % parts))[node] +=
                        sign * factor * series[n].real();
                    traces.at(n, traces.column(first + k / parts, 1, component, k % parts))[node] +=
                        sign * factor * series[n].imag();
                }
            };
            if (wanted.values) {
                const std::vector<FourierSeries> &values = field.values(target, worker);
                for (Index k = 0; k < taken * parts; ++k) add(k, 0, 1, values[k]);
            }
            if (!wanted.gradients) return;
            const std::vector<FourierSeries> &gradients = field.gradients(target, worker);
            for (Index k = 0; k < taken * parts; ++k) {
                add(k, 1, grid.nodes()[node].normal.r, gradients[k / parts * 3 * parts + k % parts]);
                add(k, 1, grid.nodes()[node].normal.z, gradients[(k / parts * 3 + 2) * parts + k % parts]);
            }
        });
    }
}

// What other axes add to the traces; zero if there are none.
ModalData induced_traces(const Evaluation &of, bool with_derivative) {
    ModalData traces{{}, of.densities.units};
    for (const Spectrum &density : of.densities.groups) {
        Spectrum::Shape shape = density.shape();
        shape.components = 2;
        traces.groups.emplace_back(shape);
    }
    for (Index load = 0; load < traces.loads() && of.system.coupling() != nullptr; ++load) {
        of.workers.report("evaluate", 0);
        traces.assign_load(load, of.system.coupling()->fields(of.densities.load(load), 0, with_derivative, of.workers));
    }
    return traces;
}

// integrals[(load * bodies + body) * parts + part] of one component over each body
std::vector<double> integrate(const Discretization &grid, const std::vector<Spectrum> &values, Index component) {
    const Index bodies = count_of(grid.bodies()), parts = values[0].shape().parts;
    std::vector<double> integrals(values[0].shape().loads * bodies * parts);
    for (Index k = 0; k < count_of(integrals); ++k) {
        const Discretization::BodyPlace &body = grid.bodies()[k / parts % bodies];
        const Spectrum &spectrum = values[body.group];
        const double *mean = spectrum.at(0, spectrum.column(k / parts / bodies, 0, component, k % parts));
        for (Index node = body.first_node; node < body.first_node + body.nodes; ++node) {
            integrals[k] += 2 * pi * grid.groups()[body.group].grid->nodes()[node].weight * mean[node];
        }
    }
    return integrals;
}

}  // namespace

Warning Evaluation::on_surface(double *values, double *normal_derivatives) const {
    require_built_in(definition, "normal derivative");
    const Field::Wanted wanted{values != nullptr, normal_derivatives != nullptr};
    ModalData traces = induced_traces(*this, wanted.gradients);
    for (Index group = 0; group < count_of(traces.groups); ++group) {
        add_own_traces(*this, group, system.member(group).layers, densities.groups[group], wanted, 1, share_of(group),
                       traces.groups[group]);
    }
    const WeakSpots spots = find_weak_spots(definition, system, densities, workers);
    Caveats caveats(spots, system.grid(), definition.options.budget(), wanted.gradients);
    for (Index group = 0; group < count_of(traces.groups); ++group) {
        const Member &member = system.member(group);
        for (Index node = 0; node < member.grid->size(); ++node)
            caveats.include(group, member.grid->nodes()[node].position.value(), member.grid->anchor(node),
                            member.angles);
    }
    Warning warning = caveats.warning("points of the grid", system.grid().points());
    if (wanted.values) synthesise(system.grid(), traces, 0, 1, values, workers);
    if (wanted.gradients) synthesise(system.grid(), traces, 1, 1, normal_derivatives, workers);
    return warning;
}

// Gauss's law gives the flux of Laplace layers exactly, singular corners and all. What waves add to them is mild.
void Evaluation::fluxes(double *fluxes) const {
    require_built_in(definition, "flux");
    const Discretization &grid = system.grid();
    const Index bodies = count_of(grid.bodies()), parts = definition.problem.parts();
    const bool has_waves = definition.problem.has_waves();
    std::vector<Spectrum> layers;
    ModalData added = has_waves ? induced_traces(*this, true) : ModalData();
    for (Index group = 0; group < count_of(grid.groups()); ++group) {
        const Member &member = system.member(group);
        const Spectrum mean = densities.groups[group].part(0, densities.loads(), 1);
        layers.push_back(layer_densities(*member.grid, member.layers, 0, mean));
        if (!has_waves) continue;
        Layers at_rest = member.layers;
        at_rest.wavenumbers[0] = 0;
        add_own_traces(*this, group, member.layers, mean, {false, true}, 1, share_of(group).part(0, 0.5),
                       added.groups[group]);
        add_own_traces(*this, group, at_rest, mean, {false, true}, -1, share_of(group).part(0.5, 1),
                       added.groups[group]);
    }

    const std::vector<double> charges = integrate(grid, layers, 0);
    std::vector<double> sums = has_waves ? integrate(grid, added.groups, 1) : std::vector<double>(charges.size());
    for (Index k = 0; k < count_of(sums); ++k) {
        if (!definition.scene.profile(k / parts % bodies).chain.solid()) sums[k] = 0;  // the two faces cancel
    }
    for (Index k = 0; k < count_of(sums); ++k) {
        const Index body = k / parts % bodies;
        if (system.formulation().bodies[body].sides[0] > 0) sums[k] -= charges[k];
        for (const Index outer : definition.scene.placements()[body].enclosing) {
            if (!has_waves || grid.bodies()[outer].group == grid.bodies()[body].group)
                sums[k + (outer - body) * parts] -= charges[k];
        }
    }
    for (Index k = 0; k < count_of(sums); ++k) fluxes[k] = densities.units[k / parts / bodies] * sums[k];
}

}  // namespace axibie
