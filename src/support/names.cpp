#include "support/names.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "support/error.hpp"

namespace axibie {
namespace {

// Levenshtein's, without regard to the case of a.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        const int lower = letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter;
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j <= b.size(); ++j) {
            diagonal =
                std::exchange(row[j], std::min({row[j] + 1, row[j - 1] + 1, diagonal + (lower == b[j - 1] ? 0 : 1)}));
        }
    }
    return row.back();
}

}  // namespace

void refuse_name(std::string_view kind, std::string_view given, const std::vector<std::string_view> &names) {
    given = given.substr(0, 80);
    const auto distance = [given](std::string_view name) {
        return given.size() >= 3 && name.starts_with(given) ? 1 : edit_distance(given, name);
    };
    const auto nearest =
        std::min_element(names.begin(), names.end(), [&](auto a, auto b) { return distance(a) < distance(b); });
    std::string list;
    for (const std::string_view name : names) list += text(list.empty() ? "" : ", ", name);
    fail(AXIBIE_ERROR_KEY, "there is no ", kind, " \"", given, "\"; the nearest is \"", *nearest, "\" (of ", list, ")");
}

}  // namespace axibie
