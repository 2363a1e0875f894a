// A folder that lasts as long as a test.
#pragma once

#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <string>

class ScratchFolder {
  public:
    ScratchFolder() : root_((std::filesystem::temp_directory_path() / "axibie-test-XXXXXX").string()) {
        if (mkdtemp(root_.data()) == nullptr) throw std::runtime_error("cannot create " + root_);
    }
    ScratchFolder(const ScratchFolder &) = delete;
    ScratchFolder &operator=(const ScratchFolder &) = delete;
    ~ScratchFolder() {
        std::error_code ignored;
        std::filesystem::remove_all(root_, ignored);
    }

    [[nodiscard]] std::string path(const std::string &name) const { return root_ + '/' + name; }

  private:
    std::string root_;
};
