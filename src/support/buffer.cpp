#include "support/buffer.hpp"

#include <sys/mman.h>

#include <cstring>
#include <new>

#include "support/platform.hpp"

namespace axibie {
namespace {

constexpr std::size_t mapped_from = std::size_t{4} << 20, padding = 128;
constexpr std::align_val_t alignment{64};

}  // namespace

void ReleaseBytes::operator()(void *memory) const {
    if (bytes >= mapped_from) {
        munmap(memory, bytes);
    } else {
        ::operator delete(memory, alignment);
    }
}

std::unique_ptr<void, ReleaseBytes> zeroed_bytes(Index count, std::size_t size) {
    if (count < 0 || real(count) * static_cast<double>(size) > 1e18) throw std::bad_alloc();
    const std::size_t bytes = static_cast<std::size_t>(count) * size + padding;
    if (bytes < mapped_from) return {std::memset(::operator new(bytes, alignment), 0, bytes), {bytes}};

    void *memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
    platform::prefer_huge_pages(memory, bytes);
    return {memory, {bytes}};
}

}  // namespace axibie
