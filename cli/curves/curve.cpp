#include "curves/curve.hpp"

#include "library.hpp"

namespace cli {
namespace {

// Radians by which an ellipse may be turned from the axes and still be given to the library as an arc.
constexpr double upright = 1e-14;

int sample_piece(double t, double out[4], void *piece) {
    const Piece::Sample sample = static_cast<const Piece *>(piece)->at(t);
    const std::array values{sample.position.x, sample.position.y, sample.velocity.x, sample.velocity.y};
    std::copy(values.begin(), values.end(), out);
    return 0;
}

int add_piece(axibie_curve *curve, Piece piece) {
    const Point from = piece.start(), to = piece.end();
    if (piece.is_line()) return axibie_curve_add_line(curve, from.x, from.y, to.x, to.y);
    if (piece.is_ellipse()) {
        // r = rc + a cos(t - lag) and z = zc + b sin(t - lag), if the two rows of (u, v) are at right angles.
        const Piece::Ellipse arc = piece.as_ellipse();
        const Point in_r{arc.u.x, arc.v.x}, in_z{arc.u.y, arc.v.y};
        if (std::abs(dot(in_r, in_z)) <= upright * norm(in_r) * norm(in_z)) {
            const double lag = std::atan2(in_r.y, in_r.x), sense = cross(in_r, in_z) > 0 ? 1 : -1;
            return axibie_curve_add_arc(curve, arc.centre.x, arc.centre.y, norm(in_r), norm(in_z),
                                        sense * (arc.first - lag), sense * (arc.last - lag));
        }
    }
    return axibie_curve_add_function(curve, sample_piece, &piece, 0, 1);
}

// The C interface gives no points of a curve, but a solver's grid with one angle lies along it.
Grid grid_along(const Curve &curve) {
    Request request;
    request.tolerance = 1e-13;
    Solver solver("laplace-dirichlet-exterior", request);
    check(axibie_add_body(solver.get(), curve.get(), nullptr, nullptr));
    solver.fix_angles(1);
    return solver.grid();
}

}  // namespace

Curve::Curve() {
    axibie_curve *curve = nullptr;
    check(axibie_curve_create(&curve));
    curve_.reset(curve, axibie_curve_destroy);
}

Curve::Curve(const Chain &chain) : Curve() {
    chain_ = std::make_shared<const Chain>(chain);
    for (const Piece &piece : chain) check(add_piece(get(), piece));
    static_cast<void>(closed());
}

Curve Curve::through(const Polyline &points) {
    // As for the rows of a table.
    constexpr double corner_angle = 29.5 * pi / 180;
    std::vector<double> r, z;
    for (const Point point : points) {
        r.push_back(point.x);
        z.push_back(point.y);
    }
    Curve curve;
    check(axibie_curve_add_points(curve.get(), std::ssize(r), r.data(), z.data(), corner_angle));
    static_cast<void>(curve.closed());
    return curve;
}

Index Curve::integer(const char *key) const {
    Index value = 0;
    check(axibie_curve_get_int(get(), key, &value));
    return value;
}

double Curve::real(const char *key) const {
    double value = 0;
    check(axibie_curve_get_real(get(), key, &value));
    return value;
}

std::vector<Corner> Curve::corners() const {
    const Index count = integer("corners");
    std::vector<double> r(count), z(count), angles(count);
    check(axibie_curve_get_corners(get(), count, r.data(), z.data(), angles.data()));
    std::vector<Corner> corners(count);
    for (Index i = 0; i < count; ++i) corners[i] = {{r[i], z[i]}, angles[i] * 180 / pi};
    return corners;
}

double Curve::centroid() const {
    return centroid_of(grid_along(*this), (real("z_min") + real("z_max")) / 2, real("volume"));
}

Polyline Curve::outline() const {
    // These chords miss a circle by 1e-4 of its radius.
    constexpr int steps = 64;
    Polyline points;
    if (chain_ && std::ssize(*chain_) == integer("segments")) {
        for (const Piece &piece : *chain_) {
            for (const Point point : piece.polyline(steps)) points.push_back(point);
        }
        return points;
    }
    for (const Vector &node : grid_along(*this).points) points.push_back({node[0], node[2]});
    if (!closed()) return points;
    // No node lies at an end. Those of a loop are next to each other, and any others next to the axis.
    if (norm(points.front() - points.back()) < std::min(points.front().x, points.back().x)) {
        points.push_back(points.front());
    } else {
        points.insert(points.begin(), {0, points.front().y});
        points.push_back({0, points.back().y});
    }
    return points;
}

std::string Curve::shape_bytes() const {
    if (!table_.empty()) return table_;
    std::string stored(integer("bytes"), '\0');
    check(axibie_curve_save_bytes(get(), std::ssize(stored), stored.data()));
    return stored;
}

}  // namespace cli
