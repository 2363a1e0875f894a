// Saved solutions: a tar archive of the library's own files, each named after the fingerprint of its problem.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace cli {

class Archive {
  public:
    Archive() = default;
    // Throws a message that does not name the file.
    explicit Archive(std::string_view bytes);

    // Whether a file that starts with these 512 bytes is one.
    static bool is_start(std::string_view bytes);
    static constexpr std::size_t block = 512;

    // Null if it holds none.
    [[nodiscard]] const std::string *find(const std::string &fingerprint) const;
    // The step, from 1, and the role only make the member's name, as in "0001-field-0123456789abcdef.axibie".
    void add(std::size_t step, const std::string &role, const std::string &fingerprint, std::string solution);
    [[nodiscard]] std::string bytes() const;

  private:
    struct Member {
        std::string name, solution;
    };
    std::map<std::string, Member> members_;
};

}  // namespace cli
