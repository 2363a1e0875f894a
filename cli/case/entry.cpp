#include "case/entry.hpp"

#include <utility>

namespace cli {
namespace {

// The library's limit on coordinates. No other quantity comes near it in SI.
constexpr double largest_number = 1e30;

std::string name_of(Node::Kind kind) {
    constexpr const char *names[]{"a number", "a text", "true or false", "a list", "a table", "a date or a time"};
    return names[static_cast<int>(kind)];
}

bool are_alike(const Node &a, const Node &b) {
    return a.kind == b.kind && a.key == b.key && a.number == b.number && a.text == b.text &&
           std::equal(a.children.begin(), a.children.end(), b.children.begin(), b.children.end(), are_alike);
}

}  // namespace

Entry::Entry(const Node &node, const Scope &scope, std::string path)
    : node_(&node), scope_(&scope), path_(std::move(path)) {}

bool Entry::is_written_like(const Entry &other) const { return are_alike(*node_, *other.node_); }

void Entry::fail(const std::string &message) const {
    throw CaseError("line " + std::to_string(node_->line) + ": " + (path_.empty() ? "" : printable(path_) + ": ") +
                    message);
}

void Entry::require(Node::Kind kind, const std::string &what) const {
    if (!is(kind)) fail(what + " is due here, and not " + name_of(node_->kind));
}

void Entry::allow(const Words &keys) const {
    for (const Entry &member : members()) {
        if (!contains(keys, member.key()))
            Entry(*member.node_, *scope_, path_)
                .fail("there is no key " + quote(member.key()) + suggestion(member.key(), keys, "keys here"));
    }
}

std::vector<Entry> Entry::members() const {
    require(Node::Kind::table, "a table of keys and values");
    std::vector<Entry> all;
    all.reserve(node_->children.size());
    for (const Node &child : node_->children)
        all.emplace_back(child, *scope_, (path_.empty() ? "" : path_ + ".") + child.key);
    return all;
}

std::optional<Entry> Entry::find(const std::string &key) const {
    require(Node::Kind::table, "a table of keys and values");
    for (const Node &child : node_->children) {
        if (child.key == key) return Entry(child, *scope_, (path_.empty() ? "" : path_ + ".") + key);
    }
    return std::nullopt;
}

Entry Entry::at(const std::string &key) const {
    std::optional<Entry> found = find(key);
    if (!found) fail("the key " + quote(key) + " is missing" + (path_.empty() ? " from the top of the file" : ""));
    return *found;
}

std::optional<Entry> Entry::one_of(const Words &keys) const {
    std::optional<Entry> given;
    for (const Entry &member : members()) {
        if (!contains(keys, member.key())) continue;
        if (given) member.fail("give either " + quote(given->key()) + " or " + quote(member.key()) + ", and not both");
        given = member;
    }
    return given;
}

double Entry::value_or_zero(const std::string &key, std::string_view unit) const {
    return has(key) ? at(key).value(unit) : 0;
}

Vector Entry::vector_or_zero(const std::string &key, std::string_view unit) const {
    return has(key) ? at(key).vector(unit) : Vector{};
}

std::vector<Entry> Entry::items() const {
    require(Node::Kind::list, "a list in [brackets]");
    if (node_->children.empty()) fail("the list is empty");
    std::vector<Entry> all;
    all.reserve(node_->children.size());
    for (const Node &child : node_->children) all.emplace_back(child, *scope_, path_);
    return all;
}

std::vector<Entry> Entry::one_or_more() const { return is(Node::Kind::list) ? items() : std::vector{*this}; }

std::vector<Entry> Entry::items(std::size_t count, const std::string &form) const {
    require(Node::Kind::list, form);
    if (node_->children.size() != count)
        fail(form + " is due here, and not a list of " + std::to_string(node_->children.size()));
    return items();
}

const std::string &Entry::text() const {
    require(Node::Kind::text, "a text in quotes");
    if (node_->text.find('\0') != std::string::npos) fail("a text cannot hold the character 0");
    return node_->text;
}

std::string Entry::choice(const Words &choices, const std::string &plural) const {
    std::string word = lowercase(trimmed(text()));
    std::replace_if(
        word.begin(), word.end(), [](char c) { return c == '_' || c == ' '; }, '-');
    if (!contains(choices, word)) fail(quote(text()) + " is not known here" + suggestion(word, choices, plural));
    return word;
}

bool Entry::flag() const {
    require(Node::Kind::flag, "true or false");
    return node_->number != 0;
}

Amount Entry::amount() const {
    Amount amount{node_->number};
    if (is(Node::Kind::text)) {
        try {
            amount = evaluate(node_->text, *scope_);
        } catch (const std::runtime_error &error) {
            fail("in " + quote(node_->text) + ", " + error.what());
        }
    } else {
        require(Node::Kind::number, "a number");
    }
    if (!(std::abs(amount.value) <= largest_number)) fail(brief(amount.value) + " is out of range");
    return amount;
}

double Entry::value(std::string_view unit) const {
    return blamed_for([&] { return value_as(amount(), unit, *scope_); });
}

double Entry::positive(std::string_view unit) const {
    const double size = value(unit);
    if (!(size >= 1 / largest_number)) fail("this must be positive");
    return size;
}

double Entry::not_negative(std::string_view unit) const {
    const double size = value(unit);
    if (size < 0) fail("this cannot be negative");
    return size;
}

std::size_t Entry::count(std::size_t least, std::size_t most) const {
    const double number = value("");
    if (number != std::round(number) || number < static_cast<double>(least) || number > static_cast<double>(most))
        fail("a whole number from " + std::to_string(least) + " to " + std::to_string(most) + " is due here");
    return static_cast<std::size_t>(number);
}

Vector Entry::vector(std::string_view unit) const {
    const std::vector<Entry> parts = items(3, "[x, y, z]");
    return {parts[0].value(unit), parts[1].value(unit), parts[2].value(unit)};
}

Vector Entry::direction() const {
    const Vector given = vector("");
    if (!(norm(given) >= 1 / largest_number)) fail("the zero vector has no direction");
    return scaled(1 / norm(given), given);
}

double Entry::length() const {
    const Amount given = amount();
    return given.is_bare() ? given.value : value("m") / scope_->length.metres;
}

double Entry::positive_length() const {
    if (!(length() > 0)) fail("this must be positive");
    return length();
}

Point Entry::point() const {
    const std::vector<Entry> parts = items(2, "[r, z]");
    return {parts[0].length(), parts[1].length()};
}

Vector Entry::position() const {
    if (is(Node::Kind::list) && node_->children.size() == 2) return {point().x, 0, point().y};
    const std::vector<Entry> parts = items(3, "[r, z] or [x, y, z]");
    return {parts[0].length(), parts[1].length(), parts[2].length()};
}

}  // namespace cli
