#include "io/output_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <atomic>
#include <cstdio>
#include <filesystem>
#include <tuple>

#include "support/error.hpp"

namespace axibie {
namespace {

constexpr std::size_t buffer_size = std::size_t{1} << 20U;

// The file that a chain of symbolic links leads to, which need not exist yet.
std::string behind_links(const std::string &path) {
    constexpr int longest_chain = 64;
    std::filesystem::path target = path;
    for (int link = 0; link < longest_chain; ++link) {
        std::error_code no_link;
        const std::filesystem::path next = std::filesystem::read_symlink(target, no_link);
        if (no_link) break;
        target = target.parent_path() / next;
    }
    return target.string();
}

}  // namespace

OutputFile::OutputFile(std::string path) : path_(std::move(path)), target_(behind_links(path_)) {
    if (path_.empty()) refuse("the path is empty");
    struct stat existing {};
    if (::stat(path_.c_str(), &existing) != 0) {
        if (errno != ENOENT) refuse(system_reason());
        create_temporary(0666);
    } else if (S_ISREG(existing.st_mode)) {
        // A rename would get round the file's own protection.
        if (::faccessat(AT_FDCWD, path_.c_str(), W_OK, AT_EACCESS) != 0) refuse(system_reason());
        create_temporary(0600);
        // Not every user or file system may set these, and the data matter more.
        if (::fchown(file_.number(), existing.st_uid, existing.st_gid) != 0) {
            std::ignore = ::fchown(file_.number(), static_cast<uid_t>(-1), existing.st_gid);
        }
        ::fchmod(file_.number(), existing.st_mode & 0777U);
    } else if (S_ISCHR(existing.st_mode)) {
        file_ = Descriptor(::open(path_.c_str(), O_WRONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK));
        if (!file_.is_open()) refuse(system_reason());
    } else {
        // A pipe could block for ever, or end the host with SIGPIPE.
        refuse(S_ISDIR(existing.st_mode) ? "it is a directory" : "it is not a regular file");
    }
}

OutputFile::~OutputFile() {
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void OutputFile::create_temporary(unsigned permissions) {
    constexpr int most_attempts = 100;
    static std::atomic<unsigned> serial{0};
    const std::filesystem::path folder = std::filesystem::path(target_).parent_path();
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
        std::string name = (folder / text(".axibie-", ::getpid(), '-', serial++, ".tmp")).string();
        file_ = Descriptor(::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, permissions));
        if (file_.is_open()) {
            temporary_ = std::move(name);
            return;
        }
        if (errno != EEXIST) break;
    }
    refuse("no file can be created in its directory: " + system_reason());
}

void OutputFile::write(std::string_view bytes) {
    buffer_ += bytes;
    if (buffer_.size() >= buffer_size) flush();
}

void OutputFile::flush() {
    for (std::string_view rest = buffer_; !rest.empty();) {
        const ssize_t written = ::write(file_.number(), rest.data(), rest.size());
        if (written < 0 && errno == EINTR) continue;
        if (written <= 0) refuse(system_reason());
        rest.remove_prefix(static_cast<std::size_t>(written));
    }
    buffer_.clear();
}

void OutputFile::commit() {
    flush();
    if (temporary_.empty()) return;
    if (::fsync(file_.number()) != 0 && errno != EINVAL) refuse(system_reason());
    if (!file_.close() || std::rename(temporary_.c_str(), target_.c_str()) != 0) refuse(system_reason());
    temporary_.clear();
}

void OutputFile::refuse(const std::string &reason) const {
    fail(AXIBIE_ERROR_FILE, "cannot write \"", path_, "\": ", reason);
}

}  // namespace axibie
