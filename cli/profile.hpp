// A curve from a table, and what the output says about it.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "axibie.h"
#include "output.hpp"
#include "request.hpp"

namespace cli {

class Profile {
  public:
    Profile(const std::string &path, const Request &request);

    [[nodiscard]] const std::string &path() const { return path_; }
    [[nodiscard]] const axibie_curve *get() const { return curve_.get(); }
    [[nodiscard]] std::int64_t integer(const char *key) const;
    [[nodiscard]] double real(const char *key) const;
    [[nodiscard]] std::string word(const char *key) const;
    [[nodiscard]] bool closed() const { return integer("closed") == 1; }
    // Throws for a sheet, saying that `what` needs a solid.
    void require_solid(const std::string &what) const;

    // The unit that the table names, if any.
    [[nodiscard]] const std::string &table_unit() const { return table_unit_; }
    // Converts the curve to this unit. A table that names none is taken to have it.
    void adopt_unit(const std::string &unit);

    // What --close did, in words; empty if nothing.
    [[nodiscard]] std::string closure() const;
    // One line: the file, its shape, its columns, and all that was done to it.
    [[nodiscard]] std::string summary() const;
    // The same for programs, around the given members.
    [[nodiscard]] json::Members members(const json::Members &more) const;

  private:
    // Puts the file's name before the message of a failure, unless it is there.
    void check_call(int status) const;

    std::string path_, table_unit_, unit_;
    bool polygon_;
    std::unique_ptr<axibie_curve, void (*)(axibie_curve *)> curve_{nullptr, axibie_curve_destroy};
};

// Brings all to the first unit that any names, and returns that. Throws if they differ and one's size is not known.
std::string share_one_unit(std::span<Profile> profiles);

}  // namespace cli
