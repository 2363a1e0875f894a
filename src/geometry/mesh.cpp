#include "geometry/mesh.hpp"

#include <queue>

#include "quadrature/gauss.hpp"

namespace axibie {
namespace {

// Consecutive panels of the outline that are cut as one.
struct Run {
    Index first = 0, last = 0;
    double length = 0;
    Index parts = 1;
};

double length_up_to(const Panel &panel, double u) {
    const GaussRule &rule = gauss_rule(24);
    double sum = 0;
    for (Index j = 0; j < rule.order(); ++j)
        sum += rule.weights[j] * norm(panel.velocity((u + 1) * (rule.nodes[j] + 1) / 2 - 1));
    return sum * (u + 1) / 2;
}

double parameter_at_length(const Panel &panel, double length) {
    double u = 2 * length / panel.length - 1;
    for (int newton = 0; newton < 6; ++newton) {
        u = std::clamp(u - (length_up_to(panel, u) - length) / norm(panel.velocity(u)), -1.0, 1.0);
    }
    return panel.span.from.value() + panel.span.width * (u + 1) / 2;
}

std::vector<Run> runs_of(const Mesh &outline, bool break_at_knots) {
    std::vector<Run> runs;
    for (Index i = 0; i < count_of(outline); ++i) {
        if (outline[i].joints[0] >= 0 || (break_at_knots && outline[i].at_knot[0])) runs.push_back({i, i});
        runs.back().last = i + 1;
        runs.back().length += outline[i].length;
    }
    return runs;
}

// Each further panel goes to the run whose panels are longest.
void share_out(std::vector<Run> &runs, Index count) {
    std::priority_queue<std::pair<double, Index>> longest;
    for (Index i = 0; i < count_of(runs); ++i) longest.emplace(runs[i].length, i);
    for (Index spare = count - count_of(runs); spare > 0; --spare) {
        const Index i = longest.top().second;
        longest.pop();
        longest.emplace(runs[i].length / real(++runs[i].parts), i);
    }
}

// Moves the inner cuts to the nearest knots that keep them apart, if there are enough.
void move_to_knots(std::span<const double> knots, std::vector<double> &cuts) {
    const Index parts = count_of(cuts) - 1, intervals = count_of(knots) - 1;
    if (intervals < parts) return;
    Index previous = 0;
    for (Index i = 1; i < parts; ++i) {
        Index k = std::lower_bound(knots.begin() + 1, knots.end() - 1, cuts[i]) - knots.begin();
        if (cuts[i] - knots[k - 1] < knots[k] - cuts[i]) --k;
        previous = std::clamp(k, previous + 1, intervals - (parts - i));
        cuts[i] = knots[previous];
    }
}

double shortest_to_halve(const Chain &chain, const Panel &panel) {
    // Beside a joint, positions are exact offsets from it; elsewhere the data's coordinates set the limit.
    // A singularity that no grading can meet stops where boxes about its panels still differ in double precision.
    constexpr double hopeless_exponent = 0.3, shortest_at_hopeless = 1e-13;
    for (const Index joint : panel.joints) {
        if (joint >= 0 && chain.joints[joint].exponent() < hopeless_exponent)
            return shortest_at_hopeless * std::max(chain.size, norm(chain.joints[joint].place));
    }
    const bool at_joint = panel.joints[0] >= 0 || panel.joints[1] >= 0 || panel.grading.ratio() > 2;
    return (at_joint ? 1e-15 : 1e-9) * chain.size;
}

bool can_halve(const Chain &chain, const Panel &panel) { return panel.length > shortest_to_halve(chain, panel); }

void cut_panel(const Chain &chain, const Panel &panel, Cut cut, Mesh &mesh) {
    if (!cut.any() || !can_halve(chain, panel)) {
        mesh.push_back(panel);
        return;
    }
    const int end = cut.levels[1] > 0 ? 1 : 0;
    if (cut.stride > 1 && cut.halvings == 0 && cut.levels[1 - end] == 0 && panel.joints[end] >= 0) {
        const int depth = std::min(cut.levels[end], spare_levels(chain, panel));
        const Index count = chunks(depth, cut.stride);
        std::vector<double> levels(count);
        for (Index i = 0; i < count; ++i) levels[i] = depth * real(i + 1) / real(count);
        return append_graded(chain, panel, end, levels, mesh);
    }
    const std::array<Panel, 2> parts = halves(chain, panel);
    const int halvings = std::max(cut.halvings - 1, 0);
    cut_panel(chain, parts[0], {halvings, {std::max(cut.levels[0] - 1, 0), 0}, cut.stride}, mesh);
    cut_panel(chain, parts[1], {halvings, {0, std::max(cut.levels[1] - 1, 0)}, cut.stride}, mesh);
}

}  // namespace

int spare_levels(const Chain &chain, const Panel &panel) {
    return static_cast<int>(std::max(0.0, std::ceil(std::log2(panel.length / shortest_to_halve(chain, panel)))));
}

void append_graded(const Chain &chain, const Panel &panel, int end, std::span<const double> levels, Mesh &mesh) {
    const Span &span = panel.span;
    const Piece &piece = chain.pieces[span.piece];
    const Precise joint{end == 0 ? piece.first() : piece.last()};
    const Index first = count_of(mesh);
    double far = span.width;
    for (Index i = 0; i <= count_of(levels); ++i) {
        const double near = i < count_of(levels) ? span.width * std::exp2(-levels[i]) : 0;
        Panel &part = mesh.emplace_back(chain, Span{span.piece, joint + (end == 0 ? near : -far), far - near});
        if (near > 0) part.grade_towards(chain, end);
        far = near;
    }
    if (end == 0) std::reverse(mesh.begin() + first, mesh.end());
}

Mesh even_mesh(const Profile &profile, Index count) {
    const Mesh &outline = profile.outline.panels();
    std::vector<Run> runs = runs_of(outline, true);
    const bool spans_knots = count_of(runs) > count;
    if (spans_knots) runs = runs_of(outline, false);
    share_out(runs, count);

    Mesh mesh;
    for (const Run &run : runs) {
        const Span &first = outline[run.first].span, &last = outline[run.last - 1].span;
        const std::span<const double> knots = profile.chain.pieces[first.piece].segment->knots();
        std::vector<double> cuts{first.from.value()};
        double passed = 0;
        for (Index part = 1, i = run.first; part < run.parts; ++part) {
            const double wanted = run.length * real(part) / real(run.parts);
            for (; i + 1 < run.last && passed + outline[i].length < wanted; ++i) passed += outline[i].length;
            cuts.push_back(parameter_at_length(outline[i], wanted - passed));
        }
        cuts.push_back(*std::lower_bound(knots.begin(), knots.end() - 1, last.from.value() + last.width / 2));
        if (spans_knots) move_to_knots(knots, cuts);
        for (Index part = 0; part < run.parts; ++part) {
            mesh.emplace_back(profile.chain, Span{first.piece, {cuts[part]}, cuts[part + 1] - cuts[part]});
        }
    }
    return mesh;
}

void halve_while(const Chain &chain, Mesh &mesh, const std::function<bool(const Panel &)> &too_coarse) {
    Mesh pending(std::make_move_iterator(mesh.rbegin()), std::make_move_iterator(mesh.rend()));
    mesh.clear();
    while (!pending.empty()) {
        Panel panel = std::move(pending.back());
        pending.pop_back();
        if (can_halve(chain, panel) && too_coarse(panel)) {
            std::array<Panel, 2> parts = halves(chain, panel);
            pending.push_back(std::move(parts[1]));
            pending.push_back(std::move(parts[0]));
        } else {
            mesh.push_back(std::move(panel));
        }
    }
}

Mesh cut_mesh(const Chain &chain, const Mesh &mesh, std::span<const Cut> cuts) {
    Mesh result;
    for (Index i = 0; i < count_of(mesh); ++i) cut_panel(chain, mesh[i], cuts[i], result);
    return result;
}

}  // namespace axibie
