// Keeps the host's floating-point state and the library's apart.
#pragma once

#include <cfenv>

namespace axibie {

// While it lives: no traps, rounding to nearest, and no slow subnormal results. New threads inherit that.
class LibraryArithmetic {
  public:
    LibraryArithmetic();
    ~LibraryArithmetic();
    LibraryArithmetic(const LibraryArithmetic &) = delete;
    LibraryArithmetic &operator=(const LibraryArithmetic &) = delete;

  private:
    friend class HostArithmetic;
    std::fenv_t host_{};
};

// While it lives the host's state is back, for a callback.
class HostArithmetic {
  public:
    HostArithmetic();
    ~HostArithmetic();
    HostArithmetic(const HostArithmetic &) = delete;
    HostArithmetic &operator=(const HostArithmetic &) = delete;

  private:
    std::fenv_t library_{};
    LibraryArithmetic *call_;
};

}  // namespace axibie
