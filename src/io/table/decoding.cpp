#include "io/table/decoding.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "support/error.hpp"

namespace axibie::table {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement = 0xFFFD;

struct Encoding {
    std::size_t width = 1;
    bool big_endian = false;
};

char32_t unit_at(std::string_view bytes, std::size_t at, Encoding encoding) {
    char32_t unit = 0;
    for (std::size_t k = 0; k < encoding.width; ++k) {
        unit = unit << 8U | static_cast<unsigned char>(bytes[at + (encoding.big_endian ? k : encoding.width - 1 - k)]);
    }
    return unit;
}

// A table is mostly ASCII, so that a wide encoding shows without its mark too.
Encoding encoding_of(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, 4096);
    for (const Encoding encoding : {Encoding{4, false}, Encoding{4, true}, Encoding{2, false}, Encoding{2, true}}) {
        std::size_t units = 0, ascii = 0;
        for (std::size_t at = 0; at + encoding.width <= sample.size(); at += encoding.width, ++units) {
            const char32_t unit = unit_at(sample, at, encoding);
            if (at == 0 && unit == 0xFEFF) return encoding;
            if (unit > 0 && unit < 0x80) ++ascii;
        }
        if (2 * ascii > units) return encoding;
    }
    return {};
}

void refuse_known_binaries(std::string_view bytes) {
    constexpr std::array<std::pair<std::string_view, const char *>, 5> kinds{{
        {"PK\x03\x04", "a spreadsheet or a zip archive"},
        {"\xD0\xCF\x11\xE0", "a spreadsheet"},
        {"\x1F\x8B", "compressed"},
        {"%PDF-", "a PDF document"},
        {"{\\rtf", "rich text"},
    }};
    for (const auto &[signature, kind] : kinds) {
        if (bytes.starts_with(signature)) fail(AXIBIE_ERROR_FILE, "it is ", kind, "; save the table as CSV or text");
    }
}

// Only the characters that matter in a table differ from Latin-1.
char32_t from_windows_1252(unsigned char byte) {
    if (byte == 0x91 || byte == 0x92) return '\'';
    if (byte == 0x93 || byte == 0x94) return '"';
    if (byte == 0x96) return '-';
    return byte < 0xA0 ? replacement : byte;
}

char32_t next_narrow(std::string_view bytes, std::size_t &at) {
    const auto lead = static_cast<unsigned char>(bytes[at++]);
    if (lead < 0x80) return lead;
    if (lead < 0xC2 || lead > 0xF4) return from_windows_1252(lead);
    const std::size_t more = 1 + static_cast<std::size_t>(lead >= 0xE0) + static_cast<std::size_t>(lead >= 0xF0);
    if (bytes.size() - at < more) return from_windows_1252(lead);
    char32_t code = lead & (0x3FU >> more);
    for (const char c : bytes.substr(at, more)) {
        const auto byte = static_cast<unsigned char>(c);
        if ((byte & 0xC0U) != 0x80) return from_windows_1252(lead);
        code = code << 6U | (byte & 0x3FU);
    }
    at += more;
    return code < 0x80 ? replacement : code;
}

std::optional<char32_t> plain_form(char32_t code) {
    if (code == 0xFEFF || code == 0x2060 || (code >= 0x200B && code <= 0x200F) || (code >= 0x202A && code <= 0x202E)) {
        return std::nullopt;  // invisible
    }
    if (code == 0xA0 || code == 0x202F || code == 0x3000 || (code >= 0x2000 && code <= 0x200A)) return ' ';
    if (code == 0x2212 || (code >= 0x2010 && code <= 0x2013)) return '-';
    if (code == 0x2018 || code == 0x2019) return '\'';
    if (code == 0x201C || code == 0x201D) return '"';
    if (code == 0x85 || code == 0x2028 || code == 0x2029) return '\n';
    if (code >= 0xFF01 && code <= 0xFF5E) return code - 0xFF01 + '!';  // full width
    // Nothing beyond the basic plane has a meaning here.
    return code > 0xFFFF || (code >= 0xD800 && code < 0xE000) ? replacement : code;
}

void append_utf8(std::string &text, char32_t code) {
    if (code >= 0x800) {
        text += static_cast<char>(0xE0U | code >> 12U);
        text += static_cast<char>(0x80U | (code >> 6U & 0x3FU));
    } else if (code >= 0x80) {
        text += static_cast<char>(0xC0U | code >> 6U);
    }
    text += static_cast<char>(code < 0x80 ? code : 0x80U | (code & 0x3FU));
}

// CR, LF, CR LF and the CR CR LF of a file converted twice each end one line.
void unify_line_ends(std::string &text) {
    std::size_t kept = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '\r') {
            const std::string_view rest = std::string_view(text).substr(at + 1);
            if (rest.starts_with("\n") || rest.starts_with("\r\n")) continue;
            text[at] = '\n';
        }
        text[kept++] = text[at];
    }
    text.resize(kept);
}

void refuse_control_characters(const std::string &text) {
    const auto control = std::find_if(
        text.begin(), text.end(), [](char c) { return static_cast<unsigned char>(c) < ' ' && c != '\n' && c != '\t'; });
    if (control == text.end()) return;
    fail(AXIBIE_ERROR_FILE, "line ", 1 + std::count(text.begin(), control, '\n'), " holds the control character ",
         static_cast<int>(*control), ", so this is not a text table");
}

}  // namespace

std::string decode_text(std::string_view bytes) {
    refuse_known_binaries(bytes);
    const Encoding encoding = encoding_of(bytes);
    if (bytes.size() % encoding.width != 0) {
        fail(AXIBIE_ERROR_FILE, "its UTF-", 8 * encoding.width, " text ends in the middle of a character");
    }
    std::string text;
    text.reserve(bytes.size() / encoding.width);
    for (std::size_t at = 0; at < bytes.size();) {
        const char32_t code = encoding.width == 1 ? next_narrow(bytes, at)
                                                  : unit_at(bytes, std::exchange(at, at + encoding.width), encoding);
        if (code < 0x80) {
            text += code == '\f' || code == '\v' ? ' ' : static_cast<char>(code);
        } else if (const auto plain = plain_form(code)) {
            append_utf8(text, *plain);
        }
    }
    // DOS ends a file with Ctrl-Z, and C strings with a NUL. More NULs than one are data lost in a crash.
    if (text.ends_with("\0"sv)) text.pop_back();
    text.resize(text.find_last_not_of("\x1A\r\n") + 1);
    unify_line_ends(text);
    refuse_control_characters(text);
    return text;
}

}  // namespace axibie::table
