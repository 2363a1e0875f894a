#include "io/table/header.hpp"

#include <algorithm>
#include <optional>
#include <set>

#include "io/table/cell_number.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

// Reading names is slow, so only so much of the text above the rows is searched.
constexpr Index most_header_bytes = 2 * longest_table_line;
constexpr std::size_t npos = std::string_view::npos;

using Headings = std::vector<Heading>;

// Tecplot's VARIABLES = "x" "r", and "columns: z r".
std::string_view without_keyword(std::string_view text) {
    const std::size_t end = text.find_first_of("=:");
    if (end == npos) return text;
    const std::string keyword = lower_case(trimmed(text.substr(0, end)));
    return keyword == "variables" || keyword == "columns" || keyword == "fields" ? text.substr(end + 1) : text;
}

// Between blanks, a unit belongs to the name before it.
Headings split_at_blanks(std::string_view text) {
    Cells cells;
    split_cells(text, any_blanks, cells);
    std::vector<std::string> names;
    for (const std::string_view cell : cells) {
        const bool qualifies = cell.find_first_of("([/") == 0 || !read_unit(cell).empty();
        if (!names.empty() && (qualifies || names.back().ends_with('/'))) {
            names.back().append(" ").append(cell);
        } else {
            names.emplace_back(cell);
        }
    }
    Headings headings;
    for (const std::string &name : names) headings.push_back(read_heading(name));
    return headings;
}

Headings split_at(std::string_view text, char separator) {
    if (separator == any_blanks) return split_at_blanks(text);
    Cells cells;
    split_cells(text, separator == comma_and_blank ? ',' : separator, cells);
    Headings headings;
    for (const std::string_view cell : cells) headings.push_back(read_heading(cell));
    return headings;
}

// Names of several words, set apart by wider gaps.
Headings split_at_gaps(std::string_view text) {
    Headings headings;
    while (!(text = trimmed(text)).empty() && count_of(headings) <= most_table_columns) {
        const std::size_t gap = std::min({text.find("  "), text.find('\t'), text.size()});
        headings.push_back(read_heading(text.substr(0, gap)));
        text.remove_prefix(gap);
    }
    return headings;
}

Index recognised_among(const Headings &headings) {
    return std::count_if(headings.begin(), headings.end(), [](const Heading &h) { return h.is_recognised(); });
}

// Prose such as "radius, measured along x" must not pass for names.
bool are_terse(const Headings &headings) {
    return std::all_of(headings.begin(), headings.end(), [](const Heading &heading) {
        const std::string_view name =
            trimmed(std::string_view(heading.name).substr(0, heading.name.find_first_of("([")));
        return std::count(name.begin(), name.end(), ' ') <= 2;
    });
}

bool has_numbers(const Headings &headings) {
    return std::any_of(headings.begin(), headings.end(), [](const Heading &h) { return parse_number(h.name); });
}

// nearest is for a line just above the rows, which needs fewer known names to count.
std::optional<Headings> headings_on(const Line &line, const Dialect &dialect, bool nearest) {
    const std::string_view text = without_keyword(line.text);
    const bool delimited = dialect.separator != any_blanks;
    Headings own = split_at(text, dialect.separator);
    // R leaves out the heading of its row names.
    if (!line.comment && count_of(own) + 1 == dialect.width && recognised_among(own) >= 2 &&
        trimmed(text).starts_with('"') && dialect.separator != ',') {
        own.insert(own.begin(), {"", Role::index, ""});
    }
    if (delimited && !line.comment && count_of(own) >= dialect.width &&
        ((nearest && !has_numbers(own)) || recognised_among(own) >= 2)) {
        return own;
    }
    for (const Headings &headings : {own, split_at(text, ','), split_at(text, ';'), split_at(text, '\t'),
                                     split_at_gaps(text), split_at_blanks(text)}) {
        const Index recognised = recognised_among(headings);
        const bool fits = count_of(headings) == dialect.width ||
                          (count_of(headings) > dialect.width && !line.comment && !dialect.numeric[0]);
        if (fits && recognised >= (nearest ? 1 : 2) && are_terse(headings) && !has_numbers(headings)) return headings;
    }
    return std::nullopt;
}

