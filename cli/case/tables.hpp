// The answers to a case as text, as CSV and as JSON.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "case/reports.hpp"
#include "output.hpp"

namespace cli {

struct Outcome {
    std::optional<Column> swept;
    std::vector<Answer> answers{};  // for each step so far
};

// A line for each result, and then each probe as CSV.
std::string text_of(const Answer &answer);

// One table for all steps: a row for each point of each probe, or else for each step, with the other results repeated.
std::string csv_heading(const Outcome &outcome);
std::string csv_rows(const Outcome &outcome, std::size_t step);

json::Members json_of(const Outcome &outcome);

}  // namespace cli
