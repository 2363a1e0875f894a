#include "base/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdio>
#include <stdexcept>

namespace cli {
namespace {

constexpr std::size_t longest_quote = 80, longest_list = 40;

// Levenshtein's, with a swap of neighbours as one step.
std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::vector<std::size_t>> steps(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i <= a.size(); ++i) {
        for (std::size_t j = 0; j <= b.size(); ++j) {
            std::size_t &least = steps[i][j] = i + j;
            if (i == 0 || j == 0) continue;
            least = std::min(
                {steps[i - 1][j] + 1, steps[i][j - 1] + 1, steps[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                least = std::min(least, steps[i - 2][j - 2] + 1);
        }
    }
    return steps.back().back();
}

// A share of the longer word, which is 0 for the same letters. A word that is part of the other is near it.
double unlikeness(std::string_view word, std::string_view choice) {
    const std::string a = lowercase(word.substr(0, longest_quote)), b = lowercase(choice.substr(0, longest_quote));
    const double share =
        static_cast<double>(edit_distance(a, b)) / std::max<double>({1.0 * a.size(), 1.0 * b.size(), 1});
    const bool is_part =
        std::min(a.size(), b.size()) > 2 && (a.find(b) != std::string::npos || b.find(a) != std::string::npos);
    return is_part ? share / 2 : share;
}

// Text starts with a mark or with ASCII, whose zero bytes give the width and the order.
const char *wide_encoding(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.size() < 4) return nullptr;
    if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
    if (bytes.substr(2).starts_with("\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\xFE\xFF") || bytes[0] == '\0') return "UTF-16BE";
    return bytes.starts_with("\xFF\xFE") || bytes[1] == '\0' ? "UTF-16LE" : nullptr;
}

}  // namespace

std::string quote(std::string_view text) {
    if (text.size() <= longest_quote) return "'" + printable(text) + "'";
    std::size_t end = longest_quote;
    while (end > 0 && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80) --end;
    return "'" + printable(text.substr(0, end)) + "...'";
}

std::string lowercase(std::string_view text) {
    std::string lower(text);
    for (char &letter : lower) {
        if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
    }
    return lower;
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t");
    return first == std::string_view::npos ? "" : text.substr(first, text.find_last_not_of(" \t") + 1 - first);
}

bool contains(const Words &words, std::string_view word) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

std::string joined(const Words &words, std::string_view separator) {
    std::string text;
    for (const std::string &word : words) text.append(&word == words.data() ? "" : separator).append(word);
    return text;
}

std::string listed(const Words &words, const char *conjunction) {
    if (words.size() < 2) return printable(joined(words, ""));
    const std::size_t shown = std::min(words.size() - 1, longest_list);
    const std::string last = shown + 1 == words.size() ? words.back() : counted(words.size() - shown, "other");
    return printable(joined({words.begin(), words.begin() + shown}, ", ") + " " + conjunction + " " + last);
}

std::string counted(std::size_t count, const std::string &noun) {
    return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string brief(double value) {
    std::array<char, 32> buffer{};
    std::snprintf(buffer.data(), buffer.size(), "%.6g", value == 0 ? 0.0 : value);
    return buffer.data();
}

std::string suggestion(std::string_view word, const Words &choices, const std::string &plural) {
    if (choices.empty()) return "; there are no " + plural;
    if (choices.size() == 1) return "; did you mean " + quote(choices.front()) + "?";
    const std::string *nearest = &choices.front();
    double least = 2;
    for (const std::string &choice : choices) {
        const double distance = unlikeness(word, choice);
        if (distance < least) nearest = &choice;
        least = std::min(least, distance);
    }
    return "; the nearest is " + quote(*nearest) + ". The " + plural + " are " + listed(choices) + ".";
}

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

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = static_cast<unsigned char>(text.front()) < 0x80 ? 1 : sequence_length(text);
        if (length == 0) return false;
        text.remove_prefix(length);
    }
    return true;
}

std::string utf8_of(unsigned code_point) {
    const auto byte = [&](unsigned lead, unsigned shift) {
        return static_cast<char>(lead | (code_point >> shift & 0x3FU));
    };
    if (code_point < 0x80) return {static_cast<char>(code_point)};
    if (code_point < 0x800) return {byte(0xC0, 6), byte(0x80, 0)};
    if (code_point < 0x10000) return {byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
    return {byte(0xF0, 18), byte(0x80, 12), byte(0x80, 6), byte(0x80, 0)};
}

std::string printable(std::string_view text) {
    std::string shown;
    while (!text.empty()) {
        const std::size_t length = sequence_length(text);
        const std::string letter =
            length > 0 ? std::string(text.substr(0, length)) : utf8_of(static_cast<unsigned char>(text.front()));
        // Strings compare by unsigned bytes, which is the order of the code points.
        const bool is_control = letter < " " || (letter >= "\x7F" && letter < "\u00A0");
        shown += is_control || letter == "\xEF\xBF\xBE" || letter == "\xEF\xBF\xBF" ? " " : letter;
        text.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return shown;
}

std::string decoded(std::string_view bytes, const std::string &encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) == -1)
        throw std::runtime_error("the encoding " + quote(encoding) + " is not known; save the file as UTF-8");
    std::string source(bytes), text(3 * bytes.size() + 4, '\0');
    char *in = source.data(), *out = text.data();
    std::size_t unread = source.size(), room = text.size();
    iconv(converter, &in, &unread, &out, &room);
    iconv(converter, nullptr, nullptr, &out, &room);
    iconv_close(converter);
    if (unread > 0) throw std::runtime_error("the text is neither UTF-8 nor " + encoding + "; save it as UTF-8");
    text.resize(text.size() - room);
    return text;
}

std::string plain_lines(std::string_view bytes) {
    const char *encoding = wide_encoding(bytes);
    const std::string narrow = encoding == nullptr ? "" : decoded(bytes, encoding);
    if (encoding != nullptr) bytes = narrow;
    if (bytes.starts_with("\xEF\xBB\xBF")) bytes.remove_prefix(3);

    std::string text;
    text.reserve(bytes.size());
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (bytes[i] != '\r') {
            text += bytes[i];
        } else if (!bytes.substr(i + 1).starts_with('\n') && !bytes.substr(i + 1).starts_with("\r\n")) {
            text += '\n';
        }
    }
    return text;
}

}  // namespace cli
