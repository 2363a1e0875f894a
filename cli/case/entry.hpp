// A value of a case file, read as what it has to be. Each refusal gives its line.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/expression.hpp"
#include "base/text.hpp"
#include "case/document.hpp"
#include "curves/point.hpp"

namespace cli {

// It has its line already.
struct CaseError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Entry {
  public:
    // The node and the scope must outlive it. The path is like "surface.rod.potential".
    Entry(const Node &node, const Scope &scope, std::string path = "");

    [[nodiscard]] const std::string &key() const { return node_->key; }
    [[nodiscard]] const Scope &scope() const { return *scope_; }
    [[nodiscard]] bool is(Node::Kind kind) const { return node_->kind == kind; }
    [[nodiscard]] bool is_written_like(const Entry &other) const;
    [[noreturn]] void fail(const std::string &message) const;

    // Gives this entry's line to whatever the call throws.
    template <class Call>
    [[nodiscard]] auto blamed_for(Call call) const {
        try {
            return call();
        } catch (const CaseError &) {
            throw;
        } catch (const std::runtime_error &error) {
            fail(error.what());
        }
    }

    // ---- Of a table
    void allow(const Words &keys) const;
    [[nodiscard]] std::vector<Entry> members() const;
    [[nodiscard]] std::optional<Entry> find(const std::string &key) const;
    [[nodiscard]] bool has(const std::string &key) const { return find(key).has_value(); }
    [[nodiscard]] Entry at(const std::string &key) const;
    // The one of these keys that it has, if any. It is refused if it has several.
    [[nodiscard]] std::optional<Entry> one_of(const Words &keys) const;
    // In SI, and zero if the key is absent.
    [[nodiscard]] double value_or_zero(const std::string &key, std::string_view unit) const;
    [[nodiscard]] Vector vector_or_zero(const std::string &key, std::string_view unit) const;

    // ---- Of a list
    [[nodiscard]] std::vector<Entry> items() const;
    // What is not a list stands for a list of itself.
    [[nodiscard]] std::vector<Entry> one_or_more() const;
    // `form` shows what is due, as in "[r, z]".
    [[nodiscard]] std::vector<Entry> items(std::size_t count, const std::string &form) const;

    // ---- Of a value
    [[nodiscard]] const std::string &text() const;
    // One of the choices, which may be written in any letter case, and with _ or a blank for -.
    [[nodiscard]] std::string choice(const Words &choices, const std::string &plural) const;
    [[nodiscard]] bool flag() const;
    [[nodiscard]] Amount amount() const;
    // In SI. The unit says what kind of quantity is due.
    [[nodiscard]] double value(std::string_view unit) const;
    [[nodiscard]] double positive(std::string_view unit) const;
    [[nodiscard]] double not_negative(std::string_view unit) const;
    [[nodiscard]] std::size_t count(std::size_t least, std::size_t most) const;
    // [x, y, z]
    [[nodiscard]] Vector vector(std::string_view unit) const;
    // Of unit length.
    [[nodiscard]] Vector direction() const;

    // ---- In the case's unit of length
    [[nodiscard]] double length() const;
    [[nodiscard]] double positive_length() const;
    // [r, z]
    [[nodiscard]] Point point() const;
    // [x, y, z], or [r, z] for (r, 0, z)
    [[nodiscard]] Vector position() const;

  private:
    void require(Node::Kind kind, const std::string &what) const;

    const Node *node_;
    const Scope *scope_;
    std::string path_;
};

}  // namespace cli
