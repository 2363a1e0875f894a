#include "drawing/stitching.hpp"

#include <map>
#include <optional>
#include <stdexcept>
#include <string>

#include "drawing/limits.hpp"

namespace cli {
namespace {

// Chords to a right angle. They miss a circle by 1e-3 of its radius, for which each box has a margin.
constexpr int steps = 16;
constexpr double box_margin = 0.02;
// Radians. The library takes a turn of 1e-7 for a corner, and a file with six decimals has such turns everywhere. No
// one draws a corner of under 0.06 degrees beside a curve on purpose.
constexpr double least_kink = 1e-9, largest_kink = 1e-3;
// The largest value of t (1 - t)^2, by which Piece::lean moves a point.
constexpr double lean_reach = 4.0 / 27;

struct Edge {
    Edge(Piece own, std::size_t layer) : piece(std::move(own)), layer(layer), samples(piece.polyline(steps)) {
        for (const Point sample : samples) box.add(sample);
        for (std::size_t i = 1; i < samples.size(); ++i) length += norm(samples[i] - samples[i - 1]);
        margin = piece.is_line() ? 0 : box_margin * box.size();
    }

    Piece piece;
    std::size_t layer;
    Polyline samples;
    Box box;
    double length = 0, margin;
    std::array<std::size_t, 2> nodes{};
};

struct End {
    std::size_t edge;
    int side;  // the piece's t there
};

class Stitcher {
  public:
    Stitcher(const std::vector<Stroke> &strokes, const StitchingRules &rules) : rules_(rules) {
        for (const Stroke &stroke : strokes) add_open(stroke.piece, stroke.layer, 2);
        cut_where_ends_land();
        join_ends();
        drop_overlaps();
        ends_at_.resize(nodes_.size());
        for (std::size_t i = 0; i < edges_.size(); ++i) {
            for (const int side : {0, 1}) ends_at_[edges_[i].nodes[side]].push_back({i, side});
        }
        find_gaps();
        gather_chains();
    }

    Stitched take() { return std::move(result_); }

  private:
    // A piece is moved by its ends, so one whose ends are close together is halved.
    void add_open(const Piece &piece, std::size_t layer, int halvings) {
        const Edge edge(piece, layer);
        if (edge.box.high.x <= rules_.join) {
            ++result_.on_axis;
        } else if (halvings > 0 && norm(piece.end() - piece.start()) < edge.length / 2) {
            add_open(piece.part(0, 0.5), layer, halvings - 1);
            add_open(piece.part(0.5, 1), layer, halvings - 1);
        } else {
            edges_.push_back(edge);
        }
    }

    void spend(std::size_t comparisons) {
        if ((comparisons_ += comparisons) > most_comparisons)
            throw std::runtime_error("too many curves lie close together; leave out the layers that are no surfaces");
    }

    // The t of the edge's point nearest to p, if that is within reach.
    std::optional<double> foot_on(const Edge &edge, Point p, double reach) {
        constexpr std::size_t cost_of_steps = 60;
        if (!edge.box.is_near(p, reach + edge.margin)) return std::nullopt;
        spend(edge.samples.size() + (edge.piece.is_line() ? 0 : cost_of_steps));
        const double t = edge.piece.nearest(p, edge.samples);
        return norm(edge.piece.at(t).position - p) <= reach ? std::optional(t) : std::nullopt;
    }

    // Afterwards pieces meet only end to end, unless they cross, and those that overlap do so from end to end.
    void cut_where_ends_land() {
        Polyline ends;
        for (const Edge &edge : edges_) ends.insert(ends.end(), {edge.samples.front(), edge.samples.back()});
        std::sort(ends.begin(), ends.end(), [](Point a, Point b) { return std::pair(a.y, a.x) < std::pair(b.y, b.x); });
        ends.erase(std::unique(ends.begin(), ends.end()), ends.end());
        std::vector<Edge> parts;
        for (const Edge &edge : edges_) {
            const double reach = rules_.join + edge.margin;
            std::vector<double> cuts;
            auto end =
                std::partition_point(ends.begin(), ends.end(), [&](Point p) { return p.y < edge.box.low.y - reach; });
            for (; end != ends.end() && end->y <= edge.box.high.y + reach; ++end) {
                if (const std::optional<double> t = foot_on(edge, *end, rules_.join)) cuts.push_back(*t);
            }
            std::sort(cuts.begin(), cuts.end());
            double from = 0;
            for (const double t : cuts) {
                const Point here = edge.piece.at(t).position;
                if (std::min(norm(here - edge.piece.at(from).position), norm(here - edge.samples.back())) <=
                    rules_.join)
                    continue;
                parts.emplace_back(edge.piece.part(from, t), edge.layer);
                landings_.push_back(here);
                from = t;
            }
            parts.emplace_back(edge.piece.part(from, 1), edge.layer);
            if (parts.size() > 4 * most_used_pieces) spend(most_comparisons + 1);
        }
        edges_ = std::move(parts);
    }

