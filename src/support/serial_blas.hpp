// Shares BLAS with the host.
//
// OpenBLAS lends each thread that is inside it a work buffer, maps another when all are lent, and never returns if that
// fails. So a thread takes a seat before it may call BLAS, and each seat's buffer is mapped while we can still refuse.
#pragma once

#include <mutex>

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

// Surrounds each call of BLAS or LAPACK, and does not nest. It keeps a BLAS that uses OpenMP to this thread, and lets
// one thread at a time into a BLAS that is not safe from two.
class BlasCall {
  public:
    BlasCall();
    ~BlasCall();
    BlasCall(const BlasCall &) = delete;
    BlasCall &operator=(const BlasCall &) = delete;

  private:
    std::unique_lock<std::mutex> gate_, turn_;
    int host_openmp_threads_ = 1;
};

// Seats as many more threads, up to those wanted, as OpenBLAS and the address space have room for.
class HelperSeats {
  public:
    explicit HelperSeats(Index wanted);
    ~HelperSeats();
    HelperSeats(const HelperSeats &) = delete;
    HelperSeats &operator=(const HelperSeats &) = delete;

    [[nodiscard]] Index count() const { return count_; }
    // Each helper calls this first, and ends its work before the seats do.
    void sit() const;
    // For a callback, which may use BLAS itself. If that is not safe, the helpers stay out while the lock is held.
    [[nodiscard]] std::unique_lock<std::mutex> leave_blas_to_host() const;

  private:
    Index count_ = 0;
    mutable std::mutex gate_;
};

}  // namespace axibie
