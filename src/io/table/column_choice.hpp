// Which column of a table is the radius, and which runs along the axis.
#pragma once

#include <optional>

#include "io/table/columns.hpp"
#include "io/table/header.hpp"
#include "support/error.hpp"

namespace axibie::table {

struct ColumnChoice {
    Index radial = 0, axial = 1;
    bool diameter = false;

    // Like "z,-,r".
    [[nodiscard]] std::string spelling() const;
};

// Why the columns cannot be inferred.
struct UnclearColumns : Error {
    explicit UnclearColumns(const std::string &reason) : Error(AXIBIE_ERROR_FILE, reason) {}
};

// Refuses the table with that reason, and with the name and range of every column that might be passed.
[[noreturn]] void ask_for_columns(const UnclearColumns &reason, const Header &header,
                                  std::span<const ColumnRange> ranges);

// Nothing for null or blank text.
std::optional<ColumnChoice> parse_column_choice(const char *columns);

// The choice that the names settle, if they do.
std::optional<ColumnChoice> choose_by_names(const Header &header, const Dialect &dialect, const ColumnSet &nonzero);

// Otherwise, the only two columns that can hold the profile...
std::array<Index, 2> candidate_columns(const Header &header, const Dialect &dialect, const ColumnSet &nonzero);

// ...and which of them behaves as a radius. All three throw UnclearColumns unless the answer is clear.
ColumnChoice choose_by_values(const Header &header, const ColumnPair &columns);

}  // namespace axibie::table
