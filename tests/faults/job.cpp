#include "job.hpp"

#include <cmath>
#include <complex>
#include <fstream>
#include <numbers>

namespace faults {
namespace {

using Complex = std::complex<double>;
constexpr double pi = std::numbers::pi, tolerance = 1e-3, wavenumber = 3;
constexpr std::int64_t most_points = 20'000;

// exp(ikR) / R about `source`, and its derivative along `normal`.
std::pair<Complex, Complex> wave(double k, std::array<double, 3> source, const double *x, const double *normal) {
    const std::array d{x[0] - source[0], x[1] - source[1], x[2] - source[2]};
    const double distance = std::hypot(d[0], d[1], d[2]);
    const Complex u = std::exp(Complex(0, k * distance)) / distance;
    return {u, u * Complex(-1 / distance, k) * (d[0] * normal[0] + d[1] * normal[1] + d[2] * normal[2]) / distance};
}

std::pair<Complex, Complex> exact(Kind kind, const double *x, const double *normal) {
    const double k = kind == Kind::waves || kind == Kind::transmission ? wavenumber : 0;
    return wave(k, {0.05, 0.02, kind == Kind::custom ? 3 : 0.1}, x, normal);
}

const char *problem_of(Kind kind) {
    constexpr std::array names{"laplace-dirichlet-exterior",
                               "helmholtz-neumann-exterior",
                               "helmholtz-transmission",
                               "laplace-neumann-exterior",
                               "custom-real",
                               "laplace"};
    return names[static_cast<int>(kind)];
}

int report(void *job, std::string_view callback, double *values) {
    const auto &hook = static_cast<Job *>(job)->on_callback;
    return hook ? hook(callback, values) : 0;
}

int meridian(double t, double *out, void *job) {
    out[0] = std::sin(t), out[1] = -std::cos(t), out[2] = std::cos(t), out[3] = std::sin(t);
    return report(job, "curve", out);
}

int double_layer(std::int64_t count, const double * /*x*/, const double *d, const double * /*normal_x*/,
                 const double *n, double *values, void *job) {
    for (std::int64_t i = 0; i < count; ++i, d += 3, n += 3) {
        const double square = d[0] * d[0] + d[1] * d[1] + d[2] * d[2];
        values[i] = (d[0] * n[0] + d[1] * n[1] + d[2] * n[2]) / (4 * pi * square * std::sqrt(square));
    }
    return report(job, "kernel", values);
}

int progress(const char *phase, double fraction, void *job) {
    const auto &hook = static_cast<Job *>(job)->on_progress;
    return hook ? hook(phase, fraction) : 0;
}

// A step may be taken twice.
axibie_solution **emptied(axibie_solution *&solution) {
    axibie_solution_destroy(solution);
    solution = nullptr;
    return &solution;
}

}  // namespace

Job::Job(Kind kind, const std::string &folder, int threads)
    : kind_(kind), xyz_(3 * most_points), normals_(3 * most_points), data_(4 * most_points), density_(4 * most_points) {
    add_curve_steps(folder);
    add_problem_steps(threads);
    if (kind_ == Kind::model) {
        add_model_steps(folder);
        return;
    }
    add_solving_steps(folder);
    add_solution_steps(folder);
}

Job::~Job() {
    for (axibie_solution *solution : solutions_) axibie_solution_destroy(solution);
    axibie_destroy(solver_);
    axibie_curve_destroy(curve_);
}

void Job::add_curve_steps(const std::string &folder) {
    add("curve_create", [this] { return axibie_curve_create(&curve_); });
    if (kind_ == Kind::cornered) {
        static constexpr std::array r{1.0, 1.0}, z{-1.0, 0.0};
        add("curve_add_points", [this] { return axibie_curve_add_points(curve_, 2, r.data(), z.data(), 0); });
        add("curve_add_line", [this] { return axibie_curve_add_line(curve_, 1, 0, 1, 1); });
        add("curve_close", [this] { return axibie_curve_close(curve_); });
    } else if (kind_ == Kind::waves) {
        add("curve_add_function", [this] { return axibie_curve_add_function(curve_, meridian, this, 0, pi); });
    } else if (kind_ == Kind::two_axes) {
        const std::string path = folder + "/sphere.csv";
        std::ofstream file(path);
        file.imbue(std::locale::classic());
        file << "r,z\n" << std::fixed;
        for (int i = 0; i <= 16; ++i) file << std::sin(pi * i / 16) << "," << -std::cos(pi * i / 16) << "\n";
        add("curve_add_file", [this, path] { return axibie_curve_add_file(curve_, path.c_str(), nullptr); });
    } else {
        add("curve_add_arc", [this] { return axibie_curve_add_arc(curve_, 0, 0, 1, 1, -pi / 2, pi / 2); });
    }
}

void Job::add_problem_steps(int threads) {
    const auto set = [this](const char *key, double value) {
        add(std::string("set ") + key, [=, this] { return axibie_set_real(solver_, key, value); });
    };
    add("create", [this] { return axibie_create(&solver_, problem_of(kind_)); });
    if (kind_ != Kind::model) add("add_body", [this] { return axibie_add_body(solver_, curve_, nullptr, nullptr); });
    if (kind_ == Kind::two_axes) {
        static constexpr std::array origin{-3.0, 0.0, 0.5}, axis{1.0, 1.0, 0.0};
        add("add_body", [this] { return axibie_add_body(solver_, curve_, origin.data(), axis.data()); });
    }
    set("tolerance", tolerance);
    set("threads", threads);
    if (is_complex()) set("wavenumber", wavenumber);
    if (kind_ == Kind::transmission) set("inner_wavenumber", 1);
    if (kind_ == Kind::cornered) add("set method", [this] { return axibie_set_string(solver_, "method", "fast"); });
    if (kind_ == Kind::custom) {
        set("diagonal", -0.5);
        add("set_kernel", [this] { return axibie_set_kernel(solver_, double_layer, this); });
    }
    add("set_progress", [this] { return axibie_set_progress(solver_, progress, this); });
}

int Job::fill(std::int64_t count, const double *xyz, const double *normals, double *values, void *job) {
    static_cast<Job *>(job)->write_data(count, xyz, normals, values);
    return report(job, "data", values);
}

// The sphere has the data of the exact field, and an interface between equal media crosses it. The second load has a
// source and a value.
void Job::add_model_steps(const std::string &folder) {
    static constexpr std::array aside{0.0, 0.0, 9.0}, crossing{0.0, 0.0, -1.2};
    static constexpr std::array source{0.0, 0.0, 3.0, 1.0};
    const std::string path = folder + "/model";
    add("add_surface",
        [this] { return axibie_add_surface(solver_, "the surface that is held", curve_, nullptr, nullptr); });
    add("add_surface", [this] { return axibie_add_surface(solver_, "skin", curve_, aside.data(), nullptr); });
    add("set condition",
        [this] { return axibie_set_string(solver_, "the surface that is held.condition", "dirichlet"); });
    add("move", [this] { return axibie_move(solver_, "skin", crossing.data(), nullptr); });
    add("add_region", [this] { return axibie_add_region(solver_, "air", nullptr); });
    add("add_region", [this] { return axibie_add_region(solver_, "more air", crossing.data()); });
    add("set_function", [this] { return axibie_set_function(solver_, 0, "the surface that is held", fill, this); });
    add("add_source", [this] { return axibie_add_source(solver_, 1, "point", 4, source.data()); });
    add("set_value", [this] { return axibie_set_value(solver_, 1, "skin", 1, &source[3]); });
    add("run", [this] { return axibie_run(solver_, emptied(solutions_[0])); });
    add("solution_eval",
        [this] { return axibie_solution_eval(solutions_[0], "field", 2, targets().data(), 4, values_.data()); });
    add("solution_save", [this, path] { return axibie_solution_save(solutions_[0], path.c_str()); });
    add("solution_load", [this, path] { return axibie_solution_load(emptied(solutions_[1]), path.c_str()); });
    add("solution_add", [this] { return axibie_solution_add(solutions_[1], solutions_[0], emptied(solutions_[2])); });
    add("charge", [this] { return axibie_solution_get(solutions_[2], "charge", "skin", 2, fluxes_.data()); });
}

void Job::add_solving_steps(const std::string &folder) {
    add("get_points", [this] { return fetch_data(); });
    add("setup", [this] { return axibie_setup(solver_); });
    add("refine", [this, changed = 0]() mutable { return axibie_refine(solver_, length_, 1, data_.data(), &changed); });
    add("adapt", [this] { return axibie_adapt(solver_, fill, this); });
    add("get_points", [this] { return fetch_data(); });
    add("solve", [this] { return axibie_solve(solver_, length_, 1, data_.data(), density_.data()); });
    add("eval", [this] {
        return axibie_eval(solver_, length_, 1, density_.data(), 2, targets().data(), values_.data(),
                           kind_ == Kind::custom ? nullptr : gradients_.data());
    });
    if (kind_ == Kind::custom) return;
    add("eval_flux", [this] { return axibie_eval_flux(solver_, length_, 1, density_.data(), fluxes_.data()); });
    if (kind_ == Kind::waves) {
        add("eval_far_field", [this] {
            return axibie_eval_far_field(solver_, length_, 1, density_.data(), 2, targets().data(), far_field_.data());
        });
        add("get_singular_values",
            [this] { return axibie_get_singular_values(solver_, 1, singular_values_.data(), &singular_values_[1]); });
        add("write_vtk", [this, path = folder + "/surface.vtk"] {
            return axibie_write_vtk(solver_, path.c_str(), length_, density_.data());
        });
    } else if (kind_ != Kind::transmission) {
        add("eval_surface",
            [this] { return axibie_eval_surface(solver_, length_, 1, density_.data(), xyz_.data(), normals_.data()); });
    }
}

void Job::add_solution_steps(const std::string &folder) {
    const std::string path = folder + "/solution";
    add("set_function", [this] { return axibie_set_function(solver_, 0, nullptr, fill, this); });
    add("run", [this] { return axibie_run(solver_, emptied(solutions_[0])); });
    add("solution_eval", [this] {
        return axibie_solution_eval(solutions_[0], "field", 2, targets().data(), is_complex() ? 4 : 2,
                                    from_solution_.data());
    });
    if (kind_ == Kind::custom) return;
    add("solution_save", [this, path] { return axibie_solution_save(solutions_[0], path.c_str()); });
    add("solution_load", [this, path] { return axibie_solution_load(emptied(solutions_[1]), path.c_str()); });
    add("solution_add", [this] { return axibie_solution_add(solutions_[1], solutions_[0], emptied(solutions_[2])); });
    if (kind_ == Kind::two_axes)
        add("force", [this] { return axibie_solution_get(solutions_[2], "force", "1", 3, force_.data()); });
    if (kind_ == Kind::waves)
        add("peak", [this] { return axibie_solution_get(solutions_[2], "peak-gradient", "0", 4, peak_.data()); });
}

int Job::fetch_data() {
    std::int64_t points = 0;
    int status = axibie_get_int(solver_, "points", &points);
    if (status == AXIBIE_OK) status = axibie_get_int(solver_, "length", &length_);
    if (status == AXIBIE_OK)
        status = axibie_get_points(solver_, std::min(points, most_points), xyz_.data(), normals_.data(), nullptr);
    if (status == AXIBIE_OK) write_data(points_ = points, xyz_.data(), normals_.data(), data_.data());
    return status;
}

// For transmission the field inside is zero.
void Job::write_data(std::int64_t count, const double *xyz, const double *normals, double *data) const {
    const auto put = [&](std::int64_t i, Complex value) {
        data[is_complex() ? 2 * i : i] = value.real();
        if (is_complex()) data[2 * i + 1] = value.imag();
    };
    for (std::int64_t i = 0; i < count; ++i) {
        const auto [u, dudn] = exact(kind_, xyz + 3 * i, normals + 3 * i);
        put(i, kind_ == Kind::waves || kind_ == Kind::two_axes ? dudn : u);
        if (kind_ == Kind::transmission) put(count + i, dudn);
    }
}

// One is far from the surface, and one close.
std::array<double, 6> Job::targets() const {
    if (kind_ == Kind::custom) return {0.1, 0.2, 0.3, 0, 0.999, 0};
    return {2, 1, 3, 0, 1.001, 0.01};
}

std::string Job::run(std::size_t end) {
    for (std::size_t i = 0; i < std::min(end, steps_.size()); ++i) {
        if (steps_[i].call() < 0) return steps_[i].name + ": " + axibie_last_message();
    }
    return {};
}

std::string Job::state() const {
    if (solver_ == nullptr) return "no solver";
    std::string state;
    for (const char *key : {"bodies", "tolerance", "threads", "iterations", "error_estimate", "time_setup", "points"}) {
        double value = -1;
        if (points_ > 0 || std::string_view(key) != "points") axibie_get_real(solver_, key, &value);
        state.append(key).append(" ").append(std::to_string(value)).append(", ");
    }
    std::array<char, 16> method{};
    return state + (axibie_get_string(solver_, "method_used", 16, method.data()) == 0 ? method.data() : "not set up");
}

bool Job::meets_tolerance() const {
    for (int i = 0; i < 2; ++i) {
        const Complex got = is_complex() ? Complex(values_[2 * i], values_[2 * i + 1]) : values_[i];
        const Complex wanted = exact(kind_, &targets()[3 * i], targets().data()).first;
        if (!(std::abs(got - wanted) <= 10 * tolerance * std::abs(wanted))) return false;
    }
    return true;
}

std::vector<double> Job::results() const {
    std::vector<double> all(density_.begin(), density_.begin() + length_);
    all.insert(all.end(), xyz_.begin(), xyz_.begin() + points_);
    all.insert(all.end(), gradients_.begin(), gradients_.end());
    for (const auto &part : {values_, fluxes_, far_field_, singular_values_, from_solution_, peak_, force_})
        all.insert(all.end(), part.begin(), part.end());
    return all;
}

}  // namespace faults