    // An end may miss a curve by `join`, and the curve's own end by as much again along it.
    std::size_t node_at(Point p) {
        const double reach = 1.5 * rules_.join;
        if (p.x <= rules_.join) p.x = 0;
        for (auto near = by_height_.lower_bound(p.y - reach); near != by_height_.end() && near->first <= p.y + reach;
             ++near) {
            spend(1);
            if (norm(nodes_[near->second] - p) <= reach) return near->second;
        }
        nodes_.push_back(p);
        return by_height_.emplace(p.y, nodes_.size() - 1)->second;
    }

    // The first point of a node stays where it is. So a curve is not bent by what lands on it, nor a line by an arc,
    // whose ends a file gives only through rounded angles.
    void join_ends() {
        for (const Point landing : landings_) node_at(landing);
        for (const bool lines : {true, false}) {
            for (Edge &edge : edges_) {
                if (edge.piece.is_line() == lines)
                    edge.nodes = {node_at(edge.samples.front()), node_at(edge.samples.back())};
            }
        }
        std::vector<Edge> joined;
        for (const Edge &edge : edges_) {
            const Point from = nodes_[edge.nodes[0]], to = nodes_[edge.nodes[1]];
            if (from == to || edge.samples.front() == edge.samples.back()) {
                ++result_.too_short;
                continue;
            }
            result_.largest_move =
                std::max({result_.largest_move, norm(from - edge.samples.front()), norm(to - edge.samples.back())});
            joined.emplace_back(edge.piece.between(from, to), edge.layer).nodes = edge.nodes;
        }
        edges_ = std::move(joined);
    }

    bool lie_together(const Edge &a, const Edge &b) {
        spend(1);
        for (const double t : {0.5, 0.25, 0.75}) {
            if (!foot_on(b, a.piece.at(t).position, 2 * rules_.join)) return false;
        }
        return true;
    }

    void drop_overlaps() {
        std::stable_partition(edges_.begin(), edges_.end(),
                              [&](const Edge &edge) { return !rules_.yields[edge.layer]; });
        std::vector<Edge> kept;
        std::multimap<std::pair<std::size_t, std::size_t>, std::size_t> by_nodes;
        for (const Edge &edge : edges_) {
            const std::pair<std::size_t, std::size_t> nodes = std::minmax(edge.nodes[0], edge.nodes[1]);
            const auto alike = by_nodes.equal_range(nodes);
            const auto twin = std::find_if(alike.first, alike.second,
                                           [&](const auto &other) { return lie_together(edge, kept[other.second]); });
            if (twin == alike.second) {
                by_nodes.emplace(nodes, kept.size());
                kept.push_back(edge);
                continue;
            }
            const std::size_t keeper = kept[twin->second].layer;
            const Flaw::Kind kind = keeper == edge.layer        ? Flaw::Kind::repeated
                                    : rules_.yields[edge.layer] ? Flaw::Kind::shared
                                                                : Flaw::Kind::contested;
            result_.flaws.push_back({kind, edge.samples.front(), edge.samples.back(), edge.layer, keeper});
        }
        edges_ = std::move(kept);
    }

    // The end that follows this one at its node, if just two meet there, of all layers or of its own.
    [[nodiscard]] std::optional<End> partner_of(End end, bool in_own_layer) const {
        const Edge &edge = edges_[end.edge];
        std::optional<End> partner;
        if (nodes_[edge.nodes[end.side]].x == 0) return partner;
        for (const End other : ends_at_[edge.nodes[end.side]]) {
            if (other.edge == end.edge || (in_own_layer && edges_[other.edge].layer != edge.layer)) continue;
            if (partner) return std::nullopt;
            partner = other;
        }
        return partner;
    }

