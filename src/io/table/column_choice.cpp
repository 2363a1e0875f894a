#include "io/table/column_choice.hpp"

#include <algorithm>
#include <functional>
#include <initializer_list>

#include "io/table/cleaning.hpp"

namespace axibie::table {
namespace {

constexpr const char *how_to_pass =
    R"(like "z,r", "r,z" or "z,-,d", with r for a radius, d for a diameter and - for a column to skip)";

template <class... Parts>
[[noreturn]] void give_up(const Parts &...reason) {
    throw UnclearColumns(text(reason...));
}

std::vector<Index> columns_with(const Header &header, const ColumnSet &among, std::initializer_list<Role> roles) {
    std::vector<Index> places;
    for (Index k = 0; k < count_of(header.headings); ++k) {
        if (among[k] && std::find(roles.begin(), roles.end(), header.headings[k].role) != roles.end()) {
            places.push_back(k);
        }
    }
    return places;
}

// Models of plankton and fish give a centreline as x, y and z, and the radius around it as a.
bool may_be_centreline(const Header &header, const Dialect &dialect) {
    const auto is_a = [](const Heading &heading) {
        return heading.name.substr(0, heading.name.find_first_of(" _([")) == "a";
    };
    return columns_with(header, dialect.numeric, {Role::coordinate}).size() == 3 &&
           std::any_of(header.headings.begin(), header.headings.end(), is_a);
}

// What the values of one column say about its being a radius.
struct Behaviour {
    bool negative = false, positive = false;
    bool starts_at_zero = false, ends_at_zero = false, touches_zero = false;
    bool monotone = false, returns = false, mirrored = false;

