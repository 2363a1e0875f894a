// Reads its input as a sequence of calls of the C interface, in any order and with good or bad arguments.
// Beyond what the sanitizers see, it insists on known statuses with messages, on no internal error, on finite results
// wherever there is no warning, and on a solver that an error leaves as it was.
#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <numbers>
#include <span>
#include <string>
#include <vector>

#include "axibie.h"

namespace {

constexpr double pi = std::numbers::pi;
constexpr std::int64_t most_length = 40'000, most_bytes = 12'000'000;
constexpr int callbacks_a_call = 150;
// The bytes in this range pick the calls of models.
constexpr int first_model_byte = 64, last_model_byte = 159;

constexpr std::array problems{"laplace-dirichlet-exterior",
                              "laplace-dirichlet-interior",
                              "laplace-neumann-exterior",
                              "laplace-neumann-interior",
                              "helmholtz-dirichlet-exterior",
                              "helmholtz-dirichlet-interior",
                              "helmholtz-neumann-exterior",
                              "helmholtz-neumann-interior",
                              "laplace-transmission",
                              "helmholtz-transmission",
                              "custom-real",
                              "custom-complex",
                              "stokes"};
constexpr std::array options{"panels",
                             "n_theta",
                             "order",
                             "tolerance",
                             "wavenumber",
                             "wavenumber_imag",
                             "inner_wavenumber",
                             "inner_wavenumber_imag",
                             "contrast",
                             "diagonal",
                             "mode_offset",
                             "mode_stride",
                             "method",
                             "formulation",
                             "kernel",
                             ""};
constexpr std::array words{"auto", "dense", "fast", "double-layer", "single-layer", "singular", "smooth", ""};
constexpr std::array queries{"points",         "nodes",       "length",  "memory",  "iterations", "factorizations",
                             "error_estimate", "method_used", "panels",  "n_theta", "order",      "first_point",
                             "corners",        "volume",      "columns", "point"};
constexpr std::array models{"laplace", "helmholtz"};
constexpr std::array names{"a", "b", "c", "0", ""};
constexpr std::array conditions{"dirichlet", "neumann", "interface", "robin", "floating", ""};
constexpr std::array properties{"coefficient", "coefficient_imag", "wavenumber", "wavenumber_imag",
                                "robin",       "robin_imag",       "condition"};
constexpr std::array sources{"point", "uniform", "plane-wave", ""};
constexpr std::array quantities{"field",  "gradient",   "scattered",  "far-field",  "normal-derivative",
                                "charge", "flux",       "mean",       "force",      "peak-gradient",
                                "dipole", "extinction", "scattering", "grid-field", "density"};

void insist(bool holds, const char *what) {
    if (holds) return;
    std::fprintf(stderr, "%s; the last message is \"%s\"\n", what, axibie_last_message());
    std::abort();
}

void insist_finite(int status, const std::vector<double> &values) {
    insist(status != AXIBIE_OK || std::all_of(values.begin(), values.end(), [](double x) { return std::isfinite(x); }),
           "a result is not finite, and there is no warning");
}

// Gives zeros once it is used up.
class Input {
  public:
    explicit Input(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

    [[nodiscard]] bool is_empty() const { return next_ >= bytes_.size(); }
    int byte() { return is_empty() ? 0 : bytes_[next_++]; }
    template <class Items>
    auto one_of(const Items &items) {
        return items[byte() % items.size()];
    }
    // Mostly quarters, so that curves often join and bodies often touch.
    double real() {
        constexpr double inf = std::numeric_limits<double>::infinity();
        constexpr std::array rare{
            pi / 2, -pi / 2, pi,       2 * pi, 1e-3, 1e-6, 1e-12, 1e-15,
            1e-160, 5e-324,  1 + 1e-9, 1e3,    1e29, 1e99, inf,   std::numeric_limits<double>::quiet_NaN()};
        const int code = byte();
        return code < 128 ? code % 16 / 4.0 : code < 192 ? -(code % 16) / 4.0 : rare[code % rare.size()];
    }
    std::int64_t integer() {
        const int code = byte();
        return code < 248 ? code % 12 : std::array<std::int64_t, 4>{-1, 33, INT64_MAX, INT64_MIN}[code % 4];
    }
    std::vector<double> reals(std::size_t count) {
        std::vector<double> values(count);
        for (double &value : values) value = real();
        return values;
    }

  private:
    std::span<const std::uint8_t> bytes_;
    std::size_t next_ = 0;
};

class Host {
  public:
    explicit Host(Input &input) : in_(input) {
        axibie_curve_create(&curve_);
        axibie_curve_add_arc(curve_, 0, 0, 1, 1, -pi / 2, pi / 2);
        new_solver(in_.one_of(problems));
    }
    ~Host() {
        axibie_solution_destroy(solution_);
        axibie_destroy(solver_);
        axibie_curve_destroy(curve_);
    }
    Host(const Host &) = delete;
    Host &operator=(const Host &) = delete;

