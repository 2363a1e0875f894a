#include "drawing/groups.hpp"

#include <algorithm>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <stdexcept>

#include "base/text.hpp"

namespace cli::dxf {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view binary_signature = "AutoCAD Binary DXF\r\n\x1a\0"sv;
constexpr int comment = 999;
constexpr std::size_t most_groups = 1'000'000;
// The library's limit on coordinates.
constexpr double largest_number = 1e30;

[[noreturn]] void fail_at(bool is_binary, std::size_t place, const std::string &message) {
    throw std::runtime_error((is_binary ? "byte " : "line ") + std::to_string(place) + ": " + message);
}

enum class Value { text, chunk, real, int8, int16, int32, int64 };

// From the table of group codes in Autodesk's DXF reference.
Value value_of(int code) {
    struct Range {
        int first, last;
        Value value;
    };
    constexpr Range ranges[]{
        {10, 59, Value::real},     {60, 79, Value::int16},     {90, 99, Value::int32},    {110, 149, Value::real},
        {160, 169, Value::int64},  {170, 179, Value::int16},   {210, 239, Value::real},   {270, 289, Value::int16},
        {290, 299, Value::int8},   {310, 319, Value::chunk},   {370, 389, Value::int16},  {400, 409, Value::int16},
        {420, 429, Value::int32},  {440, 459, Value::int32},   {460, 469, Value::real},   {1004, 1004, Value::chunk},
        {1010, 1059, Value::real}, {1060, 1070, Value::int16}, {1071, 1071, Value::int32}};
    for (const Range &range : ranges) {
        if (code >= range.first && code <= range.last) return range.value;
    }
    return Value::text;
}

std::uint64_t little_endian(std::string_view bytes) {
    std::uint64_t bits = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) bits |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << 8 * i;
    return bits;
}

template <class Number>
bool parse(std::string_view text, Number &value) {
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    const auto read = std::from_chars(text.data(), text.data() + text.size(), value);
    return read.ec == std::errc() && read.ptr == text.data() + text.size();
}

}  // namespace

const Group *Record::find(int code) const {
    const auto found = std::find_if(groups.begin(), groups.end(), [&](const Group &own) { return own.code == code; });
    return found == groups.end() ? nullptr : &*found;
}

std::string_view Record::text(int code) const {
    const Group *group = find(code);
    return group == nullptr ? "" : group->text;
}

double Record::number(const Group &group) const {
    double value = group.binary_number;
    // Some programs write the decimal comma of their locale. None groups thousands.
    std::string digits(group.text);
    std::replace(digits.begin(), digits.end(), ',', '.');
    if (!is_binary && !parse(digits, value)) fail_at(false, group.place + 1, quote(group.text) + " is not a number");
    if (!(std::abs(value) <= largest_number))
        fail_at(is_binary, group.place + (is_binary ? 0 : 1), brief(value) + " is out of range");
    return value;
}

double Record::number(int code) const {
    if (find(code) == nullptr) fail("lacks its group " + std::to_string(code));
    return number(code, 0);
}

double Record::number(int code, double otherwise) const {
    // Two entities run together where the line that starts the second is lost.
    if (std::count_if(groups.begin(), groups.end(), [&](const Group &own) { return own.code == code; }) > 1)
        fail("has its group " + std::to_string(code) + " twice");
    const Group *group = find(code);
    return group == nullptr ? otherwise : number(*group);
}

int Record::integer(int code, int otherwise) const {
    const double value = number(code, otherwise);
    if (value != std::round(value) || std::abs(value) > INT32_MAX)
        fail("needs a whole number in its group " + std::to_string(code));
    return static_cast<int>(value);
}

std::vector<double> Record::numbers(int code) const {
    std::vector<double> values;
    for (const Group &group : groups) {
        if (group.code == code) values.push_back(number(group));
    }
    return values;
}

void Record::fail(const std::string &message) const {
    fail_at(is_binary, groups.front().place, "this " + quote(groups.front().text) + " " + message);
}

RecordReader::RecordReader(std::string_view bytes)
    : size_(bytes.size()), is_binary_(bytes.starts_with(binary_signature)) {
    if (bytes.starts_with("AC10")) throw std::runtime_error("this is a DWG file; save the drawing as DXF");
    if (is_binary_) {
        rest_ = bytes.substr(binary_signature.size());
        // Before release 13 a code took one byte, and the first is 0.
        has_wide_codes_ = rest_.starts_with("\0\0"sv);
    } else {
        text_ = plain_lines(bytes);
        rest_ = text_;
        while (!rest_.empty() && trimmed(rest_.substr(0, rest_.find('\n'))).empty()) line();
    }
    has_next_ = advance();
    if (has_next_ && next_.code != 0) fail_at(is_binary_, next_.place, "a DXF file starts with the group code 0");
}

std::string_view RecordReader::line() {
    const std::string_view whole = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(rest_.size(), whole.size() + 1));
    ++lines_;
    return trimmed(whole);
}

std::string_view RecordReader::take(std::size_t count) {
    if (count > rest_.size()) fail_at(true, size_, "the file is cut short");
    const std::string_view bytes = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return bytes;
}

bool RecordReader::advance_in_text() {
    const std::string_view code = line();
    next_.place = lines_;
    if (!parse(code, next_.code))
        fail_at(false, lines_, "a group code of DXF is due here, which is a whole number, and not " + quote(code));
    if (rest_.empty()) return false;
    next_.text = line();
    return true;
}

bool RecordReader::advance_in_binary() {
    constexpr int wide_code_follows = 255;
    next_ = {.code = 0, .text = {}, .binary_number = 0, .place = size_ - rest_.size()};
    next_.code = static_cast<int>(little_endian(take(has_wide_codes_ ? 2 : 1)));
    if (!has_wide_codes_ && next_.code == wide_code_follows) next_.code = static_cast<int>(little_endian(take(2)));
    switch (value_of(next_.code)) {
        case Value::text:
            next_.text = trimmed(take(rest_.find('\0')));
            take(1);
            break;
        case Value::chunk:
            take(little_endian(take(1)));
            break;
        case Value::real:
            next_.binary_number = std::bit_cast<double>(little_endian(take(8)));
            break;
        case Value::int8:
            take(1);
            break;
        case Value::int16:
            next_.binary_number = static_cast<std::int16_t>(little_endian(take(2)));
            break;
        case Value::int32:
            next_.binary_number = static_cast<std::int32_t>(little_endian(take(4)));
            break;
        case Value::int64:
            take(8);
            break;
    }
    return true;
}

bool RecordReader::advance() {
    while (!rest_.empty() && (is_binary_ ? advance_in_binary() : advance_in_text())) {
        if (next_.code != comment) return true;
    }
    return false;
}

bool RecordReader::read(Record &record) {
    if (!has_next_) return false;
    record.type = lowercase(next_.text);
    record.is_binary = is_binary_;
    record.groups = {next_};
    // What follows the end, such as the mark of DOS, is no part of the drawing.
    while ((has_next_ = record.type != "eof" && advance()) && next_.code != 0) {
        if (record.groups.size() == most_groups) record.fail("has more than a million groups");
        record.groups.push_back(next_);
    }
    return true;
}

}  // namespace cli::dxf
