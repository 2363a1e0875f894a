#include "systems/coupled/iteration.hpp"

#include <set>
#include "support/random.hpp"
#include "systems/direct/right_hand_sides.hpp"

namespace axibie {
namespace {

constexpr Index restart = 150, most_iterations = 600;
// Below the share that random data have of any one direction.
constexpr double probe_tolerance = 3e-4;

// Calls move(real number of a spectrum, its index in the vector of GMRES), where complex numbers are interleaved.
template <class Move>
void for_each_number(std::vector<Spectrum> &spectra, Move &&move) {
    Index first = 0;
    for (Spectrum &spectrum : spectra) {
        const Index parts = spectrum.shape().parts;
        const MatrixView<double> values = spectrum.all();
        for (Index c = 0; c < values.columns; ++c) {
            for (Index i = 0; i < values.rows; ++i)
                move(values(i, c), first + (c / parts * values.rows + i) * parts + c % parts);
        }
        first += spectrum.size();
    }
}

}  // namespace

// Later steps of GMRES need ever fewer digits, and a coupling's cost goes as their fourth power.
Iteration::Iteration(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                     const GroupSolvers &solvers, double accuracy, const Workers &workers)
    : grid_(grid), formulation_(formulation), solvers_(solvers) {
    const Scene &scene = definition.scene;
    const std::vector<Spacing> spacing = scene.spacing();
    const auto gap = [&](Index a, Index b) {
        return least_gap(spacing, scene.groups()[a].bodies, scene.groups()[b].bodies);
    };
    for (const double share : {1.0, 0.72, 0.45}) {
        if (std::pow(accuracy, share) < 3e-3)
            couplings_.push_back(
                std::make_shared<const Coupling>(solvers.members(), gap, std::pow(accuracy, share), workers));
    }
    find_shared_media();
    if (ChargeBalance::helps(definition)) balance_.emplace(scene, solvers, workers);
}

// A medium couples nothing unless it meets bodies on several axes.
void Iteration::find_shared_media() {
    const Index media = count_of(formulation_.wavenumbers);
    for (Index medium = 0; medium < media; ++medium) {
        SharedMedium shared{medium};
        std::set<Index> groups;
        for (Index body = 0; body < count_of(grid_.bodies()); ++body) {
            const BodyLayers &own = formulation_.bodies[body].layers;
            for (Index k = medium; k < count_of(own.traces); k += media)
                shared.with_derivative |= own.traces[k].derivative != 0.0;
            for (Index k = medium; k < count_of(own.layers); k += media) {
                if (own.layers[k] != Layer{}) groups.insert(grid_.bodies()[body].group);
            }
        }
        if (groups.size() > 1) shared_media_.push_back(shared);
    }
}

void Iteration::add_induced_data(const Coupling &coupling, const std::vector<Spectrum> &densities, double factor,
                                 std::vector<Spectrum> &data, const Workers &workers) const {
    const Index media = count_of(formulation_.wavenumbers);
    for (const auto [medium, with_derivative] : shared_media_) {
        const std::vector<Spectrum> fields = coupling.fields(densities, medium, with_derivative, workers);
        for (Index index = 0; index < count_of(grid_.bodies()); ++index) {
            const Discretization::BodyPlace &body = grid_.bodies()[index];
            const Equation &equation = solvers_[body.group].equation();
            for (Index row = 0; row < formulation_.unknowns; ++row) {
                const Trace &trace = formulation_.bodies[index].layers.traces[row * media + medium];
                data[body.group].add_scaled(row, factor * trace.value, fields[body.group], 0, body.first_node,
                                            body.first_node + body.nodes);
                add_tapered(equation, equation.grid->panel_of(body.first_node).body, data[body.group], row,
                            factor * trace.derivative, fields[body.group], 1);
            }
        }
    }
}

void Iteration::subtract_fields(const std::vector<Spectrum> &densities, std::vector<Spectrum> &data,
                                const Workers &workers) const {
    add_induced_data(*coupling(), densities, -1, data, workers);
}

Convergence Iteration::run(std::vector<Spectrum> &values, double tolerance, double strictness, const Workers &workers,
                           Stage stage) const {
    Index length = 0;
    for (const Spectrum &spectrum : values) length += spectrum.size();
    std::vector<double> vector(length);
    for_each_number(values, [&](double value, Index i) { vector[i] = value; });

    const auto take = [&](const std::vector<double> &input) {
        for_each_number(values, [&](double &value, Index i) { value = input[i]; });
        if (balance_) balance_->apply(values, workers);
    };
    const LinearMap apply = [&](const std::vector<double> &input, std::vector<double> &output, double weight) {
        take(input);
        std::vector<Spectrum> densities = copy_of(values);
        solvers_.solve(densities, workers);
        // What a coarse coupling drops is as rough as what the finest drops, and a gradient magnifies both alike. So
        // the coarse ones share the finest one's allowance, and not the larger one of the smooth residual.
        const double allowed = coupling()->accuracy() / (strictness * weight * real(count_of(couplings_) - 1));
        const auto too_coarse = std::find_if(couplings_.begin() + 1, couplings_.end(),
                                             [&](const auto &c) { return c->accuracy() > allowed; });
        add_induced_data(**(too_coarse - 1), densities, 1, values, workers);
        for_each_number(values, [&](double value, Index i) { output[i] = value; });
    };
    const Convergence convergence =
        gmres(apply, vector, values[0].shape().parts == 2, {tolerance, restart, most_iterations}, workers, stage);
    take(vector);
    return convergence;
}

Convergence Iteration::solve(std::vector<Spectrum> &values, double tolerance, const Workers &workers,
                             Stage stage) const {
    // An error in a product is magnified twice by the direct solvers: as a large density makes it, and in the result.
    const double strictness = std::max(1.0, square(solvers_.worst_conditioned().condition()) / 10);
    return run(values, tolerance, strictness, workers, stage);
}

// The data are the fields that random densities induce. They are smooth, so a resonance has a fair share of them.
double Iteration::condition(const Workers &workers) const {
    Random random(2);
    std::vector<Spectrum> densities, data;
    for (const Member &member : solvers_.members()) {
        const Spectrum::Shape shape{member.modes(), member.grid->size(), 1, formulation_.unknowns,
                                    member.layers.is_complex ? 2 : 1};
        Spectrum &density = densities.emplace_back(shape);
        std::generate_n(density.at(0), density.size(), std::ref(random));
        data.emplace_back(shape);
    }
    add_induced_data(*coupling(), densities, 1, data, workers);
    return run(data, probe_tolerance, infinity, workers, {"couple", 1, 1}).condition;
}

}  // namespace axibie
