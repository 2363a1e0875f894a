#include "io/table/cell_number.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace axibie::table {
namespace {

constexpr std::size_t longest_number = 400;
constexpr int largest_exponent = 9999;

// Copies a number into the form that from_chars reads.
class Scanner {
  public:
    explicit Scanner(std::string_view cell) : rest_(cell) {}

    std::optional<CellNumber> scan(char decimal_mark) {
        if (!take("+") && take("-")) put('-');
        if (!whole_part(decimal_mark)) return std::nullopt;
        const bool has_mark = take({&decimal_mark, 1});
        put('.');
        const int decimals = has_mark ? digits() : 0;
        if (all_digits_ == 0) return std::nullopt;

        CellNumber number{0, significant_, -decimals, !has_mark && rest_.empty()};
        const std::optional<int> power = rest_.empty() ? 0 : exponent(has_mark);
        if (!power) return std::nullopt;
        number.last_place += *power;
        put('e');
        const char *end = std::to_chars(plain_.data() + size_, plain_.data() + plain_.size(), *power).ptr;
        const bool underflows = number.last_place + number.digits < 0;
        if (std::from_chars(plain_.data(), end, number.value).ec != std::errc{} && !underflows) return std::nullopt;
        return number;
    }

  private:
    void put(char c) { plain_[size_++] = c; }

    bool take(std::string_view any_of) {
        if (rest_.empty() || any_of.find(rest_.front()) == std::string_view::npos) return false;
        rest_.remove_prefix(1);
        return true;
    }

    int digits() {
        int count = 0;
        for (; !rest_.empty() && is_digit(rest_.front()); rest_.remove_prefix(1), ++count) {
            if (significant_ > 0 || rest_.front() != '0') ++significant_;
            put(rest_.front());
        }
        all_digits_ += count;
        return count;
    }

    bool whole_part(char decimal_mark) {
        const int leading = digits();
        if (leading == 0 || leading > 3 || significant_ < leading || rest_.empty()) return true;
        const char grouping = rest_.front();
        if (grouping != (decimal_mark == '.' ? ',' : '.') && grouping != ' ' && grouping != '\'') return true;
        while (take({&grouping, 1})) {
            if (digits() != 3) return false;
        }
        return rest_.empty() || rest_.front() == decimal_mark;
    }

    std::optional<int> exponent(bool has_mark) {
        // Fortran drops the letter from an exponent of three digits, as in 1.0-100.
        const bool letter = take("eEdDqQ");
        const bool negative = take("-"), has_sign = negative || take("+");
        if (rest_.empty() || (!letter && !(has_mark && has_sign && rest_.size() == 3 && all_digits_ > 3))) return {};
        int power = 0;
        for (const char c : rest_) {
            if (!is_digit(c)) return std::nullopt;
            power = std::min(largest_exponent, 10 * power + (c - '0'));
        }
        if (!letter && power < 100) return std::nullopt;
        return negative ? -power : power;
    }

    std::string_view rest_;
    std::array<char, longest_number + 16> plain_{};
    std::size_t size_ = 0;
    int significant_ = 0, all_digits_ = 0;
};

}  // namespace

std::optional<CellNumber> parse_number(std::string_view cell, char decimal_mark) {
    // Spreadsheets keep a number as text by '1.5 or ="1.5".
    if (cell.starts_with('\'')) cell.remove_prefix(1);
    if (cell.size() > 3 && cell.starts_with("=\"") && cell.ends_with('"')) cell = cell.substr(2, cell.size() - 3);
    if (cell.empty() || cell.size() > longest_number) return std::nullopt;
    return Scanner(cell).scan(decimal_mark);
}

std::optional<CellNumber> parse_number(std::string_view cell) {
    const auto with_point = parse_number(cell, '.');
    return with_point ? with_point : parse_number(cell, ',');
}

}  // namespace axibie::table
