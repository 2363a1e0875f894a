#pragma once

#include <functional>
#include <map>
#include <string>
#include <utility>

#include "case/entry.hpp"
#include "curves/curve.hpp"
#include "drawing/drawing.hpp"

namespace cli {

// The files that a case names, each read once for all the steps of a sweep.
class Inputs {
  public:
    // `locate` gives the path to open for one in the case.
    explicit Inputs(std::function<std::string(const std::string &)> locate) : locate_(std::move(locate)) {}

    const DxfFile &drawing(const Entry &file);
    Curve table(const Entry &entry, Words &notes);
    [[nodiscard]] const Words &paths() const { return paths_; }

  private:
    std::string path_of(const Entry &file);

    std::function<std::string(const std::string &)> locate_;
    Words paths_;
    std::map<std::string, DxfFile> drawings_;
    std::map<std::string, std::pair<Curve, std::string>> tables_;
};

}  // namespace cli
