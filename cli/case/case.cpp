#include "case/case.hpp"

#include <map>

namespace cli {
namespace {

constexpr double usual_tolerance = 1e-6;
constexpr std::size_t newest_format = 1, most_parameters = 1000;

const Words common_keys{"format",  "title",   "physics", "units",  "tolerance", "parameters", "sweep",
                        "drawing", "surface", "plane",   "region", "source",    "report",     "plot"};

const Physics &physics_of(const Entry &root) {
    Words names, keys = common_keys;
    for (const Physics &physics : known_physics()) {
        names.push_back(physics.name);
        keys.insert(keys.end(), physics.vocabulary.case_keys.begin(), physics.vocabulary.case_keys.end());
    }
    if (!root.has("physics")) {
        root.allow(keys);
        root.fail("the key 'physics' is missing from the top of the file; it is one of " + listed(names, "or"));
    }
    return known_physics()[std::find(names.begin(), names.end(), root.at("physics").choice(names, "kinds of physics")) -
                           names.begin()];
}

void require_parameter_name(const std::string &name, const Entry &entry) {
    if (!is_parameter_name(name))
        entry.fail(
            "a parameter's name has letters, digits and _, starts with no digit, and is not pi, sqrt, sin, cos or tan");
}

std::string name_set(const std::string &setting) { return std::string(trimmed(setting.substr(0, setting.find('=')))); }

Amount value_set(const std::string &text, const Scope &scope) {
    try {
        return evaluate(text, scope);
    } catch (const std::runtime_error &error) {
        throw std::runtime_error("--set: in " + quote(text) + ", " + error.what());
    }
}

bool mentions(const Node &node, const std::string &name) {
    const auto is_edge = [&](std::size_t at) {
        return at >= node.text.size() || !is_parameter_name(std::string{'a', node.text[at]});
    };
    for (auto at = node.text.find(name); at != std::string::npos; at = node.text.find(name, at + 1)) {
        if (is_edge(at - 1) && is_edge(at + name.size())) return true;
    }
    return std::any_of(node.children.begin(), node.children.end(), [&](const Node &child) {
        const bool is_word =
            child.kind == Node::Kind::text &&
            contains({"parameter", "title", "name", "quantity", "file", "condition", "unit", "units"}, child.key);
        return !is_word && mentions(child, name);
    });
}

// A parameter that nothing uses is harmless, unless it was meant to change the case.
void require_use(const Entry &parameter, const Node &document, const Words &top_keys, const Words &settings) {
    const bool is_set = std::any_of(settings.begin(), settings.end(),
                                    [&](const std::string &setting) { return name_set(setting) == parameter.key(); });
    if ((!is_set && !contains(top_keys, parameter.key())) || mentions(document, parameter.key())) return;
    parameter.fail(is_set ? "nothing depends on this parameter, so --set would change nothing"
                          : "this key is a parameter here; move it above the first heading");
}

PlotSettings::Interval interval_of(const std::optional<Entry> &plot, const std::string &key,
                                   double (*read)(const Entry &)) {
    if (!plot || !plot->has(key)) return std::nullopt;
    const std::vector<Entry> ends = plot->at(key).items(2, "[lowest, highest]");
    // A picture cannot tell closer ends apart.
    constexpr double least_share = 1e-9, least_width = 1e-30;
    const double low = read(ends[0]), high = read(ends[1]);
    if (!(high - low > std::max(least_width, least_share * std::abs(low))))
        plot->at(key).fail("the lowest must be less than the highest");
    return std::array{low, high};
}

PlotSettings plot_of(const Device &device, const Study &study) {
    const std::optional<Entry> plot = device.root.find("plot");
    if (plot) plot->allow({"quantity", "component", "unit", "range", "x", "z", "axis"});
    const auto length = [](const Entry &entry) { return entry.length(); };
    PlotSettings settings{read_plotted(device, study, plot), interval_of(plot, "x", length),
                          interval_of(plot, "z", length),
                          interval_of(plot, "range", [](const Entry &entry) { return entry.value(""); })};
    if (plot && plot->has("axis"))
        settings.is_lying = plot->at("axis").choice({"vertical", "horizontal"}, "directions") == "horizontal";
    return settings;
}

}  // namespace

CaseFile::CaseFile(std::string_view bytes, CaseOverrides overrides, Inputs inputs, NeighbourFinder regions_beside)
    : document_(parse_document(bytes)),
      overrides_(std::move(overrides)),
      inputs_(std::move(inputs)),
      regions_beside_(std::move(regions_beside)) {
    Scope scope;
    const Entry root(document_, scope);
    if (root.has("format") && root.at("format").count(1, 1'000'000) > newest_format)
        root.at("format").fail("this axibie reads case files up to format " + std::to_string(newest_format));
    physics_ = &physics_of(root);
    Words keys = common_keys;
    keys.insert(keys.end(), physics_->vocabulary.case_keys.begin(), physics_->vocabulary.case_keys.end());
    root.allow(keys);
    if (!root.has("units"))
        root.fail(
            R"(the key 'units' is missing from the top of the file; it is the unit of length, as in units = "mm")");
    length_ = root.at("units").blamed_for([&] { return length_unit(root.at("units").text()); });
    fill(scope, std::nullopt);
    for (const Entry &parameter : root.has("parameters") ? root.at("parameters").members() : std::vector<Entry>())
        require_use(parameter, document_, keys, overrides_.parameters);
    if (root.has("sweep")) read_sweep(root.at("sweep"));
}

void CaseFile::read_sweep(const Entry &sweep) {
    const Scope &scope = sweep.scope();
    Words keys = range_keys();
    keys.insert(keys.begin(), "parameter");
    sweep.allow(keys);
    const Entry name = sweep.at("parameter");
    Words names;
    for (const auto &parameter : scope.parameters) names.push_back(parameter.first);
    if (!contains(names, name.text()))
        name.fail(quote(name.text()) + " is not under [parameters]" + suggestion(name.text(), names, "parameters"));
    if (!mentions(document_, name.text()))
        name.fail(
            "nothing depends on this parameter; write its name in quotes where its value is due, as in radius = \"" +
            name.text() + "\"");
    sweep_ = read_range(sweep);
    swept_name_ = name.text();
    // A bare number is in SI, which someone who sweeps a parameter of "2 kHz" from 1 to 5 does not mean.
    if (sweep_->values.front().dimension != scope.parameters.at(swept_name_).dimension)
        sweep.fail("the values and the parameter " + quote(swept_name_) + " need units of one kind, or else both none");
    const auto is_swept = [&](const std::string &setting) { return name_set(setting) == swept_name_; };
    if (std::any_of(overrides_.parameters.begin(), overrides_.parameters.end(), is_swept)) return sweep_.reset();
    const auto miss = [&](std::size_t step) {
        return std::abs(sweep_->values[step].value - scope.parameters.at(swept_name_).value);
    };
    for (std::size_t step = 1; step < steps(); ++step) {
        if (miss(step) < miss(pictured_step_)) pictured_step_ = step;
    }
}

// A parameter may use those above it.
void CaseFile::fill(Scope &scope, const std::optional<Amount> &swept) const {
    scope.length = length_;
    const Entry root(document_, scope);
    const std::vector<Entry> parameters =
        root.has("parameters") ? root.at("parameters").members() : std::vector<Entry>();
    if (parameters.size() > most_parameters)
        root.at("parameters").fail("a case holds at most " + counted(most_parameters, "parameter"));
    Words names;
    for (const Entry &parameter : parameters) names.push_back(parameter.key());
    std::map<std::string, std::string> settings;
    for (const std::string &setting : overrides_.parameters) {
        const std::string name = name_set(setting);
        if (!contains(names, name))
            throw std::runtime_error("--set: there is no parameter " + quote(name) +
                                     suggestion(name, names, "parameters"));
        settings[name] = setting.substr(setting.find('=') + 1);
    }
    for (const Entry &parameter : parameters) {
        require_parameter_name(parameter.key(), parameter);
        Amount amount = parameter.amount();
        if (settings.contains(parameter.key())) {
            const Amount set = value_set(settings[parameter.key()], scope);
            if (set.dimension != amount.dimension)
                parameter.fail("--set and this line need units of one kind, or else both none");
            amount = set;
        }
        scope.parameters[parameter.key()] = swept && parameter.key() == swept_name_ ? *swept : amount;
    }
}

Case CaseFile::at(std::size_t step) {
    auto scope = std::make_unique<Scope>();
    fill(*scope, sweep_ ? std::optional(sweep_->values[step]) : std::nullopt);
    const Entry root(document_, *scope);
    double tolerance = usual_tolerance;
    if (const std::optional<Entry> given = root.find("tolerance")) {
        tolerance = given->value("");
        if (tolerance < 1e-15 || tolerance > 0.1) given->fail("the tolerance runs from 1e-15 to 0.1");
    }
    tolerance = overrides_.tolerance.value_or(tolerance);

    Device device = read_device(root, physics_->vocabulary, inputs_);
    device.regions_beside = regions_beside_;
    Study study = physics_->study(device);
    study.problem.set("tolerance", tolerance);
    std::vector<Report> reports = read_reports(device, study);
    PlotSettings plot = plot_of(device, study);
    return {std::move(scope),   root.has("title") ? printable(root.at("title").text()) : "",
            physics_->name,     tolerance,
            std::move(device),  std::move(study),
            std::move(reports), std::move(plot)};
}

double CaseFile::shown(std::size_t step) const {
    const Unit unit = unit_of(sweep_->unit);
    return (sweep_->values[step].value - unit.zero) / unit.size;
}

std::optional<Column> CaseFile::swept() const {
    if (!sweep_) return std::nullopt;
    Column column{swept_name_, sweep_->unit};
    for (std::size_t step = 0; step < steps(); ++step) column.values.push_back(shown(step));
    column.shown = column.values;
    return column;
}

std::string CaseFile::label_of(std::size_t step) const {
    return sweep_ ? swept_name_ + " = " + brief(shown(step)) + (sweep_->unit.empty() ? "" : " ") + sweep_->unit : "";
}

}  // namespace cli
