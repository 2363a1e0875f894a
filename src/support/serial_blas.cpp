#include "support/serial_blas.hpp"

#include <cblas.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <vector>

#include "support/error.hpp"
#include "support/floating_point.hpp"
#include "support/machine.hpp"

// OpenBLAS exports these but does not declare them. They are null with a build that hides them.
extern "C" {
[[gnu::weak]] void *blas_memory_alloc(int position);
[[gnu::weak]] void blas_memory_free(void *buffer);
[[gnu::weak]] extern int blas_server_avail;
}

namespace axibie {
namespace {

constexpr double mebibyte = 1 << 20;
constexpr double buffer_bytes = 129 * mebibyte;  // on x86-64, and no more elsewhere
constexpr double thread_bytes = 72 * mebibyte;   // a stack, and an arena of malloc

std::mutex mutex;
Index callers = 0, helpers = 0, mapped_buffers = 0;
int host_threads = 1;

// OpenBLAS prints, and later exits, if it lends over twice its MAX_THREADS buffers. Its own threads may hold half.
Index most_seats() {
    static const Index seats = [] {
        constexpr std::string_view key = "MAX_THREADS=";
        const char *found = std::strstr(openblas_get_config(), key.data());
        return std::max<Index>(found != nullptr ? std::strtol(found + key.size(), nullptr, 10) : 0, 25);
    }();
    return seats;
}

// A fork stops OpenBLAS's own threads. Their buffers then look free, until the threads start again.
Index buffers_of_stopped_threads() {
    return &blas_server_avail != nullptr && blas_server_avail == 0 ? openblas_get_num_threads() - 1 : 0;
}

// Borrowing them all at once makes OpenBLAS map those that it lacks.
void map_buffers(Index seats) {
    if (blas_memory_alloc == nullptr || blas_memory_free == nullptr) return;
    std::vector<void *> borrowed(seats + buffers_of_stopped_threads());
    for (void *&buffer : borrowed) buffer = blas_memory_alloc(0);
    for (void *buffer : borrowed) blas_memory_free(buffer);
    mapped_buffers = seats;
}

// Threads that are at work may each need another buffer while map_buffers holds the rest.
double bytes_to_seat(Index seats, Index at_work) { return real(seats - mapped_buffers + at_work) * buffer_bytes; }

// This may start OpenBLAS's threads, which keep the floating-point state that they are born with.
void set_threads(int count) {
    const HostArithmetic host;
    openblas_set_num_threads(count);
}

}  // namespace

SerialBlas::SerialBlas() {
    const std::lock_guard lock(mutex);
    const Index seats = callers + helpers + 1;
    const bool needs_buffer = seats > mapped_buffers && seats <= most_seats();
    require_address_space(needs_buffer ? bytes_to_seat(seats, seats - 1) : 0, "BLAS");
    if (needs_buffer) map_buffers(seats);
    if (callers++ > 0) return;
    host_threads = openblas_get_num_threads();
    if (host_threads != 1) set_threads(1);
}

SerialBlas::~SerialBlas() {
    const std::lock_guard lock(mutex);
    // A count that the host has set in the meantime stands.
    if (--callers == 0 && host_threads != 1 && openblas_get_num_threads() == 1) set_threads(host_threads);
}

HelperSeats::HelperSeats(Index wanted) {
    if (wanted <= 0) return;
    const std::lock_guard lock(mutex);
    const Index taken = callers + helpers;
    Index count = std::clamp<Index>(most_seats() - taken, 0, wanted);
    // New threads may have a quarter of what is left; the matrices need the rest.
    const auto fits = [&] {
        const double bytes = bytes_to_seat(taken + count, std::max<Index>(taken - 1, 0)) + real(count) * thread_bytes;
        return has_address_space(taken + count > mapped_buffers ? 4 * bytes : real(count) * thread_bytes);
    };
    while (count > 0 && !fits()) count /= 2;
    if (count > 0 && taken + count > mapped_buffers) map_buffers(taken + count);
    helpers += count_ = count;
}

HelperSeats::~HelperSeats() {
    if (count_ == 0) return;
    const std::lock_guard lock(mutex);
    helpers -= count_;
}

}  // namespace axibie
