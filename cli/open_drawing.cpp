#include "open_drawing.hpp"

#include "library.hpp"

namespace cli {

NamedDrawing open_drawing(const std::string &path, const Request &request) {
    const DxfFile file = read_dxf(path_to_read(path));
    const std::string prefix = printable(path) + ": ";
    Words all, names;
    std::vector<LayerUse> uses;
    for (const DxfLayer &layer : file.layers) {
        all.push_back(layer.name);
        const auto is_its_name = [&](const std::string &name) { return file.layer(name) == &layer; };
        if (request.layers.empty() ? layer.is_hidden
                                   : std::none_of(request.layers.begin(), request.layers.end(), is_its_name))
            continue;
        names.push_back(layer.name);
        // With no case there are no conditions, so `check` lets the first layer keep what two share.
        uses.push_back({&layer, request.command == "check"});
    }
    for (const std::string &name : request.layers) {
        if (file.layer(name) == nullptr)
            throw std::runtime_error(prefix + "there are no curves on a layer " + quote(name) +
                                     suggestion(name, all, "layers with curves"));
    }
    if (uses.empty())
        throw std::runtime_error(prefix + "there is no line, arc, ellipse, polyline or spline on a visible layer");
    if (!request.axis)
        throw UsageError(prefix + "say which axis of the drawing is the axis of revolution, with --axis x or --axis y");
    try {
        NamedDrawing drawing{prepare_drawing(file, uses,
                                             {*request.axis, request.origin, request.side, request.drawing_units,
                                              request.units, request.join, request.smallest_gap}),
                             names};
        for (const std::string &words : drawing.notes) note(prefix + words);
        return drawing;
    } catch (const std::runtime_error &error) {
        throw std::runtime_error(prefix + error.what());
    }
}

}  // namespace cli
