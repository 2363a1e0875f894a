// Shares BLAS with the host.
#pragma once

namespace axibie {

// Holds BLAS to one thread while any such guard lives: the library's own threads go across modes.
class SerialBlas {
  public:
    SerialBlas();
    ~SerialBlas();
    SerialBlas(const SerialBlas &) = delete;
    SerialBlas &operator=(const SerialBlas &) = delete;
};

}  // namespace axibie
