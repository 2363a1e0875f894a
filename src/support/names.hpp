// Looking up the caller's words in a table.
#pragma once

#include <string_view>
#include <vector>

namespace axibie {

// Fails with the nearest of the names, and all of them. `kind` is a word like "option".
[[noreturn]] void refuse_name(std::string_view kind, std::string_view given,
                              const std::vector<std::string_view> &names);

template <class Table>
std::vector<std::string_view> names_in(const Table &table) {
    std::vector<std::string_view> names;
    names.reserve(table.size());
    for (const auto &entry : table) names.emplace_back(entry.name);
    return names;
}

template <class Table>
const typename Table::value_type *find_by_name(const Table &table, std::string_view name) {
    for (const auto &entry : table) {
        if (entry.name == name) return &entry;
    }
    return nullptr;
}

template <class Table>
const auto &look_up(const Table &table, std::string_view kind, std::string_view name) {
    if (const auto *entry = find_by_name(table, name)) return *entry;
    refuse_name(kind, name, names_in(table));
}

}  // namespace axibie
