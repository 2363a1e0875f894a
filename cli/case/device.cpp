#include "case/device.hpp"

#include "case/shapes.hpp"

namespace cli {
namespace {

// docs/cases.md states these. The last two are the library's.
constexpr std::size_t most_surfaces = 1000, most_regions = 256, longest_name = 255;

Words operator+(Words first, const Words &second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

// Checks the keys against those of the option that `key` chooses, and returns its name.
std::string chosen(const Entry &entry, const std::string &key, const std::vector<Option> &options, Words keys) {
    Words names, all;
    for (const Option &option : options) {
        names.push_back(option.name);
        for (const std::string &own : option.keys) {
            if (!contains(all, own)) all.push_back(own);
        }
    }
    keys.push_back(key);
    if (!entry.has(key)) {
        entry.allow(all + keys);
        entry.fail("the key " + quote(key) + " is missing; it is one of " + listed(names, "or"));
    }
    std::string name = entry.at(key).choice(names, key + "s");
    const Words &own =
        std::find_if(options.begin(), options.end(), [&](const Option &option) { return option.name == name; })->keys;
    for (const Entry &member : entry.members()) {
        if (contains(all, member.key()) && !contains(own, member.key()))
            member.fail("this key does not go with the " + key + " " + quote(name) + ", which takes " +
                        (own.empty() ? "no value" : listed(own)));
    }
    entry.allow(own + keys);
    return name;
}

class DeviceReader {
  public:
    DeviceReader(const Entry &root, const Vocabulary &vocabulary, Inputs &inputs)
        : device_{root}, vocabulary_(vocabulary), inputs_(inputs) {
        for (const Entry &surface : named_tables("surface", most_surfaces)) read_surface(surface);
        if (root.has("drawing")) read_drawing(root.at("drawing"));
        for (const Part &surface : device_.surfaces) add_curves(surface);
        if (root.has("plane")) read_plane(root.at("plane"));
        for (const Entry &region : named_tables("region", most_regions)) read_region(region);
        if (!root.has("source")) return;
        for (const Entry &source : root.at("source").one_or_more())
            device_.sources.push_back({"", chosen(source, "kind", vocabulary.sources, {}), source});
    }

    Device take() { return std::move(device_); }

  private:
    [[nodiscard]] std::vector<Entry> named_tables(const std::string &key, std::size_t most) const {
        const std::string form = "[" + key + ".NAME]", advice = "start each " + key + " with a line " + form;
        if (!device_.root.has(key)) device_.root.fail("a case needs at least one " + form);
        const Entry all = device_.root.at(key);
        if (!all.is(Node::Kind::table) || all.members().empty()) all.fail(advice);
        if (all.members().size() > most) all.fail("a case holds at most " + counted(most, key));
        for (const Entry &member : all.members()) {
            if (!member.is(Node::Kind::table)) member.fail(advice);
        }
        return all.members();
    }

    std::string new_name(const std::string &name, const Entry &entry) {
        if (name.empty() || name.size() > longest_name || printable(name) != name)
            entry.fail("a name has 1 to " + std::to_string(longest_name) + " bytes, and no control characters");
        if (contains(names_, name))
            entry.fail("the name " + quote(name) + " is taken; each surface and each region needs its own");
        return names_.emplace_back(name);
    }

    void read_surface(const Entry &entry) {
        const std::string condition = chosen(entry, "condition", vocabulary_.conditions,
                                             shape_keys() + Words{"table", "layer", "origin", "axis"});
        device_.surfaces.push_back({new_name(entry.key(), entry), condition, entry,
                                    entry.has("origin") ? entry.at("origin").position() : Vector{}});
        if (device_.root.has("drawing")) return;
        if (entry.has("layer")) entry.at("layer").fail("a layer needs a [drawing] with the key 'file'");
        if (!has_shape(entry))
            entry.fail("the surface has no shape; give it " + listed(shape_keys() + Words{"table", "layer"}, "or"));
    }

    static bool has_shape(const Entry &entry) {
        return entry.has("table") || std::any_of(shape_keys().begin(), shape_keys().end(),
                                                 [&](const std::string &key) { return entry.has(key); });
    }

    static DrawingOptions options_of(const Entry &entry) {
        DrawingOptions options;
        options.option_prefix = "drawing.";
        if (!entry.has("axis"))
            entry.fail(R"(say which axis of the drawing is the axis of revolution, with axis = "x" or axis = "y")");
        options.axis = entry.at("axis").choice({"x", "y"}, "axes").front();
        options.wanted = entry.scope().length;
        if (const auto units = entry.find("units"))
            options.drawn_in = units->blamed_for([&] { return length_unit(units->text()); });
        if (entry.has("side"))
            options.side = entry.at("side").choice({"positive", "negative"}, "sides") == "positive" ? 1 : -1;
        if (entry.has("origin")) {
            const std::vector<Entry> parts = entry.at("origin").items(2, "[x, y]");
            options.origin = {parts[0].value(""), parts[1].value("")};
        }
        if (entry.has("join")) options.join = entry.at("join").positive_length();
        if (entry.has("smallest_gap")) options.smallest_gap = entry.at("smallest_gap").positive_length();
        return options;
    }

    static const DxfLayer *layer_named(const DxfFile &file, const std::string &name, const Entry &entry) {
        if (const DxfLayer *layer = file.layer(name)) return layer;
        Words names;
        for (const DxfLayer &layer : file.layers) names.push_back(layer.name);
        entry.fail("the drawing has no curves on a layer " + quote(name) +
                   suggestion(name, names, "layers with curves"));
    }

    void read_drawing(const Entry &entry) {
        entry.allow({"file", "axis", "units", "origin", "side", "ignore", "join", "smallest_gap"});
        const DrawingOptions options = options_of(entry);
        const DxfFile &file = inputs_.drawing(entry.at("file"));
        std::vector<LayerUse> uses;
        std::vector<const Part *> users;
        std::vector<const DxfLayer *> claimed;
        const auto claim = [&](const std::string &name, const Entry &place) {
            const DxfLayer *layer = layer_named(file, name, place);
            if (std::count(claimed.begin(), claimed.end(), layer) > 0)
                place.fail("the layer " + quote(name) + " is named twice");
            return claimed.emplace_back(layer);
        };
        for (const Part &surface : device_.surfaces) {
            const Entry &own = surface.entry;
            // An interface with nothing on it only says where materials meet, and another surface there says so too.
            const bool yields = surface.kind == "interface" && own.members().size() == (own.has("layer") ? 2U : 1U);
            if (!own.has("layer") && !has_shape(own)) uses.push_back({claim(surface.name, own), yields});
            for (const Entry &name : own.has("layer") ? own.at("layer").one_or_more() : std::vector<Entry>())
                uses.push_back({claim(name.text(), name), yields});
            users.resize(uses.size(), &surface);
        }
        for (const Entry &name : entry.has("ignore") ? entry.at("ignore").one_or_more() : std::vector<Entry>()) {
            // A layer of nothing but text may be listed too. If a name is misspelt, the layer that was meant is found
            // below.
            if (file.layer(name.text()) != nullptr) claim(name.text(), name);
        }
        for (const DxfLayer &layer : file.layers) {
            if (!layer.is_hidden && std::count(claimed.begin(), claimed.end(), &layer) == 0)
                entry.fail("no surface uses the layer " + quote(layer.name) +
                           "; give it a surface, or list it under 'ignore'");
        }
        if (uses.empty()) entry.fail("no surface uses a layer of the drawing");
        adopt(entry, options, uses, users);
    }

    void adopt(const Entry &entry, const DrawingOptions &options, const std::vector<LayerUse> &uses,
               const std::vector<const Part *> &users) {
        const std::string prefix = printable(entry.at("file").text()) + ": ";
        Drawing drawing;
        try {
            drawing = prepare_drawing(inputs_.drawing(entry.at("file")), uses, options);
        } catch (const std::runtime_error &error) {
            entry.fail(prefix + error.what());
        }
        for (const std::string &note : drawing.notes) device_.notes.push_back(prefix + note);
        device_.faults = drawing.faults;
        for (std::size_t i = 0; i < uses.size(); ++i) {
            if (drawing.chains[i].empty())
                users[i]->entry.fail("nothing is left of the layer " + quote(uses[i].layer->name) +
                                     ", as it lies on the axis, beyond it or along another layer");
            for (const Chain &chain : drawing.chains[i])
                drawn_[users[i]->name].push_back(users[i]->entry.blamed_for([&] { return Curve(chain); }));
        }
    }

    void add_curves(const Part &surface) {
        std::vector<Curve> curves = drawn_[surface.name];
        for (const Entry &member : surface.entry.members()) {
            if (contains(shape_keys(), member.key())) {
                for (const Curve &curve : read_shapes(member)) curves.push_back(curve);
            } else if (member.key() == "table") {
                for (const Entry &table : member.one_or_more()) curves.push_back(inputs_.table(table, device_.notes));
            }
        }
        const Vector axis = surface.entry.has("axis") ? surface.entry.at("axis").direction() : Vector{0, 0, 1};
        for (const Curve &curve : curves) device_.layout.curves.push_back({surface.name, curve, surface.origin, axis});
    }

    void read_plane(const Entry &entry) {
        if (vocabulary_.plane_conditions.empty())
            entry.fail("this physics has no infinite plane; draw a wide disk or a vessel");
        std::vector<Option> conditions;
        for (const std::string &name : vocabulary_.plane_conditions) conditions.push_back({name});
        const std::string condition = chosen(entry, "condition", conditions, {"name", "z"});
        device_.plane = {new_name(entry.has("name") ? entry.at("name").text() : "plane", entry), condition, entry};
        device_.layout.plane = {device_.plane->name, entry.has("z") ? entry.at("z").length() : 0};
    }

    void read_region(const Entry &entry) {
        entry.allow(vocabulary_.region_keys + Words{"at", "unbounded"});
        const std::string name = new_name(entry.key(), entry);
        const bool is_unbounded = entry.has("unbounded") && entry.at("unbounded").flag();
        if (!is_unbounded && !entry.has("at"))
            entry.fail("say where the region is: with at = [r, z] for a point in it, or with unbounded = true");
        if (is_unbounded && device_.outer_region() != nullptr)
            entry.fail("the region " + quote(device_.outer_region()->name) + " is the unbounded one already");
        device_.regions.push_back({name, "", entry});
        if (is_unbounded) device_.layout.marks.push_back({name, std::nullopt});
        if (!entry.has("at")) return;
        const Entry at = entry.at("at");
        const bool is_many = at.is(Node::Kind::list) && at.items().front().is(Node::Kind::list);
        for (const Entry &point : is_many ? at.items() : std::vector{at})
            device_.layout.marks.push_back({name, point.position()});
    }

    Device device_;
    const Vocabulary &vocabulary_;
    Inputs &inputs_;
    Words names_;
    std::map<std::string, std::vector<Curve>> drawn_;
};

}  // namespace

const Part *Device::outer_region() const {
    for (const Part &region : regions) {
        if (region.entry.has("unbounded") && region.entry.at("unbounded").flag()) return &region;
    }
    return nullptr;
}

double Device::beside(const Part &surface, const std::function<double(const Part &)> &property) const {
    const double first = property(regions.front());
    if (std::all_of(regions.begin(), regions.end(), [&](const Part &region) { return property(region) == first; }))
        return first;
    const Words names = surface.entry.blamed_for([&] { return regions_beside(layout, surface.name); });
    std::optional<double> found;
    for (const Part &region : regions) {
        if (!contains(names, region.name)) continue;
        if (found && *found != property(region))
            surface.entry.fail("this condition needs one material beside it, but the surface meets " + listed(names) +
                               "; draw a surface for each");
        found = property(region);
    }
    return found.value_or(first);
}

Device read_device(const Entry &root, const Vocabulary &vocabulary, Inputs &inputs) {
    return DeviceReader(root, vocabulary, inputs).take();
}

}  // namespace cli
