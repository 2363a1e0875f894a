// Each command prints its results, and throws on failure.
#pragma once

#include "request.hpp"

namespace cli {

void capacitance(const Request &request);
void added_mass(const Request &request);
void drag(const Request &request);
void scatter(const Request &request);
void rcs(const Request &request);
void solve(const Request &request);
// `check`, for each kind of file.
void check_table(const Request &request);
void check_drawing(const Request &request);
void check_case(const Request &request);

}  // namespace cli
