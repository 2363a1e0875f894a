// With A the direct solvers' equations and B the fields between axes, GMRES solves y + B A^-1 y = f for the data y that
// each axis has to meet alone. The densities are then A^-1 y.
#include "solver/system.hpp"

namespace axibie {
namespace {

constexpr GmresLimits usual_limits{0, 150, 600};

// Calls move(real number of a spectrum, its index in the vector of GMRES), where complex numbers are interleaved.
template <class Move>
void for_each_number(std::vector<Spectrum> &spectra, Move &&move) {
    Index first = 0;
    for (Spectrum &spectrum : spectra) {
        const Index width = spectrum.shape().width;
        const MatrixView<double> values = spectrum.all();
        for (Index c = 0; c < values.columns; ++c) {
            for (Index i = 0; i < values.rows; ++i)
                move(values(i, c), first + (c / width * values.rows + i) * width + c % width);
        }
        first += spectrum.size();
    }
}

}  // namespace

void System::solve_each(std::vector<Spectrum> &values, const Workers &workers, Stage stage) const {
    if (count_of(values) >= 4 * workers.threads()) {
        workers.for_each(count_of(values), stage,
                         [&](Index stack, Index) { solver(stack).solve(values[stack], Workers(), {}); });
        return;
    }
    const double share = 1 / real(count_of(values));
    for (Index stack = 0; stack < count_of(values); ++stack) {
        solver(stack).solve(values[stack], workers, stage.part(share * real(stack), share * real(stack + 1)));
    }
}

void System::add_induced_data(const Coupling &coupling, const std::vector<Spectrum> &densities,
                              std::vector<Spectrum> &data, const Workers &workers) const {
    const Index media = count_of(formulation_.wavenumbers);
    const bool with_derivative =
        std::any_of(formulation_.bodies.begin(), formulation_.bodies.end(), [](const BodyFormulation &body) {
            return std::any_of(body.layers.traces.begin(), body.layers.traces.end(),
                               [](const Trace &trace) { return trace.derivative != 0.0; });
        });
    for (Index medium = 0; medium < media; ++medium) {
        const std::vector<Spectrum> fields = coupling.fields(densities, medium, with_derivative, workers);
        for (Index index = 0; index < count_of(grid_->bodies()); ++index) {
            const Discretization::BodyPlace &body = grid_->bodies()[index];
            for (Index row = 0; row < formulation_.unknowns; ++row) {
                const Trace &trace = formulation_.bodies[index].layers.traces[row * media + medium];
                data[body.stack].add_scaled(row, trace.value, fields[body.stack], 0, body.first_node,
                                            body.first_node + body.nodes);
                data[body.stack].add_scaled(row, trace.derivative, fields[body.stack], 1, body.first_node,
                                            body.first_node + body.nodes);
            }
        }
    }
}

Convergence System::iterate(std::vector<Spectrum> &values, const Workers &workers, Stage stage) const {
    Index length = 0;
    for (const Spectrum &spectrum : values) length += spectrum.size();
    std::vector<double> vector(length);
    for_each_number(values, [&](double value, Index i) { vector[i] = value; });

    const auto take = [&](const std::vector<double> &input) {
        for_each_number(values, [&](double &value, Index i) { value = input[i]; });
        if (balance_) balance_->apply(values, [&](std::vector<Spectrum> &data) { solve_each(data, workers, {}); });
    };
    const LinearMap apply = [&](const std::vector<double> &input, std::vector<double> &output, double slack) {
        take(input);
        std::vector<Spectrum> densities;
        densities.reserve(values.size());
        for (const Spectrum &spectrum : values) densities.push_back(spectrum.copy());
        solve_each(densities, workers, {});
        const auto too_coarse = std::find_if(couplings_.begin() + 1, couplings_.end(),
                                             [slack](const Coupling &c) { return c.accuracy() > 2 * slack; });
        add_induced_data(*(too_coarse - 1), densities, values, workers);
        for_each_number(values, [&](double value, Index i) { output[i] = value; });
    };
    GmresLimits limits = usual_limits;
    limits.tolerance = std::max(0.2 * tolerance_, 10 * epsilon);
    const Convergence convergence = gmres(apply, vector, values[0].shape().width == 2, limits, workers, stage);
    take(vector);
    return convergence;
}

Convergence System::solve(ModalData &values, const Workers &workers) const {
    Convergence worst;
    for (Index function = 0; function < values.functions() && !couplings_.empty(); ++function) {
        std::vector<Spectrum> single;
        for (const Spectrum &spectrum : values.stacks)
            single.push_back(spectrum.part(function, 1, spectrum.shape().modes));
        const double share = 1 / real(values.functions());
        const Convergence convergence =
            iterate(single, workers, Stage{"iterate"}.part(share * real(function), share * real(function + 1)));
        for (Index stack = 0; stack < count_of(single); ++stack)
            values.stacks[stack].assign_function(function, single[stack]);
        worst = {std::max(worst.iterations, convergence.iterations),
                 convergence.residual <= worst.residual ? worst.residual : convergence.residual};
    }
    solve_each(values.stacks, workers, {"solve"});
    return worst;
}

}  // namespace axibie
