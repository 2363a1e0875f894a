#include "progress.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <utility>

namespace cli {
namespace {

using Line = std::array<char, 96>;
Line shown{};
std::string place, step_label;  // the place is like "3/20 "

// A line that reaches the last column wraps, and a carriage return then no longer finds its start.
int usable_columns() {
    constexpr int usual = 80;
    winsize size{};
    return (ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : usual) - 1;
}

}  // namespace

// As the terminal narrows, the bar shrinks and goes, and then the phase.
int draw_progress(const char *phase, double fraction, void * /*user*/) noexcept {
    static const bool terminal = isatty(STDERR_FILENO) == 1;
    if (!terminal) return 0;
    constexpr int widest_bar = 25, narrowest_bar = 5, phase_and_percent = 13, brackets = 3;
    const int percent = static_cast<int>(100 * std::clamp(fraction, 0.0, 1.0)), columns = usable_columns();
    const int spare = columns - static_cast<int>(place.size()) - phase_and_percent,
              width = std::min(widest_bar, spare - brackets);
    Line line{};
    if (width >= narrowest_bar) {
        std::snprintf(line.data(), line.size(), "%s%-8.8s [%-*.*s] %3d%%", place.c_str(), phase, width,
                      percent * width / 100, "#########################", percent);
    } else if (spare >= 0) {
        std::snprintf(line.data(), line.size(), "%s%-8.8s %3d%%", place.c_str(), phase, percent);
    } else {
        std::snprintf(line.data(), std::min<std::size_t>(line.size(), columns + 1), "%s%3d%%", place.c_str(), percent);
    }
    const bool has_shrunk = std::strlen(line.data()) < std::strlen(shown.data());
    if (line != shown) std::fprintf(stderr, "\r%s%s", line.data(), has_shrunk ? "\033[K" : "");
    shown = line;
    return 0;
}

void erase_progress() noexcept {
    if (shown != Line{}) std::fputs("\r\033[K", stderr);
    shown = {};
}

SweepStep::SweepStep(std::size_t step, std::size_t steps, std::string label) {
    place = steps > 1 ? std::to_string(step + 1) + "/" + std::to_string(steps) + " " : "";
    step_label = std::move(label);
}

SweepStep::~SweepStep() {
    erase_progress();
    place.clear();
    step_label.clear();
}

std::string SweepStep::label() { return step_label; }

}  // namespace cli
