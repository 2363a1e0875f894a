// The C entry points that make a solution from others, or from stored bytes, and those that store one.
#include "api/handles.hpp"
#include "results/file/format.hpp"
#include "results/sums.hpp"

using namespace axibie;

namespace {

const Solution &solution_in(const axibie_solution *handle, const char *name) {
    return *required(handle, name)->solution;
}

// The new handle evaluates as `like` does, or by the defaults if that is null.
template <class Make>
int making(axibie_solution **result, const char *name, const axibie_solution *like, Make make) noexcept {
    if (result != nullptr) *result = nullptr;
    return guarded([&] {
        required(result, name);
        const auto solution = std::make_shared<const Solution>(make());
        Options options;
        if (like != nullptr) {
            options.threads = like->settings().threads;
            options.surface_margin = like->settings().surface_margin;
        }
        // Whoever holds a term has had its warning.
        Warning warning = like == nullptr ? solution->contents().warning : Warning();
        *result = new_handle(solution, options);
        return warning;
    });
}

template <class Load>
Solution::Contents naming(std::string_view source, Load load) {
    try {
        return load();
    } catch (const Error &error) {
        fail(error.status(), "cannot load ", source, ": ", error.what());
    }
}

}  // namespace

int axibie_solution_combine(const axibie_solution *solution, int64_t count, const double *weights,
                            axibie_solution **sum) {
    return making(sum, "sum", solution, [&] {
        const Solution &terms = solution_in(solution, "solution");
        const Index parts = terms.basis().parts();
        if (count != terms.loads() * parts) {
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but the weights of ", terms.loads(),
                 parts == 2 ? " complex" : "", " loads take ", terms.loads() * parts, " doubles");
        }
        return combined(terms, numbers_at(weights, terms.loads(), parts, true, "weights"));
    });
}

int axibie_solution_select(const axibie_solution *solution, int64_t count, const int64_t *loads,
                           axibie_solution **part) {
    return making(part, "part", solution, [&] {
        if (count < 1 || count > Loads::most_loads)
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but must be from 1 to ", Loads::most_loads);
        return selected(solution_in(solution, "solution"), {required(loads, "loads"), static_cast<std::size_t>(count)});
    });
}

int axibie_solution_scale(const axibie_solution *solution, int64_t count, const double *factor,
                          axibie_solution **product) {
    return making(product, "product", solution, [&] {
        const Solution &term = solution_in(solution, "solution");
        if (count != 1 && count != 2)
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but a factor takes 1 or 2 doubles");
        return scaled(term, numbers_at(factor, 1, count, term.basis().parts() == 2, "factor")[0]);
    });
}

int axibie_solution_add(const axibie_solution *first, const axibie_solution *second, axibie_solution **sum) {
    return making(sum, "sum", first, [&] { return added(solution_in(first, "first"), solution_in(second, "second")); });
}

int axibie_solution_merge(int64_t count, const axibie_solution *const *shares, axibie_solution **whole) {
    return making(whole, "whole", count > 0 && shares != nullptr ? shares[0] : nullptr, [&] {
        if (count < 1) fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but must be at least 1");
        const Index stride = solution_in(required(shares, "shares")[0], "shares[0]").contents().share.stride;
        if (count != stride)
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but the split has ", stride,
                 " shares, and all are needed");
        std::vector<const Solution *> all;
        all.reserve(count);
        for (Index i = 0; i < count; ++i) all.push_back(&solution_in(shares[i], text("shares[", i, "]").c_str()));
        return merged(all);
    });
}

int axibie_solution_save(const axibie_solution *solution, const char *path) {
    return guarded([&] { write_archive(required(path, "path"), saved(solution_in(solution, "solution"))); });
}

int axibie_solution_save_bytes(const axibie_solution *solution, int64_t size, void *bytes) {
    return guarded([&] {
        const Index wanted = saved_size(solution_in(solution, "solution"));
        if (size != wanted)
            fail(AXIBIE_ERROR_ARGUMENT, "size is ", size, ", but the solution takes ", wanted, " bytes");
        saved(*solution->solution).copy(static_cast<char *>(required(bytes, "bytes")), size);
    });
}

int axibie_solution_load(axibie_solution **solution, const char *path) {
    return making(solution, "solution", nullptr, [&] {
        return naming(required(path, "path"), [&] { return loaded(read_archive(path, solution_archive)); });
    });
}

int axibie_solution_load_bytes(axibie_solution **solution, int64_t size, const void *bytes) {
    return making(solution, "solution", nullptr, [&] {
        if (size < 0) fail(AXIBIE_ERROR_ARGUMENT, "size is ", size, ", but must not be negative");
        const std::string_view all(static_cast<const char *>(size > 0 ? required(bytes, "bytes") : bytes), size);
        return naming("this solution", [&] { return loaded(all); });
    });
}
