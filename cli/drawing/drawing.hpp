// The layers of a drawing as profiles: turned onto the axis, in the right unit, and joined up.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "base/units.hpp"
#include "drawing/dxf.hpp"

namespace cli {

struct DrawingOptions {
    char axis = 'y';  // of the drawing, which becomes z
    Point origin{};   // in the drawing's own coordinates: where r = z = 0
    // +1 or -1 keeps that side of the axis alone. With 0 the curves must all lie on one side.
    int side = 0;
    std::optional<LengthUnit> drawn_in{};  // overrides the header
    std::optional<LengthUnit> wanted{};    // by default that of the drawing
    // In the wanted unit. By default they are shares of the drawing's size.
    std::optional<double> join{}, smallest_gap{};
    // What the names of options start with, for messages: "--" or "drawing.".
    std::string option_prefix = "--";
};

struct LayerUse {
    const DxfLayer *layer;
    bool yields = false;  // a stretch that it shares with another layer
};

struct DrawingFault {
    std::string message;  // with the drawing's own coordinates
    Point place;          // r and z
};

struct Drawing {
    std::vector<std::vector<Chain>> chains;  // for each layer that is used
    std::string unit;                        // empty if none is known
    Words notes;                             // what was skipped or changed
    std::vector<DrawingFault> faults;        // gaps, and stretches that two layers claim
};

DxfFile read_dxf(const std::string &path);
// Throws a message that does not name the file.
Drawing prepare_drawing(const DxfFile &file, const std::vector<LayerUse> &uses, const DrawingOptions &options);
// All the faults, a line each.
std::string describe(const std::vector<DrawingFault> &faults);

}  // namespace cli
