#include "io/table/columns.hpp"

#include <algorithm>

#include "io/table/cell_number.hpp"
#include "io/table/heading.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// The mark that most cells need. "1,250" alone tells nothing: it may be 1.25 or 1250.
char decimal_mark_of(std::span<const Line> rows, const Dialect &dialect, std::array<Index, 2> places) {
    constexpr Index enough_votes = 1000;
    Index points = 0, commas = 0, unclear_line = 0;
    bool hundreds = false;
    std::string_view unclear;
    Cells cells;
    for (const Line &row : rows) {
        if (points + commas >= enough_votes) break;
        split_cells(row.text, dialect.separator, cells);
        for (const Index place : places) {
            const std::string_view cell = place < count_of(cells) ? cells[place] : "";
            const auto with_point = parse_number(cell, '.'), with_comma = parse_number(cell, ',');
            if (with_point && !with_comma) ++points;
            if (with_comma && !with_point) ++commas;
            if (!with_point || !with_comma) continue;
            if (with_point->value == with_comma->value) {
                hundreds = hundreds || std::abs(with_point->value) >= 100;
            } else if (unclear.find(',') == npos) {
                unclear = cell;
                unclear_line = row.number;
            }
        }
    }
    if (points + commas > 0) return commas > points ? ',' : '.';
    if (unclear.find(',') != npos || (!unclear.empty() && hundreds && dialect.separator != ',')) {
        fail(AXIBIE_ERROR_FILE, "line ", unclear_line, ": ", excerpt(unclear),
             " may have a decimal mark or a thousands separator; save the table without thousands separators, or with "
             "another number of decimals");
    }
    return '.';
}

void check_row_shape(const Line &row, const Cells &cells, const Dialect &dialect, Index named_width) {
    // Blanks leave no trace of a missing cell, and a stray separator moves every cell after it.
    const bool between_blanks = dialect.separator == any_blanks;
    const Index width = between_blanks ? dialect.width : std::max(dialect.width, named_width);
    const bool surplus = count_of(cells) > width && parse_number(cells[width]);
    if (surplus || (between_blanks && count_of(cells) < width)) {
        fail(AXIBIE_ERROR_FILE, "line ", row.number, ", ", excerpt(trimmed(row.text)), ", has ", cells.size(),
             cells.size() == 1 ? " cell" : " cells", " where other rows have ", dialect.width);
    }
    for (Index k = 0; k < count_of(cells); ++k) {
        if (dialect.numeric[k] || cells[k].empty()) continue;
        const std::string word = ' ' + lower_case(cells[k].substr(0, cells[k].find(':'))) + ' ';
        if (std::string_view(" total totals sum mean average ").find(word) != npos) {
            fail(AXIBIE_ERROR_FILE, "line ", row.number, " is a summary, not a point; remove it or put # before it");
        }
    }
}

CellNumber number_in(const Line &row, const Cells &cells, Index place, char decimal_mark) {
    if (place >= count_of(cells) || cells[place].empty()) {
        fail(AXIBIE_ERROR_FILE, "line ", row.number, ", ", excerpt(trimmed(row.text)), ", has nothing in column ",
             place + 1);
    }
    if (const auto number = parse_number(cells[place], decimal_mark)) return *number;
    fail(AXIBIE_ERROR_FILE, "line ", row.number, ", column ", place + 1, ": ", excerpt(cells[place]),
         parse_number(cells[place]) ? " has another decimal mark than the rest of the table" : " is not a number");
}

// Works for a fixed count of decimals and of significant digits alike, and where trailing zeros are left out.
class Precision {
  public:
    void include(const CellNumber &number) {
        if (number.value == 0) return;
        finest_place_ = std::min(finest_place_, number.last_place);
        most_digits_ = std::max(most_digits_, number.digits);
        highest_place_ = std::max(highest_place_, number.last_place + number.digits);
    }
    [[nodiscard]] double last_digit() const {
        return most_digits_ == 0 ? 0 : std::pow(10.0, std::max(finest_place_, highest_place_ - most_digits_));
    }

  private:
    int finest_place_ = std::numeric_limits<int>::max(), highest_place_ = std::numeric_limits<int>::min();
    int most_digits_ = 0;
};

}  // namespace

ColumnPair read_columns(std::span<const Line> rows, const Dialect &dialect, Index named_width,
                        std::array<Index, 2> places) {
    const char decimal_mark = decimal_mark_of(rows, dialect, places);
    ColumnPair columns{Column{places[0], {}, 0, {}}, Column{places[1], {}, 0, {}}};
    std::array<Precision, 2> precision;
    Cells cells;
    for (const Line &row : rows) {
        split_cells(row.text, dialect.separator, cells);
        for (std::size_t k = 0; k < columns.size(); ++k) {
            Column &column = columns[k];
            const CellNumber number = number_in(row, cells, column.place, decimal_mark);
            const Index next = column.place + 1;
            const std::string unit = next < count_of(cells) && !dialect.numeric[next] ? read_unit(cells[next]) : "";
            if (column.values.empty()) column.unit = unit;
            if (unit != column.unit) {
                fail(AXIBIE_ERROR_FILE, "line ", row.number, ", column ", column.place + 1,
                     ": the unit is not that of the rows above");
            }
            column.values.push_back(number.value);
            precision[k].include(number);
        }
        check_row_shape(row, cells, dialect, named_width);
    }
    for (std::size_t k = 0; k < columns.size(); ++k) columns[k].last_digit = precision[k].last_digit();
    return columns;
}

std::vector<ColumnRange> column_ranges(std::span<const Line> rows, const Dialect &dialect) {
    std::vector<ColumnRange> ranges;
    for (Index k = 0; k < dialect.width; ++k) {
        if (dialect.numeric[k]) ranges.push_back({k});
    }
    Cells cells;
    for (const Line &row : rows) {
        split_cells(row.text, dialect.separator, cells);
        for (ColumnRange &range : ranges) {
            const auto number = range.place < count_of(cells) ? parse_number(cells[range.place]) : std::nullopt;
            if (!number) continue;
            range.lowest = std::min(range.lowest, number->value);
            range.highest = std::max(range.highest, number->value);
        }
    }
    return ranges;
}

ColumnSet nonzero_columns(std::span<const Line> rows, const Dialect &dialect) {
    ColumnSet nonzero;
    Cells cells;
    for (const Line &row : rows) {
        if (nonzero == dialect.numeric) break;
        split_cells(row.text, dialect.separator, cells);
        for (Index k = 0; k < count_of(cells); ++k) {
            if (!dialect.numeric[k] || nonzero[k]) continue;
            nonzero[k] = parse_number(cells[k]).value_or(CellNumber{}).value != 0;
        }
    }
    return nonzero;
}

}  // namespace axibie::table
