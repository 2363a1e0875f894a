// The C entry points for curves.
#include "api/handles.hpp"
#include "geometry/curve_archive.hpp"
#include "geometry/sampled.hpp"
#include "geometry/spline.hpp"
#include "io/length_units.hpp"
#include "io/profile_table.hpp"
#include "support/names.hpp"

using namespace axibie;

namespace {

constexpr Index most_points = 10'000'000;

Point point(double r, double z, const char *r_name, const char *z_name) {
    return {coordinate(r, r_name), coordinate(z, z_name)};
}

void require_range(double t0, double t1) {
    if (coordinate(t0, "t0") == coordinate(t1, "t1"))
        fail(AXIBIE_ERROR_GEOMETRY, "t0 and t1 are both ", t0, ", so the segment has no length");
    if (std::abs(t1 - t0) < 1e-30)
        fail(AXIBIE_ERROR_GEOMETRY, "t0 and t1 differ by ", t1 - t0, ", below the limit of 1e-30");
}

std::vector<Point> points_of(Index count, const double *r, const double *z) {
    require_coordinates(r, count, 1, "r");
    require_coordinates(z, count, 1, "z");
    std::vector<Point> points;
    points.reserve(count);
    for (Index i = 0; i < count; ++i) points.push_back({r[i], z[i]});
    return points;
}

TableSource source_of(const char *path, const ProfileTable &table) {
    TableSource source{path, {}, table.lines};
    source.points.reserve(table.r.size());
    for (Index i = 0; i < count_of(table.r); ++i) {
        source.points.push_back({table.r[i], table.z[i]});
        const double size = std::max(std::abs(table.r[i]), std::abs(table.z[i]));
        if (size > 1e30) coordinate(size, source.line_of(i) + ": the size of a coordinate");
    }
    return source;
}

using Fit = std::vector<SegmentPtr> (*)(std::span<const Point>);

void add_table(axibie_curve &curve, const char *path, const char *columns, Fit fit) {
    ProfileTable table = read_profile_table(required(path, "path"), columns);
    const bool both_named = !table.unit.empty() && !curve.unit.empty();
    const std::optional<double> factor = both_named ? conversion_factor(table.unit, curve.unit) : 1;
    if (!factor) {
        fail(AXIBIE_ERROR_FILE, '"', path, "\" has the unit \"", table.unit, "\", which cannot be converted to the \"",
             curve.unit, "\" of the curve so far");
    }
    TableSource source = source_of(path, table);
    std::vector<SegmentPtr> parts;
    try {
        parts = fit(source.points);
    } catch (const Error &error) {
        fail(error.status(), with_lines(error, {&source, 1}));
    }
    // Only now, since the fit looks at the last digit as it was written.
    for (SegmentPtr &part : parts) part = scaled_segment(part, *factor);
    for (Point &row : source.points) row = *factor * row;
    curve.curve.add(parts, std::move(source));
    curve.columns = std::move(table.columns);
    curve.table_rows = count_of(table.r);
    if (curve.unit.empty()) curve.unit = std::move(table.unit);
}

// A sheet's free ends are not corners of its shape.
std::vector<Joint> corners_of(const Profile &profile) {
    std::vector<Joint> corners(profile.chain.joints.begin(), profile.chain.joints.end() - (profile.chain.loop ? 1 : 0));
    std::erase_if(corners, [](const Joint &joint) { return !joint.is_corner() || joint.kind == Joint::Kind::rim; });
    return corners;
}

StoredCurve stored(const axibie_curve &curve) {
    return {curve.curve.parts(), curve.unit, curve.columns, curve.table_rows};
}

struct CurveQuery {
    std::string_view name;
    Value (*answer)(const axibie_curve &);
};

constexpr std::array<CurveQuery, 14> curve_queries{{
    {"segments", [](const axibie_curve &c) -> Value { return c.curve.segments(); }},
    {"corners", [](const axibie_curve &c) -> Value { return count_of(corners_of(*c.curve.profile())); }},
    {"closed", [](const axibie_curve &c) -> Value { return Index{c.curve.profile()->chain.solid() ? 1 : 0}; }},
    {"table_rows", [](const axibie_curve &c) -> Value { return c.table_rows; }},
    {"arc_length", [](const axibie_curve &c) -> Value { return c.curve.profile()->arc_length; }},
    {"area", [](const axibie_curve &c) -> Value { return c.curve.profile()->area; }},
    {"volume", [](const axibie_curve &c) -> Value { return c.curve.profile()->volume; }},
    {"r_max", [](const axibie_curve &c) -> Value { return c.curve.profile()->extent.high.r; }},
    {"z_min", [](const axibie_curve &c) -> Value { return c.curve.profile()->extent.low.z; }},
    {"z_max", [](const axibie_curve &c) -> Value { return c.curve.profile()->extent.high.z; }},
    {"columns", [](const axibie_curve &c) -> Value { return c.columns; }},
    {"unit", [](const axibie_curve &c) -> Value { return c.unit; }},
    {"closure", [](const axibie_curve &c) -> Value { return std::string(c.curve.closure()); }},
    {"bytes", [](const axibie_curve &c) -> Value { return saved_size(stored(c)); }},
}};

Value query(const axibie_curve *curve, const char *key) {
    const CurveQuery &found = look_up(curve_queries, "query of a curve", required(key, "key"));
    required(curve, "curve");
    // An unfinished curve can be saved, but has no other answers.
    if (found.name != "bytes") static_cast<void>(curve->curve.profile());
    return found.answer(*curve);
}

}  // namespace

