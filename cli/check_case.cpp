// axibie check: what a case file was read as, at the pictured step of its sweep.
#include "base/files.hpp"
#include "case/opening.hpp"
#include "case/pictures.hpp"
#include "case/runner.hpp"
#include "commands.hpp"
#include "curve_summary.hpp"

namespace cli {
namespace {

std::vector<Curve> curves_of(const Device &device, const Part &surface) {
    std::vector<Curve> curves;
    for (const PlacedCurve &placed : device.layout.curves) {
        if (placed.surface == surface.name) curves.push_back(placed.curve);
    }
    return curves;
}

Words names_of(const std::vector<Part> &parts) {
    Words names;
    for (const Part &part : parts) names.push_back(part.name);
    return names;
}

Words reports_of(const Case &step) {
    Words names;
    for (const Report &report : step.reports) names.push_back(report.name);
    return names;
}

void print_text(const Case &step, const CaseFile &file) {
    const Device &device = step.device;
    const std::string &unit = step.scope->length.name;
    if (!step.title.empty()) print_row("title", step.title);
    print_row("physics", step.physics);
    print_row("unit", unit);
    for (const Part &surface : device.surfaces) {
        print_row("surface " + surface.name, surface.kind);
        print_curves(curves_of(device, surface), unit, step.tolerance);
    }
    if (device.plane)
        print_row("plane " + device.plane->name,
                  device.plane->kind + ", at z = " + brief(device.layout.plane->z) + " " + unit);
    print_row("regions", joined(names_of(device.regions), ", "));
    for (const Part &source : device.sources) print_row("source", source.kind);
    if (file.swept())
        print_row("sweep", counted(file.steps(), "step") + " from " + file.label_of(0) + " to " +
                               file.label_of(file.steps() - 1));
    for (const std::string &name : reports_of(step)) print_row("report", name);
}

void print_json(const Case &step, const CaseFile &file, const Request &request) {
    Words surfaces;
    for (const Part &surface : step.device.surfaces) {
        surfaces.push_back(json::object({{"name", json::string(surface.name)},
                                         {"condition", json::string(surface.kind)},
                                         {"curves", json_of(curves_of(step.device, surface))}}));
    }
    json::print({{"file", json::string(request.files.front())},
                 {"title", json::string(step.title)},
                 {"physics", json::string(step.physics)},
                 {"length_unit", json::string(step.scope->length.name)},
                 {"surfaces", json::array(surfaces)},
                 {"regions", json::strings(names_of(step.device.regions))},
                 {"steps", std::to_string(file.steps())},
                 {"reports", json::strings(reports_of(step))},
                 {"notes", json::strings(notes())}});
}

}  // namespace

void check_case(const Request &request) {
    OpenCase open(request);
    const Case step = open.at(open.file().pictured_step());
    for (const std::string &words : step.device.notes) note(words);
    for (const DrawingFault &fault : step.device.faults) warn(fault.message);
    if (request.json) {
        print_json(step, open.file(), request);
    } else {
        print_text(step, open.file());
    }
    // The picture is most needed where the library refuses the case.
    if (request.plot) {
        Svg svg(open.title_of(step));
        draw_section(svg, section_of(step));
        write_file(*request.plot, svg.document());
    }
    try {
        check_problem(step.study.problem);
    } catch (const std::runtime_error &error) {
        throw std::runtime_error(open.place_of(open.file().pictured_step()) + ": " + error.what());
    }
}

}  // namespace cli
