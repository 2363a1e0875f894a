// A curve from a table or from a layer of a drawing, and what the output says about it.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "axibie.h"
#include "curves/curve.hpp"
#include "output.hpp"
#include "request.hpp"

namespace cli {

class Profile {
  public:
    // From a table. A refusal names the way to give its columns.
    Profile(const std::string &path, const Request &request, std::string columns_option = "--columns");
    // One from a table, or one from each layer of a drawing.
    static std::vector<Profile> all_in(const std::string &path, const Request &request);
    // The same where there must be just one.
    static Profile only_one_in(const std::string &path, const Request &request);

    [[nodiscard]] const std::string &path() const { return path_; }
    [[nodiscard]] const Curve &curve() const { return curve_; }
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
    void adopt_unit(const std::string &unit, const std::string &whose = "of an earlier table");

    // What --close did, in words; empty if nothing.
    [[nodiscard]] std::string closure() const;
    // One line: the file, its shape, its columns, and all that was done to it.
    [[nodiscard]] std::string summary() const;
    // The same for programs, around the given members.
    [[nodiscard]] json::Members members(const json::Members &more) const;

  private:
    Profile(std::string path, std::string layer, Curve curve, const std::string &unit);
    // Puts the file's name before the message of a failure, unless it is there.
    void check_call(int status) const;

    std::string path_, layer_, table_unit_, unit_, columns_option_;
    bool polygon_ = false;
    Curve curve_;
};

// Brings all to the first unit that any names, and returns that. Throws if they differ and one's size is not known.
std::string share_one_unit(std::span<Profile> profiles);

}  // namespace cli
