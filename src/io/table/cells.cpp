#include "io/table/cells.hpp"

#include <algorithm>

#include "io/table/cell_number.hpp"
#include "io/table/limits.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

constexpr std::size_t npos = std::string_view::npos;
constexpr std::string_view separators = ",;|\t ";

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n'; }

// #REF!, #DIV/0!, #NAME?, #N/A and their translations, or the ##### of a narrow column, before another cell.
bool starts_with_spreadsheet_error(std::string_view text) {
    const std::string_view word = text.substr(0, text.substr(0, 32).find_first_of(separators));
    if (word.size() < 3 || word.front() != '#') return false;
    if (word.find_first_not_of('#') == npos) {
        const std::string_view rest = trimmed(text.substr(word.size()));
        return !rest.empty() && (separators.find(rest.front()) != npos || parse_number(rest));
    }
    if (std::any_of(word.begin(), word.end(), [](char c) { return c >= 'a' && c <= 'z'; })) return false;
    return word.ends_with('!') || word.ends_with('?') || word.starts_with("#N/") || word == "#NV";
}

bool starts_comment(std::string_view text) {
    if (text.starts_with('#')) return !starts_with_spreadsheet_error(text);
    return text.starts_with('%') || text.starts_with('!') || text.starts_with("//");
}

bool is_empty_or_rule(std::string_view line) {
    if (line.find_first_not_of(",;|\t \"") == npos) return true;
    return line.find_first_not_of(",;|\t -=_+:") == npos &&
           (line.find("--") != npos || line.find("==") != npos || line.find("__") != npos);
}

// A quoted heading may hold line breaks, as in "Radius\n(mm)".
std::size_t line_length(std::string_view text) {
    constexpr std::size_t longest_heading = 200;
    std::size_t end = std::min(text.find('\n'), text.size());
    for (std::size_t open = text.substr(0, end).find('"'); open != npos && end <= longest_table_line;) {
        const std::string_view cell = text.substr(open + 1, longest_heading);
        const std::size_t size = cell.find('"');
        if (size == npos) break;
        const std::size_t after = open + size + 2;
        if (after > end) {
            const bool opens = open == 0 || std::string_view(",;\t").find(text[open - 1]) != npos;
            const bool closes = after == text.size() || std::string_view(",;\t\n").find(text[after]) != npos;
            const std::string_view overhang = text.substr(end, after - end);
            if (!opens || !closes || std::any_of(overhang.begin(), overhang.end(), is_digit)) break;
            end = std::min(text.find('\n', after), text.size());
        }
        open = text.substr(0, end).find('"', after);
    }
    return end;
}

// Where a quoted cell at the start of the text closes, or npos. A doubled quote stands for one.
std::size_t closing_quote(std::string_view text) {
    if (!text.starts_with('"') && !text.starts_with('\'')) return npos;
    std::size_t at = text.find(text.front(), 1);
    while (at != npos && at + 1 < text.size() && text[at + 1] == text.front()) at = text.find(text.front(), at + 2);
    return at != npos && (at + 1 == text.size() || separators.find(text[at + 1]) != npos) ? at : npos;
}

bool separates(std::string_view line, std::size_t at, char separator) {
    if (separator == any_blanks) return is_blank(line[at]);
    if (separator == comma_and_blank) return line[at] == ',' && (at + 1 == line.size() || is_blank(line[at + 1]));
    return line[at] == separator;
}

}  // namespace

std::vector<Line> split_lines(std::string_view text) {
    std::vector<Line> lines;
    for (Index number = 1; !text.empty(); ++number) {
        const std::string_view raw = text.substr(0, line_length(text));
        text.remove_prefix(std::min(raw.size() + 1, text.size()));
        if (count_of(raw) > longest_table_line) {
            fail(AXIBIE_ERROR_FILE, "line ", number, " is longer than the limit of ", longest_table_line,
                 " bytes; a table has one point on each line");
        }
        Line line{raw, number, starts_comment(trimmed(raw))};
        number += std::count(raw.begin(), raw.end(), '\n');
        if (line.comment) line.text.remove_prefix(std::min(raw.find_first_not_of("#%!/ \t"), raw.size()));
        if (is_empty_or_rule(line.text)) continue;
        if (count_of(lines) == most_table_lines) {
            fail(AXIBIE_ERROR_FILE, "it has more than the limit of ", most_table_lines, " lines");
        }
        lines.push_back(line);
    }
    return lines;
}

void split_cells(std::string_view line, char separator, Cells &cells) {
    cells.clear();
    // The rows of a matrix in source code.
    if (separator == any_blanks) line = line.substr(0, line.find_last_not_of(";, \t") + 1);
    while (!line.empty() && count_of(cells) <= most_table_columns) {
        if (is_blank(line.front()) && (separator != '\t' || line.front() != '\t')) {
            line.remove_prefix(1);
            continue;
        }
        const std::size_t quote = closing_quote(line);
        std::size_t end = quote == npos ? 0 : quote + 1;
        bool comment = false;
        for (; end < line.size() && !separates(line, end, separator) && !comment; ++end) {
            // A comment follows a blank. A percent sign alone is a unit.
            comment = is_blank(line[end]) && starts_comment(line.substr(end + 1)) &&
                      (line[end + 1] != '%' || line.find_first_not_of(' ', end + 2) < line.find(separator, end));
        }
        const std::string_view cell = trimmed(line.substr(0, end));
        cells.push_back(quote != npos && quote + 1 == cell.size() ? trimmed(cell.substr(1, quote - 1)) : cell);
        line.remove_prefix(std::min(end + 1, line.size()));
        if (comment || (separator == any_blanks && starts_comment(trimmed(line)))) break;
    }
    while (!cells.empty() && cells.back().empty()) cells.pop_back();
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string lower_case(std::string_view text) {
    std::string lower(text);
    for (char &c : lower) {
        if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    }
    return lower;
}

std::string excerpt(std::string_view text) {
    std::size_t size = std::min<std::size_t>(text.size(), 40);
    while (size > 0 && size < text.size() && (static_cast<unsigned char>(text[size]) & 0xC0U) == 0x80) --size;
    std::string shown(text.substr(0, size));
    std::replace_if(shown.begin(), shown.end(), is_blank, ' ');
    return '"' + shown + (size < text.size() ? "...\"" : "\"");
}

}  // namespace axibie::table