    explicit Behaviour(const Column &column) {
        const std::vector<double> &v = column.values;
        const double zero = axis_tolerance(column);
        for (const double value : v) {
            negative = negative || value < -zero;
            positive = positive || value > zero;
            touches_zero = touches_zero || std::abs(value) <= zero;
        }
        starts_at_zero = std::abs(v.front()) <= zero;
        ends_at_zero = std::abs(v.back()) <= zero;
        monotone = std::is_sorted(v.begin(), v.end()) || std::is_sorted(v.begin(), v.end(), std::greater<>());
        returns = std::abs(v.front() - v.back()) <= zero;
        mirrored = std::abs(v.front() + v.back()) <= zero;
    }
    [[nodiscard]] bool closes() const { return starts_at_zero && ends_at_zero && (positive || negative); }
};

bool is_radius(const Behaviour &r, const Behaviour &z) {
    if (r.negative || !r.positive || z.closes()) return false;
    if (r.closes()) return true;
    // An open profile is clear only if the other column cannot be a radius, nor an outline of both sides.
    const bool touches_between_ends = r.touches_zero && !r.starts_at_zero && !r.ends_at_zero;
    return z.negative && z.monotone && !touches_between_ends && !(r.returns && z.mirrored);
}

}  // namespace

std::string ColumnChoice::spelling() const {
    std::string letters(2 * std::max(radial, axial) + 1, ',');
    for (std::size_t k = 0; k < letters.size(); k += 2) letters[k] = '-';
    letters[2 * radial] = diameter ? 'd' : 'r';
    letters[2 * axial] = 'z';
    return letters;
}

void ask_for_columns(const UnclearColumns &reason, const Header &header, std::span<const ColumnRange> ranges) {
    std::string list;
    for (const auto &[place, lowest, highest] : ranges) {
        const std::string &name = header.headings[place].name;
        list += text(list.empty() ? "" : ", ", "column ", place + 1, name.empty() ? "" : ' ' + excerpt(name),
                     lowest == highest ? text(" (always ", lowest, ')') : text(" (", lowest, " to ", highest, ')'));
    }
    fail(AXIBIE_ERROR_FILE, reason.what(), "; the numbers are in ", list, "; pass the columns, ", how_to_pass);
}

std::optional<ColumnChoice> parse_column_choice(const char *columns) {
    if (columns == nullptr || trimmed(columns).empty()) return std::nullopt;
    const std::string letters = lower_case(columns);
    Cells cells;
    split_cells(letters, ',', cells);
    const auto count = [&](std::string_view letter) { return std::count(cells.begin(), cells.end(), letter); };
    const auto place = [&](std::string_view letter) {
        return std::find(cells.begin(), cells.end(), letter) - cells.begin();
    };
    if (count("z") != 1 || count("r") + count("d") != 1 || count("-") + 2 != count_of(cells) ||
        count_of(cells) > most_table_columns) {
        fail(AXIBIE_ERROR_ARGUMENT, "columns is ", excerpt(columns), "; it needs one z and one r or d, ", how_to_pass);
    }
    return ColumnChoice{std::min(place("r"), place("d")), place("z"), count("d") == 1};
}

std::optional<ColumnChoice> choose_by_names(const Header &header, const Dialect &dialect, const ColumnSet &nonzero) {
    std::vector<Index> radial = columns_with(header, dialect.numeric, {Role::radius});
    if (radial.empty()) radial = columns_with(header, dialect.numeric, {Role::diameter});
    if (radial.empty()) return std::nullopt;
    if (radial.size() > 1) give_up("several columns on line ", header.line, " may be the radius");

    std::vector<Index> axial = columns_with(header, nonzero, {Role::axial, Role::coordinate});
    if (axial.empty()) axial = columns_with(header, nonzero, {Role::length});
    if (axial.empty() && nonzero.count() == 1) {  // a flat disk
        axial = columns_with(header, dialect.numeric, {Role::axial, Role::coordinate, Role::length});
    }
    if (axial.empty()) return std::nullopt;
    if (axial.size() > 1) give_up("several columns on line ", header.line, " may run along the axis");
    return ColumnChoice{radial[0], axial[0], header.headings[radial[0]].role == Role::diameter};
}

std::array<Index, 2> candidate_columns(const Header &header, const Dialect &dialect, const ColumnSet &nonzero) {
    if (dialect.near_misses) give_up("a column holds something other than plain numbers, such as units");
    std::vector<Index> places;
    for (Index k = 0; k < dialect.width; ++k) {
        const Heading &heading = header.headings[k];
        const bool row_numbers = heading.role == Role::index || (k == 0 && header.line != 0 && heading.name.empty());
        if (dialect.numeric[k] && (dialect.numeric.count() == 2 || (nonzero[k] && !row_numbers))) places.push_back(k);
    }
    if (places.size() > 2 && columns_with(header, nonzero, {Role::radius, Role::diameter}).empty() &&
        !may_be_centreline(header, dialect)) {
        places = columns_with(header, nonzero, {Role::axial, Role::coordinate});
    }
    if (places.size() != 2) {
        give_up("it is not clear which of the ", dialect.numeric.count(), " columns hold the profile");
    }
    return {places[0], places[1]};
}

ColumnChoice choose_by_values(const Header &header, const ColumnPair &columns) {
    const std::array<Behaviour, 2> behaviour{Behaviour(columns[0]), Behaviour(columns[1])};
    for (std::size_t k = 0; k < columns.size(); ++k) {
        if (!is_radius(behaviour[k], behaviour[1 - k])) continue;
        const Heading &radial = header.headings[columns[k].place], &axial = header.headings[columns[1 - k].place];
        const bool named = radial.role == Role::radius || radial.role == Role::diameter;
        if (!named && radial.role != Role::unnamed && radial.role != Role::coordinate && radial.role != Role::length) {
            give_up("the heading ", excerpt(radial.name), " on line ", header.line, " is not a known radius");
        }
        if (axial.role > Role::axial || axial.role == Role::index) {
            give_up("the heading ", excerpt(axial.name), " on line ", header.line,
                    " is not a known position along the axis");
        }
        if (!named && header.unmatched != nullptr) {
            give_up("line ", header.unmatched->number, ", ", excerpt(trimmed(header.unmatched->text)),
                    ", may describe the columns, but cannot be matched to them");
        }
        return {columns[k].place, columns[1 - k].place, radial.role == Role::diameter};
    }
    const auto two_sided = [&](std::size_t k) {
        return behaviour[k].negative && behaviour[k].positive && !behaviour[1 - k].monotone;
    };
    if (two_sided(0) || two_sided(1)) {
        give_up("the table may outline both sides of the axis, and if so needs the rows of one side removed");
    }
    give_up("it is not clear which column is the radius");
}

}  // namespace axibie::table
