#include "base/files.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <memory>
#include <stdexcept>

#include "base/text.hpp"

namespace cli {
namespace {

namespace fs = std::filesystem;

struct Closer {
    void operator()(std::FILE *file) const { std::fclose(file); }
};
using File = std::unique_ptr<std::FILE, Closer>;

[[noreturn]] void refuse(const char *verb, const std::string &path, const std::string &reason = std::strerror(errno)) {
    throw std::runtime_error(std::string("cannot ") + verb + " \"" + printable(path) + "\": " + reason);
}

// The file that a chain of symbolic links leads to, which need not exist yet.
fs::path behind_links(const std::string &path) {
    constexpr int longest_chain = 64;
    std::error_code no_link;
    fs::path target = fs::absolute(path, no_link);
    for (int link = 0; link < longest_chain; ++link) {
        const fs::path next = fs::read_symlink(target, no_link);
        if (no_link) break;
        target = target.parent_path() / next;
    }
    return target;
}

bool is_stream(const std::string &path) {
    std::error_code missing;
    return fs::is_character_file(path, missing) || fs::is_fifo(path, missing);
}

// Those of the file that is there, or else what a new file gets.
mode_t permissions_for(const std::string &path) {
    struct stat existing {};
    if (stat(path.c_str(), &existing) == 0) return existing.st_mode & 0777U;
    const mode_t mask = umask(0);
    umask(mask);
    return 0666U & ~mask;
}

bool put_bytes(const std::string &path, std::string_view bytes) {
    const File file(std::fopen(path.c_str(), "wb"));
    return file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
           std::fflush(file.get()) == 0 && (fsync(fileno(file.get())) == 0 || errno == EINVAL);
}

}  // namespace

std::string read_file(const std::string &path, std::size_t most_bytes, const std::string &kind) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) refuse("read", path);
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode)) refuse("read", path, "it is neither a file nor a pipe");
    const auto require_room = [&](std::size_t size) {
        if (size > most_bytes)
            refuse("read", path, kind + " holds at most " + std::to_string(most_bytes / mebibyte) + " MiB");
    };
    require_room(status.st_size);
    const File file(std::fopen(path.c_str(), "rb"));
    if (!file) refuse("read", path);
    std::string bytes;
    std::array<char, 1U << 16U> block{};
    while (std::feof(file.get()) == 0) {
        bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file.get()));
        if (std::ferror(file.get()) != 0) refuse("read", path);
        require_room(bytes.size());
    }
    return bytes;
}

std::string start_of_file(const std::string &path, std::size_t bytes) {
    std::error_code missing;
    const File file(fs::is_regular_file(path, missing) ? std::fopen(path.c_str(), "rb") : nullptr);
    std::string start(bytes, '\0');
    start.resize(file ? std::fread(start.data(), 1, bytes, file.get()) : 0);
    return start;
}

std::string extension_of(const std::string &path) { return lowercase(fs::path(path).extension().string()); }

std::string path_beside(const std::string &file, const std::string &path) {
    return (fs::path(file).parent_path() / path).string();
}

bool are_one_file(const std::string &first, const std::string &second) {
    std::error_code missing;
    return fs::equivalent(first, second, missing) ||
           behind_links(first).lexically_normal() == behind_links(second).lexically_normal();
}

void require_writable(const std::string &path) {
    std::error_code missing;
    if (path.empty()) refuse("write", path, "the path is empty");
    if (fs::is_directory(path, missing)) refuse("write", path, "it is a directory");
    // A rename would get round the file's own protection.
    if (access(path.c_str(), W_OK) != 0 && errno != ENOENT) refuse("write", path);
    if (!is_stream(path) && access(behind_links(path).parent_path().c_str(), W_OK) != 0) refuse("write", path);
}

void write_file(const std::string &path, std::string_view bytes) {
    require_writable(path);
    if (is_stream(path)) {
        if (!put_bytes(path, bytes)) refuse("write", path);
        return;
    }
    const fs::path target = behind_links(path);
    const ScratchFile scratch(target.parent_path().string());
    if (!put_bytes(scratch.path(), bytes)) refuse("write", path);
    chmod(scratch.path().c_str(), permissions_for(path));
    if (std::rename(scratch.path().c_str(), target.c_str()) != 0) refuse("write", path);
}

ScratchFile::ScratchFile() : ScratchFile(fs::temp_directory_path().string()) {}

ScratchFile::ScratchFile(const std::string &folder) : path_(folder + "/.axibie-XXXXXX") {
    const int descriptor = mkstemp(path_.data());
    if (descriptor < 0) refuse("write in", folder);
    close(descriptor);
}

ScratchFile::~ScratchFile() { unlink(path_.c_str()); }

}  // namespace cli
