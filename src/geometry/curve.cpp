#include "geometry/curve.hpp"

#include "support/error.hpp"

namespace axibie {
namespace {

// A ring's gap is under these fractions of its distance from the axis, and of the length of its curve. The second
// leaves the caps to a coin's rim: that of a semicircle is 0.64, and that of three sides of a square 0.33.
constexpr double widest_gap_by_radius = 0.25, widest_gap_by_length = 0.5;

// From below, by a few chords between each pair of knots.
double length_of(const Chain &chain) {
    constexpr int chords = 8;
    double length = 0;
    for (const Piece &piece : chain.pieces) {
        const std::span<const double> knots = piece.segment->knots();
        Point last = piece.start();
        for (Index k = 1; k < count_of(knots); ++k) {
            for (int i = 1; i <= chords; ++i) {
                const Point next = piece.segment->position(std::lerp(knots[k - 1], knots[k], real(i) / chords));
                length += norm(next - last);
                last = next;
            }
        }
    }
    return length;
}

bool is_nearly_a_ring(const Chain &chain) {
    const Point head = chain.joints.front().place, tail = chain.joints.back().place;
    const double gap = norm(head - tail);
    return gap < widest_gap_by_radius * std::min(head.r, tail.r) && gap < widest_gap_by_length * length_of(chain);
}

// Runs a check, and adds the lines of the tables to its refusal.
template <class Check>
auto traced(std::span<const TableSource> tables, const char *lead, Check check) {
    try {
        return check();
    } catch (const Error &error) {
        if (error.status() != AXIBIE_ERROR_GEOMETRY) throw;
        fail(error.status(), lead, with_lines(error, tables));
    }
}

}  // namespace

void Curve::add(const std::vector<SegmentPtr> &parts, std::optional<TableSource> table) {
    const std::size_t total = parts_.pieces.size() + parts.size();
    if (total > most_pieces)
        fail(AXIBIE_ERROR_GEOMETRY, "a curve holds at most ", most_pieces, " segments and corners");
    if (total > parts_.pieces.capacity()) parts_.pieces.reserve(2 * total);
    if (table) parts_.tables.push_back(std::move(*table));
    for (const SegmentPtr &part : parts) parts_.pieces.push_back({part, parts_.segments});
    ++parts_.segments;
    profile_.reset();
}

void Curve::close() {
    Chain chain = traced(parts_.tables, "", [&] { return link(parts_.pieces); });
    if (chain.solid()) return;
    Index label = parts_.segments;
    const Joint &head = chain.joints.front(), &tail = chain.joints.back();
    const bool ring = is_nearly_a_ring(chain);
    if (ring) {
        chain.pieces.push_back({line_segment(tail.place, head.place), label++});
    } else {
        if (!head.on_axis())
            chain.pieces.insert(chain.pieces.begin(), {line_segment({0, head.place.z}, head.place), label++});
        if (!tail.on_axis()) chain.pieces.push_back({line_segment(tail.place, {0, tail.place.z}), label++});
    }
    const char *lead =
        ring ? "a line between its ends cannot close this ring: " : "flat caps cannot close this curve: ";
    profile_ = traced(parts_.tables, lead, [&] { return std::make_shared<const Profile>(chain.pieces); });
    parts_.pieces = std::move(chain.pieces);
    parts_.segments = label;
    parts_.closure = ring ? "join" : "caps";
}

void Curve::scale(double factor) {
    std::vector<Piece> pieces = parts_.pieces;
    for (Piece &piece : pieces) piece.segment = scaled_segment(piece.segment, factor);
    parts_.pieces = std::move(pieces);
    for (TableSource &table : parts_.tables) {
        for (Point &point : table.points) point = factor * point;
    }
    profile_.reset();
}

std::shared_ptr<const Profile> Curve::profile() const {
    const std::lock_guard lock(mutex_);
    if (!profile_) profile_ = traced(parts_.tables, "", [&] { return std::make_shared<const Profile>(parts_.pieces); });
    return profile_;
}

}  // namespace axibie
