#include "handle/t_matrix.hpp"

#include <utility>

#include "physics/maxwell/spherical_waves.hpp"
#include "results/far_field.hpp"
#include "results/multipoles.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

// More would gain no speed, and would take memory.
constexpr Index loads_in_a_run = 32;

double host_wavenumber(Solver &solver) {
    if (!solver.definition().problem.is_electromagnetic())
        fail(AXIBIE_ERROR_UNSUPPORTED,
             "only a maxwell model has a T-matrix, and cross sections averaged over orientation");
    const Definition &definition = solver.arranged();
    const Formulation &formulation = definition.arrangement->formulation;
    if (!formulation.reaches_infinity || formulation.wavenumbers[0].imag() != 0)
        fail(AXIBIE_ERROR_UNSUPPORTED,
             "a T-matrix and averaged cross sections need a named unbounded region that has no loss");
    if (definition.options.mode_stride > 1)
        fail(AXIBIE_ERROR_UNSUPPORTED, "a T-matrix and averaged cross sections need all the modes; unset mode_stride");
    return formulation.wavenumbers[0].real();
}

// The degrees that the waves have over a sphere that holds all the bodies, or over a multiple of it.
Index degrees_about(Solver &solver, Vector centre, double multiple) {
    const double wavenumber = host_wavenumber(solver);
    double radius = 0;
    for (const Body &body : solver.definition().scene.bodies()) {
        for (const Panel &panel : body.profile->outline.panels()) {
            const Point own = body.frame.ring_of(centre);
            const Bounds bounds = panel.bounds();
            radius = std::max(radius,
                              std::hypot(own.r + bounds.high.r, std::max(bounds.high.z - own.z, own.z - bounds.low.z)));
        }
    }
    return static_cast<Index>(
               bessel_bandwidth(multiple * wavenumber * radius, -std::log(solver.definition().options.tolerance))) +
           1;
}

Source source_of(const Solver &solver, std::string_view name, Vector direction, Vector field) {
    const std::span<const SourceKind> kinds = solver.definition().physics()->source_kinds();
    return {find_by_name(kinds, name) - kinds.data(),
            {direction.x, direction.y, direction.z, field.x, field.y, field.z}};
}

// Takes the caller's loads away for as long as it lives.
class LoadsAside {
  public:
    explicit LoadsAside(Solver &solver) : place_(solver.loads()), own_(std::exchange(place_, {})) {}
    ~LoadsAside() { place_ = std::move(own_); }
    LoadsAside(const LoadsAside &) = delete;
    LoadsAside &operator=(const LoadsAside &) = delete;

  private:
    Loads &place_;
    Loads own_;
};

// Solves for each source as a load, and calls use(first source, solution) for a few at a time. The last come first, as
// they may ask the most of the grid. The first warning stands for all.
template <class Use>
Warning run_each(Solver &solver, std::span<const Source> sources, Use use) {
    const LoadsAside aside(solver);
    Warning warning;
    for (Index end = count_of(sources); end > 0; end -= loads_in_a_run) {
        const Index first = std::max<Index>(0, end - loads_in_a_run);
        solver.loads() = {};
        for (Index k = first; k < end; ++k) solver.loads().add_source(k - first, sources[k]);
        const Warning own = solver.run([&](const std::shared_ptr<const Solution> &solution) { use(first, *solution); });
        if (!warning) warning = own;
    }
    return warning;
}

// A partial wave from just above the equator holds all its orders in like measure. So on the z axis, where they do not
// mix, one gives all the columns of its degree. Elsewhere 2 l + 1 of them round the axis are told apart by a Fourier
// sum.
std::vector<PartialWave> probing_waves(Index degree, bool keeps_orders) {
    std::vector<PartialWave> waves;
    for (Index l = 1; l <= degree; ++l) {
        const double height = pi / real(4 * l + 2);
        const Index count = keeps_orders ? 1 : 2 * l + 1;
        for (Index k = 0; k < 2 * count; ++k) {
            const Complex angle = ring_angle(k / 2, count);
            waves.push_back({Frame().direction({std::cos(height), std::sin(height)}, angle),
                             Frame().from_ring(unit(Vector{std::sin(height), 1, -std::cos(height)}), angle), l,
                             k % 2 == 1});
        }
    }
    return waves;
}

void add_columns(const PartialWave &wave, const Complex *scattered, Index degree, bool keeps_orders,
                 MatrixView<Complex> matrix) {
    std::vector<Harmonic> harmonics;
    fill_harmonics(wave.direction, wave.degree, harmonics);
    for (Index order = -wave.degree; order <= wave.degree; ++order) {
        const Index index = harmonic_index(wave.degree, order), column = 2 * index + (wave.is_magnetic ? 1 : 0);
        const Complex factor =
            1.0 / (wave.coefficient(harmonics[index]) * (keeps_orders ? 1 : real(2 * wave.degree + 1)));
        for (Index row = 0; row < matrix.rows && !keeps_orders; ++row) matrix(row, column) += factor * scattered[row];
        for (Index l = std::max<Index>(1, std::abs(order)); l <= degree && keeps_orders; ++l) {
            for (const Index row : {2 * harmonic_index(l, order), 2 * harmonic_index(l, order) + 1})
                matrix(row, column) = factor * scattered[row];
        }
    }
}