    void call() {
        callbacks_left_ = callbacks_a_call;
        width_ = 1 + query("complex"), components_ = query("components");
        const auto before = state();
        const int byte = in_.byte(), code = byte % 28;
        const bool is_of_models = byte >= first_model_byte && byte <= last_model_byte;
        const int status = is_of_models ? use_model((byte - first_model_byte) % 12)
                           : code < 7   ? change_curve(code)
                           : code < 15  ? define(code - 7)
                                        : compute(code - 15);
        insist(status > AXIBIE_ERROR_INTERNAL && status <= AXIBIE_WARNING_NEAR_CORNER, "an internal error");
        insist(status == AXIBIE_OK || *axibie_last_message() != '\0', "a status has no message");
        insist(status >= 0 || state() == before, "an error changed the solver");
    }

  private:
    // Whatever runs long is cancelled.
    static int tick(void *host) { return --static_cast<Host *>(host)->callbacks_left_ < 0 ? 1 : 0; }

    std::int64_t query(const char *key) {
        std::int64_t value = 0;
        axibie_get_int(solver_, key, &value);
        return value;
    }

    std::array<std::int64_t, 2> state() {
        std::array<char, 16> method{};
        // A model would cut its curves to count its bodies.
        return {query(is_model_ ? "loads" : "bodies"), axibie_get_string(solver_, "method_used", 16, method.data())};
    }

    int new_solver(const char *problem) {
        axibie_solver *fresh = nullptr;
        if (const int status = axibie_create(&fresh, problem); status != AXIBIE_OK) return status;
        axibie_destroy(solver_);
        solver_ = fresh;
        is_model_ = std::strchr(problem, '-') == nullptr;
        axibie_set_int(solver_, "memory_limit", most_bytes);
        axibie_set_int(solver_, "threads", 1);
        axibie_set_real(solver_, "tolerance", 0.05);
        for (const char *key : {"wavenumber", "inner_wavenumber"}) axibie_set_real(solver_, key, 1);
        axibie_set_kernel(solver_, kernel, this);
        return axibie_set_progress(
            solver_, [](const char *, double, void *host) { return tick(host); }, this);
    }

    static int kernel(std::int64_t count, const double * /*x*/, const double *d, const double * /*normal_x*/,
                      const double * /*normal_y*/, double *values, void *host) {
        const std::int64_t width = static_cast<Host *>(host)->width_;
        for (std::int64_t i = 0; i < count; ++i, d += 3)
            std::fill_n(values + width * i, width, std::exp(-d[0] * d[0] - d[1] * d[1] - d[2] * d[2]));
        return tick(host);
    }

    static int data(std::int64_t count, const double * /*xyz*/, const double *normals, double *values, void *self) {
        const Host &host = *static_cast<Host *>(self);
        if (count > most_length) return 1;
        for (std::int64_t i = 0; i < count * host.width_ * host.components_; ++i)
            values[i] = host.strength_ * normals[3 * (i / host.width_ % count)];
        return tick(self);
    }

