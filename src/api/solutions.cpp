// The C entry points that read a solution.
#include "api/handles.hpp"
#include "handle/solution_queries.hpp"
#include "results/quantities.hpp"
#include "results/sums.hpp"
#include "results/surface_file.hpp"
#include "support/names.hpp"
#include "support/serial_blas.hpp"

using namespace axibie;

namespace {

template <class Body>
int computing(const axibie_solution *handle, Body body) noexcept {
    return guarded([&] {
        const axibie_solution::Settings settings = required(handle, "solution")->settings();
        const SerialBlas blas;
        return body(*handle->solution, settings);
    });
}

std::span<double> room_at(double *values, Index size) {
    if (size < 0) fail(AXIBIE_ERROR_ARGUMENT, "size is ", size, ", but must not be negative");
    return {size > 0 ? required(values, "values") : values, static_cast<std::size_t>(size)};
}

Value query(const axibie_solution *handle, const char *key) {
    const axibie_solution::Settings settings = required(handle, "solution")->settings();
    return axibie::query(*handle->solution, required(key, "key"), settings.threads, settings.surface_margin);
}

}  // namespace

void axibie_solution_destroy(axibie_solution *solution) { delete solution; }

int axibie_solution_eval(const axibie_solution *solution, const char *quantity, int64_t n_targets,
                         const double *targets, int64_t size, double *values) {
    return computing(solution, [&](const Solution &s, const axibie_solution::Settings &settings) {
        return evaluate(s, required(quantity, "quantity"),
                        points_at(targets, n_targets, s.loads(), "n_targets", "targets"), room_at(values, size),
                        settings.surface_margin, settings.workers());
    });
}

int axibie_solution_get(const axibie_solution *solution, const char *quantity, const char *surface, int64_t size,
                        double *values) {
    return computing(solution, [&](const Solution &s, const axibie_solution::Settings &settings) {
        return get(s, required(quantity, "quantity"), surface, room_at(values, size), settings.workers());
    });
}

int axibie_solution_size(const axibie_solution *solution, const char *quantity, const char *surface, int64_t *size) {
    return guarded([&] {
        required(size, "size");
        *size = size_of(*required(solution, "solution")->solution, required(quantity, "quantity"), surface);
    });
}

int axibie_solution_write_vtk(const axibie_solution *solution, const char *path, int64_t load) {
    return computing(solution, [&](const Solution &s, const axibie_solution::Settings &settings) {
        required(path, "path");
        return write_surface(path, Solution(selected(s, {&load, 1})), settings.workers());
    });
}

int axibie_solution_get_int(const axibie_solution *solution, const char *key, int64_t *value) {
    return guarded([&] { deliver(query(solution, key), key, value); });
}

int axibie_solution_get_real(const axibie_solution *solution, const char *key, double *value) {
    return guarded([&] { deliver(query(solution, key), key, value); });
}

int axibie_solution_get_string(const axibie_solution *solution, const char *key, int64_t capacity, char *value) {
    return guarded([&] { deliver(query(solution, key), key, capacity, value); });
}

int axibie_solution_set_real(axibie_solution *solution, const char *key, double value) {
    return guarded([&] {
        required(solution, "solution");
        const std::string_view name = required(key, "key");
        if (name != "threads" && name != "surface_margin")
            refuse_name("setting of a solution", name, {"threads", "surface_margin"});
        // Every problem has these two options, with the same ranges.
        Options checked;
        checked.set(Problem::named("custom-real"), name, value);
        solution->change_settings([&](axibie_solution::Settings &settings) {
            if (name == "threads") settings.threads = checked.threads;
            if (name == "surface_margin") settings.surface_margin = checked.surface_margin;
        });
    });
}

int axibie_solution_set_progress(axibie_solution *solution, axibie_progress_fn progress, void *user) {
    return guarded([&] {
        Workers::Progress function = progress_function(progress, user);
        required(solution, "solution")->change_settings([&](axibie_solution::Settings &settings) {
            settings.progress.swap(function);
        });
    });
}
