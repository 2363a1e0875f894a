// A progress bar on the standard error, drawn only if that is a terminal.
#pragma once

#include <cstddef>
#include <string>

namespace cli {

// An axibie_progress_fn.
int draw_progress(const char *phase, double fraction, void *user) noexcept;
// Leaves the line empty for other output.
void erase_progress() noexcept;

// While it lives, the bar shows the place in a sweep, and warnings start with the label unless that is empty.
class SweepStep {
  public:
    // Steps count from 0.
    SweepStep(std::size_t step, std::size_t steps, std::string label = "");
    SweepStep(const SweepStep &) = delete;
    SweepStep &operator=(const SweepStep &) = delete;
    ~SweepStep();

    static std::string label();
};

}  // namespace cli
