#include "plot/section.hpp"

#include "plot/axes.hpp"
#include "plot/field_map.hpp"
#include "plot/labels.hpp"

namespace cli {
namespace {

// In pixels. A field takes some 25,000 samples at this spacing.
constexpr double tallest = 560, shortest = 260, sample_spacing = 3.5;
constexpr std::size_t samples_between_arrows = 9, most_labels = 30;
// Of the device's size, on each side.
constexpr double margin_alone = 0.12, margin_with_field = 0.3;

const std::string no_field = fill("#d4d4d4"), corner_style = R"(fill="white" stroke="#222")";
const std::string fault_style = stroke("#e00000", 2), source_style = R"(fill="#222" stroke="white")";
const std::string probe_style = stroke("#222", 1.2) + R"( stroke-dasharray="1 4")";

std::string region_fill(std::size_t number) {
    constexpr std::array colours{"#eef6fc", "#fbe7b8", "#cfe9cf", "#f6d5dc",
                                 "#dcd5f0", "#c5e8ea", "#f3dcc4", "#e6edb5"};
    return fill(colours[number % colours.size()]);
}

// The window on the plane, and its place in the picture.
class View {
  public:
    View(const Section &section, Svg &svg) : device_(bounds_of(section)), window_(device_) {
        is_lying_ = section.is_lying.value_or(!section.plane && window_.extent().y > 2.5 * window_.extent().x);
        const double margin = (section.field ? margin_with_field : margin_alone) * window_.size();
        const double floor = window_.low.y;
        window_ = {window_.low - Point{margin, margin}, window_.high + Point{margin, margin}};
        if (section.plane) window_.low.y = floor - margin / 4;
        if (section.x) window_ = {{(*section.x)[0], window_.low.y}, {(*section.x)[1], window_.high.y}};
        if (section.z) window_ = {{window_.low.x, (*section.z)[0]}, {window_.high.x, (*section.z)[1]}};

        const Point wanted = upright(window_.extent());
        scale_ = std::min((frame_right - frame_left) / wanted.x, tallest / wanted.y);
        const Point size{std::max(scale_ * wanted.x, shortest), std::max(scale_ * wanted.y, shortest)};
        const Point more = 0.5 * upright(1 / scale_ * size - wanted);
        window_ = {window_.low - more, window_.high + more};
        const double top = svg.reserve(10 + size.y + under_frame) + 10;
        frame_ = {{frame_left, top}, {frame_left + size.x, top + size.y}};
    }

    [[nodiscard]] const Box &frame() const { return frame_; }
    [[nodiscard]] const Box &window() const { return window_; }
    // Whether its top right corner lies clear of the device, as that of a user's window may not.
    [[nodiscard]] bool has_open_corner() const { return !device_.is_near(window_.high, 0); }
    // On the picture, for a vector in the plane.
    [[nodiscard]] Point heading(Point v) const { return {upright(v).x, -upright(v).y}; }
    [[nodiscard]] Point pixel(Point p) const {
        return Point{frame_.low.x, frame_.high.y} + scale_ * heading(p - window_.low);
    }

    [[nodiscard]] Polyline pixels(Polyline line) const {
        for (Point &point : line) point = pixel(point);
        return line;
    }

    [[nodiscard]] Vector point_at(Point pixel) const {
        const Point p = window_.low + 1 / scale_ * upright({pixel.x - frame_.low.x, frame_.high.y - pixel.y});
        return {p.x, 0, p.y};
    }

    void draw_axes(Svg &svg, const std::string &unit) const {
        const std::string suffix = unit.empty() ? "" : " (" + unit + ")";
        const Axis x{"x" + suffix, window_.low.x, window_.high.x}, z{"z" + suffix, window_.low.y, window_.high.y};
        draw_frame(svg, frame_, is_lying_ ? z : x, is_lying_ ? x : z, false);
    }

  private:
    static Box bounds_of(const Section &section) {
        Box box;
        for (const Section::Surface &surface : section.surfaces) {
            for (const Polyline &line : surface.lines) {
                for (const Point point : line) box.add(point);
            }
        }
        for (const Section::Mark &source : section.sources) box.add(source.place);
        if (!(box.size() > 0)) box = {{-1, -1}, {1, 1}};
        if (section.plane) box.add({box.low.x, *section.plane});
        return box;
    }

    [[nodiscard]] Point upright(Point p) const { return is_lying_ ? Point{p.y, p.x} : p; }

