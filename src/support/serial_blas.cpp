#include "support/serial_blas.hpp"

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <vector>

#include "support/error.hpp"
#include "support/floating_point.hpp"
#include "support/machine.hpp"

// The loader may give us any BLAS, whichever we were linked to. These are null where it lacks them.
// A static link takes only those that meson.build asks for.
extern "C" {
[[gnu::weak]] char *openblas_get_config();
[[gnu::weak]] int openblas_get_parallel();
[[gnu::weak]] int openblas_get_num_threads();
[[gnu::weak]] void openblas_set_num_threads(int count);
[[gnu::weak]] int omp_get_max_threads();
[[gnu::weak]] void omp_set_num_threads(int count);
// OpenBLAS exports these but does not declare them, and some builds hide them.
[[gnu::weak]] void *blas_memory_alloc(int position);
[[gnu::weak]] void blas_memory_free(void *buffer);
[[gnu::weak]] extern int blas_server_avail;
}

namespace axibie {
namespace {

constexpr double mebibyte = 1 << 20;
constexpr double openblas_buffer_bytes = 129 * mebibyte;  // on x86-64, and no more elsewhere
constexpr double thread_bytes = 72 * mebibyte;            // a stack, and an arena of malloc

// The first three are OpenBLAS, as openblas_get_parallel numbers its builds. The serial one lends its buffers unlocked.
enum class Blas { serial, pthreads, openmp, other };

Blas loaded_blas() {
    static const Blas blas =
        openblas_get_parallel != nullptr ? static_cast<Blas>(openblas_get_parallel()) : Blas::other;
    return blas;
}

// Held inside the serial build.
std::mutex turn;
// That of the loop which this thread helps with. A callback holds this and not `turn`, as it may call the library.
thread_local std::mutex *helper_gate = nullptr;

std::mutex mutex;
Index callers = 0, helpers = 0, mapped_buffers = 0;
int host_threads = 1;

// OpenBLAS prints, and later exits, if it lends over twice its MAX_THREADS buffers. Its own threads may hold half.
Index most_seats() {
    if (loaded_blas() == Blas::other) return std::numeric_limits<Index>::max();
    static const Index seats = [] {
        constexpr const char *key = "MAX_THREADS=";
        const char *found = std::strstr(openblas_get_config(), key);
        return std::max<Index>(found != nullptr ? std::strtol(found + std::strlen(key), nullptr, 10) : 0, 25);
    }();
    return seats;
}

// A fork stops OpenBLAS's own threads. Their buffers then look free, until the threads start again.
Index buffers_of_stopped_threads() {
    if (loaded_blas() == Blas::other) return 0;
    return &blas_server_avail != nullptr && blas_server_avail == 0 ? openblas_get_num_threads() - 1 : 0;
}

// Borrowing them all at once makes OpenBLAS map those that it lacks.
void map_buffers(Index seats) {
    if (blas_memory_alloc == nullptr || blas_memory_free == nullptr) return;
    std::vector<void *> borrowed(seats + buffers_of_stopped_threads());
    const BlasCall call;
    for (void *&buffer : borrowed) buffer = blas_memory_alloc(0);
    for (void *buffer : borrowed) blas_memory_free(buffer);
    mapped_buffers = seats;
}

// Threads that are at work may each need another buffer while map_buffers holds the rest.
double bytes_to_seat(Index seats, Index at_work) {
    return loaded_blas() == Blas::other ? 0 : real(seats - mapped_buffers + at_work) * openblas_buffer_bytes;
}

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
    // Only this build has one count for the whole process. BlasCall sees to the others.
    if (callers++ > 0 || loaded_blas() != Blas::pthreads) return;
    host_threads = openblas_get_num_threads();
    if (host_threads != 1) set_threads(1);
}

SerialBlas::~SerialBlas() {
    const std::lock_guard lock(mutex);
    // A count that the host has set in the meantime stands.
    if (--callers == 0 && host_threads != 1 && openblas_get_num_threads() == 1) set_threads(host_threads);
}

// OpenMP's count belongs to each thread, and is the host's own, so it changes for no longer than it must.
BlasCall::BlasCall() {
    if (loaded_blas() == Blas::serial) {
        if (helper_gate != nullptr) gate_ = std::unique_lock(*helper_gate);
        turn_ = std::unique_lock(turn);
    } else if (loaded_blas() != Blas::pthreads && omp_get_max_threads != nullptr) {
        host_openmp_threads_ = omp_get_max_threads();
        if (host_openmp_threads_ != 1) omp_set_num_threads(1);
    }
}

BlasCall::~BlasCall() {
    if (host_openmp_threads_ != 1) omp_set_num_threads(host_openmp_threads_);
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

void HelperSeats::sit() const { helper_gate = &gate_; }

std::unique_lock<std::mutex> HelperSeats::leave_blas_to_host() const {
    return loaded_blas() == Blas::serial ? std::unique_lock(gate_) : std::unique_lock<std::mutex>();
}

}  // namespace axibie
