// A drawing as the command line names it.
#pragma once

#include <string>

#include "drawing/drawing.hpp"
#include "request.hpp"

namespace cli {

struct NamedDrawing : Drawing {
    Words layers;
};

// The layers of --layer, or else all that are not hidden. Prints the notes.
NamedDrawing open_drawing(const std::string &path, const Request &request);

}  // namespace cli
