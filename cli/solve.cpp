// axibie solve: the results that a case file asks for.
#include <iostream>

#include "base/files.hpp"
#include "case/opening.hpp"
#include "case/pictures.hpp"
#include "case/runner.hpp"
#include "commands.hpp"
#include "progress.hpp"

namespace cli {
namespace {

class StepSolutions final : public Solutions {
  public:
    StepSolutions(const Case &step, Runner &runner) : step_(step), runner_(runner) {}

    Solution loads() override { return checked(runner_.solve(step_.study.problem, Runner::Role::field)); }

    Solution field() override {
        if (!field_) field_ = summed(loads());
        return *field_;
    }

    Solution with(const std::vector<Load> &loads) override {
        Problem problem = step_.study.problem;
        problem.loads = loads;
        return checked(runner_.solve(problem, Runner::Role::report));
    }

    Solution round_field() { return summed(runner_.solve_round(step_.study.problem)); }

  private:
    [[nodiscard]] Solution summed(const Solution &solution) const {
        return step_.study.weights.empty() ? solution : solution.combine(step_.study.weights);
    }

    // The library drops such a surface in silence, but a user who drew it meant it to count.
    [[nodiscard]] Solution checked(Solution solution) const {
        const Words met = solution.surfaces();
        for (const Part &surface : step_.device.surfaces) {
            if (!contains(met, surface.name))
                surface.entry.fail("the surface meets none of the regions; add the region beside it, or take it out");
        }
        return solution;
    }

    const Case &step_;
    Runner &runner_;
    std::optional<Solution> field_;
};

// The library's file, with the units and the names of the surfaces for its title.
std::string vtk_of(const Case &step, const Solution &field) {
    constexpr std::size_t longest_title = 255;  // the format's limit
    std::string title = "axibie: L is 1 " + step.scope->length.name + "; " + step.study.vtk_units + "; surfaces";
    const Words names = field.surfaces();
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string entry = " " + std::to_string(i) + " " + json::string(names[i]);
        if (title.size() + entry.size() > longest_title) break;
        title += entry;
    }
    const ScratchFile scratch;
    field.write_vtk(scratch.path());
    std::string bytes = read_file(scratch.path(), std::numeric_limits<std::size_t>::max(), "a VTK file");
    const std::size_t second_line = bytes.find('\n') + 1;
    return bytes.replace(second_line, bytes.find('\n', second_line) - second_line, title);
}

class Solving {
  public:
    explicit Solving(const Request &request)
        : request_(request), open_(request), runner_(request), outcome_{open_.file().swept()} {}

    // No file is written unless every step has been solved.
    void run() {
        const std::size_t steps = open_.file().steps();
        for (std::size_t number = 0; number < steps; ++number) {
            const Case step = open_.at(number);
            const SweepStep place(number, steps, open_.file().label_of(number));
            try {
                solve(step, number);
            } catch (const std::runtime_error &error) {
                throw std::runtime_error(open_.place_of(number) + ": " + error.what());
            }
            print_step(number);
        }
        if (request_.json) print_json();
        std::cout.flush();
        runner_.save();
        if (request_.csv && request_.csv != "-") write_file(*request_.csv, csv_);
        if (request_.vtk) write_file(*request_.vtk, vtk_);
        if (!request_.plot) return;
        draw_charts(*picture_, outcome_, open_.file());
        write_file(*request_.plot, picture_->document());
    }

  private:
    void solve(const Case &step, std::size_t number) {
        for (const std::string &words : step.device.notes) note(words);
        if (!step.device.faults.empty()) {
            step.device.root.at("drawing").fail(
                "mend the drawing. To close gaps, raise 'join'; if they are real, lower 'smallest_gap'. "
                "'axibie check --plot' shows the places." +
                describe(step.device.faults));
        }
        if (step.reports.empty() && !request_.plot && !request_.vtk && !request_.save)
            throw std::runtime_error("there is nothing to report; add a [[report]]");
        runner_.begin_step(number + 1);
        StepSolutions solutions(step, runner_);
        // So a saved file always holds the field, and a loaded one is always held against the case.
        if (request_.save || request_.load) solutions.loads();
        outcome_.answers.push_back(answer(step.reports, solutions, step.tolerance));
        if (number != open_.file().pictured_step()) return;

        header_ = {{"file", json::string(request_.files.front())},
                   {"title", json::string(step.title)},
                   {"physics", json::string(step.physics)},
                   {"length_unit", json::string(step.scope->length.name)},
                   {"tolerance", json::number(step.tolerance)}};
        if (request_.vtk) vtk_ = vtk_of(step, solutions.round_field());
        if (!request_.plot) return;
        Section section = section_of(step);
        add_field(section, step, solutions);
        if (outcome_.swept) section.field->title += "\nfor " + open_.file().label_of(number);
        draw_section(picture_.emplace(open_.title_of(step)), section);
    }

    // A sweep is printed row by row, so that it can be watched.
    void print_step(std::size_t number) {
        const std::string rows = (number == 0 ? csv_heading(outcome_) : "") + csv_rows(outcome_, number);
        if (request_.csv) csv_ += rows;
        if (request_.json) return;
        // Probes that go to a file would only push the other results off the screen.
        const Answer &last = outcome_.answers.back();
        const Answer shown = request_.csv && !last.results.empty() ? Answer{last.results, {}} : last;
        std::cout << (outcome_.swept || request_.csv == "-" ? rows : text_of(shown)) << std::flush;
    }

    void print_json() const {
        json::Members members = header_;
        for (const auto &member : json_of(outcome_)) members.push_back(member);
        members.emplace_back("notes", json::strings(notes()));
        json::print(members);
    }

    const Request &request_;
    OpenCase open_;
    Runner runner_;
    Outcome outcome_;
    json::Members header_;
    std::string csv_, vtk_;
    std::optional<Svg> picture_;
};

}  // namespace

void solve(const Request &request) { Solving(request).run(); }

}  // namespace cli
