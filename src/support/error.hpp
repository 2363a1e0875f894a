// Errors travel as exceptions and warnings as values; the C entry points turn both into statuses.
#pragma once

#include <iomanip>
#include <locale>
#include <sstream>
#include <stdexcept>
#include <string>

// All else in the library is hidden.
#pragma GCC visibility push(default)
#include "axibie.h"
#pragma GCC visibility pop

namespace axibie {

// Joins its arguments, whatever the host's locale.
template <class... Parts>
std::string text(const Parts &...parts) {
    std::ostringstream stream;
    stream.exceptions(std::ios::badbit);
    stream.imbue(std::locale::classic());
    (stream << ... << parts);
    return stream.str();
}

// An estimate, to two digits.
inline std::string rounded(double estimate) { return text(std::setprecision(2), estimate); }

class Error : public std::runtime_error {
  public:
    Error(axibie_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
    [[nodiscard]] axibie_status status() const { return status_; }

  private:
    axibie_status status_;
};

template <class... Parts>
[[noreturn]] void fail(axibie_status status, const Parts &...parts) {
    throw Error(status, text(parts...));
}

struct Warning {
    axibie_status status = AXIBIE_OK;
    std::string message;

    explicit operator bool() const { return status != AXIBIE_OK; }

    // Keeps the first status and every message.
    void add(const Warning &other) {
        if (!other) return;
        if (*this) {
            message += "; also, " + other.message;
        } else {
            *this = other;
        }
    }
};

}  // namespace axibie
