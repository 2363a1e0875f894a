#include "support/host_library.hpp"

#include <dlfcn.h>

#include <algorithm>

#include "support/platform.hpp"

namespace axibie {

HostLibrary::HostLibrary(void *handle) : handle_(handle, dlclose) {}

std::vector<HostLibrary> HostLibrary::candidates(std::initializer_list<std::string_view> prefixes) {
    std::vector<HostLibrary> libraries;
    const auto add = [&](const char *path) {
        if (void *handle = dlopen(path, RTLD_LAZY | RTLD_NOLOAD)) libraries.push_back(HostLibrary(handle));
    };
    add(nullptr);
    for (const std::string &path : platform::loaded_libraries()) {
        const std::string_view name = std::string_view(path).substr(path.rfind('/') + 1);
        if (std::any_of(prefixes.begin(), prefixes.end(), [&](auto prefix) { return name.starts_with(prefix); }))
            add(path.c_str());
    }
    return libraries;
}

void *HostLibrary::symbol(const char *name) const {
    void *address = dlsym(handle_.get(), name);
    if (address == nullptr) dlerror();  // or the host would take the failure for its own
    return address;
}

}  // namespace axibie
