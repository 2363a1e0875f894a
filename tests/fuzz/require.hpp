#pragma once

#include <cstdio>
#include <cstdlib>

inline void require(bool holds, const char *what) {
    if (holds) return;
    std::fprintf(stderr, "not true: %s\n", what);
    std::abort();
}