// One for each column, or none if this is no row of units.
std::vector<std::string> units_on(const Line &line, const Dialect &dialect) {
    Cells cells;
    split_cells(line.text, dialect.separator, cells);
    std::vector<std::string> units;
    Index known = 0;
    bool dashes = true;
    for (const std::string_view cell : cells) {
        units.push_back(read_unit(cell));
        if (units.back().empty() && read_heading(cell).is_recognised() && cell.find_first_of("([") != 0) return {};
        if (!units.back().empty()) ++known;
        dashes = dashes && cell.find_first_not_of("-[]()") == npos;
    }
    const bool fits = count_of(units) >= 2 && (dialect.separator != any_blanks || count_of(units) == dialect.width);
    if (!fits || (!dashes && known < (dialect.separator == any_blanks ? 2 : 1))) units.clear();
    return units;
}

bool has_mixed_units(std::string_view text) {
    std::string first;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(" \t,;:=_/\""), text.size());
        // Without brackets, "in" is a preposition.
        const std::string unit = lower_case(text.substr(0, end)) == "in" ? "" : read_unit(text.substr(0, end));
        text.remove_prefix(std::min(end + 1, text.size()));
        if (unit.empty() || unit == "deg" || unit == "rad" || unit == "%") continue;
        if (first.empty()) first = unit;
        if (unit != first) return true;
    }
    return false;
}

std::span<const Line> searched_part(std::span<const Line> preamble) {
    Index bytes = 0;
    for (std::size_t k = preamble.size(); k > 0; --k) {
        bytes += count_of(preamble[k - 1].text);
        if (bytes > most_header_bytes) return preamble.subspan(k);
    }
    return preamble;
}

bool describes_columns(const Line &line, const Dialect &dialect) {
    if (mentions_diameter(line.text)) return true;
    const Headings own = split_at(line.text, dialect.separator);
    return !line.comment && recognised_among(own) >= 2 && recognised_among(own) == count_of(own);
}

}  // namespace

Header find_header(std::span<const Line> preamble, const Dialect &dialect) {
    preamble = searched_part(preamble);
    Header header;
    std::vector<std::string> units;
    const Line *nearest = nullptr;
    for (auto line = preamble.rbegin(); line != preamble.rend(); ++line) {
        if (units.empty() && !(units = units_on(*line, dialect)).empty()) continue;
        if (!line->comment && nearest == nullptr) nearest = &*line;
        const auto headings = headings_on(*line, dialect, nearest == &*line || line == preamble.rbegin());
        if (!headings) continue;
        // Unknown names may be a second line of the header, or a row gone wrong, so a better line above them wins.
        if (header.line != 0 && !line->comment) {
            fail(AXIBIE_ERROR_FILE, "line ", header.line, ", below the header, is not a row of numbers");
        }
        header.headings = *headings;
        header.line = line->number;
        if (recognised_among(*headings) > 0) break;
    }
    header.headings.resize(std::max(count_of(header.headings), dialect.width));
    for (Index k = 0; k < std::min(count_of(units), count_of(header.headings)); ++k) {
        if (!units[k].empty()) header.headings[k].unit = units[k];
        if (units[k] == "deg" || units[k] == "rad") header.headings[k].role = Role::other;
    }
    std::set<std::string> declared;
    for (const Line &line : preamble) {
        if (line.number == header.line) continue;
        if (describes_columns(line, dialect)) header.unmatched = &line;
        if (has_mixed_units(line.text)) header.mixed_units = &line;
        if (std::string unit = declared_unit(line.text); !unit.empty()) declared.insert(std::move(unit));
    }
    if (declared.size() == 1 && header.mixed_units == nullptr) header.title_unit = *declared.begin();
    return header;
}

}  // namespace axibie::table