    // What a loose end is near only because it has just come along it.
    [[nodiscard]] std::vector<bool> trail_of(End loose) const {
        std::vector<bool> is_trail(edges_.size());
        double walked = 0;
        for (std::optional<End> end = loose; end && walked < 3 * rules_.smallest_gap;
             end = partner_of({end->edge, 1 - end->side}, false)) {
            is_trail[end->edge] = true;
            walked += edges_[end->edge].length;
        }
        return is_trail;
    }

    void find_gaps() {
        std::vector<bool> is_reported(nodes_.size());
        for (std::size_t node = 0; node < nodes_.size(); ++node) {
            const Point p = nodes_[node];
            if (ends_at_[node].size() != 1 || p.x == 0 || is_reported[node]) continue;
            const std::size_t layer = edges_[ends_at_[node].front().edge].layer;
            const std::vector<bool> is_trail = trail_of(ends_at_[node].front());
            Flaw nearest{Flaw::Kind::gap_to_axis, p, {0, p.y}, layer, layer};
            for (std::size_t i = 0; i < edges_.size(); ++i) {
                const double reach = std::min(rules_.smallest_gap, norm(nearest.other_place - p));
                const std::optional<double> t = is_trail[i] ? std::nullopt : foot_on(edges_[i], p, reach);
                if (!t) continue;
                nearest = {Flaw::Kind::gap, p, edges_[i].piece.at(*t).position, layer, edges_[i].layer};
                if (*t == 0 || *t == 1) is_reported[edges_[i].nodes[*t == 0 ? 0 : 1]] = true;
            }
            if (norm(nearest.other_place - p) < rules_.smallest_gap) result_.flaws.push_back(nearest);
        }
    }

    // Turns the end of a piece into a direction that it misses only by the rounding of the file.
    bool straighten(Piece &piece, int end, Point direction) const {
        const double kink = std::abs(angle_between(piece.tangent(end), direction));
        if (piece.is_line() || !(kink > least_kink && kink < largest_kink)) return false;
        if (lean_reach * kink * norm(piece.at(end).velocity) > rules_.join) return false;
        piece.lean(end, direction);
        return true;
    }

    void smooth(Chain &chain, Point first, Point last) const {
        const bool is_loop = first == last && first.x > 0;
        for (std::size_t i = 0; i + (is_loop ? 0 : 1) < chain.size(); ++i) {
            Piece &before = chain[i], &after = chain[(i + 1) % chain.size()];
            if (!straighten(after, 0, before.tangent(1))) straighten(before, 1, after.tangent(0));
        }
        if (first.x == 0) straighten(chain.front(), 0, {1, 0});
        if (last.x == 0) straighten(chain.back(), 1, {-1, 0});
    }

    void gather_chains() {
        result_.chains.resize(rules_.yields.size());
        std::vector<bool> is_taken(edges_.size());
        const auto follow = [&](End start) {
            Chain chain;
            Point last;
            for (std::optional<End> end = start; end && !is_taken[end->edge];
                 end = partner_of({end->edge, 1 - end->side}, true)) {
                is_taken[end->edge] = true;
                chain.push_back(edges_[end->edge].piece.part(end->side, 1 - end->side));
                last = nodes_[edges_[end->edge].nodes[1 - end->side]];
            }
            smooth(chain, nodes_[edges_[start.edge].nodes[start.side]], last);
            result_.chains[edges_[start.edge].layer].push_back(std::move(chain));
        };
        // What is left after the chains with ends is loops.
        for (const bool loops : {false, true}) {
            for (std::size_t i = 0; i < edges_.size(); ++i) {
                for (const int side : {0, 1}) {
                    if (!is_taken[i] && (loops || !partner_of({i, side}, true))) follow({i, side});
                }
            }
        }
    }

    const StitchingRules &rules_;
    std::vector<Edge> edges_;
    Polyline landings_, nodes_;
    std::multimap<double, std::size_t> by_height_;
    std::vector<std::vector<End>> ends_at_;
    std::size_t comparisons_ = 0;
    Stitched result_;
};

}  // namespace

Stitched stitch(const std::vector<Stroke> &strokes, const StitchingRules &rules) {
    return Stitcher(strokes, rules).take();
}

}  // namespace cli
