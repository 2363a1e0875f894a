// One command in progress: its arguments, its results, and the library's callbacks into the interpreter.
#pragma once

#include <algorithm>
#include <chrono>
#include <exception>
#include <utility>
#include <vector>

#include "arrays.hpp"

namespace gateway {

class Call : public Arguments {
  public:
    Call(int count, const mxArray **arrays) : Arguments(count, arrays), outer_(std::exchange(innermost_, this)) {}
    Call(const Call &) = delete;
    Call &operator=(const Call &) = delete;
    ~Call() { innermost_ = outer_; }

    Status status{AXIBIE_OK, ""};
    std::vector<Array> results;
    // Function handles from axibie.internal.guard, or empty arrays. They come with each call, so the gateway keeps no
    // reference that would stop an object from being deleted.
    const mxArray *progress = nullptr, *kernel = nullptr, *function = nullptr;
    int64_t doubles_per_value = 1, components = 1;
    // Ctrl-C arrives as a C++ exception, which must wait until the library has returned.
    std::exception_ptr interrupt;

    void check(int code) {
        if (code < 0) throw Refusal(code, axibie_last_message());
        if (code > 0) status = {code, axibie_last_message()};
    }

    double *output(int64_t rows, int64_t columns) {
        results.push_back(matrix(rows, columns));
        return mxGetPr(results.back().get());
    }

    void output(const char *text) { results.emplace_back(mxCreateString(text)); }

    static int on_curve(double t, double out[4], void *user) {
        Call &call = *static_cast<Call *>(user);
        return call.invoke(call.function, out, 4,
                           [&](auto &arguments) { arguments.emplace_back(mxCreateDoubleScalar(t)); });
    }

    // `user` is the load's handle. The package fetches the points itself, with their weights and labels.
    static int on_data(int64_t count, const double * /*xyz*/, const double * /*normals*/, double *data, void *user) {
        Call &call = *innermost_;
        const int64_t length = count * call.components * call.doubles_per_value;
        return call.invoke(static_cast<const mxArray *>(user), data, length, [](auto &) {});
    }

    // A model has no grid to fetch, so its functions are given the points of their faces.
    static int on_face_data(int64_t count, const double *xyz, const double *normals, double *data, void *user) {
        Call &call = *innermost_;
        const int64_t length = count * call.components * call.doubles_per_value;
        return call.invoke(static_cast<const mxArray *>(user), data, length, [&](auto &arguments) {
            append_vectors(arguments, count, {xyz, normals});
        });
    }

    static int on_kernel(int64_t count, const double *x, const double *difference, const double *normal_x,
                         const double *normal_y, double *values, void * /*user*/) {
        Call &call = *innermost_;
        return call.invoke(call.kernel, values, count * call.doubles_per_value, [&](auto &arguments) {
            append_vectors(arguments, count, {x, difference, normal_x, normal_y});
        });
    }

    static int on_progress(const char *phase, double fraction, void * /*user*/) {
        Call &call = *innermost_;
        if (mxIsEmpty(call.progress)) return call.poll_for_interrupt();
        return call.invoke(call.progress, nullptr, 0, [&](auto &arguments) {
            arguments.emplace_back(mxCreateString(phase));
            arguments.emplace_back(mxCreateDoubleScalar(fraction));
        });
    }

  private:
    // Callbacks run on the interpreter's thread, so the one that the library makes is always for the latest call.
    static inline Call *innermost_ = nullptr;
    Call *outer_;

    using Clock = std::chrono::steady_clock;
    Clock::time_point last_poll_ = Clock::now();

    static void append_vectors(std::vector<Array> &arguments, int64_t count,
                               std::initializer_list<const double *> arrays) {
        for (const double *vectors : arrays) {
            arguments.push_back(matrix(3, count));
            std::copy_n(vectors, 3 * count, mxGetPr(arguments.back().get()));
        }
    }

    template <class Work>
    int shielded(Work work) noexcept {
        try {
            return work() ? 0 : 1;
        } catch (const Refusal &) {
            return 1;
        } catch (...) {
            interrupt = std::current_exception();
            return 1;
        }
    }

    // The interpreter notices Ctrl-C only while it runs a statement.
    int poll_for_interrupt() {
        if (Clock::now() - last_poll_ < std::chrono::milliseconds(50)) return 0;
        last_poll_ = Clock::now();
        return shielded([] { return mexEvalString("if true, end") == 0; });
    }

    // A guarded handle returns its values, or false if it raised an error.
    template <class Fill>
    int invoke(const mxArray *handle, double *out, int64_t count, Fill fill) {
        return shielded([&] {
            std::vector<Array> arguments;
            fill(arguments);
            std::vector<mxArray *> inputs{const_cast<mxArray *>(handle)};
            for (const Array &argument : arguments) inputs.push_back(argument.get());
            mxArray *returned = nullptr;
            if (mexCallMATLAB(1, &returned, static_cast<int>(inputs.size()), inputs.data(), "feval") != 0) return false;
            const Array result(returned);
            if (mxIsLogical(returned)) return false;
            std::copy_n(doubles(returned, count), count, out);
            return true;
        });
    }
};

}  // namespace gateway
