#include "geometry/curve_archive.hpp"

#include "geometry/segment_record.hpp"
#include "io/archive.hpp"

namespace axibie {
namespace {

constexpr ArchiveKind curve_archive{"curve", 1};

// These numbers are stored, and so never change.
enum Code : unsigned char { line = 1, arc = 2, sampled = 3, quintic = 4, scaling = 5, fitting = 6 };
constexpr std::array<std::string_view, 3> closures{"none", "caps", "join"};

// Each change of a segment deepens the stack, and each fitting copies its knots. Closing a curve makes two at most.
constexpr Index most_changes = 256, most_fittings = 8;
constexpr Index most_pieces = Curve::most_pieces + 2;  // with the caps
constexpr Index most_coefficients = 128;               // that Series::fit makes
constexpr Index longest_word = Index{1} << 24U;
// The entry points take coordinates up to 1e30, and a change of unit multiplies them. Volumes stay in range.
constexpr double largest_coordinate = 1e60, largest_derivative = 1e120, largest_factor = 1e30;

// ---- Writing ----

void write(ArchiveWriter &out, Point point) {
    out.number(point.r);
    out.number(point.z);
}

void write(ArchiveWriter &out, const LineRecord &record) {
    out.integer(line);
    write(out, record.from);
    write(out, record.to);
}

void write(ArchiveWriter &out, const ArcRecord &record) {
    out.integer(arc);
    write(out, record.centre);
    write(out, record.radii);
    out.number(record.t0);
    out.number(record.t1);
}

void write(ArchiveWriter &out, const SampledRecord &record) {
    out.integer(sampled);
    out.integer(count_of(record.stretches));
    for (const SampledRecord::Stretch &stretch : record.stretches) {
        out.number(stretch.from);
        out.number(stretch.to);
        write(out, stretch.start);
        out.integer(count_of(stretch.derivative.coefficients()));
        for (const Point coefficient : stretch.derivative.coefficients()) write(out, coefficient);
    }
    write(out, record.end);
}

void write(ArchiveWriter &out, const SplineRecord &record) {
    out.integer(quintic);
    out.integer(count_of(record.knots));
    for (Index i = 0; i < count_of(record.knots); ++i) {
        out.number(record.knots[i]);
        for (const Point part : {record.jets[i].position, record.jets[i].first, record.jets[i].second})
            write(out, part);
    }
}

void write(ArchiveWriter &out, const ScaledRecord &record) {
    out.integer(scaling);
    out.number(record.factor);
}

void write(ArchiveWriter &out, const FittedRecord &record) {
    out.integer(fitting);
    out.integer(record.backwards ? 1 : 0);
    write(out, record.start);
    write(out, record.end);
}

// The plain segment first, and then what was done to it.
void write(ArchiveWriter &out, const Piece &piece) {
    std::vector<SegmentRecord> layers;
    Index fittings = 0;
    for (SegmentPtr segment = piece.segment; segment != nullptr;) {
        const auto &kind = layers.emplace_back(segment->record()).kind;
        segment = nullptr;
        if (const auto *scaled = std::get_if<ScaledRecord>(&kind)) segment = scaled->inner;
        if (const auto *fitted = std::get_if<FittedRecord>(&kind)) {
            segment = fitted->inner;
            ++fittings;
        }
    }
    const Index changes = count_of(layers) - 1;
    if (changes > most_changes || fittings > most_fittings) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "segment ", piece.label, " has been converted or closed ", changes,
             " times, which is too often to store; convert it once, to the unit that you need");
    }
    out.integer(piece.label);
    out.integer(changes);
    for (Index i = changes; i >= 0; --i) std::visit([&](const auto &record) { write(out, record); }, layers[i].kind);
}

void write(ArchiveWriter &out, const TableSource &table) {
    out.word(table.path);
    out.integer(count_of(table.points));
    for (Index row = 0; row < count_of(table.points); ++row) {
        out.integer(table.lines[row]);
        write(out, table.points[row]);
    }
}

ArchiveWriter written(const StoredCurve &curve, bool only_counts) {
    ArchiveWriter out(curve_archive, only_counts);
    out.word(curve.unit);
    out.word(curve.columns);
    out.integer(curve.table_rows);
    out.word(curve.parts.closure);
    out.integer(curve.parts.segments);
    out.integer(count_of(curve.parts.pieces));
    for (const Piece &piece : curve.parts.pieces) write(out, piece);
    out.integer(count_of(curve.parts.tables));
    for (const TableSource &table : curve.parts.tables) write(out, table);
    return out;
}

// ---- Reading ----

Point read_point(ArchiveReader &in, const char *what = "a coordinate", double largest = largest_coordinate) {
    const double r = in.number(what, -largest, largest);
    return {r, in.number(what, -largest, largest)};
}

Point read_derivative(ArchiveReader &in) { return read_point(in, "a derivative", largest_derivative); }

double read_parameter(ArchiveReader &in, double least = -largest_coordinate) {
    return in.number("a parameter", least, largest_coordinate);
}

double just_above(double value) { return std::nextafter(value, infinity); }

SegmentPtr read_line(ArchiveReader &in) {
    const Point from = read_point(in);
    return line_segment(from, read_point(in));
}

