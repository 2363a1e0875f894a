// A file that appears whole or not at all.
#pragma once

#include <string>
#include <string_view>

#include "io/descriptor.hpp"

namespace axibie {

// Writes beside the target, and renames on commit. A symbolic link stays, and the file that it names is replaced and
// keeps its permissions. A device such as /dev/null is written in place; pipes and directories are refused.
class OutputFile {
  public:
    explicit OutputFile(std::string path);
    OutputFile(const OutputFile &) = delete;
    OutputFile(OutputFile &&) = delete;
    OutputFile &operator=(const OutputFile &) = delete;
    OutputFile &operator=(OutputFile &&) = delete;
    ~OutputFile();

    void write(std::string_view bytes);
    void commit();

  private:
    void create_temporary(unsigned permissions);
    void flush();
    [[noreturn]] void refuse(const std::string &reason) const;

    std::string path_, target_, temporary_, buffer_;
    Descriptor file_;
};

}  // namespace axibie
