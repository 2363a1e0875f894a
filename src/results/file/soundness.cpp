#include "results/file/soundness.hpp"

#include "io/archive.hpp"

namespace axibie {
namespace {

// The shortest panel is 1e-15 of its curve, whose ends were joined across 1e-8 of it. These leave room beyond that.
constexpr double shortest = 1e-18, widest_gap = 1e-6;
// A panel of a fixed grid may fit its curve badly, but it does not stop, and it gets to its other end.
constexpr double slowest = 1e-12, most_slip = 0.5;
constexpr int speed_samples = 32;

bool moves_on(const Panel &panel, double radius) {
    for (int i = 0; i <= speed_samples; ++i) {
        if (!(norm(panel.velocity(2.0 * i / speed_samples - 1)) > slowest * panel.top_speed)) return false;
    }
    const double slip = norm((panel.ends[1] - panel.ends[0]) - panel.travel(1));
    return panel.length > shortest * radius && slip <= most_slip * panel.length + widest_gap * radius;
}

bool follows(const Panel &before, const Panel &panel, double radius) {
    if (norm(panel.ends[0] - before.ends[1]) > widest_gap * radius || panel.orientation != before.orientation)
        return false;
    if (panel.span.piece != before.span.piece) return panel.span.piece == before.span.piece + 1;
    const double step = panel.span.from - (before.span.from + before.span.width);
    return std::abs(step) <= 1e-6 * std::min(before.span.width, panel.span.width) +
                                 8 * epsilon * (std::abs(panel.span.from.high) + before.span.width);
}

}  // namespace

void require_sound(const Frame &frame) {
    const double error = std::abs(norm(frame.axis) - 1) + std::abs(norm(frame.first) - 1) +
                         std::abs(dot(frame.axis, frame.first)) + norm(cross(frame.axis, frame.first) - frame.second);
    if (error > 1e-12) ArchiveReader::refuse("the directions of an axis are not orthonormal");
}

void require_sound(const std::vector<Panel> &panels, const Surface &surface, const Spacing &spacing,
                   const Frame &frame) {
    const Point centre = frame.ring_of(spacing.centre);
    const double radius = spacing.radius;
    const auto refuse = [&](Index panel, const char *fault) {
        ArchiveReader::refuse("panel ", panel, " of surface \"", surface.name, "\" ", fault);
    };
    for (Index i = 0; i < count_of(panels); ++i) {
        const Panel &panel = panels[i];
        if (!moves_on(panel, radius)) refuse(i, "does not lead from its start to its end");
        if (i > 0 && !follows(panels[i - 1], panel, radius)) refuse(i, "does not follow the one before it");
        for (const PrecisePoint &end : panel.ends) {
            if (end.r.value() < -widest_gap * radius || norm(end.value() - centre) > 2 * radius)
                refuse(i, "lies outside its body");
        }
    }
    if (surface.is_loop && norm(panels.front().ends[0] - panels.back().ends[1]) > widest_gap * radius)
        refuse(0, "does not close the loop");
}

void require_sound_flow(const Basis::Description &description) {
    const Layers &layers = description.layers;
    if (layers.columns % layers.physics->dimension() != 0) ArchiveReader::refuse("its unknowns are no whole vectors");
    for (const Complex viscosity : description.coefficients) {
        if (!(viscosity.real() > 0)) ArchiveReader::refuse("a viscosity is not positive");
    }
}

}  // namespace axibie
