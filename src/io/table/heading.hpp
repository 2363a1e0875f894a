// What the name above a column says about it.
#pragma once

#include <string>
#include <string_view>

namespace axibie::table {

// Where a name has several words, the last role in this list wins.
enum class Role : unsigned char {
    unknown,
    unnamed,     // no name, or one like "Column1"
    index,       // numbers the rows
    length,      // "position", "height": along the axis, if another column is the radius
    coordinate,  // x, y or z
    axial,
    radius,
    diameter,
    other,  // an angle, an area, a width: no coordinate of the profile
};

struct Heading {
    std::string name;
    Role role = Role::unnamed;
    std::string unit;  // in one spelling, like "mm"; "/l" for x/L; or empty

    [[nodiscard]] bool is_recognised() const { return role >= Role::length; }
};

Heading read_heading(std::string_view name);

// The usual spelling of a unit that stands alone, in brackets or not; otherwise empty.
std::string read_unit(std::string_view cell);

// The unit that a title gives to the whole table, as in "Units: mm" or "Hull, in feet" but not "A 5 m hull"; or empty.
std::string declared_unit(std::string_view title);

bool mentions_diameter(std::string_view text);

}  // namespace axibie::table
