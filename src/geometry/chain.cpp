#include "geometry/chain.hpp"

#include "geometry/placed_error.hpp"
#include "geometry/segment_record.hpp"

namespace axibie {
namespace {

constexpr double snap_fraction = 1e-8;  // of the curve's size: ends this close are meant to meet
constexpr double smallest_size = 1e-30;

// A segment, perhaps backwards, sheared so that its ends are the given points.
class Fitted final : public Segment {
  public:
    Fitted(SegmentPtr inner, bool backwards, Point start, Point end)
        : inner_(std::move(inner)), sense_(backwards ? -1 : 1), start_(start), end_(end) {
        for (const double t : inner_->knots()) knots_.push_back(sense_ * t);
        for (const double t : inner_->landmarks()) landmarks_.push_back(sense_ * t);
        if (backwards) std::reverse(knots_.begin(), knots_.end());
        if (backwards) std::reverse(landmarks_.begin(), landmarks_.end());
        shift_ = start - inner_->position(sense_ * knots_.front());
        drift_ = (1 / (knots_.back() - knots_.front())) * (end - inner_->position(sense_ * knots_.back()) - shift_);
    }
    [[nodiscard]] Point position(double t) const override {
        return inner_->position(sense_ * t) + shift_ + (t - knots_.front()) * drift_;
    }
    [[nodiscard]] Point derivative(double t) const override { return sense_ * inner_->derivative(sense_ * t) + drift_; }
    [[nodiscard]] std::span<const double> knots() const override { return knots_; }
    [[nodiscard]] std::span<const double> landmarks() const override { return landmarks_; }
    [[nodiscard]] SegmentRecord record() const override { return {FittedRecord{inner_, sense_ < 0, start_, end_}}; }