// Gauss's rule in the cosine, of any size, by Newton's method.
std::vector<std::pair<Point, double>> polar_gauss_rule(Index count) {
    constexpr int steps = 6;  // from an error of 1e-2 at most
    std::vector<std::pair<Point, double>> rule;
    for (Index j = 0; j < count; ++j) {
        double x = std::cos(pi * (real(j) + 0.75) / (real(count) + 0.5)), slope = 0;
        for (int step = 0; step < steps; ++step) {
            double value = x, below = 1;
            for (Index n = 1; n < count; ++n)
                below = std::exchange(value, (real(2 * n + 1) * x * value - real(n) * below) / real(n + 1));
            slope = real(count) * (below - x * value) / (1 - x * x);
            x -= value / slope;
        }
        rule.push_back({{std::sqrt(1 - x * x), x}, 2 / ((1 - x * x) * square(slope))});
    }
    return rule;
}

}  // namespace

Index t_matrix_degree(Solver &solver) { return degrees_about(solver, {}, 1); }

Warning t_matrix(Solver &solver, Index degree, std::span<double> values) {
    static_cast<void>(host_wavenumber(solver));
    if (degree < 1 || degree > most_wave_degree)
        fail(AXIBIE_ERROR_ARGUMENT, "degree is ", degree, ", but must be from 1 to ", most_wave_degree);
    const Index count = 2 * harmonics_up_to(degree);
    if (count_of(values) != 2 * count * count)
        fail(AXIBIE_ERROR_ARGUMENT, "size is ", values.size(), ", but a T-matrix of degree ", degree, " takes ",
             2 * count * count, " doubles");
    if (real(count_of(values)) * sizeof(double) > solver.definition().options.allowed_bytes())
        fail(AXIBIE_ERROR_MEMORY, "a T-matrix of degree ", degree, " needs ",
             real(count_of(values)) * sizeof(double) / 1e9, " GB, more than memory_limit");

    const bool keeps_orders = std::ranges::all_of(solver.definition().scene.groups(), is_about_z, &CoaxialGroup::frame);
    const std::vector<PartialWave> waves = probing_waves(degree, keeps_orders);
    std::vector<Source> sources;
    for (const PartialWave &wave : waves) {
        std::vector<double> &parameters =
            sources.emplace_back(source_of(solver, "partial-wave", wave.direction, wave.amplitude)).parameters;
        parameters.insert(parameters.end(), {real(wave.degree), wave.is_magnetic ? 1.0 : 0.0});
    }
    std::vector<Complex> entries(count * count);
    Warning warning = run_each(solver, sources, [&](Index first, const Solution &solution) {
        const std::vector<Complex> scattered = multipoles(solution, degree, solver.workers());
        for (Index load = 0; load < solution.loads(); ++load)
            add_columns(waves[first + load], &scattered[load * count], degree, keeps_orders,
                        matrix(entries.data(), count, count));
    });
    std::copy_n(reinterpret_cast<const double *>(entries.data()), values.size(), values.begin());
    return warning;
}

// A cross section has twice the degree in the direction that the waves have.
Warning average_cross_sections(Solver &solver, std::span<double, 2> values) {
    static_cast<void>(host_wavenumber(solver));
    const Scene &scene = solver.definition().scene;
    Vector centre;
    for (const Body &body : scene.bodies()) centre = centre + (1 / real(count_of(scene.bodies()))) * body.centre();
    const Index degree = degrees_about(solver, centre, 2) + 1, angles = scene.groups().size() == 1 ? 1 : degree + 1;
    const Frame &frame = scene.groups()[0].frame;

    std::vector<Source> sources;
    std::vector<double> weights;
    for (const auto &[heading, weight] : polar_gauss_rule(degree / 2 + 1)) {
        for (Index j = 0; j < angles; ++j) {
            const Complex angle = ring_angle(j, angles);
            for (const Vector field :
                 {frame.direction({heading.z, -heading.r}, angle), frame.from_ring({0, 1, 0}, angle)}) {
                sources.push_back(source_of(solver, "plane-wave", frame.direction(heading, angle), field));
                weights.push_back(weight / real(4 * angles));
            }
        }
    }
    std::array<double, 2> sums{};
    Warning of_extinction;
    Warning warning = run_each(solver, sources, [&](Index first, const Solution &solution) {
        const std::vector<double> scattered = scattering(solution, solver.workers());
        std::vector<double> extinct;
        const bool has_loss = solution.basis().description().has_loss;
        if (const Warning own = has_loss ? extinction(solution, solver.workers(), extinct) : Warning())
            of_extinction = own;
        for (Index load = 0; load < solution.loads(); ++load) {
            sums[0] += weights[first + load] * (has_loss ? extinct : scattered)[load];
            sums[1] += weights[first + load] * scattered[load];
        }
    });
    std::ranges::copy(sums, values.begin());
    warning.add(of_extinction);
    return warning;
}

}  // namespace axibie
