#include "output.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <iomanip>
#include <iostream>

#include "base/text.hpp"
#include "library.hpp"

namespace cli {

std::string rounded(double value, double tolerance) {
    const int digits = std::clamp(static_cast<int>(std::lround(-std::log10(tolerance))), 3, 15);
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%.*g", digits, value == 0 ? 0.0 : value);
    return buffer.data();
}

void print_row(const std::string &label, const std::string &value) {
    std::cout << std::left << std::setw(23) << label << ' ' << value << '\n';
}

namespace json {
namespace {

std::vector<std::string> labelled(const Members &members) {
    std::vector<std::string> items;
    items.reserve(members.size());
    for (const auto &[name, value] : members) items.push_back(string(name) + ": " + value);
    return items;
}

}  // namespace

std::string number(double value) {
    if (!std::isfinite(value)) return "null";
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

// A file's name may hold any bytes. Those that are not UTF-8 are taken as Latin-1.
std::string string(const std::string &text) {
    std::string out = "\"";
    for (std::string_view rest = text; !rest.empty();) {
        const std::size_t length = sequence_length(rest), used = std::max<std::size_t>(length, 1);
        const auto byte = static_cast<unsigned char>(rest.front());
        if (byte == '"' || byte == '\\') out += '\\';
        if (length > 0 || (byte >= 0x20 && byte < 0x80)) {
            out += rest.substr(0, used);
        } else {
            std::array<char, 8> escape{};
            std::snprintf(escape.data(), escape.size(), "\\u%04x", byte);
            out += escape.data();
        }
        rest.remove_prefix(used);
    }
    return out + '"';
}

std::string boolean(bool value) { return value ? "true" : "false"; }

std::string array(const std::vector<std::string> &items) { return '[' + joined(items, ", ") + ']'; }

std::string strings(const std::vector<std::string> &texts) {
    std::vector<std::string> items(texts.size());
    std::transform(texts.begin(), texts.end(), items.begin(), string);
    return array(items);
}

std::string object(const Members &members) { return '{' + joined(labelled(members), ", ") + '}'; }

void print(Members members) {
    members.emplace_back("warnings", strings(warnings()));
    std::cout << "{\n  " << joined(labelled(members), ",\n  ") << "\n}\n";
}

}  // namespace json
}  // namespace cli
