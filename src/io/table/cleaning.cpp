#include "io/table/cleaning.hpp"

#include <algorithm>

#include "support/error.hpp"

namespace axibie::table {
namespace {

// Of a column's scale. Values computed in single precision are off by the first, however many digits they show. A gap
// beyond the second is meant, however few.
constexpr double least_tolerance = 2e-7, greatest_tolerance = 2e-3;

void refuse_other_side(const Column &radial, double tolerance, std::span<const Line> rows) {
    const std::vector<double> &r = radial.values;
    const auto negative = std::find_if(r.begin(), r.end(), [&](double value) { return value < -tolerance; });
    if (negative == r.end()) return;
    const bool both_sides = std::any_of(r.begin(), r.end(), [&](double value) { return value > tolerance; });
    fail(AXIBIE_ERROR_FILE, "line ", rows[negative - r.begin()].number, ", column ", radial.place + 1,
         ": the radius is negative; ",
         both_sides ? "if the table outlines both sides of the axis, keep the rows of one side, or else "
                    : "change its sign, or ",
         R"(pass other columns, like "z,r" or "r,z")");
}

// Moves the first point and its repeats.
template <class Iterator>
void move_end(Iterator end, const Iterator &stop, double to) {
    for (const double from = *end; end != stop && *end == from; ++end) *end = to;
}

}  // namespace

double tolerance_at(const Column &column, double scale) {
    return std::clamp(1.001 * column.last_digit, least_tolerance * scale, greatest_tolerance * scale);
}

double extent_of(const Column &column) {
    const auto [lowest, highest] = std::minmax_element(column.values.begin(), column.values.end());
    return *highest - *lowest;
}

double axis_tolerance(const Column &column) {
    const auto [lowest, highest] = std::minmax_element(column.values.begin(), column.values.end());
    return tolerance_at(column, std::max(-*lowest, *highest));
}

void clean_profile(Column &radial, Column &axial, std::span<const Line> rows) {
    std::vector<double> &r = radial.values, &z = axial.values;
    const double tolerance = axis_tolerance(radial);
    refuse_other_side(radial, tolerance, rows);
    for (double &value : r) value = value > 0 ? value : 0;

    const bool nearly_closed = r.size() > 3 &&
                               std::abs(r.back() - r.front()) <= tolerance_at(radial, extent_of(radial)) &&
                               std::abs(z.back() - z.front()) <= tolerance_at(axial, extent_of(axial));
    if (r.front() <= tolerance) move_end(r.begin(), r.end(), 0);
    if (r.back() <= tolerance) move_end(r.rbegin(), r.rend(), 0);
    // Two ends on the axis close a solid as they are, however thin it is there.
    if (nearly_closed && r.front() > 0) {
        const double last_r = r.back(), last_z = z.back();
        for (std::size_t i = r.size() - 1; i > 0 && r[i] == last_r && z[i] == last_z; --i) {
            r[i] = r.front();
            z[i] = z.front();
        }
    }
}

}  // namespace axibie::table
