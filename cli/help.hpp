#pragma once

#include <string>

namespace cli {

// The text of --help for a command, or the overview if it is empty.
std::string help(const std::string &command);

}  // namespace cli
