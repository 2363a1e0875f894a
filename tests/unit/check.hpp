// CMocka for C++, with checks of doubles and of refusals. Include it last: its macros clash with C++ headers.
#pragma once

#include <cmath>
#include <csetjmp>
#include <cstdarg>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "support/error.hpp"

extern "C" {
#include <cmocka.h>
}
#undef fail  // leaves axibie::fail usable; tests fail through the checks below

namespace axibie::check {

inline void that(bool holds, const std::string &message, const char *file, int line) {
    if (holds) return;
    print_error("%s\n", message.c_str());
    _fail(file, line);
}

// CMocka's own comparison rounds to float, and passes NaN.
inline void close(double got, double want, double tolerance, const char *expression, const char *file, int line) {
    if (std::abs(got - want) <= tolerance) return;
    print_error("%s is %.17g, not %.17g within %g\n", expression, got, want, tolerance);
    _fail(file, line);
}

template <class Action>
void refused(Action action, axibie_status status, std::string_view phrase, const char *file, int line) {
    std::string fault = "it was accepted";
    try {
        action();
    } catch (const Error &error) {
        if (error.status() == status && std::string_view(error.what()).find(phrase) != std::string_view::npos) return;
        fault = text("status ", error.status(), ": ", error.what());
    }
    that(false, text("expected status ", status, " and \"", phrase, "\", but ", fault), file, line);
}

}  // namespace axibie::check

// The arguments after the condition are joined into the message.
#define assert_that(condition, ...) axibie::check::that(condition, axibie::text(__VA_ARGS__), __FILE__, __LINE__)
// The tolerance is absolute.
#define assert_close(got, want, tolerance) axibie::check::close(got, want, tolerance, #got, __FILE__, __LINE__)
// The expression must throw an Error with this status, whose message holds the phrase.
#define assert_refused(expression, status, phrase) \
    axibie::check::refused([&] { static_cast<void>(expression); }, status, phrase, __FILE__, __LINE__)
