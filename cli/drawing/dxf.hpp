// A DXF file as loose pieces of curve on named layers.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "curves/piece.hpp"

namespace cli {

struct DxfLayer {
    std::string name;
    bool is_hidden = false;  // frozen or switched off
    std::vector<Piece> pieces{};
    // Why a curve on it could not be read. That matters only if the layer is used.
    std::string fault{};
    std::size_t fitted_splines = 0;

    [[nodiscard]] bool has_curves() const { return !pieces.empty() || !fault.empty(); }
};

struct DxfFile {
    // Those with curves, in the order of their first.
    std::vector<DxfLayer> layers;
    // Of the header's $INSUNITS: 0 if it gives none.
    int unit_code = 0;
    // How many of each kind of thing are no part of any layer's pieces.
    std::map<std::string, std::size_t> skipped;

    // In any letter case, as CAD programs have it. Null if there is none.
    [[nodiscard]] const DxfLayer *layer(std::string_view name) const;
};

// Throws a message that gives the line, but not the file.
DxfFile parse_dxf(std::string_view bytes);

}  // namespace cli
