#include "base/expression.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>
#include <stdexcept>

#include "base/text.hpp"

namespace cli {
namespace {

constexpr std::size_t longest_text = 1000;
constexpr int deepest = 32, highest_power = 64;
constexpr double radians_per_degree = std::numbers::pi / 180;

const Words built_in{"pi", "sqrt", "sin", "cos", "tan"};

[[noreturn]] void reject(const std::string &message) { throw std::runtime_error(message); }

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_letter(char c) { return is_ascii_letter(c) || static_cast<unsigned char>(c) >= 0x80; }

// What a word processor or a data sheet makes of the signs.
std::string with_plain_signs(std::string_view original) {
    if (original.size() > longest_text) reject("a formula holds at most " + std::to_string(longest_text) + " bytes");
    constexpr std::string_view signs[][2]{{"²", "^2"},     {"³", "^3"},     {"·", " "},      {"\u2212", "-"},
                                          {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\t", " "}};
    std::string text(original);
    for (const auto &sign : signs) {
        for (auto at = text.find(sign[0]); at != std::string::npos; at = text.find(sign[0], at))
            text.replace(at, sign[0].size(), sign[1]);
    }
    return text;
}

// a times b to a power
Amount product(Amount a, const Amount &b, double power) {
    a.value = power == -1 ? a.value / b.value : a.value * std::pow(b.value, power);
    for (std::size_t i = 0; i < a.dimension.size(); ++i) {
        const double sum = a.dimension[i] + (b.dimension[i] == 0 ? 0 : b.dimension[i] * power);
        if (!(std::abs(sum) <= highest_power) || sum != std::round(sum)) reject("this power of a unit has no meaning");
        a.dimension[i] = static_cast<int>(sum);
    }
    return a;
}

class Parser {
  public:
    Parser(std::string_view text, const Scope &scope) : text_(with_plain_signs(text)), rest_(text_), scope_(scope) {}

    Amount whole_formula() {
        if (const std::optional<Amount> temperature = temperature_on_a_scale()) return *temperature;
        rest_ = text_;
        const Amount amount = sum();
        require_end();
        if (!std::isfinite(amount.value)) reject("the result is not a finite number");
        return amount;
    }

    Unit whole_unit() {
        if (const std::optional<Unit> symbol = unit_symbol(trimmed(rest_))) return *symbol;

        const Amount amount = units();
        require_end();
        if (!std::isnormal(amount.value)) reject("the unit is too large or too small");
        return {amount.value, amount.dimension};
    }

    std::string_view after_signed_number() { return signed_number() ? trimmed(rest_) : ""; }

  private:
    char next() {
        while (rest_.starts_with(' ')) rest_.remove_prefix(1);
        return rest_.empty() ? '\0' : rest_.front();
    }

    bool take(char sign) {
        if (next() != sign) return false;
        rest_.remove_prefix(1);
        return true;
    }

    [[noreturn]] void unexpected() {
        if (next() == ',') reject("a number has a decimal point, and no comma");
        reject(rest_.empty() ? "it ends too early" : quote(rest_) + " is out of place");
    }

    void require_end() {
        if (next() != '\0' || !rest_.empty()) unexpected();
    }

    std::string_view word() {
        std::size_t length = 0;
        if (is_letter(next())) {
            while (length < rest_.size() && (is_letter(rest_[length]) || is_digit(rest_[length]))) ++length;
        }
        const std::string_view name = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return name;
    }

    std::optional<double> number() {
        if (!is_digit(next()) && next() != '.') return std::nullopt;
        double value = 0;
        const auto read = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (read.ec != std::errc()) reject(quote(rest_) + " does not start with a number that fits");
        rest_.remove_prefix(read.ptr - rest_.data());
        return value;
    }

    std::optional<double> signed_number() {
        const bool is_negative = !take('+') && take('-');
        const std::optional<double> size = number();
        return size && is_negative ? -*size : size;
    }

    std::optional<Amount> temperature_on_a_scale() {
        const std::optional<double> reading = signed_number();
        const std::optional<Unit> scale = unit_symbol(trimmed(rest_));
        if (!reading || !scale || scale->zero == 0) return std::nullopt;
        return Amount{*reading * scale->size + scale->zero, scale->dimension};
    }

    // Brackets and powers call themselves, and the stack is finite.
    Amount nested(Amount (Parser::*part)()) {
        if (++depth_ > deepest) reject("a formula nests at most " + std::to_string(deepest) + " deep");
        const Amount amount = (this->*part)();
        --depth_;
        return amount;
    }

    Amount bracketed(Amount (Parser::*part)()) {
        if (!take('(')) unexpected();
        const Amount amount = nested(part);
        if (!take(')')) unexpected();
        return amount;
    }

    // Whether a symbol comes next, perhaps after brackets that open.
    bool symbol_follows() {
        const std::string_view start = rest_;
        while (take('(')) continue;
        const std::string_view name = word();
        rest_ = start;
        const bool is_parameter = scope_.parameters.contains(name);
        if (is_parameter && unit_symbol(name))
            reject(quote(name) + " may be the unit or the parameter here; give the parameter another name");
        return !name.empty() && !is_parameter && !contains(built_in, name);
    }

    Amount symbol() {
        const std::string_view name = word();
        // As in m2
        const bool has_power = name.size() > 1 && is_digit(name.back());
        const std::optional<Unit> unit = unit_symbol(name.substr(0, name.size() - (has_power ? 1 : 0)));
        if (!unit) reject("there is no unit " + quote(name) + hint_for_symbol(name));
        if (unit->zero != 0) reject(quote(name) + " may only follow a lone number; write a difference in K");
        return product({1}, {unit->size, unit->dimension}, has_power ? name.back() - '0' : 1);
    }

    // All that follows a slash divides, so W/m K is W/(m K).
    Amount units() {
        Amount amount{1};
        for (int side = 1;;) {
            const std::string_view start = rest_;
            if (next() == '1' && rest_.starts_with("1/")) take('1');
            if (take('/')) side = -1;
            if (!symbol_follows()) {
                rest_ = start;
                return amount;
            }
            const Amount factor = next() == '(' ? bracketed(&Parser::units) : symbol();
            const std::optional<double> power = take('^') ? signed_number() : 1;
            if (!power) unexpected();
            amount = product(amount, factor, side * *power);
        }
    }

    Amount named() {
        const std::string_view name = word();
        if (name.empty()) unexpected();
        if (const auto found = scope_.parameters.find(name); found != scope_.parameters.end()) return found->second;
        if (name == "pi") return {std::numbers::pi};
        if (name == "sqrt") return product({1}, bracketed(&Parser::sum), 0.5);
        if (contains(built_in, name)) {
            const double angle = value_as(bracketed(&Parser::sum), "deg", scope_);
            return {name == "sin" ? std::sin(angle) : name == "cos" ? std::cos(angle) : std::tan(angle)};
        }
        if (unit_symbol(name))
            reject(quote(name) + " is no parameter, and a unit follows its number with no * between");
        Words names;
        for (const auto &parameter : scope_.parameters) names.push_back(parameter.first);
        reject("there is no parameter " + quote(name) + suggestion(name, names, "parameters"));
    }

    Amount factor() {
        if (take('-')) return product({-1}, nested(&Parser::factor), 1);
        if (take('+')) return nested(&Parser::factor);
        const std::optional<double> size = number();
        const Amount base = size ? product({*size}, units(), 1) : next() == '(' ? bracketed(&Parser::sum) : named();
        if (!take('^')) return base;
        // In 10^3 V the unit is not the exponent's.
        const std::string_view start = rest_;
        if (const std::optional<double> power = signed_number()) return product(product({1}, base, *power), units(), 1);
        rest_ = start;
        const Amount power = nested(&Parser::factor);
        if (!power.is_bare()) reject("an exponent has no unit");
        return product({1}, base, power.value);
    }

    Amount term() {
        Amount amount = factor();
        while (next() == '*' || next() == '/') {
            const int power = take('*') ? 1 : -1;
            if (power < 0) take('/');
            amount = product(amount, factor(), power);
        }
        return amount;
    }

    // A bare number may be added to a length or an angle, for which it has a unit.
    [[nodiscard]] Amount beside(const Amount &amount, const Amount &other) const {
        if (!amount.is_bare()) return amount;
        if (other.dimension == of_length) return {amount.value * scope_.length.metres, of_length};
        return other.dimension == of_angle ? Amount{amount.value * radians_per_degree, of_angle} : amount;
    }

    Amount sum() {
        Amount amount = term();
        while (next() == '+' || next() == '-') {
            const Amount more = beside(term(), amount);
            amount = beside(amount, more);
            if (amount.dimension != more.dimension) reject("the terms of a sum need units of one kind");
            amount.value += more.value;
        }
        return amount;
    }

    std::string text_;
    std::string_view rest_;
    const Scope &scope_;
    int depth_ = 0;
};

}  // namespace

Amount evaluate(std::string_view text, const Scope &scope) { return Parser(text, scope).whole_formula(); }

Unit unit_of(std::string_view text) { return Parser(text, {}).whole_unit(); }

double value_as(const Amount &amount, std::string_view unit, const Scope &scope) {
    const Dimension due = unit_of(unit).dimension;
    if (amount.dimension == due) return amount.value;
    if (due == Dimension{}) reject("a plain number is due here, with no unit");
    if (!amount.is_bare()) reject("the unit due here is " + std::string(unit) + ", or another of its kind");
    if (due == of_temperature) reject(R"(a temperature needs its unit, as in "20 degC" or "293 K")");
    return amount.value * (due == of_length ? scope.length.metres : due == of_angle ? radians_per_degree : 1);
}

std::string unit_written_in(std::string_view text) {
    try {
        std::string unit(Parser(text, {}).after_signed_number());
        unit_of(unit);
        return unit;
    } catch (const std::runtime_error &) {
        return "";
    }
}

bool is_parameter_name(std::string_view name) {
    return !name.empty() && !is_digit(name.front()) && !contains(built_in, name) &&
           std::all_of(name.begin(), name.end(), [](char c) { return is_ascii_letter(c) || is_digit(c); });
}

}  // namespace cli
