#include "io/table/dialect.hpp"

#include <algorithm>
#include <unordered_map>

#include "io/table/cell_number.hpp"
#include "support/error.hpp"

namespace axibie::table {
namespace {

constexpr Index most_sampled_lines = 500;

std::vector<Line> sample_of(std::span<const Line> lines) {
    const auto may_be_row = [](const Line &line) {
        return !line.comment && std::any_of(line.text.begin(), line.text.end(), is_digit);
    };
    const Index stride = 1 + std::count_if(lines.begin(), lines.end(), may_be_row) / most_sampled_lines;
    std::vector<Line> sample;
    Index seen = 0;
    for (const Line &line : lines) {
        if (may_be_row(line) && seen++ % stride == 0) sample.push_back(line);
    }
    return sample;
}

// Like the "5;1" that a comma leaves of "0,5;1,25".
bool is_numbers_run_together(std::string_view cell) {
    return cell.find_first_of(";|\t ") != std::string_view::npos &&
           cell.find_first_not_of("0123456789+-.,;|\t eEdD") == std::string_view::npos &&
           std::any_of(cell.begin(), cell.end(), is_digit);
}

bool starts_like_number(std::string_view cell) {
    const std::size_t start = cell.find_first_not_of("+-.(");
    return start != std::string_view::npos && is_digit(cell[start]);
}

struct Candidate {
    Dialect dialect;
    Index rows = 0;
};

Candidate try_separator(const std::vector<Line> &sample, char separator) {
    Candidate best;
    std::unordered_map<ColumnSet, Index> rows_like;
    Cells cells;
    for (const Line &line : sample) {
        split_cells(line.text, separator, cells);
        const ColumnSet numeric = numbers_among(cells);
        bool plausible = numeric.count() >= 2, near_misses = false;
        Index width = 0;
        for (Index k = 0; k < count_of(cells); ++k) {
            if (numeric[k]) width = k + 1;
            if (numeric[k] || cells[k].empty()) continue;
            plausible = plausible && !is_numbers_run_together(cells[k]);
            near_misses = near_misses || starts_like_number(cells[k]);
        }
        if (plausible && ++rows_like[numeric] >= best.rows) {
            best = {{separator, numeric, width, near_misses}, rows_like[numeric]};
        }
    }
    return best;
}

}  // namespace

ColumnSet numbers_among(const Cells &cells) {
    ColumnSet numeric;
    for (Index k = 0; k < count_of(cells); ++k) numeric[k] = parse_number(cells[k]).has_value();
    return numeric;
}

Dialect detect_dialect(std::span<const Line> lines) {
    if (lines.empty()) fail(AXIBIE_ERROR_FILE, "the table is empty");
    const std::vector<Line> sample = sample_of(lines);
    Candidate best;
    // Of equals, the first wins: a comma may be a decimal mark, and blanks may be padding.
    for (const char separator : {';', '\t', '|', comma_and_blank, ',', any_blanks}) {
        const Candidate candidate = try_separator(sample, separator);
        if (candidate.rows > best.rows) best = candidate;
    }
    if (best.rows == 0) {
        const Line &example = sample.empty() ? lines.back() : sample[sample.size() / 2];
        fail(AXIBIE_ERROR_FILE, "no row has two columns of plain numbers; line ", example.number, " is ",
             excerpt(example.text));
    }
    if (best.dialect.width > most_table_columns) {
        fail(AXIBIE_ERROR_FILE, "it has more than the limit of ", most_table_columns,
             " columns; a table has one point on each line");
    }
    return best.dialect;
}

}  // namespace axibie::table
