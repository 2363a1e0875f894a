#include "plot/svg.hpp"

#include <cstdio>

#include "base/text.hpp"

namespace cli {
namespace {

// The mean of DejaVu Sans, which is the widest of the usual faces.
constexpr double letter_width = 0.58 * font_size;

std::string pixels(double value) {
    // What lies this far outside is clipped, and some viewers overflow on more.
    constexpr double farthest = 1e6;
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%.1f", std::clamp(value, -farthest, farthest));
    const std::string text = buffer.data();
    return text.ends_with(".0") ? text.substr(0, text.size() - 2) : text;
}

std::string attribute(const char *name, double value) { return std::string(" ") + name + "=\"" + pixels(value) + "\""; }

std::string escaped(std::string_view words) {
    std::string text;
    for (const char byte : printable(words)) {
        text += byte == '&' ? "&amp;" : byte == '<' ? "&lt;" : byte == '>' ? "&gt;" : std::string(1, byte);
    }
    return text;
}

std::string sides_of(const Box &box) {
    return attribute("x", box.low.x) + attribute("y", box.low.y) + attribute("width", box.extent().x) +
           attribute("height", box.extent().y);
}

// Douglas and Peucker's: keeps the points that lie more than a fraction of a pixel off the line through the others.
Polyline thinned(const Polyline &line) {
    constexpr double visible = 0.15;
    if (line.size() < 3) return line;
    Polyline kept{line.front()};
    std::vector<std::size_t> goals{line.size() - 1};
    for (std::size_t from = 0; !goals.empty();) {
        const Point a = line[from], b = line[goals.back()];
        std::size_t worst = from;
        double largest = visible;
        for (std::size_t i = from + 1; i < goals.back(); ++i) {
            const double miss = norm(a + share_nearest(a, b, line[i]) * (b - a) - line[i]);
            if (miss > largest) worst = i;
            largest = std::max(largest, miss);
        }
        if (worst != from) {
            goals.push_back(worst);
        } else {
            kept.push_back(b);
            from = goals.back();
            goals.pop_back();
        }
    }
    return kept;
}

}  // namespace

Svg::Svg(const std::string &title) : title_(title) {
    constexpr double larger = 15 / font_size;
    reserve(10);
    for (const std::string &line : wrapped(title, (picture_width - frame_left) / larger / 1.15))
        text({frame_left, reserve(20) + 10}, line, R"(font-size="15" font-weight="bold")");
}

double Svg::reserve(double height) { return (height_ += height) - height; }

void Svg::path(const std::vector<Polyline> &lines, const std::string &style, bool is_closed) {
    std::string steps;
    for (const Polyline &line : lines) {
        char command = 'M';
        for (const Point point : thinned(line)) {
            steps += command + pixels(point.x) + "," + pixels(point.y);
            command = ' ';
        }
        if (is_closed && !line.empty()) steps += 'Z';
    }
    if (!steps.empty()) body_ += "<path " + style + " d=\"" + steps + "\"/>\n";
}

void Svg::rectangle(const Box &box, const std::string &style) {
    body_ += "<rect" + sides_of(box) + " " + style + "/>\n";
}

void Svg::circle(Point centre, double radius, const std::string &style, std::string_view tooltip) {
    body_ += "<circle" + attribute("cx", centre.x) + attribute("cy", centre.y) + attribute("r", radius) + " " + style +
             (tooltip.empty() ? "/>\n" : "><title>" + escaped(tooltip) + "</title></circle>\n");
}

void Svg::text(Point place, std::string_view words, const std::string &style) {
    body_ += "<text" + attribute("x", place.x) + attribute("y", place.y + 0.35 * font_size) + " " + style + ">" +
             escaped(words) + "</text>\n";
}

void Svg::label(Point centre, std::string_view words, const std::string &style) {
    const Point half{width_of(words) / 2 + 3, 0.7 * font_size};
    rectangle({centre - half, centre + half}, R"(fill="white" fill-opacity="0.75" rx="3")");
    text(centre, words, R"(text-anchor="middle" )" + style);
}

void Svg::sideways_text(Point centre, std::string_view words) {
    text(centre, words,
         R"(text-anchor="middle" transform="rotate(-90 )" + pixels(centre.x) + " " + pixels(centre.y) + ")\"");
}

void Svg::begin_clip(const Box &box) {
    const std::string name = "frame" + std::to_string(++clips_);
    body_ +=
        "<clipPath id=\"" + name + "\"><rect" + sides_of(box) + "/></clipPath>\n<g clip-path=\"url(#" + name + ")\">\n";
}

void Svg::end_clip() { body_ += "</g>\n"; }

std::string Svg::document() const {
    return R"(<svg xmlns="http://www.w3.org/2000/svg")" + attribute("width", picture_width) +
           attribute("height", height_) + " viewBox=\"0 0 " + pixels(picture_width) + " " + pixels(height_) +
           R"(" font-family="sans-serif")" + attribute("font-size", font_size) +
           R"( fill="#222" fill-rule="evenodd" stroke-linejoin="round" stroke-linecap="round">)" + "\n<title>" +
           escaped(title_) + "</title>\n" + R"(<rect width="100%" height="100%" fill="white"/>)" + "\n" + body_ +
           "</svg>\n";
}

std::string stroke(const std::string &colour, double width) {
    return R"(fill="none" stroke=")" + colour + "\"" + attribute("stroke-width", width);
}

std::string fill(const std::string &colour) { return "fill=\"" + colour + "\""; }

std::string line_colour(std::size_t number) {
    constexpr std::array colours{"#123a8c", "#a3200f", "#0a6b4a", "#6b2c91",
                                 "#1c1c1c", "#9a6300", "#007c99", "#b0246e"};
    return colours[number % colours.size()];
}

double width_of(std::string_view words) {
    double letters = 0;
    // A letter of three bytes or more is mostly an ideograph, which is square.
    for (const unsigned char byte : words) letters += byte >= 0xE0 ? 1.75 : (byte & 0xC0U) == 0x80 ? 0 : 1;
    return letters * letter_width;
}

std::vector<std::string> wrapped(std::string_view words, double width) {
    std::vector<std::string> lines;
    while (!words.empty()) {
        std::size_t end = 1;
        while (end < words.size() && words[end] != '\n' && width_of(words.substr(0, end + 1)) <= width) ++end;
        const std::size_t blank =
            end < words.size() && words[end] != '\n' ? words.rfind(' ', end) : std::string_view::npos;
        if (blank != std::string_view::npos && blank > 0) end = blank;
        lines.emplace_back(words.substr(0, end));
        words = trimmed(words.substr(end));
        if (words.starts_with('\n')) words.remove_prefix(1);
    }
    return lines;
}

}  // namespace cli
