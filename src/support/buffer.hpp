// Zeroed arrays. Large ones come straight from the kernel in huge pages, which makes first touch several times faster.
#pragma once

#include <cstddef>
#include <memory>

#include "support/numbers.hpp"

namespace axibie {

struct ReleaseBytes {
    std::size_t bytes = 0;
    void operator()(void *memory) const;
};

// Aligned for SIMD, and padded because some OpenBLAS kernels read past the end.
std::unique_ptr<void, ReleaseBytes> zeroed_bytes(Index count, std::size_t size);

template <class T>
class Buffer {
  public:
    Buffer() = default;
    explicit Buffer(Index size) : memory_(zeroed_bytes(size, sizeof(T))), size_(size) {}

    [[nodiscard]] T *data() { return static_cast<T *>(memory_.get()); }
    [[nodiscard]] const T *data() const { return static_cast<const T *>(memory_.get()); }
    [[nodiscard]] Index size() const { return size_; }
    T &operator[](Index i) { return data()[i]; }
    const T &operator[](Index i) const { return data()[i]; }

    // For scratch space: room for `size` values, whose contents are arbitrary.
    T *at_least(Index size) {
        if (size > size_ || !memory_) *this = Buffer(size + size / 4);
        return data();
    }

  private:
    std::unique_ptr<void, ReleaseBytes> memory_;
    Index size_ = 0;
};

}  // namespace axibie