    int change_curve(int code) {
        if (code == 0) {
            axibie_curve_destroy(curve_);
            return axibie_curve_create(&curve_);
        }
        if (code == 1) return axibie_curve_close(curve_);
        if (code == 2) {
            const std::vector<double> p = in_.reals(4);
            return axibie_curve_add_line(curve_, p[0], p[1], p[2], p[3]);
        }
        if (code == 3) {
            const std::vector<double> p = in_.reals(6);
            return axibie_curve_add_arc(curve_, p[0], p[1], p[2], p[3], p[4], p[5]);
        }
        if (code == 4) {
            std::vector<double> p = in_.reals(5);
            const auto bulb = [](double t, double *out, void *user) {
                const double *c = static_cast<double *>(user);
                out[0] = c[0] + c[1] * std::sin(t), out[1] = c[2] * t, out[2] = c[1] * std::cos(t), out[3] = c[2];
                return std::abs(t) > 20 ? 1 : 0;
            };
            return axibie_curve_add_function(curve_, bulb, p.data(), p[3], p[4]);
        }
        if (code == 5) {
            const int count = in_.byte() % 10;
            const std::vector<double> r = in_.reals(count), z = in_.reals(count);
            return axibie_curve_add_points(curve_, count, r.data(), z.data(), in_.real());
        }
        std::int64_t count = 0;
        axibie_curve_get_int(curve_, "corners", &count);
        std::vector<double> r(count), z(count), angles(count);
        const int status = axibie_curve_get_corners(curve_, count, r.data(), z.data(), angles.data());
        insist_finite(status, angles);
        return status;
    }

    int define(int code) {
        if (code == 0) return new_solver(in_.one_of(problems));
        if (code == 1) return axibie_add_body(solver_, curve_, nullptr, nullptr);
        if (code == 2) {
            const std::vector<double> p = in_.reals(6);
            return axibie_add_body(solver_, curve_, p.data(), &p[3]);
        }
        const char *key = code < 6 ? in_.one_of(options) : in_.one_of(queries);
        if (code == 3) return axibie_set_int(solver_, key, in_.integer());
        if (code == 4) return axibie_set_real(solver_, key, in_.real());
        if (code == 5) return axibie_set_string(solver_, key, in_.one_of(words));
        std::vector<char> text(in_.byte() % 8);
        double real = 0;
        std::int64_t integer = 0;
        axibie_get_string(solver_, key, std::ssize(text), text.data());
        axibie_curve_get_string(curve_, key, std::ssize(text), text.data());
        axibie_curve_get_real(curve_, key, &real);
        return code == 6 ? axibie_get_real(solver_, key, &real)
                         : axibie_get_body_int(solver_, in_.integer(), key, &integer);
    }

    // Every array has exactly the size that the header asks for, so that the sanitizer sees any step beyond.
    int compute(int code) {
        if (code == 0) callbacks_left_ = in_.byte();
        if (code < 3) return axibie_setup(solver_);
        if (code == 3) return strength_ = in_.real(), axibie_adapt(solver_, data, this);
        const std::int64_t points = query("points"), length = query("length"), n_rhs = 1 + in_.byte() % 2;
        if (length > most_length) return AXIBIE_OK;
        if (std::ssize(values_) != length * n_rhs) values_.assign(length * n_rhs, 1);
        std::vector<double> a, b;
        const auto checked = [&](int status) { return insist_finite(status, a), insist_finite(status, b), status; };
        if (code == 4) {
            a.resize(3 * points), b.resize(points);
            const int status = checked(axibie_get_points(solver_, points, nullptr, a.data(), b.data()));
            strength_ = in_.real();
            for (std::int64_t i = 0; i < n_rhs && status == 0; ++i)
                data(points, nullptr, a.data(), &values_[i * length], this);
            return status;
        }
        if (code == 5) {
            a.resize(values_.size());
            const int status = checked(axibie_solve(solver_, length, n_rhs, values_.data(), a.data()));
            if (status >= 0) values_ = a;
            return status;
        }
        int changed = 0;
        if (code == 6) return axibie_refine(solver_, length, n_rhs, values_.data(), &changed);
        if (code == 7) {
            a.resize(points * width_ * n_rhs), b.resize(a.size());
            return checked(axibie_eval_surface(solver_, length, n_rhs, values_.data(), a.data(), b.data()));
        }
        if (code == 8) {
            a.resize(query("bodies") * width_ * n_rhs);
            return checked(axibie_eval_flux(solver_, length, n_rhs, values_.data(), a.data()));
        }
        if (code == 9) {
            a.resize(2);
            return length > 2000 ? 0 : checked(axibie_get_singular_values(solver_, in_.integer(), a.data(), &a[1]));
        }
        const int count = in_.byte() % 4;
        const std::vector<double> xyz = in_.reals(3 * count);
        a.resize(count * width_ * n_rhs), b.resize(code == 12 ? 3 * a.size() : 0);
        const auto *density = values_.data();
        if (code == 10)
            return checked(axibie_eval_far_field(solver_, length, n_rhs, density, count, xyz.data(), a.data()));
        return checked(axibie_eval(solver_, length, n_rhs, density, count, xyz.data(), a.data(), b.data()));
    }

