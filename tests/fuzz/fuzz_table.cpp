// Any bytes must give either a clear refusal, or segments that join, move forward and stay on one side of the axis.
#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "geometry/spline.hpp"
#include "io/profile_table.hpp"
#include "support/error.hpp"

namespace {

using namespace axibie;

void require(bool holds, const char *what) {
    if (holds) return;
    std::fprintf(stderr, "not true: %s\n", what);
    std::abort();
}

void check_interval(const Segment &segment, double from, double to) {
    require(from < to, "knots increase");
    for (const double t : {from, (3 * from + to) / 4, (from + to) / 2, (from + 3 * to) / 4, to}) {
        const Point position = segment.position(t);
        const double speed = norm(segment.derivative(t));
        require(std::isfinite(position.r) && std::isfinite(position.z), "positions are finite");
        require(position.r >= 0, "the curve does not cross the axis");
        require(std::isfinite(speed) && speed > 0, "the curve has a tangent");
    }
}

void check_segments(const std::vector<SegmentPtr> &segments) {
    require(!segments.empty(), "there is a segment");
    Point end = segments[0]->position(segments[0]->knots().front());
    for (const SegmentPtr &segment : segments) {
        const auto knots = segment->knots();
        require(segment->position(knots.front()) == end, "segments join");
        for (std::size_t j = 1; j < knots.size(); ++j) check_interval(*segment, knots[j - 1], knots[j]);
        end = segment->position(knots.back());
    }
}

void check_table(std::string_view bytes, const char *columns) {
    try {
        const ProfileTable table = parse_profile_table(bytes, columns);
        require(table.r.size() == table.z.size() && table.r.size() >= 2, "there are two rows");
        std::vector<Point> points;
        for (std::size_t i = 0; i < table.r.size(); ++i) points.push_back({table.r[i], table.z[i]});
        check_segments(spline_through_table(points));
        for (const double corner_angle : {0.0, pi / 6, pi}) check_segments(spline_through(points, corner_angle));
    } catch (const Error &error) {
        require(error.status() == AXIBIE_ERROR_FILE || error.status() == AXIBIE_ERROR_GEOMETRY, error.what());
    }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t *data, std::size_t size) {
    // The length picks the columns, so that an input is a table as it stands.
    constexpr std::array<const char *, 4> columns{nullptr, "r,z", nullptr, "z,d"};
    check_table({reinterpret_cast<const char *>(data), size}, columns[size % columns.size()]);
    return 0;
}
