#include "io/table/drawings.hpp"

#include <algorithm>
#include <cstdint>

#include "io/table/cells.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

constexpr const char *dxf = "a DXF drawing", *stl = "an STL mesh";

[[noreturn]] void refuse(const char *kind) {
    fail(AXIBIE_ERROR_FILE, "it is ", kind, ", not a table; export the points of its profile as CSV or text");
}

// Any 80 bytes, the number of triangles in four bytes with the lowest first, and 50 bytes for each triangle.
bool is_binary_stl(std::string_view bytes) {
    constexpr std::size_t title = 80, head = 84, triangle = 50;
    if (bytes.size() < head + triangle) return false;
    std::uint64_t count = 0;
    for (std::size_t k = head; k > title; --k) count = count << 8U | static_cast<unsigned char>(bytes[k - 1]);
    return bytes.size() == head + triangle * count;
}

// Takes the next line that is not empty off the text.
std::string next_line(std::string_view &text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\n"), text.size()));
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(line.size());
    return lower_case(trimmed(line));
}

}  // namespace

void refuse_binary_drawing(std::string_view bytes) {
    if (bytes.starts_with("AutoCAD Binary DXF")) refuse(dxf);
    if (is_binary_stl(bytes)) refuse(stl);
}

void refuse_text_drawing(std::string_view text) {
    std::string first = next_line(text), second = next_line(text);
    if (first.starts_with("solid") && second.starts_with("facet normal")) refuse(stl);
    // DXF is pairs of lines, a code and a value. The code 999 marks a comment.
    while (first == "999") {
        first = second == "0" ? second : next_line(text);  // the comment may be empty
        second = next_line(text);
    }
    if (first == "0" && second == "section") refuse(dxf);
}

}  // namespace axibie::table
