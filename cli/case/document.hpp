// A TOML file as a tree that remembers its lines and its order.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

// docs/cases.md states these.
constexpr std::size_t most_case_bytes = std::size_t{1} << 20U;
constexpr int deepest_nesting = 16;

struct Node {
    enum class Kind { number, text, flag, list, table, date };

    Kind kind = Kind::table;
    std::string key;  // in its table
    std::size_t line = 1;
    double number = 0;  // 0 or 1 for a flag
    std::string text;
    std::vector<Node> children;
};

// Throws a message that gives the line, but not the file.
Node parse_document(std::string_view bytes);

}  // namespace cli
