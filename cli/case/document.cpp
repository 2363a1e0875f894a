// The only file that sees toml++. It compiles the parser in, so that the command needs no further shared library.
#include "case/document.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/text.hpp"

#define TOML_ENABLE_FORMATTERS 0
// Some bad input reaches an assertion of the parser just before the error that describes it.
#undef NDEBUG
#define TOML_ASSERT(condition) static_cast<void>(0)
#include <toml++/toml.h>

namespace cli {
namespace {

[[noreturn]] void fail(std::size_t line, const std::string &message) {
    throw std::runtime_error("line " + std::to_string(line) + ": " + message);
}

// The bytes of the string that starts the text, with its quotes.
std::size_t string_length(std::string_view text, std::size_t line) {
    const char mark = text.front();
    const bool is_long = text.starts_with(std::string(3, mark));
    const std::string_view fence = text.substr(0, is_long ? 3 : 1);
    for (std::size_t at = fence.size(); at < text.size(); ++at) {
        if (text[at] == '\n' && !is_long) return at;
        if (text.substr(at).starts_with(fence))
            return is_long ? std::min(text.find_first_not_of(mark, at), text.size()) : at + 1;
        if (text[at] != '\\' || mark != '"') continue;
        const std::size_t next = text.find_first_not_of(" \t\n", ++at);
        if (next != std::string_view::npos && static_cast<unsigned char>(text[next]) >= 0x80)
            fail(line,
                 "a backslash in this text is followed by a letter that is not ASCII; put the text in 'single quotes'");
    }
    return text.size();
}

// Follows the punctuation of a file, outside its strings and comments.
class Nesting {
  public:
    void take(char sign) {
        if (sign == '[' || sign == '{') open_ += sign;
        if ((sign == ']' || sign == '}') && !open_.empty()) open_.pop_back();
        dots_ = sign == '.' ? dots_ + 1 : sign == '\n' || sign == '=' || sign == ',' ? 0 : dots_;
        if (sign == '=' || sign == '}') is_key_ = false;
        if ((sign == '\n' && open_.empty()) || sign == '{' || (sign == ',' && open_.ends_with('{'))) is_key_ = true;
        last_ = sign;
    }

    [[nodiscard]] int depth() const { return static_cast<int>(open_.size()) + dots_; }
    [[nodiscard]] bool may_start_string() const {
        return is_key_ || std::string_view(" \t\n=[,").find(last_) != std::string_view::npos;
    }

  private:
    std::string open_;
    int dots_ = 0;
    bool is_key_ = true;
    char last_ = '\n';
};

// toml++ recurses once for each dot of a key, with no limit. Its test for a blank is undefined for some letters beyond
// ASCII, so those may only reach it within a string or a comment.
void screen(std::string_view text) {
    std::size_t line = 1;
    Nesting nesting;
    while (!text.empty()) {
        const char next = text.front();
        std::size_t length = 1;
        if (next == '"' || next == '\'') {
            if (!nesting.may_start_string())
                fail(line, R"(a quote is out of place; a length in inches looks like "5 in")");
            length = string_length(text, line);
        }
        if (next == '#') length = std::min(text.find('\n'), text.size());
        if (text.starts_with("\u00A0"))
            fail(line, "this line has a no-break space, as text from a web page may; type a plain blank");
        if (static_cast<unsigned char>(next) >= 0x80) {
            fail(line, quote(text.substr(0, sequence_length(text))) +
                           " may only stand in a comment, or between straight quotes like \"these\"");
        }
        nesting.take(next);
        if (nesting.depth() > deepest_nesting)
            fail(line, "a case nests its lists and tables at most " + std::to_string(deepest_nesting) + " deep");
        line += std::count(text.begin(), text.begin() + length, '\n');
        text.remove_prefix(length);
    }
}

Node converted(const toml::node &source) {
    Node node;
    node.line = std::max<std::size_t>(1, source.source().begin.line);
    if (const toml::table *table = source.as_table()) {
        std::vector<const toml::key *> keys;
        for (const auto &member : *table) keys.push_back(&member.first);
        std::sort(keys.begin(), keys.end(), [](auto *a, auto *b) { return a->source().begin < b->source().begin; });
        for (const toml::key *key : keys)
            node.children.emplace_back(converted(*table->get(key->str()))).key = key->str();
    } else if (const toml::array *list = source.as_array()) {
        node.kind = Node::Kind::list;
        for (const toml::node &item : *list) node.children.push_back(converted(item));
    } else if (source.is_string()) {
        node.kind = Node::Kind::text;
        node.text = source.as_string()->get();
    } else if (source.is_boolean()) {
        node.kind = Node::Kind::flag;
        node.number = source.as_boolean()->get() ? 1 : 0;
    } else if (source.is_number()) {
        node.kind = Node::Kind::number;
        node.number =
            source.is_integer() ? static_cast<double>(source.as_integer()->get()) : source.as_floating_point()->get();
    } else {
        node.kind = Node::Kind::date;
    }
    return node;
}

// The usual slips of someone new to TOML, from the line and the column of a syntax error.
std::string hint_for(std::string_view text, const toml::source_position &place) {
    for (std::size_t line = 1; line < place.line; ++line)
        text.remove_prefix(std::min(text.find('\n'), text.size() - 1) + 1);
    const std::string_view line = trimmed(text.substr(0, text.find('\n')));
    std::string hint = line.empty() ? "" : ", in " + quote(line);
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos) return hint;
    const std::string_view value = line.substr(equals + 1, line.find('#', equals) - equals - 1);
    if (value.find('\\') != std::string_view::npos) return hint + "; write a path with / between its folders";
    if (value.find_first_of("\"'[{") != std::string_view::npos) return hint;
    if (value.find(',') != std::string_view::npos)
        return hint + "; a number has a decimal point, and a list has [brackets]";
    return hint +
           R"(; a word, or a number with a unit, needs quotes, as in "5 mm", and a number looks like 0.5 or 1e3)";
}

}  // namespace

Node parse_document(std::string_view bytes) {
    std::string text = plain_lines(bytes);
    if (!is_utf8(text)) text = decoded(text, "CP1252");
    text += '\n';
    screen(text);
    try {
        return converted(toml::parse(text));
    } catch (const toml::parse_error &error) {
        std::string reason = printable(error.description());
        if (reason.starts_with("Error while")) reason.front() = 'e';
        const bool is_repeat = reason.find("redefine") != std::string::npos;
        fail(error.source().begin.line, reason + (is_repeat ? "" : hint_for(text, error.source().begin)));
    }
}

}  // namespace cli
