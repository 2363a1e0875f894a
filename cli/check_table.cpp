// axibie check: what a table was read as.
#include "base/files.hpp"
#include "commands.hpp"
#include "curve_summary.hpp"
#include "library.hpp"
#include "output.hpp"
#include "plot/section.hpp"

namespace cli {
namespace {

void print_json(const Profile &profile, const Request &request) {
    json::Members members{{"rows", std::to_string(profile.integer("table_rows"))},
                          {"closed", json::boolean(profile.closed())},
                          {"corners", json_of(profile.curve().corners())}};
    for (const char *key : {"r_max", "z_min", "z_max", "arc_length", "area", "volume"}) {
        members.emplace_back(key, json::number(profile.real(key)));
    }
    if (request.units) members.emplace_back("length_unit", json::string(request.units->name));
    json::print(profile.members(members));
}

void print_text(const Profile &profile, const Request &request) {
    const double tolerance = request.tolerance;
    const auto value = [&](const char *key) { return rounded(profile.real(key), tolerance); };
    const auto unit = [&](const char *power) { return request.units ? " " + request.units->name + power : ""; };
    print_row("file", profile.path());
    print_row("columns", profile.word("columns"));
    if (!profile.table_unit().empty()) print_row("unit", profile.table_unit());
    print_row("rows", std::to_string(profile.integer("table_rows")));
    print_row("shape", profile.closed() ? "closed solid" : "open sheet (--close makes a solid of it)");
    if (!profile.closure().empty()) print_row("closure", profile.closure());
    print_row("z", value("z_min") + " to " + value("z_max") + unit(""));
    print_row("largest radius", value("r_max") + unit(""));
    print_row("arc length", value("arc_length") + unit(""));
    print_row(profile.closed() ? "area" : "area of one face", value("area") + unit("^2"));
    if (profile.closed()) print_row("volume", value("volume") + unit("^3"));
    print_row("corners", std::to_string(profile.integer("corners")));
    for (const auto &[place, degrees] : profile.curve().corners()) {
        print_row("  " + rounded(degrees, 1e-4) + " degrees",
                  "at r = " + rounded(place.x, tolerance) + ", z = " + rounded(place.y, tolerance) + unit(""));
    }
}

void write_plot(const Profile &profile, const Request &request) {
    Section section{request.units ? request.units->name : profile.table_unit()};
    section.surfaces.push_back({profile.closed() ? "closed solid" : "open sheet", ""});
    section.regions.push_back({"", {}, true});
    section.add(profile.curve());
    Svg svg(profile.path());
    draw_section(svg, section);
    write_file(*request.plot, svg.document());
}

}  // namespace

void check_table(const Request &request) {
    const Profile profile(request.files.front(), request);
    if (request.json) {
        print_json(profile, request);
    } else {
        print_text(profile, request);
    }
    if (request.plot) write_plot(profile, request);
    if (request.vtk) {
        Solver solver("laplace-dirichlet-exterior", request);
        solver.add(profile);
        solver.fix_angles(picture_angles);
        solver.write_vtk(*request.vtk);
    }
}

}  // namespace cli
