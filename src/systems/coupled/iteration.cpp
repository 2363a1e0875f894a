#include "systems/coupled/iteration.hpp"

#include <set>
#include "physics/layer_densities.hpp"
#include "support/random.hpp"
#include "systems/direct/right_hand_sides.hpp"

namespace axibie {
namespace {

constexpr Index restart = 150, most_iterations = 600;
// Below the share that random data have of any one direction.
constexpr double probe_tolerance = 3e-4;
// Of a product's allowed error, for leaving out a group. It is a margin, as what is left out is mostly rounding.
constexpr double idle_share = 1e-4;

// Later steps of GMRES need ever fewer digits, and a coupling's cost goes as their third or fourth power.
std::vector<double> accuracies_from(double finest) {
    constexpr double coarsest = 3e-3;
    std::vector<double> accuracies{finest};
    for (const double share_of_digits : {0.86, 0.73, 0.62, 0.53, 0.45, 0.37, 0.29}) {
        if (std::pow(finest, share_of_digits) < coarsest) accuracies.push_back(std::pow(finest, share_of_digits));
    }
    return accuracies;
}

// The coarsest that is as fine as allowed, or else the finest.
Index level_for(const std::vector<double> &accuracies, double allowed) {
    return std::upper_bound(accuracies.begin() + 1, accuracies.end(), allowed) - accuracies.begin() - 1;
}

// Two cycles that each gain half the digits need one fine product between them, but a few more steps in all.
bool pays_to_start_roughly(const Coupling &coupling, double strictness, Index numbers) {
    // The rest of a step, in pairs of points for each number of a density; measured on two close spheres.
    constexpr double overhead = 250;
    const std::vector<double> &accuracies = coupling.accuracies();
    const Index rough = level_for(accuracies, std::sqrt(accuracies[0]) / strictness);
    return coupling.point_pairs(0) > 2 * (coupling.point_pairs(rough) + overhead * real(numbers));
}

// Calls work(group) for each, on as many threads as a pass over the spectra pays for.
void for_each_group(const std::vector<Spectrum> &spectra, const Workers &workers,
                    const std::function<void(Index)> &work) {
    double numbers = 0;
    for (const Spectrum &spectrum : spectra) numbers += real(spectrum.size());
    workers.for_work(2 * numbers).for_each(count_of(spectra), {}, [&](Index group, Index) { work(group); });
}

// Copies, but zeros for the groups that have less than a share of the largest number in every load, as zeros cost the
// coupling little. A load on one of two bodies bounces between them, so each step has such a group.
std::vector<Spectrum> without_idle_groups(const std::vector<Spectrum> &values, double share, const Workers &workers) {
    const Index loads = values[0].shape().loads;
    std::vector<double> sizes(values.size() * loads), largest(loads);
    for_each_group(values, workers, [&](Index group) {
        const auto [modes, nodes, own_loads, components, parts] = values[group].shape();
        for (Index k = 0; k < loads * modes; ++k) {
            const std::span own(values[group].at({k % modes, k / modes, 0, 0}, 0), 2 * components * parts * nodes);
            double size = sizes[group * loads + k / modes];
            for (const double value : own) size = std::max(size, std::abs(value));
            sizes[group * loads + k / modes] = size;
        }
    });
    for (Index k = 0; k < count_of(sizes); ++k) largest[k % loads] = std::max(largest[k % loads], sizes[k]);
    std::vector<Spectrum> result(values.size());
    for_each_group(values, workers, [&](Index group) {
        bool is_idle = true;
        for (Index load = 0; load < loads; ++load) is_idle &= sizes[group * loads + load] < share * largest[load];
        result[group] = is_idle ? Spectrum(values[group].shape()) : values[group].copy();
    });
    return result;
}

// Between spectra and the vectors of GMRES, which hold one load each, with complex numbers interleaved.
class Packing {
  public:
    Packing(const std::vector<Spectrum> &spectra, const Workers &workers) : workers_(workers) {
        for (const Spectrum &spectrum : spectra) {
            shapes_.push_back(spectrum.shape());
            starts_.push_back(starts_.back() + spectrum.size() / spectrum.shape().loads);
        }
    }

    [[nodiscard]] Index length() const { return starts_.back(); }

    void pack(std::vector<Spectrum> &spectra, std::span<double *const> vectors) const {
        for_each_group(spectra, workers_, [&](Index group) {
            for_each_number(group, spectra[group], vectors, [](double value, double &packed) { packed = value; });
        });
    }

    // The spectra take the number of loads that there are vectors.
    void unpack(std::span<const double *const> vectors, std::vector<Spectrum> &spectra) const {
        for_each_group(spectra, workers_, [&](Index group) {
            Spectrum::Shape shape = shapes_[group];
            shape.loads = count_of(vectors);
            if (spectra[group].shape().loads != shape.loads) spectra[group] = Spectrum(shape);
            for_each_number(group, spectra[group], vectors, [](double &value, double packed) { value = packed; });
        });
    }

  private:
    template <class Vectors, class Move>
    void for_each_number(Index group, Spectrum &spectrum, Vectors vectors, Move &&move) const {
        const auto [modes, nodes, loads, components, parts] = spectrum.shape();
        for (Index k = 0; k < loads * modes; ++k) {
            auto *packed = vectors[k / modes] + starts_[group] + k % modes * 2 * components * parts * nodes;
            double *values = spectrum.at({k % modes, k / modes, 0, 0}, 0);
            for (Index i = 0; i < 2 * components * nodes && parts == 1; ++i) move(values[i], packed[i]);
            for (Index c = 0; c < 2 * components && parts == 2; ++c, values += 2 * nodes, packed += 2 * nodes) {
                for (Index i = 0; i < nodes; ++i) {
                    move(values[i], packed[2 * i]);
                    move(values[nodes + i], packed[2 * i + 1]);
                }
            }
        }
    }