SegmentPtr read_arc(ArchiveReader &in) {
    constexpr double largest_angle = 1e3, widest_sweep = 6.3;  // as axibie_curve_add_arc allows, rounded up
    const Point centre = read_point(in), radii = read_point(in);
    const double t0 = in.number("an arc's first angle", -largest_angle, largest_angle);
    return arc_segment(centre, radii, t0, in.number("an arc's last angle", just_above(t0), t0 + widest_sweep));
}

SegmentPtr read_sampled(ArchiveReader &in) {
    SampledRecord record;
    double reached = -largest_coordinate;
    for (Index left = in.count("the number of stretches", 1); left > 0; --left) {
        SampledRecord::Stretch &stretch = record.stretches.emplace_back();
        stretch.from = read_parameter(in, reached);
        reached = stretch.to = read_parameter(in, just_above(stretch.from));
        stretch.start = read_point(in);
        std::vector<Point> coefficients(in.count("the number of coefficients", 1, most_coefficients));
        for (Point &coefficient : coefficients) coefficient = read_derivative(in);
        stretch.derivative = Series(std::move(coefficients));
    }
    record.end = read_point(in);
    return segment_from(record);
}

SegmentPtr read_spline(ArchiveReader &in) {
    SplineRecord record;
    for (Index left = in.count("the number of knots", 2); left > 0; --left) {
        record.knots.push_back(record.knots.empty() ? read_parameter(in)
                                                    : read_parameter(in, just_above(record.knots.back())));
        const Point position = read_point(in), first = read_derivative(in), second = read_derivative(in);
        record.jets.push_back({position, first, second});
    }
    return segment_from(std::move(record));
}

SegmentPtr read_plain_segment(ArchiveReader &in) {
    const Index code = in.integer("the kind of a segment", line, quintic);
    if (code == line) return read_line(in);
    if (code == arc) return read_arc(in);
    return code == sampled ? read_sampled(in) : read_spline(in);
}

// Numbers that are each in range may still multiply to one that is not.
void require_in_range(const Segment &segment) {
    const std::span<const double> knots = segment.knots();
    const auto check = [&](double t) {
        if (!(norm(segment.position(t)) <= largest_coordinate && norm(segment.derivative(t)) <= largest_derivative))
            ArchiveReader::refuse("a segment reaches beyond the range of coordinates");
    };
    for (const double t : knots) check(t);
    for (const double t : segment.landmarks()) check(t);
    for (Index k = 1; k < count_of(knots); ++k) check((knots[k - 1] + knots[k]) / 2);
}

Piece read_piece(ArchiveReader &in, Index segments) {
    const Index label = in.integer("a segment's number", 0, segments - 1);
    const Index changes = in.count("the number of a segment's changes", 0, most_changes);
    SegmentPtr segment = read_plain_segment(in);
    for (Index i = 0, fittings = 0; i < changes; ++i) {
        if (in.integer("the kind of a change", scaling, fitting) == scaling) {
            segment = scaled_segment(segment, in.number("a scale", 1 / largest_factor, largest_factor));
            continue;
        }
        if (++fittings > most_fittings) ArchiveReader::refuse("a segment is fitted over ", most_fittings, " times");
        const bool backwards = in.flag("a segment's direction");
        const Point start = read_point(in), end = read_point(in);
        segment = segment_from(FittedRecord{segment, backwards, start, end});
    }
    require_in_range(*segment);
    return {segment, label};
}

TableSource read_table(ArchiveReader &in) {
    TableSource table;
    table.path = in.word("a table's path", longest_word);
    for (Index left = in.count("the number of a table's rows", 1); left > 0; --left) {
        table.lines.push_back(in.integer("a line's number", 0, std::numeric_limits<Index>::max()));
        table.points.push_back(read_point(in));
    }
    return table;
}

std::string_view read_closure(ArchiveReader &in) {
    const std::string word = in.word("the closure", longest_word);
    for (const std::string_view closure : closures) {
        if (closure == word) return closure;
    }
    ArchiveReader::refuse("its closure is unknown");
}

}  // namespace

Index saved_size(const StoredCurve &curve) { return written(curve, true).size(); }

std::string saved(const StoredCurve &curve) { return written(curve, false).finish(); }

StoredCurve loaded_curve(std::string_view bytes) {
    ArchiveReader in(bytes, curve_archive);
    StoredCurve curve;
    curve.unit = in.word("the unit", longest_word);
    curve.columns = in.word("the columns", longest_word);
    curve.table_rows = in.integer("the number of rows", 0, std::numeric_limits<Index>::max());
    Curve::Parts &parts = curve.parts;
    parts.closure = read_closure(in);
    // Closing drops the pieces along the axis, whose numbers stay taken.
    parts.segments = in.integer("the number of segments", 0, 2 * most_pieces);
    for (Index left = in.count("the number of pieces", 0, most_pieces); left > 0; --left)
        parts.pieces.push_back(read_piece(in, parts.segments));
    for (Index left = in.count("the number of tables", 0, parts.segments); left > 0; --left)
        parts.tables.push_back(read_table(in));
    in.require_end();
    return curve;
}

}  // namespace axibie
