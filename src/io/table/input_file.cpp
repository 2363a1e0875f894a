#include "io/table/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>

#include "io/descriptor.hpp"
#include "io/table/limits.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

void check_is_table_file(const struct stat &status) {
    if (S_ISDIR(status.st_mode)) fail(AXIBIE_ERROR_FILE, "it is a directory, not a table");
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        fail(AXIBIE_ERROR_FILE, "it is a device or a socket; save the table to a regular file");
    check_table_size(status.st_size);
}

std::string read_to_end(int file, std::size_t expected_bytes) {
    std::string bytes, block(std::size_t{1} << 16U, '\0');
    bytes.reserve(expected_bytes);
    for (;;) {
        const ssize_t received = ::read(file, block.data(), block.size());
        if (received == 0) return bytes;
        if (received > 0) {
            bytes.append(block, 0, static_cast<std::size_t>(received));
            check_table_size(count_of(bytes));
        } else if (errno == EAGAIN) {  // the host has made its standard input non-blocking
            pollfd wanted{file, POLLIN, 0};
            ::poll(&wanted, 1, -1);
        } else if (errno != EINTR) {
            fail(AXIBIE_ERROR_FILE, system_reason());
        }
    }
}

// A pipe that is opened without waiting would seem empty until its writer came.
int open_to_read(const std::string &path, bool is_pipe) {
    for (;;) {
        const int file = ::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOCTTY | (is_pipe ? 0 : O_NONBLOCK));
        if (file >= 0 || errno != EINTR) return file;
    }
}

}  // namespace

void check_table_size(long long bytes) {
    if (bytes > most_table_bytes) fail(AXIBIE_ERROR_FILE, "it is over the limit of ", most_table_mebibytes, " MiB");
}

std::string read_table_file(const std::string &path) {
    // It may be a terminal or a socket, or be read in part already, so it is not opened again.
    if (path == "/dev/stdin") return read_to_end(STDIN_FILENO, 0);
    // Merely opening a device can have effects, so look first; and again afterwards, in case the path has changed.
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0) fail(AXIBIE_ERROR_FILE, system_reason());
    check_is_table_file(status);
    const Descriptor file(open_to_read(path, S_ISFIFO(status.st_mode)));
    if (!file.is_open() || ::fstat(file.number(), &status) != 0) fail(AXIBIE_ERROR_FILE, system_reason());
    check_is_table_file(status);
    return read_to_end(file.number(), static_cast<std::size_t>(status.st_size));
}

}  // namespace axibie::table