    const Workers &workers_;
    std::vector<Spectrum::Shape> shapes_;
    std::vector<Index> starts_{0};
};

}  // namespace

Iteration::Iteration(const Definition &definition, const Discretization &grid, const Formulation &formulation,
                     const GroupSolvers &solvers, Settings settings, const Workers &workers)
    : grid_(grid),
      formulation_(formulation),
      solvers_(solvers),
      solver_(solvers),
      coupling_(std::make_shared<const Coupling>(
          solvers.members(), settings.is_probe ? std::vector{settings.accuracy} : accuracies_from(settings.accuracy),
          workers)) {
    find_shared_media();
    for (SharedMedium &shared : shared_media_)
        shared.rows = coupling_->keep_rows(shared.request, settings.kept_bytes, workers);
    if (ChargeBalance::helps(definition.scene, formulation))
        balance_.emplace(definition.scene, solvers.members(), solver_, formulation.unknowns, workers);
}

// A medium couples nothing unless it meets bodies on several axes.
void Iteration::find_shared_media() {
    const Index media = count_of(formulation_.wavenumbers);
    for (Index medium = 0; medium < media; ++medium) {
        FieldRequest request{medium};
        std::set<Index> groups;
        for (Index body = 0; body < count_of(grid_.bodies()); ++body) {
            const BodyLayers &own = formulation_.bodies[body].layers;
            for (Index k = medium; k < count_of(own.traces); k += media)
                request.with_derivative |= own.traces[k].derivative != 0.0;
            for (Index k = medium; k < count_of(own.layers); k += media) {
                if (own.layers[k] != Layer{}) groups.insert(grid_.bodies()[body].group);
            }
        }
        if (groups.size() > 1) shared_media_.push_back({request});
    }
}

void Iteration::add_induced_data(Index level, const std::vector<Spectrum> &densities, double factor,
                                 std::vector<Spectrum> &data, const Workers &workers) const {
    const Index media = count_of(formulation_.wavenumbers), dimension = formulation_.physics->dimension();
    for (const SharedMedium &shared : shared_media_) {
        FieldRequest request = shared.request;
        request.level = level;
        std::vector<Spectrum> fields = coupling_->fields(densities, request, &shared.rows, workers);
        for_each_group(data, workers, [&](Index group) {
            const Equation &equation = solvers_[group].equation();
            if (!formulation_.components.empty())
                fields[group] = local_traces(solvers_.members()[group].layers, *equation.grid, fields[group]);
            for (const Index index : grid_.groups()[group].bodies) {
                const Discretization::BodyPlace &body = grid_.bodies()[index];
                for (Index row = 0; row < formulation_.unknowns; ++row) {
                    const Trace &trace = formulation_.bodies[index].layers.traces[row * media + request.medium];
                    data[group].add_scaled(row, factor * trace.value, fields[group], formulation_.component_of(row),
                                           body.first_node, body.first_node + body.nodes);
                    add_tapered(equation, equation.grid->panel_of(body.first_node).body, data[group], row,
                                factor * trace.derivative, fields[group], dimension + formulation_.component_of(row));
                }
            }
        });
    }
}

void Iteration::subtract_fields(const std::vector<Spectrum> &densities, std::vector<Spectrum> &data,
                                const Workers &workers) const {
    add_induced_data(0, densities, -1, data, workers);
}

Convergence Iteration::run(std::vector<Spectrum> &values, double tolerance, double strictness, const Workers &workers,
                           Stage stage) const {
    const Packing packing(values, workers);
    std::vector<Buffer<double>> vectors(values[0].shape().loads);
    const auto places = [&] {
        std::vector<double *> result;
        result.reserve(vectors.size());
        for (Buffer<double> &vector : vectors) result.push_back(vector.data());
        return result;
    };
    for (Buffer<double> &vector : vectors) vector = Buffer<double>(packing.length());
    packing.pack(values, places());

    const auto take = [&](std::span<const double *const> inputs) {
        packing.unpack(inputs, values);
        if (balance_) balance_->apply(values, workers);
    };
    const std::vector<double> &accuracies = coupling_->accuracies();
    const LinearMap apply = [&](std::span<const double *const> inputs, std::span<double *const> outputs,
                                double weight) {
        take(inputs);
        // What a coarse level drops is as rough as what the finest drops, and a gradient magnifies both alike. So the
        // coarse ones share the finest one's allowance, and not the larger one of the smooth residual. Their errors are
        // unrelated, and add up as squares.
        const double allowed = accuracies[0] / (strictness * weight * std::sqrt(real(count_of(accuracies))));
        std::vector<Spectrum> densities = without_idle_groups(values, idle_share * std::min(allowed, 1.0), workers);
        solver_.solve(densities, workers);
        add_induced_data(level_for(accuracies, allowed), densities, 1, values, workers);
        packing.pack(values, outputs);
    };
    const GmresLimits limits{
        tolerance, restart, most_iterations,
        pays_to_start_roughly(*coupling_, strictness, packing.length()) ? std::sqrt(tolerance) : 0};
    const Convergence convergence = gmres(apply, vectors, values[0].shape().parts == 2, limits, workers, stage);
    const std::vector<double *> solutions = places();
    take(std::vector<const double *>(solutions.begin(), solutions.end()));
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
    add_induced_data(0, densities, 1, data, workers);
    return run(data, probe_tolerance, infinity, workers, {"couple", 1, 1}).condition;
}

}  // namespace axibie
