#include "drawing/drawing.hpp"

#include <stdexcept>

#include "base/files.hpp"
#include "drawing/limits.hpp"
#include "drawing/stitching.hpp"

namespace cli {
namespace {

// Shares of the drawing's size. The first forgives four decimals in a part 10 units long. Ends that were drawn by eye
// miss by about a pixel of a screen, which is the second.
constexpr double usual_join = 1e-5, usual_smallest_gap = 2e-3;
// The library's own limits: it joins ends within 1e-8 of the size, and takes coordinates from 1e-30 to 1e30.
constexpr double least_join = 1e-8, smallest_size = 1e-30, largest_size = 1e30;
constexpr std::size_t most_places_shown = 10;
constexpr int measuring_steps = 32;

std::optional<LengthUnit> unit_in_header(int code, const DrawingOptions &options) {
    constexpr std::pair<int, const char *> units[]{{1, "in"},  {2, "ft"},  {4, "mm"},  {5, "cm"},  {6, "m"},  {7, "km"},
                                                   {9, "mil"}, {10, "yd"}, {12, "nm"}, {13, "um"}, {14, "dm"}};
    if (code == 0) return std::nullopt;
    for (const auto &unit : units) {
        if (unit.first == code) return length_unit(unit.second);
    }
    throw std::runtime_error("its header has the unit " + std::to_string(code) +
                             ", which is not read; give the unit with " +
                             (options.option_prefix == "--" ? "--drawing-units" : options.option_prefix + "units"));
}

// The parts that lie at r >= 0.
void add_clipped(const Stroke &stroke, std::vector<Stroke> &kept) {
    const Polyline samples = stroke.piece.polyline(measuring_steps);
    const auto chords = static_cast<double>(samples.size() - 1);
    double from = 0;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        const bool was_in = samples[i - 1].x >= 0;
        if (was_in == (samples[i].x >= 0)) continue;
        double low = static_cast<double>(i - 1) / chords, high = static_cast<double>(i) / chords;
        for (int halving = 0; halving < std::numeric_limits<double>::digits; ++halving) {
            const double middle = (low + high) / 2;
            ((stroke.piece.at(middle).position.x >= 0) == was_in ? low : high) = middle;
        }
        if (was_in && low > from) kept.push_back({stroke.piece.part(from, low), stroke.layer});
        from = high;
    }
    if (samples.back().x >= 0 && from < 1) kept.push_back({stroke.piece.part(from, 1), stroke.layer});
}

class Preparation {
  public:
    Preparation(const DxfFile &file, const std::vector<LayerUse> &uses, const DrawingOptions &options)
        : uses_(uses), options_(options) {
        choose_units(file);
        note_skipped(file);
        const std::vector<Stroke> strokes = on_one_side(placed_strokes());
        StitchingRules rules{join_, options.smallest_gap.value_or(usual_smallest_gap * size_), {}};
        for (const LayerUse &use : uses) rules.yields.push_back(use.yields);
        Stitched stitched = stitch(strokes, rules);
        report(stitched);
        drawing_.chains = std::move(stitched.chains);
    }

    Drawing take() { return std::move(drawing_); }

  private:
    void choose_units(const DxfFile &file) {
        const std::optional<LengthUnit> own =
            options_.drawn_in ? options_.drawn_in : unit_in_header(file.unit_code, options_);
        const std::optional<LengthUnit> &wanted = options_.wanted ? options_.wanted : own;
        if (wanted) drawing_.unit = wanted->name;
        if (wanted && !own) drawing_.notes.push_back("it names no unit, and is taken to be in " + wanted->name);
        if (!own || own->name == wanted->name) return;
        scale_ = own->metres / wanted->metres;
        drawing_.notes.push_back("it is drawn in " + own->name + ", and was converted to " + wanted->name);
    }

    void note_skipped(const DxfFile &file) {
        Words kinds, layers;
        for (const auto &kind : file.skipped) kinds.push_back(std::to_string(kind.second) + " " + kind.first);
        if (!kinds.empty()) drawing_.notes.push_back("skipped these entities: " + listed(kinds));
        for (const DxfLayer &layer : file.layers) {
            if (std::none_of(uses_.begin(), uses_.end(), [&](const LayerUse &use) { return use.layer == &layer; }))
                layers.push_back(quote(layer.name) + (layer.is_hidden ? " (hidden)" : ""));
        }
        if (!layers.empty()) drawing_.notes.push_back("skipped these layers: " + listed(layers));
    }

    std::vector<Stroke> placed_strokes() {
        Affine map = options_.axis == 'y' ? Affine{{scale_, 0}, {0, scale_}} : Affine{{0, scale_}, {scale_, 0}};
        map.origin = Point{} - map.turned(options_.origin);
        std::vector<Stroke> strokes;
        for (std::size_t i = 0; i < uses_.size(); ++i) {
            const DxfLayer &layer = *uses_[i].layer;
            if (!layer.fault.empty()) throw std::runtime_error(layer.fault + " (on layer " + quote(layer.name) + ")");
            if (strokes.size() + layer.pieces.size() > most_used_pieces)
                throw std::runtime_error("the layers that are used hold at most " + std::to_string(most_used_pieces) +
                                         " pieces of curve");
            for (const Piece &piece : layer.pieces) strokes.push_back({piece.mapped(map), i});
            if (layer.fitted_splines == 0) continue;
            drawing_.notes.push_back("layer " + quote(layer.name) + " has " + counted(layer.fitted_splines, "spline") +
                                     " with fit points alone, through which a cubic was put");
        }
        return strokes;
    }

