// Shares BLAS with the host.
//
// OpenBLAS lends each thread that is inside it a work buffer, maps another when all are lent, and never returns if that
// fails. So a thread takes a seat before it may call BLAS, and each seat's buffer is mapped while we can still refuse.
#pragma once

#include "support/numbers.hpp"

namespace axibie {

// Seats the calling thread, and holds BLAS to one thread while any such guard lives: the library's own threads go
// across modes.
class SerialBlas {
  public:
    SerialBlas();
    ~SerialBlas();
    SerialBlas(const SerialBlas &) = delete;
    SerialBlas &operator=(const SerialBlas &) = delete;
};

// Seats as many more threads, up to those wanted, as OpenBLAS and the address space have room for.
class HelperSeats {
  public:
    explicit HelperSeats(Index wanted);
    ~HelperSeats();
    HelperSeats(const HelperSeats &) = delete;
    HelperSeats &operator=(const HelperSeats &) = delete;

    [[nodiscard]] Index count() const { return count_; }

  private:
    Index count_ = 0;
};

}  // namespace axibie
