#include "solution.hpp"

#include <list>
#include <stdexcept>

namespace property::models {
namespace {

int checked(int status) {
    if (status < 0) throw std::runtime_error(axibie_last_message());
    return status;
}

Warnings warnings_of(int status) {
    return checked(status) > 0 ? Warnings{{status, axibie_last_message()}} : Warnings{};
}

void set(axibie_solver *solver, const std::string &key, Complex value) {
    checked(axibie_set_real(solver, key.c_str(), value.real()));
    checked(axibie_set_real(solver, (key + "_imag").c_str(), value.imag()));
}

void add_surface(axibie_solver *solver, const Curve &drawn, Vector origin = {}, Vector axis = {0, 0, 1}) {
    axibie_curve *curve = nullptr;
    checked(axibie_curve_create(&curve));
    const std::unique_ptr<axibie_curve, decltype(&axibie_curve_destroy)> owner(curve, axibie_curve_destroy);
    checked(Shape{"", {drawn.segment}}.draw_on(curve, 1, false));
    checked(axibie_add_surface(solver, drawn.surface.c_str(), curve, &origin.x, &axis.x));
}

void add_region(axibie_solver *solver, const Model &model, int material, const double *point) {
    const std::string name = "material-" + std::to_string(material);
    checked(axibie_add_region(solver, name.c_str(), point));
    if (model.is_flow) {
        checked(axibie_set_real(solver, (name + ".viscosity").c_str(), model.materials[material].coefficient.real()));
        return;
    }
    if (model.vacuum_wavenumber > 0) {
        set(solver, name + ".permittivity", model.materials[material].coefficient);
        set(solver, name + ".permeability", model.materials[material].permeability);
        return;
    }
    set(solver, name + ".coefficient", model.materials[material].coefficient);
    if (model.has_waves) set(solver, name + ".wavenumber", model.materials[material].wavenumber);
}

void define(axibie_solver *solver, const Model &model) {
    checked(axibie_set_real(solver, "tolerance", model.tolerance));
    checked(axibie_set_int(solver, "threads", 1));
    if (model.vacuum_wavenumber > 0) checked(axibie_set_real(solver, "wavenumber", model.vacuum_wavenumber));
    for (const Curve &curve : model.curves()) add_surface(solver, curve);
    if (model.satellite)
        add_surface(solver, {"satellite", model.satellite->curve}, model.satellite->centre, model.satellite->axis);
    for (const auto &[surface, condition] : model.conditions) {
        checked(axibie_set_string(solver, (surface + ".condition").c_str(), condition.c_str()));
        if (condition == "robin") set(solver, surface + ".robin", model.robin);
    }
    if (model.plane) {
        checked(axibie_add_plane(solver, "plane", model.plane->z));
        checked(axibie_set_string(solver, "plane.condition", model.plane->condition.c_str()));
    }
    if (model.outer != no_field) add_region(solver, model, model.outer, nullptr);
    for (const Mark &mark : model.marks()) add_region(solver, model, mark.material, &mark.point.x);
}

struct Sampler {
    const Load &load;
    std::string surface;
    bool is_complex;

    static int write(std::int64_t count, const double *xyz, const double *normals, double *data, void *user) {
        const Sampler &self = *static_cast<const Sampler *>(user);
        for (std::int64_t i = 0; i < count; ++i) {
            if (self.load.electric) {
                for (const Complex component : self.load.electric(vector_at(xyz + 3 * i))) {
                    *data++ = component.real();
                    *data++ = component.imag();
                }
                continue;
            }
            if (self.load.vectors) {
                const Vector vector =
                    self.load.vectors(self.surface, vector_at(xyz + 3 * i), vector_at(normals + 3 * i));
                for (const double component : {vector.x, vector.y, vector.z}) *data++ = component;
                continue;
            }
            const Complex value = self.load.data(self.surface, vector_at(xyz + 3 * i), vector_at(normals + 3 * i));
            *data++ = value.real();
            if (self.is_complex) *data++ = value.imag();
        }
        return 0;
    }
};

}  // namespace

Solution::Solution(const Model &model, const std::vector<Load> &loads) : model_(model) {
    axibie_solver *solver = nullptr;
    checked(axibie_create(&solver, model.problem()));
    const std::unique_ptr<axibie_solver, decltype(&axibie_destroy)> owner(solver, axibie_destroy);
    define(solver, model);
    std::int64_t is_complex = 0;
    checked(axibie_get_int(solver, "complex", &is_complex));
    is_complex_ = is_complex == 1;

    std::list<Sampler> samplers;
    for (int number = 0; number < std::ssize(loads); ++number) {
        const Load &load = loads[number];

        if (!load.surface.empty())
            checked(axibie_set_value(solver, number, load.surface.c_str(), std::ssize(load.value), load.value.data()));
        if (!load.source.empty()) {
            checked(axibie_add_source(solver, number, load.source.c_str(), std::ssize(load.parameters),
                                      load.parameters.data()));
        }
        if (!load.data && !load.vectors && !load.electric) continue;
        for (const auto &[surface, condition] : model.conditions) {
            if (load.electric && condition != "conductor") continue;
            samplers.push_back({load, surface, is_complex_});
            checked(axibie_set_function(solver, number, surface.c_str(), Sampler::write, &samplers.back()));
        }
    }
    axibie_solution *solution = nullptr;
    warnings = warnings_of(axibie_run(solver, &solution));
    handle_.reset(solution);
}

Reading Solution::read(const std::vector<double> &numbers, int status, bool is_real) const {
    Reading reading{{}, warnings_of(status)};
    const bool has_pairs = is_complex_ && !is_real;
    for (std::size_t i = 0; i < numbers.size(); i += has_pairs ? 2 : 1)
        reading.values.emplace_back(numbers[i], has_pairs ? numbers[i + 1] : 0);
    return reading;
}

Reading Solution::at(const char *quantity, const std::vector<Vector> &targets) const {
    std::int64_t size = 0;
    checked(axibie_solution_size(handle_.get(), quantity, nullptr, &size));
    std::vector<double> numbers(size * targets.size());
    const int status = axibie_solution_eval(handle_.get(), quantity, std::ssize(targets), &targets[0].x,
                                            std::ssize(numbers), numbers.data());
    return read(numbers, status, false);
}

Reading Solution::on(const std::string &surface, const char *quantity, bool is_real) const {
    const char *name = surface.empty() ? nullptr : surface.c_str();
    std::int64_t size = 0;
    checked(axibie_solution_size(handle_.get(), quantity, name, &size));
    std::vector<double> numbers(size);
    const int status = axibie_solution_get(handle_.get(), quantity, name, size, numbers.data());
    return read(numbers, status, is_real);
}

Complex Solution::integral(const std::string &surface, int load, Complex (*of_field)(Complex)) const {
    const auto geometry = [&](const char *quantity) { return on(surface, quantity, true).values; };
    const std::vector<Complex> points = geometry("points"), normals = geometry("normals"),
                               weights = geometry("weights");
    const std::vector<Complex> field = on(surface, "field").values;
    Complex sum;
    for (std::size_t i = 0; i < weights.size(); ++i) {
        const auto vector = [&](const std::vector<Complex> &all) {
            return Vector{all[3 * i].real(), all[3 * i + 1].real(), all[3 * i + 2].real()};
        };
        sum += weights[i] * model_.coefficient_beside(surface, vector(points), vector(normals)) *
               of_field(field[load * weights.size() + i]);
    }
    return sum;
}

}  // namespace property::models