    // The calls of models, loads and solutions, which ready-made problems get too.
    int use_model(int code) {
        if (code == 0) return new_solver(in_.one_of(models));
        if (code == 1) return run();
        if (code == 2) return read_solution();
        const std::string name = in_.one_of(names);
        if (code == 3) return axibie_add_plane(solver_, name.c_str(), in_.real());
        if (code == 4) return axibie_set_string(solver_, (name + ".condition").c_str(), in_.one_of(conditions));
        if (code == 5) {
            const std::string key = name + "." + in_.one_of(properties);
            return axibie_set_real(solver_, key.c_str(), in_.real());
        }
        const std::int64_t load = in_.byte() % 2;
        if (code == 6) return axibie_set_function(solver_, load, name.c_str(), axial_normals, this);
        const std::vector<double> p = in_.reals(code < 9 ? in_.byte() % 5 : 3 * (in_.byte() % 3));
        if (code == 7) return axibie_set_value(solver_, load, name.c_str(), std::ssize(p), p.data());
        if (code == 8) return axibie_add_source(solver_, load, in_.one_of(sources), std::ssize(p), p.data());
        const double *origin = p.empty() ? nullptr : p.data(), *axis = p.size() < 6 ? nullptr : &p[3];
        if (code == 9) return axibie_add_surface(solver_, name.c_str(), curve_, origin, axis);
        if (code == 10) return axibie_add_region(solver_, name.c_str(), origin);
        return axibie_move(solver_, name.c_str(), origin, axis);
    }

    static int axial_normals(std::int64_t count, const double * /*xyz*/, const double *normals, double *values,
                             void *self) {
        const Host &host = *static_cast<Host *>(self);
        const std::int64_t each = host.width_ * host.components_;
        for (std::int64_t i = 0; i < count * each; ++i) values[i] = normals[3 * (i / each) + 2];
        return tick(self);
    }

    // Whatever the library saves, it must load.
    int run() {
        axibie_solution *fresh = nullptr;
        const int status = axibie_run(solver_, &fresh);
        if (status < 0) return status;
        std::int64_t size = 0;
        axibie_solution_get_int(fresh, "bytes", &size);
        std::vector<char> bytes(size);
        axibie_solution_save_bytes(fresh, size, bytes.data());
        axibie_solution_destroy(fresh);
        axibie_solution_destroy(solution_);
        const int loaded = axibie_solution_load_bytes(&solution_, size, bytes.data());
        insist(loaded == status, "a saved solution does not load with the status of its solve");
        axibie_solution_set_progress(
            solution_, [](const char *, double, void *host) { return tick(host); }, this);
        solution_has_warning_ = status > 0;
        return AXIBIE_OK;
    }

    int read_solution() {
        const char *quantity = in_.one_of(quantities), *surface = in_.one_of(names);
        const std::vector<double> xyz = in_.reals(3 * (in_.byte() % 3));
        if (!xyz.empty() || *surface == '\0') surface = nullptr;
        std::int64_t size = 0;
        if (const int status = axibie_solution_size(solution_, quantity, surface, &size); status != AXIBIE_OK)
            return status;
        std::vector<double> values(size * std::max<std::int64_t>(1, std::ssize(xyz) / 3));
        const int status = xyz.empty() ? axibie_solution_get(solution_, quantity, surface, size, values.data())
                                       : axibie_solution_eval(solution_, quantity, std::ssize(xyz) / 3, xyz.data(),
                                                              std::ssize(values), values.data());
        if (!solution_has_warning_) insist_finite(status, values);
        return status;
    }

    Input &in_;
    axibie_curve *curve_ = nullptr;
    axibie_solver *solver_ = nullptr;
    axibie_solution *solution_ = nullptr;
    bool is_model_ = false, solution_has_warning_ = false;
    std::vector<double> values_;  // data, or the last density
    std::int64_t width_ = 1, components_ = 1;
    double strength_ = 1;
    int callbacks_left_ = 0;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *bytes, std::size_t size) {
    Input input({bytes, size});
    Host host(input);
    for (int calls = 0; calls < 24 && !input.is_empty(); ++calls) host.call();
    return 0;
}
