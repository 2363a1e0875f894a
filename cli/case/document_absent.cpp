// Stands in for document.cpp where toml++ is not installed, so that the other commands still build.
#include <stdexcept>

#include "case/document.hpp"

namespace cli {

Node parse_document(std::string_view /*bytes*/) {
    throw std::runtime_error(
        "this axibie was built without toml++, and reads no case files; install that "
        "(libtomlplusplus-dev on Debian), and build again");
}

}  // namespace cli
