#include "io/table/rows.hpp"

#include <algorithm>
#include <optional>

#include "io/table/cell_number.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

Cells cells_of(const Line &line, const Dialect &dialect) {
    Cells cells;
    split_cells(line.text, dialect.separator, cells);
    return cells;
}

bool is_failed_value(std::string_view cell) {
    if (cell.empty() || is_digit(cell.front())) return true;
    if (std::string_view("+-.#*?").find(cell.front()) != std::string_view::npos) return true;
    const std::string word = ' ' + lower_case(cell) + ' ';
    return std::string_view(" nan inf infinity na n/a null none tbd ").find(word) != std::string_view::npos;
}

bool may_be_row(const Line &line, const Dialect &dialect) {
    const Cells cells = cells_of(line, dialect);
    Index numbers = 0, words = 0, fractions = 0;
    for (Index k = 0; k < std::min(count_of(cells), dialect.width); ++k) {
        if (!dialect.numeric[k]) continue;
        const auto number = parse_number(cells[k]);
        if (number) ++numbers;
        if (number && !number->whole) ++fractions;
        if (!is_failed_value(cells[k]) && !number) ++words;
    }
    if (count_of(cells) == 1 && numbers == 0) {
        // A row with another separator.
        return cells[0].find_first_not_of("0123456789+-.,;|\t eEdD") == std::string_view::npos &&
               cells[0].find_first_of(",;|\t ") != std::string_view::npos;
    }
    if (words == 0) return numbers > 0 || (count_of(cells) >= dialect.width && !cells[dialect.width - 1].empty());
    if (dialect.separator != any_blanks) return numbers > 0 && count_of(cells) >= dialect.width;
    // Between blanks, "Hull 3" and "3 views of a hull" are titles, and "about 0.5 2.0" is not.
    const auto first = parse_number(cells[0]);
    if (count_of(cells) == dialect.width) return fractions > 0 || numbers > words || first;
    const std::size_t anywhere = numbers_among(cells).count();
    return (first && !first->whole) || (anywhere >= dialect.numeric.count() && count_of(cells) == dialect.width + 1);
}

// The units of dimensionless columns.
bool is_row_of_dashes(const Line &line) { return line.text.find_first_not_of("-,;|\t \"") == std::string_view::npos; }

// The whole numbers on a line that has no others.
std::vector<double> whole_numbers(const Line &line, const Dialect &dialect) {
    std::vector<double> values;
    for (const std::string_view cell : cells_of(line, dialect)) {
        const auto number = parse_number(cell);
        if (number && !number->whole) return {};
        if (number) values.push_back(number->value);
    }
    return values;
}

// Is the first of these rows a count, like "81", "81 points" or "81 1"?
bool starts_with_count(std::span<const Line> rows, const Dialect &dialect) {
    const std::vector<double> values = whole_numbers(rows[0], dialect);
    const Index following = count_of(rows) - 1;
    if (values.empty() || following < 2) return false;
    const bool matches = values[0] == real(following);
    if (values.size() < dialect.numeric.count()) {
        if (!matches && values[0] > 1 && values.size() == cells_of(rows[0], dialect).size()) {
            fail(AXIBIE_ERROR_FILE, "line ", rows[0].number, ", ", excerpt(trimmed(rows[0].text)),
                 ", is neither a whole row nor the count of the ", following, " rows that follow");
        }
        return matches;
    }
    // As wide as a row, it is a count only if it does not belong among the rows.
    const auto is_shape = [&](double value) { return value == 1 || value == real(dialect.width); };
    if (!matches || !std::all_of(values.begin() + 1, values.end(), is_shape)) return false;
    const Cells next = cells_of(rows[1], dialect);
    if (next.empty() || !whole_numbers(rows[1], dialect).empty()) return false;
    double largest = 0;
    for (const Line &row : rows.subspan(1)) {
        const Cells cells = cells_of(row, dialect);
        const auto number = cells.empty() ? std::nullopt : parse_number(cells[0]);
        if (number) largest = std::max(largest, std::abs(number->value));
    }
    if (values[0] > 3 * largest) return true;
    fail(AXIBIE_ERROR_FILE, "line ", rows[0].number, ", ", excerpt(trimmed(rows[0].text)),
         ", may be a point or the count of the rows; write a point with decimals, or put # before a count");
}

// pandas heads unnamed columns "0,1", and writes whole values as "1.0".
void refuse_numbered_columns(std::span<const Line> rows, const Dialect &dialect) {
    if (rows.size() < 3 || rows[0].text != (dialect.width == 2 ? "0,1" : "0,1,2")) return;
    const auto has_point_zero = [&](const Line &row) {
        const Cells cells = cells_of(row, dialect);
        return std::any_of(cells.begin(), cells.end(), [](std::string_view cell) { return cell.ends_with(".0"); });
    };
    const auto has_whole_number = [&](const Line &row) {
        const Cells cells = cells_of(row, dialect);
        return std::any_of(cells.begin(), cells.end(),
                           [](std::string_view cell) { return parse_number(cell).value_or(CellNumber{}).whole; });
    };
    if (std::none_of(rows.begin() + 1, rows.end(), has_whole_number) &&
        std::any_of(rows.begin() + 1, rows.end(), has_point_zero)) {
        fail(AXIBIE_ERROR_FILE, "line ", rows[0].number, ", ", excerpt(rows[0].text),
             ", may be a point or the numbers of the columns; write a point with decimals, or name the columns");
    }
}

}  // namespace

TableRows find_rows(std::vector<Line> lines, const Dialect &dialect) {
    const auto is_usual_row = [&](const Line &line) {
        if (line.comment) return false;
        const Cells cells = cells_of(line, dialect);
        return (numbers_among(cells) & dialect.numeric) == dialect.numeric;
    };
    auto first = std::find_if(lines.begin(), lines.end(), is_usual_row);
    for (auto line = first; line != lines.begin();) {
        if ((--line)->comment) continue;
        if (!may_be_row(*line, dialect) || is_row_of_dashes(*line)) break;
        first = line;
    }
    auto end = lines.end();
    while (end != first && ((end - 1)->comment || !(is_usual_row(*(end - 1)) || may_be_row(*(end - 1), dialect))))
        --end;

    TableRows table;
    table.preamble.assign(lines.begin(), first);
    lines.erase(end, lines.end());
    lines.erase(lines.begin(), lines.begin() + count_of(table.preamble));
    std::erase_if(lines, [](const Line &line) { return line.comment; });
    table.rows = std::move(lines);
    if (table.rows.size() < 2) fail(AXIBIE_ERROR_FILE, "the table has fewer than two rows of numbers");

    // Plot3D counts its blocks before its points.
    if (table.rows.size() > 3 && trimmed(table.rows[0].text) == "1" &&
        starts_with_count(std::span(table.rows).subspan(1), dialect)) {
        table.rows.erase(table.rows.begin());
    }
    if (starts_with_count(table.rows, dialect)) table.rows.erase(table.rows.begin());
    refuse_numbered_columns(table.rows, dialect);
    return table;
}

}  // namespace axibie::table
