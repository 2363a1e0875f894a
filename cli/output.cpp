#include "output.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdio>
#include <iomanip>
#include <iostream>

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

std::string joined(const std::vector<std::string> &items, const std::string &separator) {
    std::string text;
    for (const std::string &item : items) text += (text.empty() ? "" : separator) + item;
    return text;
}

std::vector<std::string> labelled(const Members &members) {
    std::vector<std::string> items;
    items.reserve(members.size());
    for (const auto &[name, value] : members) items.push_back(string(name) + ": " + value);
    return items;
}

// The bytes in the UTF-8 sequence that starts the text, or 0 if it is not a valid one of two bytes or more.
std::size_t sequence_length(std::string_view text) {
    const auto byte = [&](std::size_t i) { return i < text.size() ? static_cast<unsigned char>(text[i]) : 0; };
    const int lead = byte(0), length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
    if (lead < 0xC2 || lead > 0xF4) return 0;
    int code = lead & (0x7F >> length);
    for (int i = 1; i < length; ++i) {
        if ((byte(i) & 0xC0) != 0x80) return 0;
        code = code << 6 | (byte(i) & 0x3F);
    }
    const bool overlong = (length == 3 && code < 0x800) || (length == 4 && code < 0x10000);
    return overlong || (code >= 0xD800 && code <= 0xDFFF) || code > 0x10FFFF ? 0 : length;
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

std::string object(const Members &members) { return '{' + joined(labelled(members), ", ") + '}'; }

void print(Members members) {
    std::vector<std::string> messages;
    for (const std::string &warning : warnings()) messages.push_back(string(warning));
    members.emplace_back("warnings", array(messages));
    std::cout << "{\n  " << joined(labelled(members), ",\n  ") << "\n}\n";
}

}  // namespace json
}  // namespace cli
