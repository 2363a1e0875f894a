// A curve as bytes, in the layout of docs/curve-format.md.
#pragma once

#include "geometry/curve.hpp"

namespace axibie {

struct StoredCurve {
    Curve::Parts parts;
    std::string unit, columns;
    Index table_rows = 0;
};

Index saved_size(const StoredCurve &curve);
std::string saved(const StoredCurve &curve);
StoredCurve loaded_curve(std::string_view bytes);

}  // namespace axibie