    Box device_, window_, frame_;
    bool is_lying_ = false;
    double scale_ = 1;
};

class Painter {
  public:
    Painter(Svg &svg, const Section &section)
        : svg_(svg), section_(section), view_(section, svg), areas_(view_.frame(), all_lines()) {
        find_regions();
        svg.begin_clip(view_.frame());
        if (section.field) {
            paint_field();
        } else {
            paint_regions();
        }
        svg.path({view_.pixels({{0, view_.window().low.y}, {0, view_.window().high.y}})},
                 stroke("#777", 0.6) + R"( stroke-dasharray="10 3 1 3")");
        paint_surfaces();
        paint_marks();
        paint_names();
        svg.end_clip();
        view_.draw_axes(svg, section.unit);
        paint_key();
    }

  private:
    static constexpr int unnamed = -1;

    [[nodiscard]] std::vector<Polyline> lines_of(const Section::Surface &surface) const {
        std::vector<Polyline> lines = surface.lines;
        for (Polyline &line : lines) line = view_.pixels(line);
        const Box &window = view_.window();
        if (section_.plane && &surface == &section_.surfaces.back())
            lines.push_back(view_.pixels(
                {{window.low.x - window.size(), *section_.plane}, {window.high.x + window.size(), *section_.plane}}));
        return lines;
    }

    [[nodiscard]] std::vector<Polyline> all_lines() const {
        std::vector<Polyline> all;
        for (const Section::Surface &surface : section_.surfaces) {
            for (const Polyline &line : lines_of(surface)) all.push_back(line);
        }
        return all;
    }

    void find_regions() {
        region_of_.assign(areas_.count(), unnamed);
        has_field_.assign(areas_.count(), section_.regions.empty());
        for (std::size_t i = 0; i < section_.regions.size(); ++i) {
            Polyline points = section_.regions[i].points;
            if (section_.regions[i].is_unbounded && view_.has_open_corner()) points.push_back(view_.window().high);
            for (const Point point : points) {
                const int area = view_.window().is_near(point, 0) ? areas_.at(view_.pixel(point)) : Areas::on_line;
                if (area == Areas::on_line) continue;
                region_of_[area] = static_cast<int>(i);
                has_field_[area] = true;
            }
        }
    }

    void paint_regions() {
        if (section_.regions.empty()) return;
        svg_.rectangle(view_.frame(), no_field);
        for (std::size_t i = 0; i < section_.regions.size(); ++i) {
            std::vector<bool> is_own(areas_.count());
            for (std::size_t area = 0; area < is_own.size(); ++area)
                is_own[area] = region_of_[area] == static_cast<int>(i);
            svg_.path(areas_.outlines(is_own), region_fill(i), true);
            if (!section_.regions[i].name.empty())
                key_.push_back({KeyEntry::Sign::patch, region_fill(i), section_.regions[i].name});
        }
    }