int axibie_curve_create(axibie_curve **curve) {
    return guarded([&] {
        *required(curve, "curve") = nullptr;
        *curve = new axibie_curve;
    });
}

void axibie_curve_destroy(axibie_curve *curve) { delete curve; }

int axibie_curve_add_line(axibie_curve *curve, double r0, double z0, double r1, double z1) {
    return guarded([&] {
        const Point from = point(r0, z0, "r0", "z0"), to = point(r1, z1, "r1", "z1");
        if (from == to) fail(AXIBIE_ERROR_GEOMETRY, "the line starts and ends at ", from, ", so it has no length");
        if (std::min(r0, r1) < -1e-8 * std::max(norm(to - from), std::max(norm(from), norm(to)))) {
            fail(AXIBIE_ERROR_GEOMETRY, "the line from ", from, " to ", to,
                 " has a negative radius; give only the half with r >= 0");
        }
        required(curve, "curve")->curve.add({line_segment(from, to)});
    });
}

int axibie_curve_add_arc(axibie_curve *curve, double rc, double zc, double a, double b, double t0, double t1) {
    return guarded([&] {
        const Point centre = point(rc, zc, "rc", "zc"), radii = point(a, b, "a", "b");
        require_range(t0, t1);
        if (!(a > 0 && b > 0))
            fail(AXIBIE_ERROR_GEOMETRY, "the arc's radii are a = ", a, " and b = ", b, ", but both must be positive");
        if (std::abs(t1 - t0) > 2 * pi * (1 + 1e-8) || std::abs(t0) > 1e3) {
            fail(AXIBIE_ERROR_GEOMETRY, "the arc from t0 = ", t0, " to t1 = ", t1,
                 " goes round more than once; angles are in radians");
        }
        required(curve, "curve")->curve.add({arc_segment(centre, radii, t0, t1)});
    });
}

int axibie_curve_add_function(axibie_curve *curve, axibie_curve_fn fn, void *user, double t0, double t1) {
    return guarded([&] {
        required(curve, "curve");
        required(fn, "fn");
        require_range(t0, t1);
        const auto sample = [&](double t) {
            std::array<double, 4> out{};
            out.fill(std::nan(""));
            call_host("curve", fn, t, out.data(), user);
            for (Index i = 0; i < 4; ++i) {
                if (!(std::abs(out[i]) <= 1e30))
                    coordinate(out[i], text("out[", i, "] of the curve function at t = ", t));
            }
            return CurveSample{{out[0], out[1]}, {out[2], out[3]}};
        };
        curve->curve.add(sample_curve(sample, t0, t1));
    });
}

