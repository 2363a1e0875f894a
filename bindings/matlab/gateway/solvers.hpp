// The commands behind axibie.Solver and axibie.Model.
#pragma once

#include <array>

#include "curves.hpp"
#include "solutions.hpp"

namespace gateway {

class Solver {
  public:
    explicit Solver(Call &call) {
        const std::string problem = call.text();
        call.check(axibie_create(&handle_, problem.c_str()));
        axibie_set_progress(handle_, Call::on_progress, nullptr);
    }
    Solver(const Solver &) = delete;
    Solver &operator=(const Solver &) = delete;
    ~Solver() { axibie_destroy(handle_); }

    void run(const std::string &name, Call &call);

  private:
    axibie_solver *handle_ = nullptr;
    Call *present_ = nullptr;
    KernelMark kernel_;

    int64_t count(const char *key) {
        int64_t value = 0;
        present_->check(axibie_get_int(handle_, key, &value));
        return value;
    }

    void add_body(Call &call) {
        const auto curve = curves().find(call.integer());
        const double *origin = call.vector(3), *axis = call.vector(3);
        call.check(axibie_add_body(handle_, curve->handle, origin, axis));
    }

    void add_surface(Call &call) {
        const std::string name = call.text();
        const auto curve = curves().find(call.integer());
        const double *origin = call.vector(3), *axis = call.vector(3);
        call.check(axibie_add_surface(handle_, name.c_str(), curve->handle, origin, axis));
    }

    void add_plane(Call &call) {
        const std::string name = call.text();
        call.check(axibie_add_plane(handle_, name.c_str(), call.real()));
    }

    void add_region(Call &call) {
        const std::string name = call.text();
        call.check(axibie_add_region(handle_, name.c_str(), call.any_left() ? call.vector(3) : nullptr));
    }

    void move(Call &call) {
        const std::string name = call.text();
        const double *origin = call.vector(3), *axis = call.vector(3);
        call.check(axibie_move(handle_, name.c_str(), origin, axis));
    }

    void set_int(Call &call) {
        const std::string key = call.text();
        call.check(axibie_set_int(handle_, key.c_str(), call.integer()));
    }

    void set_real(Call &call) {
        const std::string key = call.text();
        call.check(axibie_set_real(handle_, key.c_str(), call.real()));
    }

    void set_string(Call &call) {
        const std::string key = call.text();
        call.check(axibie_set_string(handle_, key.c_str(), call.text().c_str()));
    }

    void set_kernel(Call &call) {
        const auto mark = std::make_shared<char>();
        call.check(axibie_set_kernel(handle_, Call::on_kernel, mark.get()));
        kernel_ = mark;
    }

    void get(Call &call) { query(call, handle_, axibie_get_int, axibie_get_real, axibie_get_string); }

    void get_body(Call &call) {
        const int64_t body = call.integer();
        int64_t value = 0;
        call.check(axibie_get_body_int(handle_, body, call.text().c_str(), &value));
        *call.output(1, 1) = static_cast<double>(value);
    }

    void grid(Call &call) {
        const int64_t points = count("points");
        double *xyz = call.output(3, points), *normals = call.output(3, points), *weights = call.output(points, 1);
        call.check(axibie_get_points(handle_, points, xyz, normals, weights));
        std::vector<int64_t> labels(2 * points);
        call.check(axibie_get_labels(handle_, points, labels.data(), labels.data() + points));
        std::copy(labels.begin(), labels.end(), call.output(points, 2));
    }

    void setup(Call &call) { call.check(axibie_setup(handle_)); }

    // Tells one set-up from another, and is zero if there is none.
    void stamp(Call &call) {
        double *numbers = call.output(1, 2);
        std::array<char, 16> method{};
        if (axibie_get_string(handle_, "method_used", method.size(), method.data()) != AXIBIE_OK) return;
        numbers[0] = static_cast<double>(count("setups"));
        numbers[1] = static_cast<double>(count("points"));
    }

    // Puts out the solution, then the densities.
    void solve(Call &call) {
        const Columns data = call.columns(count("length"));
        Array densities = matrix(data.rows, data.count);
        double *values = mxGetPr(densities.get());
        call.check(axibie_solve(handle_, data.rows, data.count, data.data, values));
        output_solution(call, kernel_,
                        [&](auto made) { return axibie_keep(handle_, data.rows, data.count, values, made); });
        call.results.push_back(std::move(densities));
    }

