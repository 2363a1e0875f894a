#include "io/table/heading.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "io/table/cell_number.hpp"
#include "io/table/cells.hpp"

namespace axibie::table {
namespace {

constexpr std::size_t npos = std::string_view::npos;

constexpr std::array<std::pair<Role, std::string_view>, 8> role_words{{
    {Role::unnamed, " col column var v c field unnamed a b "},
    {Role::index, " i j n no nr num number id idx index pt point points node row "},
    {Role::length, " l h length position pos distance dist station height depth elevation laenge länge höhe longueur "},
    {Role::coordinate, " x y z xs ys zs "},
    {Role::axial, " axial axis ax longitudinal achse axe "},
    {Role::radius, " r rs rho ρ rad radius radii radial rayon radio raggio raio straal promień радиус Радиус 半径 "},
    {Role::diameter,
     " d dia diam diameter diameters od ø Ø ⌀ durchmesser diamètre diametre diametro diámetro diâmetro диаметр Диаметр "
     "直径 "},
    {Role::other,
     " s theta θ phi φ angle polar azimuth arc arclength area width breadth beam thickness girth circumference "
     "perimeter curvature slope squared normal error log ln sqrt "},
}};

// The first word of each is the usual spelling.
constexpr std::array<std::string_view, 14> unit_words{
    " m meter meters metre metres м ",
    " mm millimeter millimeters millimetre millimetres мм ",
    " cm centimeter centimeters centimetre centimetres см ",
    " um µm μm micron microns micrometer micrometers micrometre micrometres ",
    " nm nanometer nanometers nanometre nanometres ",
    " dm ",
    " km ",
    " in inch inches zoll ",
    " ft foot feet ",
    " yd yard yards ",
    " mil mils thou ",
    " px pixel pixels ",
    " deg degree degrees ° ",
    " rad radian radians ",
};

bool is_among(std::string_view word, std::string_view list) { return list.find(' ' + std::string(word) + ' ') != npos; }

bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_letter(char c) { return is_lower(c) || is_upper(c) || static_cast<unsigned char>(c) >= 0x80; }

// In lower case, with "radiusMm" as two.
std::vector<std::string> words_of(std::string_view text) {
    std::vector<std::string> words;
    for (std::size_t start = 0, end = 1; start < text.size(); start = end++) {
        if (!is_letter(text[start])) continue;
        while (end < text.size() && is_letter(text[end]) && !(is_upper(text[end]) && is_lower(text[end - 1]))) ++end;
        words.push_back(lower_case(text.substr(start, end - start)));
    }
    return words;
}

std::string unit_named(std::string_view word) {
    for (const std::string_view list : unit_words) {
        if (is_among(word, list)) return std::string(list.substr(1, list.find(' ', 1) - 1));
    }
    return {};
}

Role role_named(std::string_view word) {
    for (const auto &[role, list] : role_words) {
        if (is_among(word, list)) return role;
    }
    return Role::unknown;
}

Role role_of(const std::vector<std::string> &words) {
    if (words.empty()) return Role::unnamed;
    const auto has = [&](std::string_view list) {
        return std::any_of(words.begin(), words.end(), [&](const std::string &word) { return is_among(word, list); });
    };
    Role role = role_named(words.front());
    for (const std::string &word : words) {
        // A later single letter is a subscript, unless it names a coordinate as in "Position X" or "body r".
        const Role named = role_named(word);
        const bool subscript = word.size() == 1 && (role > Role::length || !is_among(word, " x y z r "));
        if (!subscript && named >= Role::length && unit_named(word).empty()) role = std::max(role, named);
    }
    if (has(" half semi ") && has(" d dia diam diameter width breadth beam thickness ")) return Role::radius;
    if (has(" from to off ") && has(" axis centreline centerline ")) return Role::radius;
    // "Point label" and "a priori" are neither.
    return role < Role::length && words.size() > 1 && unit_named(words[1]).empty() && role_named(words[1]) != role
               ? Role::unknown
               : role;
}

// A short word in brackets, or the mark for inches or feet.
std::string unknown_unit_in(std::string_view text) {
    const std::size_t open = text.find_first_of("(["), close = text.find_first_of(")]");
    if (open == npos || close == npos || close < open) return {};
    const std::string inside = lower_case(trimmed(text.substr(open + 1, close - open - 1)));
    if (inside.starts_with('"')) return "in";
    if (inside == "'") return "ft";
    const bool word = inside.size() >= 2 && inside.size() <= 4 && std::all_of(inside.begin(), inside.end(), is_letter);
    return word && role_named(inside) == Role::unknown ? inside : "";
}

// A unit with any factor before it, as in "1e-3 m".
std::string unit_in(std::string_view text) {
    std::string unit;
    for (const std::string &word : words_of(text)) {
        if (!unit_named(word).empty()) unit = unit_named(word);
    }
    if (text.find('%') != npos) return "%";
    if (unit.empty()) unit = unknown_unit_in(text);
    const std::size_t bracket = text.find_first_of("([*");
    const std::size_t factor = bracket == npos ? npos : text.find_first_of("0123456789", bracket);
    return factor == npos ? unit
                          : std::string(text.substr(factor, text.find_last_of("0123456789") + 1 - factor)) + unit;
}

}  // namespace

Heading read_heading(std::string_view name) {
    name = trimmed(name);
    const std::size_t slash = name.find('/');
    const std::string_view quantity = trimmed(name.substr(0, slash));
    const std::vector<std::string> words = words_of(quantity);
    Heading heading{std::string(name), role_of(words), {}};
    if (words.empty()) return heading;

    const std::size_t first_word_end = lower_case(name).find(words.front()) + words.front().size();
    heading.unit = unit_in(name.substr(first_word_end));
    if (slash != npos) {
        const std::string_view rest = trimmed(name.substr(slash + 1));
        const std::string divisor = lower_case(rest.substr(0, rest.find_first_of(" ([")));
        if (divisor == "2" && heading.role == Role::diameter) {
            heading.role = Role::radius;
        } else if (!divisor.empty() && unit_named(divisor).empty()) {
            heading.unit = '/' + divisor;
        }
    }
    if (heading.role == Role::radius && is_digit(name.front())) {
        const bool doubled = name.front() == '2' && name.find_first_not_of("*x ", 1) == name.find_first_of("rR");
        if (doubled) heading.role = Role::diameter;
    }
    // Scaled, as in "100r" or "r x1000".
    const bool scaled = quantity.substr(0, quantity.find_first_of("([")).find("10") != npos;
    if (scaled && heading.is_recognised() && heading.unit.empty()) heading.role = Role::other;
    if (heading.unit == "deg" || heading.unit == "rad" || quantity.find('^') < quantity.find_first_of("([") ||
        quantity.find("²") != npos) {
        heading.role = Role::other;
    }
    return heading;
}

std::string read_unit(std::string_view cell) {
    const std::size_t start = cell.find_first_not_of("([{ ");
    if (start == npos) return {};
    const std::string_view word = cell.substr(start, cell.find_last_not_of(")]}. ") + 1 - start);
    return word == "%" ? "%" : unit_named(lower_case(word));
}

std::string declared_unit(std::string_view title) {
    const std::vector<std::string> words = words_of(title);
    const Index count = count_of(words);
    const auto unit_at = [&](Index k) {
        const std::string unit = k < count ? unit_named(words[k]) : "";
        return unit == "deg" || unit == "rad" ? "" : unit;
    };
    for (Index k = 0; k < count; ++k) {
        if (!is_among(words[k], " unit units dimensions lengths coordinates einheit ")) continue;
        Index next = k + 1;
        while (next + 1 < count && is_among(words[next], " of length is are all given in ")) ++next;
        if (!unit_at(next).empty()) return unit_at(next);
    }
    // A title with a number in it may give the unit of that number alone.
    if (count == 0 || std::any_of(title.begin(), title.end(), is_digit)) return {};
    const std::size_t bracket = title.find_last_of("([");
    const bool bracketed = bracket != npos && words_of(title.substr(bracket)).size() == 1;
    return bracketed || (count > 1 && words[count - 2] == "in") ? unit_at(count - 1) : "";
}

bool mentions_diameter(std::string_view text) {
    const std::vector<std::string> words = words_of(text);
    return std::any_of(words.begin(), words.end(),
                       [](const std::string &word) { return role_named(word) == Role::diameter; });
}

}  // namespace axibie::table