    // Lines along the axis, such as a centre line, do not count for the size.
    Box measure(const std::vector<Stroke> &strokes) {
        std::vector<Box> boxes(strokes.size());
        Box all, off_axis;
        for (std::size_t i = 0; i < strokes.size(); ++i) {
            for (const Point p : strokes[i].piece.polyline(measuring_steps)) {
                if (!(norm(p) <= largest_size))
                    throw std::runtime_error("a curve on layer " + name_of(strokes[i].layer) + " is out of range");
                boxes[i].add(p);
                all.add(p);
            }
        }
        for (const Box &box : boxes) {
            if (std::max(-box.low.x, box.high.x) <= least_join * all.size()) continue;
            off_axis.add(box.low);
            off_axis.add(box.high);
        }
        size_ = off_axis.size();
        if (!(size_ >= smallest_size)) throw std::runtime_error("there is no curve off the axis");
        join_ = std::max(options_.join.value_or(usual_join * size_), least_join * size_);
        return all;
    }

    std::vector<Stroke> on_one_side(std::vector<Stroke> strokes) {
        const Box box = measure(strokes);
        const bool has_both = box.low.x < -join_ && box.high.x > join_;
        if (has_both && options_.side == 0) {
            const bool is_y = options_.axis == 'y';
            const double offset = is_y ? options_.origin.x : options_.origin.y;
            throw std::runtime_error(std::string("curves lie on both sides of the axis, from ") + (is_y ? "x" : "y") +
                                     " = " + brief(box.low.x / scale_ + offset) + " to " +
                                     brief(box.high.x / scale_ + offset) + "; check " + options_.option_prefix +
                                     "axis, or keep one side with " + options_.option_prefix + "side");
        }
        side_ = options_.side != 0 ? options_.side : box.high.x > join_ ? 1 : -1;
        for (Stroke &stroke : strokes) stroke.piece = stroke.piece.mapped({{side_, 0}});
        if ((side_ > 0 ? box.low.x : -box.high.x) >= -join_) return strokes;

        std::vector<Stroke> kept;
        for (const Stroke &stroke : strokes) add_clipped(stroke, kept);
        drawing_.notes.emplace_back("skipped all that lies on the other side of the axis");
        return kept;
    }

    [[nodiscard]] std::string name_of(std::size_t layer) const { return quote(uses_[layer].layer->name); }

    [[nodiscard]] std::string as_drawn(Point place) const {
        const double across = side_ * place.x / scale_, along = place.y / scale_;
        Point p = options_.origin + (options_.axis == 'y' ? Point{across, along} : Point{along, across});
        for (double *coordinate : {&p.x, &p.y}) {
            if (std::abs(*coordinate) * scale_ < least_join * size_) *coordinate = 0;
        }
        return "(" + brief(p.x) + ", " + brief(p.y) + ")";
    }

    void report(const Flaw &flaw) {
        const std::string stretch = " from " + as_drawn(flaw.place) + " to " + as_drawn(flaw.other_place);
        const std::string own = "layer " + name_of(flaw.layer), other = "layer " + name_of(flaw.other_layer);
        if (flaw.kind == Flaw::Kind::gap || flaw.kind == Flaw::Kind::gap_to_axis) {
            drawing_.faults.push_back(
                {"an end of " + own + " at " + as_drawn(flaw.place) + " leaves a gap or an overshoot of " +
                     brief(norm(flaw.other_place - flaw.place)) + (drawing_.unit.empty() ? "" : " ") + drawing_.unit +
                     " to " + (flaw.kind == Flaw::Kind::gap ? other : "the axis"),
                 flaw.place});
        } else if (flaw.kind == Flaw::Kind::contested) {
            drawing_.faults.push_back({other + " and " + own + " overlap" + stretch, flaw.place});
        } else if (++overlaps_ <= most_places_shown) {
            drawing_.notes.push_back(flaw.kind == Flaw::Kind::repeated
                                         ? own + " overlaps itself" + stretch + "; the stretch counts once"
                                         : own + " overlaps " + other + stretch + "; the stretch goes to " +
                                               name_of(flaw.other_layer));
        }
    }

    void report(const Stitched &stitched) {
        Words &notes = drawing_.notes;
        if (stitched.on_axis > 0) notes.push_back("skipped " + counted(stitched.on_axis, "line") + " along the axis");
        if (stitched.too_short > 0)
            notes.push_back("skipped " + counted(stitched.too_short, "piece") + " of no length");
        if (stitched.largest_move > least_join * size_)
            notes.push_back("joined ends that missed by up to " + brief(stitched.largest_move) +
                            (drawing_.unit.empty() ? "" : " ") + drawing_.unit);
        for (const Flaw &flaw : stitched.flaws) report(flaw);
        if (overlaps_ > most_places_shown)
            notes.push_back("and " + counted(overlaps_ - most_places_shown, "more overlap"));
    }

    const std::vector<LayerUse> &uses_;
    const DrawingOptions &options_;
    Drawing drawing_;
    double scale_ = 1, side_ = 1, size_ = 0, join_ = 0;
    std::size_t overlaps_ = 0;
};

}  // namespace

DxfFile read_dxf(const std::string &path) {
    const std::string bytes = read_file(path, most_drawing_bytes, "a drawing");
    try {
        return parse_dxf(bytes);
    } catch (const std::runtime_error &error) {
        throw std::runtime_error(printable(path) + ": " + error.what());
    }
}

Drawing prepare_drawing(const DxfFile &file, const std::vector<LayerUse> &uses, const DrawingOptions &options) {
    return Preparation(file, uses, options).take();
}

std::string describe(const std::vector<DrawingFault> &faults) {
    std::string text;
    for (std::size_t i = 0; i < std::min(faults.size(), most_places_shown); ++i) text += "\n  " + faults[i].message;
    if (faults.size() > most_places_shown)
        text += "\n  and " + std::to_string(faults.size() - most_places_shown) + " more";
    return text;
}

}  // namespace cli