    // Takes its kind, its load's number, the name of a surface or a source, and numbers or a handle.
    int add_term(Call &call) {
        const std::string kind = call.text();
        const int64_t load = call.integer();
        const std::string text = call.text();
        const char *name = null_if_empty(text);
        const mxArray *data = call.any();
        if (kind == "value") return axibie_set_value(handle_, load, name, size(data), doubles(data, size(data)));
        if (kind == "source") return axibie_add_source(handle_, load, name, size(data), doubles(data, size(data)));
        if (kind == "nothing") return axibie_set_function(handle_, load, name, nullptr, nullptr);
        return axibie_set_function(handle_, load, name, kind == "on_faces" ? Call::on_face_data : Call::on_data,
                                   const_cast<mxArray *>(data));
    }

    // The handles among the terms last only for this call.
    void run_loads(Call &call) {
        call.check(axibie_clear_loads(handle_));
        while (call.any_left()) call.check(add_term(call));
        output_solution(call, kernel_, [&](auto made) { return axibie_run(handle_, made); });
    }

    void refine(Call &call) {
        const Columns values = call.columns(count("length"));
        int changed = 0;
        call.check(axibie_refine(handle_, values.rows, values.count, values.data, &changed));
        *call.output(1, 1) = changed;
    }

    void singular_values(Call &call) {
        const int64_t mode = call.integer();
        setup(call);
        double *smallest = call.output(1, 1), *largest = call.output(1, 1);
        call.check(axibie_get_singular_values(handle_, mode, smallest, largest));
    }

    void t_matrix(Call &call) {
        constexpr int64_t beyond_any_memory = 1000;
        const int64_t degree = call.integer();
        if (degree < 1) throw Refusal(AXIBIE_ERROR_ARGUMENT, "the degree must be at least 1");
        if (degree >= beyond_any_memory) throw std::bad_alloc();
        const int64_t waves = 2 * degree * (degree + 2);
        call.check(axibie_t_matrix(handle_, degree, 2 * waves * waves, call.output(2 * waves, waves)));
    }

    void average_cross_sections(Call &call) {
        double *extinction = call.output(1, 1), *scattering = call.output(1, 1);
        call.check(axibie_average_cross_sections(handle_, extinction, scattering));
    }

    void write_grid(Call &call) {
        call.check(axibie_write_vtk(handle_, call.text().c_str(), count("length"), nullptr));
    }
};

inline void Solver::run(const std::string &name, Call &call) {
    static const std::map<std::string, void (Solver::*)(Call &)> commands{
        {"add_body", &Solver::add_body},
        {"set_int", &Solver::set_int},
        {"set_real", &Solver::set_real},
        {"set_string", &Solver::set_string},
        {"set_kernel", &Solver::set_kernel},
        {"get", &Solver::get},
        {"get_body", &Solver::get_body},
        {"grid", &Solver::grid},
        {"setup", &Solver::setup},
        {"solve", &Solver::solve},
        {"stamp", &Solver::stamp},
        {"run", &Solver::run_loads},
        {"refine", &Solver::refine},
        {"singular_values", &Solver::singular_values},
        {"write_grid", &Solver::write_grid},
        {"add_surface", &Solver::add_surface},
        {"add_plane", &Solver::add_plane},
        {"add_region", &Solver::add_region},
        {"move", &Solver::move},
        {"t_matrix", &Solver::t_matrix},
        {"average_cross_sections", &Solver::average_cross_sections},
    };
    const auto command = commands.find(name);
    if (command == commands.end()) refuse_command(name);
    const Use use(present_, call, name == "get" || name == "get_body" || name == "grid");
    call.progress = call.any();
    call.kernel = call.any();
    call.doubles_per_value = 1 + count("complex");
    call.components = count("components");
    (this->*command->second)(call);
}

inline void solver_command(const std::string &command, Call &call) {
    static Registry<Solver> solvers;
    if (command == "create") {
        const auto solver = std::make_shared<Solver>(call);
        *call.output(1, 1) = solvers.add(solver);
    } else if (command == "destroy") {
        solvers.remove(call.integer());
    } else {
        solvers.find(call.integer())->run(command, call);
    }
}

}  // namespace gateway
