// Whole files, in and out.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cli {

constexpr std::size_t mebibyte = std::size_t{1} << 20U;

// From a regular file or a pipe. `kind` names such a file where one over the limit is refused.
std::string read_file(const std::string &path, std::size_t most_bytes, const std::string &kind);
// The first bytes of a regular file, and nothing for any other.
std::string start_of_file(const std::string &path, std::size_t bytes);
// In lower case, with its dot.
std::string extension_of(const std::string &path);
// A path that a file names is taken from that file's folder.
std::string path_beside(const std::string &file, const std::string &path);
// They need not exist.
bool are_one_file(const std::string &first, const std::string &second);

// Throws what write_file would, before the work that it is to hold.
void require_writable(const std::string &path);
// A failed write leaves an existing file whole.
void write_file(const std::string &path, std::string_view bytes);

// An empty file of its own, which it removes unless that was renamed.
class ScratchFile {
  public:
    // In the folder for temporary files.
    ScratchFile();
    explicit ScratchFile(const std::string &folder);
    ScratchFile(const ScratchFile &) = delete;
    ScratchFile &operator=(const ScratchFile &) = delete;
    ~ScratchFile();

    [[nodiscard]] const std::string &path() const { return path_; }

  private:
    std::string path_;
};

}  // namespace cli
