// A refusal of a curve that knows where the fault lies, so that it can be traced to the lines of a table.
#pragma once

#include "geometry/point.hpp"
#include "support/error.hpp"

namespace axibie {

class PlacedError : public Error {
  public:
    PlacedError(Point place, int passes, const std::string &message)
        : Error(AXIBIE_ERROR_GEOMETRY, message), place_(place), passes_(passes) {}
    [[nodiscard]] Point place() const { return place_; }
    // How many times the curve goes through the place.
    [[nodiscard]] int passes() const { return passes_; }

  private:
    Point place_;
    int passes_;
};

template <class... Parts>
[[noreturn]] void fail_at(Point place, const Parts &...parts) {
    throw PlacedError(place, 1, text(parts...));
}

}  // namespace axibie