  private:
    SegmentPtr inner_;
    double sense_;
    Point start_, end_, shift_, drift_;
    std::vector<double> knots_, landmarks_;
};

Bounds extent(const Piece &piece) {
    Bounds bounds;
    for (const double x : {0.0, 0.11, 0.23, 0.37, 0.5, 0.61, 0.76, 0.87, 1.0}) {
        bounds.include(piece.segment->position(std::lerp(piece.first(), piece.last(), x)));
    }
    for (const double t : piece.segment->knots()) bounds.include(piece.segment->position(t));
    return bounds;
}

void reverse(Piece &piece) {
    piece.segment = std::make_shared<Fitted>(piece.segment, true, piece.end(), piece.start());
}

double distance_to_an_end(Point p, const Piece &piece) {
    return std::min(norm(p - piece.start()), norm(p - piece.end()));
}

void put_head_to_tail(std::vector<Piece> &pieces, double snap) {
    if (pieces.size() > 1 && distance_to_an_end(pieces[0].end(), pieces[1]) >
                                 std::max(snap, distance_to_an_end(pieces[0].start(), pieces[1]))) {
        reverse(pieces[0]);
    }
    for (Index i = 1; i < count_of(pieces); ++i) {
        const Point tail = pieces[i - 1].end();
        if (norm(pieces[i].start() - tail) > std::max(snap, norm(pieces[i].end() - tail))) reverse(pieces[i]);
        const double gap = norm(pieces[i].start() - tail);
        if (gap <= snap) continue;
        fail_at(tail, "there is a gap of ", gap, " between segment ", pieces[i - 1].label, " at ", tail,
                " and segment ", pieces[i].label, " at ", pieces[i].start(),
                "; segments must join end to end, in order, and separate shapes are separate bodies");
    }
}

// The axis generates no surface, but a closed outline of a section often includes it.
void drop_axial(std::vector<Piece> &pieces, double snap) {
    const auto axial = [snap](const Piece &piece) {
        const Bounds bounds = extent(piece);
        return bounds.high.r <= snap && bounds.low.r >= -snap;
    };
    if (norm(pieces.front().start() - pieces.back().end()) <= snap) {
        std::rotate(pieces.begin(), std::find_if(pieces.begin(), pieces.end(), axial), pieces.end());
    }
    pieces.erase(pieces.begin(), std::find_if_not(pieces.begin(), pieces.end(), axial));
    while (!pieces.empty() && axial(pieces.back())) pieces.pop_back();
    if (pieces.empty()) fail(AXIBIE_ERROR_GEOMETRY, "the curve lies along the axis; are r and z swapped?");
}

Point tangent(const Piece &piece, double t) {
    const Point derivative = piece.segment->derivative(t);
    if (norm(derivative) * (piece.last() - piece.first()) <= 1e-12 * norm(piece.end() - piece.start()) ||
        derivative == Point{}) {
        const Point place = piece.segment->position(t);
        fail_at(place, "segment ", piece.label, " has no tangent at ", place,
                ", where dr/dt and dz/dt both vanish; use a parameter that does not stop");
    }
    return unit(derivative);
}

Joint joint_between(Point place, Point arriving, Point leaving, bool on_axis) {
    const double angle = turn(arriving, leaving);
    if (pi - std::abs(angle) < 1e-6) {
        fail_at(place, "the curve has a cusp at ", place, ", where it ",
                on_axis ? "grazes the axis" : "turns back on itself", "; give the corner an angle");
    }
    if (std::abs(angle) < Joint::least_turn) return {on_axis ? Joint::Kind::pole : Joint::Kind::smooth, place, pi};
    return {on_axis ? Joint::Kind::tip : Joint::Kind::edge, place, pi - angle};
}

Joint free_end(Point place, Point direction, bool is_start, double snap) {
    if (std::abs(place.r) > snap) return {Joint::Kind::rim, place, 0};
    const Point mirrored{direction.r, -direction.z};
    return joint_between({0, place.z}, is_start ? mirrored : direction, is_start ? direction : mirrored, true);
}

void find_joints(Chain &chain, double snap) {
    const std::vector<Piece> &pieces = chain.pieces;
    const auto between = [&](const Piece &a, const Piece &b) {
        if (b.start().r <= snap) {
            fail_at(b.start(), "the curve touches the axis at ", b.start(), ", which only its two ends may");
        }
        return joint_between(b.start(), tangent(a, a.last()), tangent(b, b.first()), false);
    };
    const Piece &head = pieces.front(), &tail = pieces.back();
    chain.loop = norm(head.start() - tail.end()) <= snap;
    chain.joints.push_back(chain.loop ? between(tail, head)
                                      : free_end(head.start(), tangent(head, head.first()), true, snap));
    for (Index i = 1; i < count_of(pieces); ++i) chain.joints.push_back(between(pieces[i - 1], pieces[i]));
    chain.joints.push_back(chain.loop ? chain.joints.front()
                                      : free_end(tail.end(), tangent(tail, tail.last()), false, snap));
}

}  // namespace

SegmentPtr segment_from(FittedRecord record) {
    return std::make_shared<Fitted>(std::move(record.inner), record.backwards, record.start, record.end);
}

Chain link(std::vector<Piece> pieces) {
    if (pieces.empty()) fail(AXIBIE_ERROR_GEOMETRY, "the curve has no segments; add a line, arc, function or table");
    Bounds bounds;
    for (const Piece &piece : pieces) bounds.include(extent(piece));
    Chain chain;
    chain.size = bounds.diameter();
    if (chain.size < smallest_size) {
        fail(AXIBIE_ERROR_GEOMETRY, "the curve is ", chain.size, " across, below the limit of ", smallest_size);
    }
    const double rounding = 8 * epsilon * std::max(norm(bounds.low), norm(bounds.high));
    const double snap = std::max(snap_fraction * chain.size, rounding);
    for (const Piece &piece : pieces) {
        const Bounds own = extent(piece);
        if (own.diameter() <= snap)
            fail_at(piece.start(), "segment ", piece.label, " at ", piece.start(), " has no length");
        if (own.low.r < -snap) {
            fail(AXIBIE_ERROR_GEOMETRY, "segment ", piece.label,
                 " crosses the axis to a negative radius, r = ", own.low.r, ", between z = ", own.low.z, " and ",
                 own.high.z, "; give only the half with r >= 0");
        }
    }

    put_head_to_tail(pieces, snap);
    drop_axial(pieces, snap);
    chain.pieces = std::move(pieces);
    find_joints(chain, snap);
    for (Index i = 0; i < count_of(chain.pieces); ++i) {
        Piece &piece = chain.pieces[i];
        const Point start = chain.joints[i].place, end = chain.joints[i + 1].place;
        if (norm(piece.start() - start) + norm(piece.end() - end) > rounding) {
            piece.segment = std::make_shared<Fitted>(piece.segment, false, start, end);
        }
    }
    return chain;
}

}  // namespace axibie
