// Words in messages, and text in any encoding.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace cli {

using Words = std::vector<std::string>;

// Between single quotes, printable, and cut short if it is long.
std::string quote(std::string_view text);
// Of ASCII letters alone.
std::string lowercase(std::string_view text);
std::string_view trimmed(std::string_view text);
bool contains(const Words &words, std::string_view word);
std::string joined(const Words &words, std::string_view separator);
// As in "a, b and c".
std::string listed(const Words &words, const char *conjunction = "and");
// As in "1 line" and "2 lines".
std::string counted(std::size_t count, const std::string &noun);
// With six digits, for a message.
std::string brief(double value);

// What follows the refusal of a word: the nearest of the choices, and then all of them, which are called `plural`.
std::string suggestion(std::string_view word, const Words &choices, const std::string &plural);

// The bytes in the UTF-8 sequence that starts the text, or 0 if it is not a valid one of two bytes or more.
std::size_t sequence_length(std::string_view text);
bool is_utf8(std::string_view text);
std::string utf8_of(unsigned code_point);
// Valid UTF-8 that XML allows and a terminal only shows. Stray bytes are taken as Latin-1, and controls become blanks.
std::string printable(std::string_view text);
// To UTF-8, from an encoding by its name for iconv. Throws if the bytes are not of that encoding.
std::string decoded(std::string_view bytes, const std::string &encoding);
// Converts UTF-16 and UTF-32, drops a byte-order mark, and ends each line with a line feed. Other bytes stay.
std::string plain_lines(std::string_view bytes);

}  // namespace cli
