// Checked views of MATLAB's arrays. Only real doubles, bytes and strings cross the gateway: the package interleaves
// complex values itself, so one source serves both of MATLAB's complex layouts, and Octave's.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "axibie.h"
#include "mex.h"

namespace gateway {

struct Status {
    int code;
    std::string message;
};

struct Destroy {
    void operator()(mxArray *array) const { mxDestroyArray(array); }
};
using Array = std::unique_ptr<mxArray, Destroy>;

class Refusal : public std::exception {
  public:
    Refusal(int code, std::string message) : status{code, std::move(message)} {}
    Status status;
};

inline Array matrix(int64_t rows, int64_t columns) {
    return Array(mxCreateDoubleMatrix(static_cast<mwSize>(rows), static_cast<mwSize>(columns), mxREAL));
}

inline int64_t size(const mxArray *array) { return static_cast<int64_t>(mxGetNumberOfElements(array)); }

inline const double *doubles(const mxArray *array, int64_t count) {
    if (!mxIsDouble(array) || mxIsComplex(array) || mxIsSparse(array) || size(array) != count)
        throw Refusal(AXIBIE_ERROR_ARGUMENT, "the gateway expected " + std::to_string(count) + " real doubles");
    return mxGetPr(array);
}

struct Columns {
    int64_t rows, count;
    const double *data;
};

struct Bytes {
    int64_t count;
    const void *data;
};

inline int64_t whole(double value) {
    if (!(value > -9e18 && value < 9e18) || value != static_cast<double>(static_cast<int64_t>(value)))
        throw Refusal(AXIBIE_ERROR_ARGUMENT, "expected an integer, not " + std::to_string(value));
    return static_cast<int64_t>(value);
}

inline const char *null_if_empty(const std::string &text) { return text.empty() ? nullptr : text.c_str(); }

// Hands out a command's arguments in order.
class Arguments {
  public:
    Arguments(int count, const mxArray **arrays) : next_(arrays), end_(arrays + count) {}

    [[nodiscard]] bool any_left() const { return next_ != end_; }

    const mxArray *any() {
        if (next_ == end_) throw Refusal(AXIBIE_ERROR_ARGUMENT, "the gateway was given too few arguments");
        return *next_++;
    }

    const double *vector(int64_t count) { return doubles(any(), count); }

    double real() { return *vector(1); }

    int64_t integer() { return whole(real()); }

    std::vector<int64_t> integers() {
        const Columns row = columns(1);
        std::vector<int64_t> values(row.count);
        std::transform(row.data, row.data + row.count, values.begin(), whole);
        return values;
    }

    Bytes bytes() {
        const mxArray *array = any();
        if (!mxIsUint8(array)) throw Refusal(AXIBIE_ERROR_ARGUMENT, "the gateway expected bytes");
        return {size(array), mxGetData(array)};
    }

    Columns columns(int64_t rows) {
        const mxArray *array = any();
        const auto count = static_cast<int64_t>(mxGetN(array));
        return {rows, count, doubles(array, rows * count)};
    }

    std::string text() {
        const mxArray *array = any();
        if (!mxIsChar(array)) throw Refusal(AXIBIE_ERROR_ARGUMENT, "the gateway expected text");
#ifdef HAVE_OCTAVE
        char *bytes = mxArrayToString(array);
#else
        char *bytes = mxArrayToUTF8String(array);
#endif
        std::string result = bytes == nullptr ? "" : bytes;
        mxFree(bytes);
        return result;
    }

  private:
    const mxArray **next_, **end_;
};

}  // namespace gateway
