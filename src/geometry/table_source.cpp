#include "geometry/table_source.hpp"

#include <optional>

#include "geometry/placed_error.hpp"

namespace axibie {
namespace {

// The line from one row of a table to the next.
struct Chord {
    const TableSource *table = nullptr;
    Index row = 0;

    [[nodiscard]] Point from() const { return table->points[row]; }
    [[nodiscard]] Point to() const { return table->points[row + 1]; }
    [[nodiscard]] double length() const { return norm(to() - from()); }
    [[nodiscard]] double distance(Point place) const {
        const Point span = to() - from(), offset = place - from();
        return norm(offset - std::clamp(dot(offset, span) / dot(span, span), 0.0, 1.0) * span);
    }
    // Whether the other is this one, or its neighbour across any repeated rows.
    [[nodiscard]] bool adjoins(const Chord &other) const {
        if (table != other.table) return false;
        const Index first = std::min(row, other.row) + 1, last = std::max(row, other.row);
        for (Index i = first; i < last; ++i) {
            if (table->points[i] != table->points[i + 1]) return false;
        }
        return true;
    }
    [[nodiscard]] std::string lines_at(Point place) const {
        constexpr double at_a_row = 1e-6;  // of the chord: more than the checks' own errors in a place
        if (norm(place - from()) <= at_a_row * length()) return text("line ", table->lines[row]);
        if (norm(place - to()) <= at_a_row * length()) return text("line ", table->lines[row + 1]);
        return text("between line ", table->lines[row], " and line ", table->lines[row + 1]);
    }
};

// A spline stays within half a chord's length of it, so a place that is farther from all belongs to no table.
std::optional<Chord> nearest_chord(std::span<const TableSource> tables, Point place, std::optional<Chord> apart_from) {
    std::optional<Chord> nearest;
    double least = infinity;
    for (const TableSource &table : tables) {
        for (Index row = 0; row + 1 < count_of(table.points); ++row) {
            const Chord chord{&table, row};
            if (chord.length() == 0) continue;
            const double distance = chord.distance(place);
            if (distance >= least || distance > chord.length() / 2) continue;
            if (apart_from && chord.adjoins(*apart_from)) continue;
            nearest = chord;
            least = distance;
        }
    }
    return nearest;
}

std::string lines_at(const PlacedError &error, std::span<const TableSource> tables) {
    const Point place = error.place();
    std::optional<Chord> first = nearest_chord(tables, place, std::nullopt);
    if (!first) return {};
    std::optional<Chord> second = error.passes() > 1 ? nearest_chord(tables, place, first) : std::nullopt;
    if (second && second->table == first->table && second->row < first->row) std::swap(first, second);
    const auto name = [](const Chord &chord) { return text('"', chord.table->path, "\", "); };
    std::string lines = name(*first) + first->lines_at(place);
    if (!second) return lines;
    return lines + ", and " + (second->table == first->table ? "" : name(*second)) + second->lines_at(place);
}

std::string all_lines(std::span<const TableSource> tables) {
    std::string lines;
    for (const TableSource &table : tables) {
        lines += text(lines.empty() ? "" : ", and ", table.line_of(0), " to line ", table.lines.back());
    }
    return lines;
}

}  // namespace

std::string with_lines(const Error &error, std::span<const TableSource> tables) {
    const auto *placed = dynamic_cast<const PlacedError *>(&error);
    const std::string lines = placed != nullptr ? lines_at(*placed, tables) : all_lines(tables);
    return lines.empty() ? error.what() : lines + ": " + error.what();
}

}  // namespace axibie
