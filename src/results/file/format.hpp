// A solution as bytes, laid out as docs/format.md says. What any release wrote, every later one reads: a change of the
// layout takes a new version, and the reader keeps a branch for each old one.
#pragma once

#include "io/archive.hpp"
#include "results/solution.hpp"

namespace axibie {

inline constexpr ArchiveKind solution_archive{"solution", 5};
inline constexpr Index most_text_bytes = 2047;

Index saved_size(const Solution &solution);
std::string saved(const Solution &solution);
Solution::Contents loaded(std::string_view bytes);

}  // namespace axibie
