#include "geometry/section/runs.hpp"

#include <map>

#include "geometry/placed_error.hpp"
#include "geometry/segment_record.hpp"

namespace axibie::section {
namespace {

constexpr double most_shear = 0.5;  // of a part's length: moving its end farther could fold it over its neighbour

// A range of a piece's parameter.
struct Part {
    Index piece = 0;
    double from = 0, to = 0;
};

// Part of a segment in the coordinates of its axis, sheared so that its ends are exactly the given points.
class Trimmed final : public Segment {
  public:
    Trimmed(const Trace &trace, Part part, Point start, Point end)
        : inner_(trace.chain().pieces[part.piece].segment),
          mirror_(trace.source.flip ? -1 : 1),
          start_(start),
          end_(end),
          knots_{part.from} {
        // A knot beside a cut would make a sliver of a panel, and the segment is smooth enough to span it.
        const auto margin = [&](double t) { return sliver * trace.tolerance / norm(inner_->derivative(t)); };
        const double low = part.from + margin(part.from), high = part.to - margin(part.to);
        const auto copy_inner = [&](std::span<const double> all, std::vector<double> &kept) {
            const auto first = std::upper_bound(all.begin(), all.end(), low);
            kept.insert(kept.end(), first, std::lower_bound(first, all.end(), high));
        };
        copy_inner(inner_->knots(), knots_);
        copy_inner(inner_->landmarks(), landmarks_);
        knots_.push_back(part.to);

        shift_ = start - mirrored(inner_->position(part.from));
        // Shearing away mere rounding would tilt a short part.
        const Point miss = end - mirrored(inner_->position(part.to)) - shift_;
        if (norm(miss) > 2 * epsilon * norm(end)) drift_ = (1 / (part.to - part.from)) * miss;
    }
    [[nodiscard]] Point position(double t) const override {
        if (t == knots_.front()) return start_;
        if (t == knots_.back()) return end_;
        return mirrored(inner_->position(t)) + shift_ + (t - knots_.front()) * drift_;
    }
    [[nodiscard]] Point derivative(double t) const override { return mirrored(inner_->derivative(t)) + drift_; }
    [[nodiscard]] std::span<const double> knots() const override { return knots_; }
    [[nodiscard]] std::span<const double> landmarks() const override { return landmarks_; }
    [[nodiscard]] SegmentRecord record() const override {
        fail(AXIBIE_ERROR_UNSUPPORTED, "part of a segment cannot be stored; store the curve that it was cut from");
    }

  private:
    [[nodiscard]] Point mirrored(Point p) const { return {p.r, mirror_ * p.z}; }

