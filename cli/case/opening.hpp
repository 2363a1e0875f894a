// A case file as the command line names it.
#pragma once

#include "case/case.hpp"
#include "request.hpp"

namespace cli {

class OpenCase {
  public:
    // Reads every step, so that a mistake in the last is found before the first is solved.
    explicit OpenCase(const Request &request);

    [[nodiscard]] const CaseFile &file() const { return *file_; }
    // Its failures name the file.
    [[nodiscard]] Case at(std::size_t step);
    // The file, and the step if there are several.
    [[nodiscard]] std::string place_of(std::size_t step) const;
    [[nodiscard]] std::string title_of(const Case &step) const { return step.title.empty() ? name_ : step.title; }

  private:
    std::string name_;
    std::optional<CaseFile> file_;
};

}  // namespace cli