int axibie_curve_add_points(axibie_curve *curve, int64_t count, const double *r, const double *z, double corner_angle) {
    return guarded([&] {
        required(curve, "curve");
        if (count < 2 || count > most_points)
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but must be from 2 to ", most_points);
        if (!(corner_angle >= 0 && corner_angle <= pi))
            fail(AXIBIE_ERROR_ARGUMENT, "corner_angle is ", corner_angle, ", but must be from 0 to pi radians");
        curve->curve.add(spline_through(points_of(count, required(r, "r"), required(z, "z")), corner_angle));
    });
}

int axibie_curve_add_file(axibie_curve *curve, const char *path, const char *columns) {
    return guarded([&] { add_table(*required(curve, "curve"), path, columns, spline_through_table); });
}

int axibie_curve_add_polygon_file(axibie_curve *curve, const char *path, const char *columns) {
    const Fit polygon = [](std::span<const Point> points) { return spline_through(points, 0); };
    return guarded([&] { add_table(*required(curve, "curve"), path, columns, polygon); });
}

int axibie_curve_convert(axibie_curve *curve, const char *unit) {
    return guarded([&] {
        required(curve, "curve");
        std::string wanted = length_unit_named(required(unit, "unit"));
        if (curve->unit.empty())
            fail(AXIBIE_ERROR_STATE, "no table of this curve names its unit; name it in the header, as in \"z (mm)\"");
        const std::optional<double> factor = conversion_factor(curve->unit, wanted);
        if (!factor) fail(AXIBIE_ERROR_STATE, "the curve's unit, \"", curve->unit, "\", has no known size");
        curve->curve.scale(*factor);
        curve->unit = std::move(wanted);
    });
}

int axibie_curve_close(axibie_curve *curve) {
    return guarded([&] { required(curve, "curve")->curve.close(); });
}

int axibie_curve_save_bytes(const axibie_curve *curve, int64_t size, void *bytes) {
    return guarded([&] {
        const std::string all = saved(stored(*required(curve, "curve")));
        if (size != count_of(all))
            fail(AXIBIE_ERROR_ARGUMENT, "size is ", size, ", but the curve takes ", all.size(), " bytes");
        all.copy(static_cast<char *>(required(bytes, "bytes")), all.size());
    });
}

int axibie_curve_load_bytes(axibie_curve **curve, int64_t size, const void *bytes) {
    return guarded([&] {
        *required(curve, "curve") = nullptr;
        if (size < 0) fail(AXIBIE_ERROR_ARGUMENT, "size is ", size, ", but must not be negative");
        const std::string_view all(static_cast<const char *>(size > 0 ? required(bytes, "bytes") : bytes), size);
        try {
            StoredCurve found = loaded_curve(all);
            *curve = new axibie_curve{Curve(std::move(found.parts)), std::move(found.columns), found.table_rows,
                                      std::move(found.unit)};
        } catch (const Error &error) {
            fail(error.status(), "cannot load this curve: ", error.what());
        }
    });
}

int axibie_curve_get_int(const axibie_curve *curve, const char *key, int64_t *value) {
    return guarded([&] { deliver(query(curve, key), key, value); });
}

int axibie_curve_get_real(const axibie_curve *curve, const char *key, double *value) {
    return guarded([&] { deliver(query(curve, key), key, value); });
}

int axibie_curve_get_string(const axibie_curve *curve, const char *key, int64_t capacity, char *value) {
    return guarded([&] { deliver(query(curve, key), key, capacity, value); });
}

int axibie_curve_get_corners(const axibie_curve *curve, int64_t count, double *r, double *z, double *angles) {
    return guarded([&] {
        const auto profile = required(curve, "curve")->curve.profile();
        const std::vector<Joint> corners = corners_of(*profile);
        if (count != count_of(corners))
            fail(AXIBIE_ERROR_ARGUMENT, "count is ", count, ", but the curve has ", corners.size(), " corners");
        for (Index i = 0; i < count; ++i) {
            if (r != nullptr) r[i] = corners[i].place.r;
            if (z != nullptr) z[i] = corners[i].place.z;
            if (angles != nullptr) angles[i] = profile->inner_angle(corners[i]);
        }
    });
}
