#include "io/profile_table.hpp"

#include <utility>

#include "io/table/cleaning.hpp"
#include "io/table/column_choice.hpp"
#include "io/table/decoding.hpp"
#include "io/table/drawings.hpp"
#include "io/table/input_file.hpp"
#include "io/table/rows.hpp"
#include "io/table/stray_rows.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

using namespace table;

std::string unit_of(const Header &header, const Column &column) {
    const bool headed = column.unit.empty() && column.place < count_of(header.headings);
    return headed ? header.headings[column.place].unit : column.unit;
}

void check_units(const Header &header, const ColumnPair &columns, bool inferred) {
    const std::string radial = unit_of(header, columns[0]), axial = unit_of(header, columns[1]);
    if (inferred && header.mixed_units != nullptr && (radial.empty() || axial.empty())) {
        fail(AXIBIE_ERROR_FILE, "line ", header.mixed_units->number,
             R"( names several units; if both columns have the same one, pass the columns, like "z,r" or "r,z")");
    }
    // A unit given once may be meant for both, but a ratio such as x/L is not.
    const std::string only = radial + axial;
    if (radial == axial ||
        ((radial.empty() || axial.empty()) && only.find_first_of("/%0123456789") == std::string::npos))
        return;
    const auto shown = [](const std::string &unit) { return unit.empty() ? "none" : excerpt(unit); };
    fail(AXIBIE_ERROR_FILE, "the units of column ", columns[0].place + 1, " (", shown(radial), ") and column ",
         columns[1].place + 1, " (", shown(axial), ") differ; convert both to one unit of length");
}

// A word on one column alone must be sure to be a unit, which those of "r (max)" and "r_in" are not.
std::string table_unit(const Header &header, const ColumnPair &columns) {
    const std::string radial = unit_of(header, columns[0]), axial = unit_of(header, columns[1]);
    if (radial == axial) return radial.empty() ? header.title_unit : radial;
    const Column &named = columns[radial.empty() ? 1 : 0];
    const std::string unit = radial + axial;
    const bool suffix =
        unit == "in" && named.unit.empty() && lower_case(header.headings[named.place].name).ends_with("in");
    return suffix || read_unit(unit).empty() ? header.title_unit : unit;
}

ProfileTable parse(std::string_view bytes, std::optional<ColumnChoice> choice) {
    check_table_size(count_of(bytes));
    refuse_binary_drawing(bytes);
    const std::string content = decode_text(bytes);
    refuse_text_drawing(content);
    std::vector<Line> lines = split_lines(content);
    const Dialect dialect = detect_dialect(lines);
    const TableRows found = find_rows(std::move(lines), dialect);
    const Header header = find_header(found.preamble, dialect);

    const bool inferred = !choice;
    ColumnPair columns;
    try {
        const ColumnSet nonzero = inferred ? nonzero_columns(found.rows, dialect) : ColumnSet{};
        if (!choice) choice = choose_by_names(header, dialect, nonzero);
        const auto places =
            choice ? std::array{choice->radial, choice->axial} : candidate_columns(header, dialect, nonzero);
        columns = read_columns(found.rows, dialect, count_of(header.headings), places);
        if (!choice) choice = choose_by_values(header, columns);
    } catch (const UnclearColumns &unclear) {
        ask_for_columns(unclear, header, column_ranges(found.rows, dialect));
    }
    if (columns[0].place != choice->radial) std::swap(columns[0], columns[1]);

    check_units(header, columns, inferred);
    clean_profile(columns[0], columns[1], found.rows);
    if (choice->diameter) {
        for (double &value : columns[0].values) value /= 2;
        columns[0].last_digit /= 2;
    }
    merge_stray_rows(columns[0], columns[1]);
    std::vector<Index> numbers;
    numbers.reserve(found.rows.size());
    for (const Line &row : found.rows) numbers.push_back(row.number);
    return {std::move(columns[0].values), std::move(columns[1].values), std::move(numbers), choice->spelling(),
            table_unit(header, columns)};
}

}  // namespace

ProfileTable parse_profile_table(std::string_view bytes, const char *columns) {
    return parse(bytes, parse_column_choice(columns));
}

ProfileTable read_profile_table(const std::string &path, const char *columns) {
    const std::optional<ColumnChoice> choice = parse_column_choice(columns);
    try {
        return parse(read_table_file(path), choice);
    } catch (const Error &error) {
        fail(error.status(), "cannot read \"", path, "\": ", error.what());
    }
}

}  // namespace axibie
