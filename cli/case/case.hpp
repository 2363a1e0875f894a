// A case file, and the case that it describes at each step of its sweep.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "case/range.hpp"
#include "case/reports.hpp"

namespace cli {

struct PlotSettings {
    Report field;
    using Interval = std::optional<std::array<double, 2>>;
    Interval x{}, z{}, range{};
    std::optional<bool> is_lying{};  // with z to the right
};

// It must not outlive its file.
struct Case {
    std::unique_ptr<Scope> scope;
    std::string title, physics;
    double tolerance;
    Device device;
    Study study;
    std::vector<Report> reports;
    PlotSettings plot;
};

struct CaseOverrides {
    std::optional<double> tolerance{};
    Words parameters{};  // each as NAME=VALUE
};

class CaseFile {
  public:
    // These throw messages that give the line, but not the file.
    CaseFile(std::string_view bytes, CaseOverrides overrides, Inputs inputs, NeighbourFinder regions_beside);
    [[nodiscard]] Case at(std::size_t step);

    [[nodiscard]] std::size_t steps() const { return sweep_ ? sweep_->values.size() : 1; }
    // The one that is nearest to the parameter's own value.
    [[nodiscard]] std::size_t pictured_step() const { return pictured_step_; }
    // The swept parameter in its own unit, if there is one.
    [[nodiscard]] std::optional<Column> swept() const;
    [[nodiscard]] bool is_logarithmic() const { return sweep_ && sweep_->is_logarithmic; }
    // As in "gap = 2 mm"; empty if there is no sweep.
    [[nodiscard]] std::string label_of(std::size_t step) const;
    // Of the files that have been read for it so far.
    [[nodiscard]] const Words &paths() const { return inputs_.paths(); }

  private:
    void fill(Scope &scope, const std::optional<Amount> &swept) const;
    void read_sweep(const Entry &sweep);
    [[nodiscard]] double shown(std::size_t step) const;

    Node document_;
    CaseOverrides overrides_;
    Inputs inputs_;
    NeighbourFinder regions_beside_;
    const Physics *physics_ = nullptr;
    LengthUnit length_;
    std::string swept_name_;
    std::optional<Range> sweep_;
    std::size_t pictured_step_ = 0;
};

}  // namespace cli
