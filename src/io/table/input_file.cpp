#include "io/table/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include "io/descriptor.hpp"
#include "io/table/limits.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

void check_is_table_file(const struct stat &status) {
    if (S_ISDIR(status.st_mode)) fail(AXIBIE_ERROR_FILE, "it is a directory, not a table");
    if (!S_ISREG(status.st_mode)) fail(AXIBIE_ERROR_FILE, "it is a pipe or a device; save the table to a regular file");
    check_table_size(status.st_size);
}

}  // namespace

void check_table_size(long long bytes) {
    if (bytes > most_table_bytes) fail(AXIBIE_ERROR_FILE, "it is over the limit of ", most_table_mebibytes, " MiB");
}

std::string read_table_file(const std::string &path) {
    // Merely opening a device can have effects, so look first; and again afterwards, in case the path has changed.
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) fail(AXIBIE_ERROR_FILE, system_reason());
    check_is_table_file(status);
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY));
    if (!file.is_open() || ::fstat(file.number(), &status) != 0) fail(AXIBIE_ERROR_FILE, system_reason());
    check_is_table_file(status);

    std::string bytes, block(std::size_t{1} << 16U, '\0');
    bytes.reserve(static_cast<std::size_t>(status.st_size));
    for (;;) {
        const ssize_t received = ::read(file.number(), block.data(), block.size());
        if (received == 0) return bytes;
        if (received < 0 && errno == EINTR) continue;
        if (received < 0) fail(AXIBIE_ERROR_FILE, system_reason());
        bytes.append(block, 0, static_cast<std::size_t>(received));
        check_table_size(count_of(bytes));
    }
}

}  // namespace axibie::table
