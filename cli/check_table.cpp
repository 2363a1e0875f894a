// axibie check: what a table was read as.
#include <numbers>

#include "commands.hpp"
#include "library.hpp"
#include "output.hpp"

namespace cli {
namespace {

struct Corner {
    double r, z, degrees;
};

std::vector<Corner> corners_of(const Profile &profile) {
    const Index count = profile.integer("corners");
    std::vector<double> r(count), z(count), angles(count);
    check(axibie_curve_get_corners(profile.get(), count, r.data(), z.data(), angles.data()));
    std::vector<Corner> corners(count);
    for (Index i = 0; i < count; ++i) corners[i] = {r[i], z[i], angles[i] * 180 / std::numbers::pi};
    return corners;
}

void print_json(const Profile &profile) {
    std::vector<std::string> corners;
    for (const auto &[r, z, degrees] : corners_of(profile)) {
        corners.push_back(
            json::object({{"r", json::number(r)}, {"z", json::number(z)}, {"angle_deg", json::number(degrees)}}));
    }
    json::Members members{{"rows", std::to_string(profile.integer("table_rows"))},
                          {"closed", json::boolean(profile.closed())},
                          {"corners", json::array(corners)}};
    for (const char *key : {"r_max", "z_min", "z_max", "arc_length", "area", "volume"}) {
        members.emplace_back(key, json::number(profile.real(key)));
    }
    json::print(profile.members(members));
}

void print_text(const Profile &profile, double tolerance) {
    const auto value = [&](const char *key) { return rounded(profile.real(key), tolerance); };
    print_row("file", profile.path());
    print_row("columns", profile.word("columns"));
    if (!profile.table_unit().empty()) print_row("unit", profile.table_unit());
    print_row("rows", std::to_string(profile.integer("table_rows")));
    print_row("shape", profile.closed() ? "closed solid" : "open sheet (--close makes a solid of it)");
    if (!profile.closure().empty()) print_row("closure", profile.closure());
    print_row("z", value("z_min") + " to " + value("z_max"));
    print_row("largest radius", value("r_max"));
    print_row("arc length", value("arc_length"));
    print_row(profile.closed() ? "area" : "area of one face", value("area"));
    if (profile.closed()) print_row("volume", value("volume"));
    print_row("corners", std::to_string(profile.integer("corners")));
    for (const auto &[r, z, degrees] : corners_of(profile)) {
        print_row("  " + rounded(degrees, 1e-4) + " degrees",
                  "at r = " + rounded(r, tolerance) + ", z = " + rounded(z, tolerance));
    }
}

}  // namespace

void check_table(const Request &request) {
    const Profile profile(request.files.front(), request);
    if (request.json) {
        print_json(profile);
    } else {
        print_text(profile, request.tolerance);
    }
    if (request.vtk) {
        Solver solver("laplace-dirichlet-exterior", request);
        solver.add(profile);
        solver.fix_angles(picture_angles);
        solver.write_vtk(*request.vtk);
    }
}

}  // namespace cli
