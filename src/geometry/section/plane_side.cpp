#include "geometry/section/plane_side.hpp"

#include "geometry/section/drawing.hpp"
#include "support/error.hpp"

namespace axibie::section {
namespace {

constexpr int steps_per_panel = 8;  // a panel turns by 0.8 at most, so it has few extremes

// The ring through (r, z) has its centre at `height` above the plane, and reaches `tilt` r above and below that.
struct Rings {
    double origin, slope, tilt;

    [[nodiscard]] double height(Point ring) const { return origin + slope * ring.z; }
    [[nodiscard]] double clearance(Point ring) const { return std::abs(height(ring)) - tilt * ring.r; }
};

// Where it changes sign, or else `high`.
template <class Function>
double zero_of(const Function &function, double low, double high) {
    const bool negative = function(low) < 0;
    if (negative == (function(high) < 0)) return high;
    while (high - low > 2 * epsilon) {
        const double middle = (low + high) / 2;
        ((function(middle) < 0) == negative ? low : high) = middle;
    }
    return high;
}

// The clearance is least at an end, where its derivative vanishes, or where the height does.
Point closest_ring(const Outline &outline, const Rings &rings) {
    Point closest = outline.panels().front().ends[0].value();
    for (const Panel &panel : outline.panels()) {
        const auto height = [&](double u) { return rings.height(panel.position(u).value()); };
        const auto top_rise = [&](double u) { return dot(panel.velocity(u), {rings.tilt, rings.slope}); };
        const auto bottom_rise = [&](double u) { return dot(panel.velocity(u), {-rings.tilt, rings.slope}); };
        for (int step = 0; step < steps_per_panel; ++step) {
            const double low = -1 + 2.0 * step / steps_per_panel, high = low + 2.0 / steps_per_panel;
            for (const double u :
                 {high, zero_of(height, low, high), zero_of(top_rise, low, high), zero_of(bottom_rise, low, high)}) {
                const Point ring = panel.position(u).value();
                if (rings.clearance(ring) < rings.clearance(closest)) closest = ring;
            }
        }
    }
    return closest;
}

}  // namespace

Wall::Level level_of(const NamedSurface &surface, const NamedPlane &plane) {
    const Frame &frame = surface.body.frame;
    const Profile &profile = *surface.body.profile;
    const Rings rings{frame.origin.z - plane.z, frame.axis.z, std::hypot(frame.first.z, frame.second.z)};
    const double tolerance = PlacedProfile{surface.body.profile, false, frame.origin.z}.tolerance();
    const auto level = [](double height) { return height > 0 ? Wall::Level::above : Wall::Level::below; };
    const double centre = rings.height({0, profile.centre});
    if (std::abs(centre) > profile.radius + tolerance) return level(centre);

    const Point ring = closest_ring(profile.outline, rings);
    if (rings.clearance(ring) > tolerance) return level(rings.height(ring));
    const double cosine = ring.r > 0 ? std::clamp(-rings.height(ring) / (rings.tilt * ring.r), -1.0, 1.0) : 1;
    Vector place = frame.place(ring, std::polar(1.0, std::atan2(frame.second.z, frame.first.z) + std::acos(cosine)));
    place.z = plane.z;
    fail(AXIBIE_ERROR_GEOMETRY, "surface \"", surface.name, "\" touches or crosses the plane \"", plane.name, "\" at ",
         place, ", which only a surface whose axis is parallel to z may; move it clear, or stand it upright");
}

}  // namespace axibie::section
