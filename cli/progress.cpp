#include "progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>

namespace cli {
namespace {

using Line = std::array<char, 64>;
Line shown{};

}  // namespace

int draw_progress(const char *phase, double fraction, void * /*user*/) noexcept {
    static const bool terminal = isatty(STDERR_FILENO) == 1;
    if (!terminal) return 0;
    constexpr int width = 25;
    const int percent = static_cast<int>(100 * std::clamp(fraction, 0.0, 1.0));
    Line line{};
    std::snprintf(line.data(), line.size(), "%-8.8s [%-*.*s] %3d%%", phase, width, percent * width / 100,
                  "#########################", percent);
    if (line != shown) std::fprintf(stderr, "\r%s", line.data());
    shown = line;
    return 0;
}

void erase_progress() noexcept {
    if (shown != Line{}) std::fputs("\r\033[K", stderr);
    shown = {};
}

}  // namespace cli
