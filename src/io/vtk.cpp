#include "io/vtk.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <initializer_list>

#include "io/output_file.hpp"
#include "support/error.hpp"

namespace axibie {
namespace {

constexpr Index largest_count = std::numeric_limits<std::int32_t>::max();

// The binary form is exact, and carries NaN and infinity, at which readers of the text form stop.
template <class Unsigned>
void write_big_endian(OutputFile &file, Unsigned bits) {
    std::array<char, sizeof bits> bytes{};
    for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte, bits >>= 8U) *byte = static_cast<char>(bits & 0xFFU);
    file.write({bytes.data(), bytes.size()});
}

void write_integer(OutputFile &file, Index value) { write_big_endian(file, static_cast<std::uint32_t>(value)); }

void write_reals(OutputFile &file, std::span<const double> values) {
    for (const double value : values) write_big_endian(file, std::bit_cast<std::uint64_t>(value));
    file.write("\n");
}

using Cell = std::initializer_list<Index>;

Index type_of(Cell cell) {
    constexpr Index vertex = 1, line = 3, quad = 9;
    if (cell.size() == 1) return vertex;
    return cell.size() == 2 ? line : quad;
}

template <class Visit>
void for_each_cell(std::span<const SurfacePatch> patches, Visit visit) {
    for (const SurfacePatch &patch : patches) {
        const auto point = [&](Index ring, Index angle) {
            return patch.first_point + ring % patch.rings * patch.angles + angle % patch.angles;
        };
        const bool round = patch.angles > 2, lone_ring = patch.rings == 1;
        const Index bands = lone_ring || (patch.loop && patch.rings > 2) ? patch.rings : patch.rings - 1;
        for (Index i = 0; i < bands; ++i) {
            for (Index k = 0; k < patch.angles; ++k) {
                if (round && !lone_ring) {
                    visit(Cell{point(i, k), point(i, k + 1), point(i + 1, k + 1), point(i + 1, k)});
                } else if (round) {
                    visit(Cell{point(i, k), point(i, k + 1)});
                } else if (!lone_ring) {
                    visit(Cell{point(i, k), point(i + 1, k)});
                } else {
                    visit(Cell{point(i, k)});
                }
            }
        }
    }
}

void check_sizes(std::span<const double> xyz, std::span<const SurfacePatch> patches,
                 std::span<const PointField> fields) {
    const Index points = count_of(xyz) / 3;
    if (xyz.size() % 3 != 0) fail(AXIBIE_ERROR_ARGUMENT, "VTK points need three coordinates each");
    if (points > largest_count / 5) fail(AXIBIE_ERROR_FILE, points, " points are too many for a legacy VTK file");
    for (const SurfacePatch &patch : patches) {
        if (patch.first_point < 0 || patch.first_point > points || patch.rings < 0 || patch.angles < 1 ||
            patch.rings > (points - patch.first_point) / patch.angles) {
            fail(AXIBIE_ERROR_ARGUMENT, "a VTK patch lies outside the ", points, " points");
        }
    }
    for (const PointField &field : fields) {
        const auto visible = [](char c) { return c > ' ' && c <= '~' && c != '%'; };
        if (field.name.empty() || !std::all_of(field.name.begin(), field.name.end(), visible)) {
            fail(AXIBIE_ERROR_ARGUMENT, "the name of the VTK field \"", field.name, "\" must be one ASCII word");
        }
        if (field.components < 1 || count_of(field.values) != points * field.components) {
            fail(AXIBIE_ERROR_ARGUMENT, "the VTK field \"", field.name, "\" does not fit the ", points, " points");
        }
    }
}

void write_cells(OutputFile &file, std::span<const SurfacePatch> patches) {
    Index cells = 0, entries = 0;
    for_each_cell(patches, [&](Cell cell) {
        ++cells;
        entries += 1 + count_of(cell);
    });
    file.write(text("CELLS ", cells, ' ', entries, '\n'));
    for_each_cell(patches, [&](Cell cell) {
        write_integer(file, count_of(cell));
        for (const Index point : cell) write_integer(file, point);
    });
    file.write(text("\nCELL_TYPES ", cells, '\n'));
    for_each_cell(patches, [&](Cell cell) { write_integer(file, type_of(cell)); });
    file.write("\n");
}

}  // namespace

void write_vtk(const std::string &path, std::span<const double> xyz, std::span<const SurfacePatch> patches,
               std::span<const PointField> fields) {
    check_sizes(xyz, patches, fields);
    const Index points = count_of(xyz) / 3;
    OutputFile file(path);
    file.write("# vtk DataFile Version 4.2\naxibie surface\nBINARY\nDATASET UNSTRUCTURED_GRID\n");
    file.write(text("POINTS ", points, " double\n"));
    write_reals(file, xyz);
    write_cells(file, patches);
    if (!fields.empty()) file.write(text("POINT_DATA ", points, "\nFIELD fields ", fields.size(), '\n'));
    for (const PointField &field : fields) {
        file.write(text(field.name, ' ', field.components, ' ', points, " double\n"));
        write_reals(file, field.values);
    }
    file.commit();
}

}  // namespace axibie
