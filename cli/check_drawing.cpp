// axibie check: what a drawing was read as.
#include "base/files.hpp"
#include "commands.hpp"
#include "curve_summary.hpp"
#include "library.hpp"
#include "open_drawing.hpp"
#include "plot/section.hpp"

namespace cli {
namespace {

struct Layer {
    std::string name;
    std::vector<Curve> curves{};
};

// A curve that the library refuses is still drawn.
Layer add_layer(const std::string &name, const std::vector<Chain> &chains, Section &section) {
    constexpr int steps = 64;
    Layer layer{name};
    section.surfaces.push_back({name, ""});
    for (const Chain &chain : chains) {
        try {
            section.add(layer.curves.emplace_back(chain));
        } catch (const std::runtime_error &error) {
            warn("layer " + quote(name) + ": " + error.what());
            for (const Piece &piece : chain) section.add(piece.polyline(steps));
        }
    }
    return layer;
}

}  // namespace

void check_drawing(const Request &request) {
    const std::string &path = request.files.front();
    const NamedDrawing drawing = open_drawing(path, request);
    Section section{drawing.unit};
    std::vector<Layer> layers;
    layers.reserve(drawing.chains.size());
    for (std::size_t i = 0; i < drawing.chains.size(); ++i)
        layers.push_back(add_layer(drawing.layers[i], drawing.chains[i], section));
    for (const DrawingFault &fault : drawing.faults) {
        warn(fault.message);
        section.faults.push_back({fault.place, fault.message});
    }

    if (request.json) {
        Words items;
        for (const Layer &layer : layers)
            items.push_back(json::object({{"name", json::string(layer.name)}, {"curves", json_of(layer.curves)}}));
        json::print({{"file", json::string(path)},
                     {"length_unit", json::string(drawing.unit)},
                     {"layers", json::array(items)},
                     {"notes", json::strings(notes())}});
    } else {
        print_row("file", path);
        print_row("unit", drawing.unit.empty() ? "none is named" : drawing.unit);
        for (const Layer &layer : layers) {
            print_row("layer " + layer.name, counted(layer.curves.size(), "curve"));
            print_curves(layer.curves, drawing.unit, request.tolerance);
        }
    }
    if (!request.plot) return;
    Svg svg(path);
    draw_section(svg, section);
    write_file(*request.plot, svg.document());
}

}  // namespace cli
