// Functions of a library that the host may have loaded, and that we neither link nor load.
#pragma once

#include <initializer_list>
#include <memory>
#include <string_view>
#include <vector>

namespace axibie {

class HostLibrary {
  public:
    // The process's global scope, and then each loaded library whose file name starts with one of these.
    static std::vector<HostLibrary> candidates(std::initializer_list<std::string_view> prefixes);

    // Null if neither it nor what it links has the name.
    template <class Signature>
    [[nodiscard]] Signature *function(const char *name) const {
        return reinterpret_cast<Signature *>(symbol(name));
    }

  private:
    explicit HostLibrary(void *handle);
    [[nodiscard]] void *symbol(const char *name) const;

    std::unique_ptr<void, int (*)(void *)> handle_;
};

}  // namespace axibie