    void paint_field() {
        const Lattice lattice(view_.frame(), sample_spacing);
        std::vector<Vector> points(lattice.size());
        for (std::size_t node = 0; node < lattice.size(); ++node) points[node] = view_.point_at(lattice.place(node));
        const Section::Samples samples = section_.field->sample(points);
        map_.emplace(lattice, samples.values, section_.field->range);
        map_->draw(svg_);

        // The library knows better than the pixels where there is a field.
        std::vector<int> votes(areas_.count());
        for (std::size_t node = 0; node < lattice.size(); ++node) {
            const int area = areas_.at(lattice.place(node));
            if (area != Areas::on_line) votes[area] += std::isnan(samples.values[node]) ? -1 : 1;
        }
        std::vector<bool> is_empty(areas_.count());
        for (std::size_t area = 0; area < votes.size(); ++area) {
            if (votes[area] != 0) has_field_[area] = votes[area] > 0;
            is_empty[area] = !has_field_[area];
        }
        if (!samples.arrows.empty()) paint_arrows(lattice, samples.arrows);
        svg_.path(areas_.outlines(is_empty), no_field + R"( stroke="#d4d4d4" stroke-width="1.2")", true);
    }

    // They give the direction alone, as the colour gives the size.
    void paint_arrows(const Lattice &lattice, const Polyline &vectors) {
        constexpr double half_length = 7, faint = 1e-4;
        double mean = 0;
        for (const Point v : vectors)
            mean += std::isfinite(norm(v)) ? norm(v) / static_cast<double>(vectors.size()) : 0;
        const auto is_chosen = [](std::size_t number, std::size_t count) {
            return number % samples_between_arrows == count / 2 % samples_between_arrows;
        };
        std::vector<Polyline> arrows;
        for (std::size_t node = 0; node < lattice.size(); ++node) {
            const Point place = lattice.place(node);
            if (!is_chosen(node % lattice.columns, lattice.columns) || !is_chosen(node / lattice.columns, lattice.rows))
                continue;
            if (!(norm(vectors[node]) > faint * mean) || areas_.clearance(place) < 1.5 * half_length) continue;
            const Point way = unit_along(view_.heading(vectors[node])), tip = place + half_length * way;
            arrows.push_back({place - half_length * way, tip});
            arrows.push_back({tip - 4 * way + 2.2 * left_of(way), tip, tip - 4 * way - 2.2 * left_of(way)});
        }
        svg_.path(arrows, stroke("#333", 0.8) + R"( stroke-opacity="0.7")");
    }

    [[nodiscard]] bool is_by_a_field(Point pixel) const {
        for (const Point step : {Point{1.2, 0}, Point{-1.2, 0}, Point{0, 1.2}, Point{0, -1.2}}) {
            const int area = areas_.at(pixel + step);
            if (area != Areas::on_line && has_field_[area]) return true;
        }
        return false;
    }

    // The stretches that meet a field, or else those that the library drops.
    [[nodiscard]] std::vector<Polyline> stretches_of(const Section::Surface &surface, bool by_a_field) const {
        std::vector<Polyline> walls;
        for (const Polyline &line : lines_of(surface)) {
            for (const Polyline &part : clipped(line, view_.frame(), 1)) {
                walls.emplace_back();
                for (const Point pixel : part) {
                    if (is_by_a_field(pixel) == by_a_field) {
                        walls.back().push_back(pixel);
                    } else if (!walls.back().empty()) {
                        walls.emplace_back();
                    }
                }
            }
        }
        return walls;
    }

    void paint_surfaces() {
        const std::vector<Section::Surface> &surfaces = section_.surfaces;
        for (std::size_t i = 0; i < surfaces.size(); ++i) {
            const std::string remark = surfaces[i].remark.empty() || surfaces[i].remark == surfaces[i].name
                                           ? ""
                                           : " (" + surfaces[i].remark + ")";
            key_.insert(key_.begin() + static_cast<std::ptrdiff_t>(i),
                        {KeyEntry::Sign::line, stroke(line_colour(i), surfaces[i].is_thin ? 1.4 : 2.4),
                         surfaces[i].name + remark});
            walls_.push_back(stretches_of(surfaces[i], true));
        }
        // The plane comes last, and lies under what replaces it.
        for (std::size_t i = surfaces.size(); i-- > 0;) {
            if (!section_.field)
                svg_.path(stretches_of(surfaces[i], false), stroke(line_colour(i), 0.6) + R"( stroke-dasharray="3 3")");
            svg_.path(walls_[i], key_[i].style);
        }
        if (std::count(has_field_.begin(), has_field_.end(), false) > 0 && !section_.regions.front().name.empty())
            key_.push_back({KeyEntry::Sign::patch, no_field, "no field"});
    }

    void paint_marks() {
        for (const Polyline &probe : section_.probes) svg_.path({view_.pixels(probe)}, probe_style);
        if (!section_.probes.empty()) key_.push_back({KeyEntry::Sign::line, probe_style, "probe line"});
        const auto paint = [&](const std::vector<Section::Mark> &marks, double radius, const std::string &style,
                               const char *name) {
            for (const Section::Mark &mark : marks) svg_.circle(view_.pixel(mark.place), radius, style, mark.words);
            if (!marks.empty()) key_.push_back({KeyEntry::Sign::dot, style, name});
        };
        if (!section_.field) paint(section_.corners, 3, corner_style, "corner");
        paint(section_.sources, 4, source_style, "point source");
        paint(section_.faults, 9, fault_style, "gap or overlap");
    }

    void paint_names() {
        Labels labels(svg_, areas_, view_.frame());
        for (std::size_t i = 0; i < std::min(section_.regions.size(), most_labels); ++i) {
            if (!section_.regions[i].name.empty())
                labels.name_area(section_.regions[i].name,
                                 [&](int area) { return region_of_[area] == static_cast<int>(i); });
        }
        for (std::size_t i = 0; i < std::min(walls_.size(), most_labels) && walls_.size() > 1; ++i)
            labels.name_lines(section_.surfaces[i].name, walls_[i], line_colour(i));
    }

    void paint_key() {
        constexpr double least_scale = 150, tallest_scale = 300;
        const double left = view_.frame().high.x + 14, bottom = view_.frame().high.y + under_frame - 14;
        const double end = draw_key(svg_, {left, view_.frame().low.y}, bottom - (map_ ? least_scale : 0), key_);
        if (map_)
            map_->draw_scale(svg_, {{left, end}, {picture_width - 4, std::min(bottom, end + tallest_scale)}},
                             section_.field->title);
    }

    Svg &svg_;
    const Section &section_;
    View view_;
    Areas areas_;
    std::vector<int> region_of_;
    std::vector<bool> has_field_;
    std::vector<std::vector<Polyline>> walls_;
    std::optional<FieldMap> map_;
    std::vector<KeyEntry> key_;
};

}  // namespace

void draw_section(Svg &svg, const Section &section) { const Painter painter(svg, section); }

}  // namespace cli
