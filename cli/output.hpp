// Numbers for people, and JSON for programs.
#pragma once

#include <string>
#include <utility>
#include <vector>

namespace cli {

// With the significant digits that the tolerance warrants.
std::string rounded(double value, double tolerance);

// One line of a summary: a label, and its value in a second column.
void print_row(const std::string &label, const std::string &value);

// Each function returns JSON text, and the containers take it.
namespace json {

using Members = std::vector<std::pair<std::string, std::string>>;

std::string number(double value);
std::string string(const std::string &text);
std::string boolean(bool value);
std::string array(const std::vector<std::string> &items);
std::string strings(const std::vector<std::string> &texts);
std::string object(const Members &members);

// Prints the command's whole answer, with the warnings so far.
void print(Members members);

}  // namespace json
}  // namespace cli
