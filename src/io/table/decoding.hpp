// From the bytes of a text file, in whatever encoding, to plain UTF-8.
#pragma once

#include <string>
#include <string_view>

namespace axibie::table {

// Reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and other bytes as Windows-1252. Line ends become
// "\n", and typographic spaces, minus signs and quotes become their ASCII forms. Refuses binary files.
std::string decode_text(std::string_view bytes);

}  // namespace axibie::table
