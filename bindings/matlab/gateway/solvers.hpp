// The commands behind axibie.Solver and axibie.Solution.
#pragma once

#include "curves.hpp"

namespace gateway {

class Solver {
  public:
    explicit Solver(Call &call) {
        call.check(axibie_create(&handle_, call.text().c_str()));
        axibie_set_progress(handle_, Call::on_progress, &present_);
    }
    Solver(const Solver &) = delete;
    Solver &operator=(const Solver &) = delete;
    ~Solver() { axibie_destroy(handle_); }

    void run(const std::string &name, Call &call);

  private:
    axibie_solver *handle_ = nullptr;
    Call *present_ = nullptr;
    int64_t revision_ = 0;  // rises with each change that makes earlier densities meaningless

    int64_t count(const char *key) {
        int64_t value = 0;
        present_->check(axibie_get_int(handle_, key, &value));
        return value;
    }

    void changed(int code) {
        present_->check(code);
        ++revision_;
    }

    Columns density(Call &call) {
        if (call.integer() != revision_)
            throw Refusal(AXIBIE_ERROR_STATE,
                          "the solver's grid, bodies or options have changed since this solution was found. Evaluate "
                          "a solution before the next change, or solve for all the data at once, as in "
                          "solver.solve({f, g})");
        return call.columns(count("length"));
    }

    std::vector<double> positions_and_weights(Call &call) {
        const int64_t points = count("points");
        std::vector<double> grid(4 * points);
        call.check(axibie_get_points(handle_, points, grid.data(), nullptr, grid.data() + 3 * points));
        return grid;
    }

    void add_body(Call &call) {
        const auto curve = curves().find(call.integer());
        const double *origin = call.vector(3), *axis = call.vector(3);
        changed(axibie_add_body(handle_, curve->handle, origin, axis));
    }

    void set_int(Call &call) {
        const std::string key = call.text();
        changed(axibie_set_int(handle_, key.c_str(), call.integer()));
    }

    void set_real(Call &call) {
        const std::string key = call.text();
        changed(axibie_set_real(handle_, key.c_str(), call.real()));
    }

    void set_string(Call &call) {
        const std::string key = call.text();
        changed(axibie_set_string(handle_, key.c_str(), call.text().c_str()));
    }

    void set_kernel(Call & /*call*/) { changed(axibie_set_kernel(handle_, Call::on_kernel, &present_)); }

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

    void solve(Call &call) {
        const Columns data = call.columns(count("length"));
        call.check(axibie_solve(handle_, data.rows, data.count, data.data, call.output(data.rows, data.count)));
        *call.output(1, 1) = static_cast<double>(revision_);
    }

    void refine(Call &call, Columns values) {
        int did_change = 0;
        call.check(axibie_refine(handle_, values.rows, values.count, values.data, &did_change));
        if (did_change) changed(AXIBIE_OK);
        *call.output(1, 1) = did_change;
    }
    void refine_data(Call &call) { refine(call, call.columns(count("length"))); }
    void refine_density(Call &call) { refine(call, density(call)); }

    void adapt(Call &call) {
        call.function = call.any();
        const std::vector<double> before = positions_and_weights(call);
        call.check(axibie_adapt(handle_, Call::on_data, &call));
        ++revision_;
        if (positions_and_weights(call) == before) --revision_;
    }

    void field(Call &call) {
        const Columns s = density(call), targets = call.columns(3);
        const int64_t rows = targets.count * call.doubles_per_value;
        double *values = call.output(rows, s.count);
        double *gradients = call.integer() ? call.output(3 * rows, s.count) : nullptr;
        call.check(axibie_eval(handle_, s.rows, s.count, s.data, targets.count, targets.data, values, gradients));
    }

    void surface(Call &call) {
        const Columns s = density(call);
        const int64_t rows = count("points") * call.doubles_per_value;
        double *values = call.output(rows, s.count), *derivatives = call.output(rows, s.count);
        call.check(axibie_eval_surface(handle_, s.rows, s.count, s.data, values, derivatives));
    }

    void flux(Call &call) {
        const Columns s = density(call);
        double *fluxes = call.output(count("bodies") * call.doubles_per_value, s.count);
        call.check(axibie_eval_flux(handle_, s.rows, s.count, s.data, fluxes));
    }

    void far_field(Call &call) {
        const Columns s = density(call), directions = call.columns(3);
        double *values = call.output(2 * directions.count, s.count);
        call.check(axibie_eval_far_field(handle_, s.rows, s.count, s.data, directions.count, directions.data, values));
    }

    void singular_values(Call &call) {
        const int64_t mode = call.integer();
        setup(call);
        double *smallest = call.output(1, 1), *largest = call.output(1, 1);
        call.check(axibie_get_singular_values(handle_, mode, smallest, largest));
    }

    void write_grid(Call &call) {
        call.check(axibie_write_vtk(handle_, call.text().c_str(), count("length"), nullptr));
    }

    void write_solution(Call &call) {
        const Columns s = density(call);
        if (s.count != 1) throw Refusal(AXIBIE_ERROR_ARGUMENT, "a file holds one right-hand side: use select(k) first");
        call.check(axibie_write_vtk(handle_, call.text().c_str(), s.rows, s.data));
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
        {"refine_data", &Solver::refine_data},
        {"refine_density", &Solver::refine_density},
        {"adapt", &Solver::adapt},
        {"field", &Solver::field},
        {"surface", &Solver::surface},
        {"flux", &Solver::flux},
        {"far_field", &Solver::far_field},
        {"singular_values", &Solver::singular_values},
        {"write_grid", &Solver::write_grid},
        {"write_solution", &Solver::write_solution},
    };
    const auto command = commands.find(name);
    if (command == commands.end())
        throw Refusal(AXIBIE_ERROR_KEY, "the gateway has no command " + name + "; run axibie.build again");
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