    SegmentPtr inner_;
    double mirror_;
    Point start_, end_, shift_, drift_;
    std::vector<double> knots_, landmarks_;
};

double parameter_at(const Trace &trace, Spot spot) {
    const Span &span = trace.panels()[spot.panel].span;
    const Piece &piece = trace.chain().pieces[span.piece];
    if (trace.joint_at(spot) != Trace::no_joint) return spot.u < 0 ? piece.first() : piece.last();
    return (span.from + span.width * (spot.u + 1) / 2).value();
}

void add_parts(const Trace &trace, Spot from, Spot to, std::vector<Part> &parts) {
    const Index first = trace.panels()[from.panel].span.piece, last = trace.panels()[to.panel].span.piece;
    for (Index i = first; i <= last; ++i) {
        const Piece &piece = trace.chain().pieces[i];
        const Part part{i, i == first ? parameter_at(trace, from) : piece.first(),
                        i == last ? parameter_at(trace, to) : piece.last()};
        if (part.from < part.to) parts.push_back(part);
    }
}

std::vector<Part> parts_between(const Trace &trace, Spot from, Spot to, bool through_start) {
    std::vector<Part> parts;
    add_parts(trace, from, through_start ? trace.end() : to, parts);
    if (through_start) add_parts(trace, Trace::start(), to, parts);
    return parts;
}

Point start_of(const Trace &trace, Part part) {
    const Piece &piece = trace.chain().pieces[part.piece];
    const bool at_joint = part.from == piece.first();
    return trace.source.placed(at_joint ? trace.chain().joints[part.piece].place : piece.segment->position(part.from));
}

// A run before its profile is made.
struct Plan {
    Index trace = 0;
    std::vector<Part> parts;
    Point start, end;
    bool in_plane = false;
};

// In two if its ends coincide, since a chain would close it.
void add_plan(const Trace &trace, Plan plan, std::vector<Plan> &plans) {
    if (plan.parts.empty()) return;
    if (plan.start == plan.end) {
        if (plan.parts.size() == 1) {
            const Part whole = plan.parts.front();
            const double middle = (whole.from + whole.to) / 2;
            plan.parts = {{whole.piece, whole.from, middle}, {whole.piece, middle, whole.to}};
        }
        const auto middle = plan.parts.begin() + count_of(plan.parts) / 2;
        plans.push_back(
            {plan.trace, {plan.parts.begin(), middle}, plan.start, start_of(trace, *middle), plan.in_plane});
        plan.start = plans.back().end;
        plan.parts.erase(plan.parts.begin(), middle);
    }
    plans.push_back(std::move(plan));
}

void plan_runs(const Trace &trace, Index index, std::vector<Cut> cuts, std::vector<Plan> &plans) {
    if (trace.chain().loop) {
        const auto by_departure = [](const Cut &a, const Cut &b) { return a.departure < b.departure; };
        std::rotate(cuts.begin(), std::min_element(cuts.begin(), cuts.end(), by_departure), cuts.end());
        cuts.push_back(cuts.front());
    } else {
        cuts.insert(cuts.begin(), {Trace::start(), Trace::start(), trace.position(Trace::start())});
        cuts.push_back({trace.end(), trace.end(), trace.position(trace.end())});
    }
    for (Index i = 1; i < count_of(cuts); ++i) {
        const Cut &from = cuts[i - 1], &to = cuts[i];
        const bool through_start = trace.chain().loop && to.arrival <= from.departure;
        add_plan(trace,
                 {index, parts_between(trace, from.departure, to.arrival, through_start), from.place, to.place,
                  from.starts_stretch_in_plane},
                 plans);
    }
}

bool is_unchanged(const Trace &trace, const Plan &plan) {
    const Chain &chain = trace.chain();
    const Bounds &extent = trace.source.profile->extent;
    if (plan.in_plane && extent.low.z != extent.high.z) return false;
    return !trace.source.flip && trace.source.shift == 0 && !chain.loop && plan.start == chain.joints.front().place &&
           plan.end == chain.joints.back().place;
}

// Refuses what a chain would mend, since the ends must stay where they are.
std::shared_ptr<const Profile> profile_of(std::vector<Piece> pieces, const Trace &trace, const Frame &frame) {
    const Point start = pieces.front().start(), end = pieces.back().end();
    try {
        auto profile = std::make_shared<const Profile>(std::move(pieces));
        if (profile->chain.joints.front().place == start && profile->chain.joints.back().place == end) return profile;
    } catch (const PlacedError &error) {
        refuse_detail(trace.name, frame.place(error.place(), 1));
    } catch (const Error &) {
        refuse_detail(trace.name, frame.place(start, 1));
    }
    refuse_detail(trace.name, frame.place(start, 1));
}

std::shared_ptr<const Profile> profile_of(const Drawing &drawing, const Plan &plan) {
    const Trace &trace = drawing.traces[plan.trace];
    if (is_unchanged(trace, plan)) return trace.source.profile;
    std::vector<Piece> pieces;
    Point start = plan.start;
    for (Index i = 0; i < count_of(plan.parts); ++i) {
        const Part &part = plan.parts[i];
        Point end = i + 1 < count_of(plan.parts) ? start_of(trace, plan.parts[i + 1]) : plan.end;
        if (plan.in_plane) end.z = start.z;
        const Segment &segment = *trace.chain().pieces[part.piece].segment;
        const Point chord =
            trace.source.placed(segment.position(part.to)) - trace.source.placed(segment.position(part.from));
        if (norm(end - start - chord) >
            most_shear * std::max(norm(chord), norm(segment.derivative(part.from)) * (part.to - part.from))) {
            refuse_detail(trace.name, drawing.frame.place(start, 1));
        }
        pieces.push_back({plan.in_plane ? line_segment(start, end) : std::make_shared<Trimmed>(trace, part, start, end),
                          trace.chain().pieces[part.piece].label});
        start = end;
    }
    return profile_of(std::move(pieces), trace, drawing.frame);
}

// Between the nodes on the plane, except where a curve lies in it.
void add_plane_runs(const Drawing &drawing, const std::vector<Cut> &cuts, std::vector<Run> &runs) {
    const Trace &plane = drawing.traces.front();
    const Point far = plane.position(plane.end());
    std::map<double, Index> covers{{0, 0}, {far.r, 0}};  // the change at each r in the number of curves in the plane
    for (const Cut &cut : cuts) covers.emplace(cut.place.r, 0);
    for (const Run &run : runs) {
        if (!run.in_plane) continue;
        const std::vector<Joint> &joints = run.shape.profile->chain.joints;
        ++covers[std::min(joints.front().place.r, joints.back().place.r)];
        --covers[std::max(joints.front().place.r, joints.back().place.r)];
    }
    Index depth = 0;
    for (auto inner = covers.begin(), outer = std::next(inner); outer != covers.end(); inner = outer++) {
        depth += inner->second;
        if (depth > 0) continue;
        const SegmentPtr line = line_segment({inner->first, far.z}, {outer->first, far.z});
        runs.push_back({{profile_of({{line}}, plane, drawing.frame)}, Run::of_plane, false, true});
    }
}

}  // namespace

std::vector<Run> make_runs(const Drawing &drawing, const std::vector<std::vector<Cut>> &cuts) {
    const Index first_curve = drawing.plane ? 1 : 0;
    std::vector<Plan> plans;
    for (Index i = first_curve; i < count_of(cuts); ++i) {
        const Trace &trace = drawing.traces[i];
        if (cuts[i].empty()) {
            plans.push_back({i, {}, {}, {}});
        } else {
            plan_runs(trace, i, cuts[i], plans);
        }
        if (plans.empty() || plans.back().trace != i)
            refuse_detail(trace.name, drawing.frame.place(cuts[i].front().place, 1));
        require_few_walls(count_of(plans));
    }
    std::vector<Run> runs;
    for (const Plan &plan : plans) {
        const Trace &trace = drawing.traces[plan.trace];
        const bool untouched = plan.parts.empty();
        runs.push_back({untouched ? trace.source : PlacedProfile{profile_of(drawing, plan)}, plan.trace - first_curve,
                        untouched, plan.in_plane, trace.tolerance});
    }
    if (drawing.plane) add_plane_runs(drawing, cuts.front(), runs);
    return runs;
}

}  // namespace axibie::section
