// The commands behind axibie.Solution.
#pragma once

#include "handles.hpp"

namespace gateway {

// The library tells kernels apart by their `user`, so each has an address that lasts as long as its solutions.
using KernelMark = std::shared_ptr<char>;

struct Solution {
    std::unique_ptr<axibie_solution, void (*)(axibie_solution *)> handle{nullptr, axibie_solution_destroy};
    KernelMark kernel;
};

inline Registry<Solution> &solutions() {
    static Registry<Solution> registry;
    return registry;
}

// Puts out the number of the solution that make(&handle) makes.
template <class Make>
void output_solution(Call &call, const KernelMark &kernel, Make make) {
    const auto entry = std::make_shared<Solution>();
    axibie_solution *made = nullptr;
    const int code = make(&made);
    entry->handle.reset(made);
    entry->kernel = kernel;
    call.check(code);
    call.check(axibie_solution_set_progress(made, Call::on_progress, nullptr));
    *call.output(1, 1) = solutions().add(entry);
}

inline void evaluate(Call &call, const axibie_solution *solution) {
    const std::string quantity = call.text();
    const Columns targets = call.columns(3);
    int64_t size = 0;
    call.check(axibie_solution_size(solution, quantity.c_str(), nullptr, &size));
    size *= targets.count;
    double *values = call.output(size, 1);
    call.check(axibie_solution_eval(solution, quantity.c_str(), targets.count, targets.data, size, values));
}

inline void get_quantity(Call &call, const axibie_solution *solution) {
    const std::string quantity = call.text(), surface = call.text();
    int64_t size = 0;
    call.check(axibie_solution_size(solution, quantity.c_str(), null_if_empty(surface), &size));
    call.check(axibie_solution_get(solution, quantity.c_str(), null_if_empty(surface), size, call.output(size, 1)));
}

// The commands that make a solution from this one, and perhaps others.
inline int derive(const std::string &command, Call &call, const axibie_solution *solution, axibie_solution **made) {
    if (command == "add") return axibie_solution_add(solution, solutions().find(call.integer())->handle.get(), made);
    if (command == "combine" || command == "scale") {
        const Columns numbers = call.columns(1);
        const auto make = command == "combine" ? axibie_solution_combine : axibie_solution_scale;
        return make(solution, numbers.count, numbers.data, made);
    }
    if (command == "select") {
        const std::vector<int64_t> loads = call.integers();
        return axibie_solution_select(solution, static_cast<int64_t>(loads.size()), loads.data(), made);
    }
    if (command != "merge") refuse_command(command);
    std::vector<const axibie_solution *> shares;
    for (const int64_t id : call.integers()) shares.push_back(solutions().find(id)->handle.get());
    return axibie_solution_merge(static_cast<int64_t>(shares.size()), shares.data(), made);
}

inline void solution_command(const std::string &command, Call &call) {
    if (command == "load") {
        const std::string path = call.text();
        return output_solution(call, {}, [&](auto made) { return axibie_solution_load(made, path.c_str()); });
    }
    if (command == "from_bytes") {
        const Bytes bytes = call.bytes();
        return output_solution(call, {},
                               [&](auto made) { return axibie_solution_load_bytes(made, bytes.count, bytes.data); });
    }
    if (command == "destroy") return solutions().remove(call.integer());

    const auto entry = solutions().find(call.integer());
    axibie_solution *solution = entry->handle.get();
    int64_t is_complex = 0;
    call.check(axibie_solution_get_int(solution, "complex", &is_complex));
    call.progress = call.any();
    call.kernel = call.any();
    call.doubles_per_value = 1 + is_complex;
    if (command == "evaluate") {
        evaluate(call, solution);
    } else if (command == "quantity") {
        get_quantity(call, solution);
    } else if (command == "get") {
        query(call, solution, axibie_solution_get_int, axibie_solution_get_real, axibie_solution_get_string);
    } else if (command == "set") {
        const std::string key = call.text();
        call.check(axibie_solution_set_real(solution, key.c_str(), call.real()));
    } else if (command == "write_vtk") {
        call.check(axibie_solution_write_vtk(solution, call.text().c_str(), 0));
    } else if (command == "save") {
        call.check(axibie_solution_save(solution, call.text().c_str()));
    } else if (command == "to_bytes") {
        output_saved(call, solution, axibie_solution_get_int, axibie_solution_save_bytes);
    } else {
        output_solution(call, entry->kernel, [&](auto made) { return derive(command, call, solution, made); });
    }
}

}  // namespace gateway
