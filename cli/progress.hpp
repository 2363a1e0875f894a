// A progress bar on the standard error, drawn only if that is a terminal.
#pragma once

namespace cli {

// An axibie_progress_fn.
int draw_progress(const char *phase, double fraction, void *user) noexcept;
// Leaves the line empty for other output.
void erase_progress() noexcept;

}  // namespace cli
