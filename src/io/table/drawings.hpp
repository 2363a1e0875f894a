// Files from CAD programs, which hold numbers but are no tables.
#pragma once

#include <string_view>

namespace axibie::table {

// Each refuses a DXF or STL file by name. The first takes a file's bytes, and the second its decoded text.
void refuse_binary_drawing(std::string_view bytes);
void refuse_text_drawing(std::string_view text);

}  // namespace axibie::table
