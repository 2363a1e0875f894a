// A picture that grows downwards, panel by panel. Places are in pixels, with y down.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "curves/point.hpp"

namespace cli {

constexpr double picture_width = 820, font_size = 12;
// Where the frames of all panels start and end, with room for numbers on the left and for a key on the right.
constexpr double frame_left = 72, frame_right = 640;

class Svg {
  public:
    explicit Svg(const std::string &title);

    // Returns the y at which this much new room starts.
    double reserve(double height);

    // A style is the element's other attributes.
    void path(const std::vector<Polyline> &lines, const std::string &style, bool is_closed = false);
    void rectangle(const Box &box, const std::string &style);
    void circle(Point centre, double radius, const std::string &style, std::string_view tooltip = "");
    // The place is at half the height of the letters.
    void text(Point place, std::string_view words, const std::string &style = "");
    // Centred, on a pale ground that keeps it legible over lines.
    void label(Point centre, std::string_view words, const std::string &style);
    // Upright, reading upwards.
    void sideways_text(Point centre, std::string_view words);
    void begin_clip(const Box &box);
    void end_clip();

    [[nodiscard]] std::string document() const;

  private:
    std::string title_, body_;
    double height_ = 0;
    int clips_ = 0;
};

std::string stroke(const std::string &colour, double width);
std::string fill(const std::string &colour);
// Dark, and apart from each other also for the colour-blind.
std::string line_colour(std::size_t number);
// An estimate, in pixels.
double width_of(std::string_view words);
// Lines of at most this many pixels, broken at blanks where there are any.
std::vector<std::string> wrapped(std::string_view words, double width);

}  // namespace cli
