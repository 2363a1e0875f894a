#include "case/reports.hpp"

#include <map>

#include "case/range.hpp"

namespace cli {
namespace {

using Where = Quantity::Where;

// docs/cases.md states these.
constexpr std::size_t usual_points = 101, most_results = 10'000, most_points = 1'000'000;

bool is_level(const std::string &unit) { return unit.starts_with("dB"); }

const Quantity &quantity_named(const Entry &name, const Study &study, bool is_at_points) {
    Words names;
    for (const Quantity &quantity : study.quantities) {
        if (!contains(names, quantity.name)) names.push_back(quantity.name);
    }
    const std::string chosen = name.choice(names, "quantities");
    for (const Quantity &quantity : study.quantities) {
        if (quantity.name != chosen || (quantity.where == Where::points) != is_at_points) continue;
        if (!quantity.refusal.empty()) name.fail(quantity.refusal);
        return quantity;
    }
    name.fail(quote(chosen) + (is_at_points ? " has no value at a point"
                                            : " needs a point 'at', or a line 'from' one point 'to' another"));
}

// Takes the keys 'component' and 'unit'.
Report report_of(const Entry &entry, const Quantity &quantity) {
    Report report{entry, quantity};
    std::vector<Component> &components = report.quantity.components;
    if (entry.has("component")) {
        Words names;
        for (const Component &component : components) {
            names.push_back(component.name.empty() ? "size" : component.name);
            std::replace(names.back().begin(), names.back().end(), ' ', '-');
        }
        report.component =
            std::find(names.begin(), names.end(), entry.at("component").choice(names, "components")) - names.begin();
    }
    if (const std::optional<Entry> unit = entry.find("unit")) {
        const std::string usual = components[report.component.value_or(0)].unit, wanted(trimmed(unit->text()));
        if (is_level(usual)) unit->fail("a level has no other unit than " + usual);
        if (unit->blamed_for([&] { return unit_of(wanted); }).dimension != unit_of(usual).dimension)
            unit->fail("the unit due here is " + usual + ", or another of its kind");
        for (Component &component : components) {
            if (component.unit == usual) component.unit = printable(wanted);
        }
    }
    return report;
}

std::string spoken(std::string name) {
    std::replace(name.begin(), name.end(), '-', ' ');
    return name;
}

// The surfaces with these conditions, or all if there are none.
Words surfaces_with(const Device &device, const Words &conditions) {
    Words names;
    for (const Part &surface : device.surfaces) {
        if (conditions.empty() || contains(conditions, surface.kind)) names.push_back(surface.name);
    }
    if (device.plane && contains(conditions, "plane " + device.plane->kind)) names.push_back(device.plane->name);
    return names;
}

Words chosen_surfaces(const Entry &entry, const Device &device, const Quantity &quantity) {
    Words eligible = surfaces_with(device, quantity.conditions);
    if (!entry.has("surface")) {
        if (eligible.empty()) entry.fail("no surface of this case has a " + spoken(quantity.name));
        return eligible;
    }
    Words names;
    for (const Entry &name : entry.at("surface").one_or_more()) {
        if (contains(names, name.text())) name.fail(quote(name.text()) + " is named twice");
        if (!contains(eligible, name.text()))
            name.fail("there is no surface " + quote(name.text()) + " with a " + spoken(quantity.name) +
                      suggestion(name.text(), eligible, "surfaces that have one"));
        names.push_back(name.text());
    }
    return names;
}

class ReportReader {
  public:
    ReportReader(const Device &device, const Study &study) : device_(device), study_(study) {
        if (device.root.has("report")) {
            for (const Entry &entry : device.root.at("report").one_or_more()) read(entry);
            return;
        }
        for (const Option &usual : study.usual_reports) {
            const Quantity &quantity = *std::find_if(
                study.quantities.begin(), study.quantities.end(),
                [&](const Quantity &own) { return own.name == usual.name && own.where != Where::points; });
            if (quantity.where == Where::surface) {
                add_for_surfaces({device.root, quantity}, surfaces_with(device, usual.keys));
            } else {
                add({device.root, quantity}, "");
            }
        }
    }

    std::vector<Report> take() { return std::move(reports_); }

  private:
    void add(Report report, const std::string &subject, bool is_one_of_many = false) {
        const Entry &entry = report.entry;
        if (reports_.size() == most_results)
            entry.fail("a case reports at most " + std::to_string(most_results) + " results");
        if ((points_ += report.query.points.size()) > most_points)
            entry.fail("the reports of a case hold at most a million points");
        report.name = entry.has("name") ? printable(entry.at("name").text()) + (is_one_of_many ? subject : "")
                                        : spoken(report.quantity.name) + subject;
        reports_.push_back(std::move(report));
    }

    void add_for_surfaces(Report report, const Words &names) {
        const std::string &quantity = report.quantity.name;
        const bool is_on = quantity == "force" || quantity == "torque" || quantity == "charge" ||
                           quantity == "pressure" || quantity.starts_with("peak");
        if (report.quantity.where == Where::pair && names.size() < 2)
            report.entry.fail("a " + spoken(quantity) + " needs two surfaces");
        for (std::size_t i = 0; i < names.size(); ++i) {
            report.query.surface = names[i];
            if (report.quantity.where == Where::surface)
                add(report, (is_on ? " on " : " of ") + names[i], names.size() > 1);
            for (std::size_t j = i + 1; report.quantity.where == Where::pair && j < names.size(); ++j) {
                report.query.other_surface = names[j];
                add(report, " of " + names[i] + " and " + names[j], names.size() > 2);
            }
        }
    }

    // The place is named as it was given, unless it may move in a sweep.
    void add_at_point(Report report) {
        const Entry at = report.entry.at("at");
        report.query.points = {at.position()};
        Words parts;
        for (const Entry &part : at.items())
            parts.push_back(part.is(Node::Kind::text) ? printable(part.text()) : brief(part.length()));
        add(report, " at (" + joined(parts, ", ") + ")");
    }

    void add_along_line(Report report) {
        const Entry &entry = report.entry;
        const Vector from = entry.at("from").position(), to = entry.at("to").position(),
                     span = sum(to, scaled(-1, from));
        if (from == to) entry.at("to").fail("the line ends where it starts");
        const std::size_t count = entry.has("points") ? entry.at("points").count(2, longest_range) : usual_points;
        std::vector<Column> &columns = report.coordinates;
        for (const char *name : {"distance", "x", "y", "z"}) columns.push_back({name, entry.scope().length.name});
        for (std::size_t i = 0; i < count; ++i) {
            const auto done = static_cast<double>(i), all = static_cast<double>(count - 1);
            Vector &point = report.query.points.emplace_back();
            columns[0].values.push_back(norm(span) * done / all);
            for (std::size_t k = 0; k < 3; ++k)
                columns[k + 1].values.push_back(
                    point[k] = span[k] == 0 ? from[k] : (from[k] * (all - done) + to[k] * done) / all);
        }
        add(report, "");
    }

    void add_in_directions(Report report) {
        const Entry entry = report.entry;
        if (entry.has("distance")) report.query.distance = entry.at("distance").positive("m");
        const std::optional<Entry> given = entry.one_of({"angle", "angles"});
        if (!given) return add(report, "");
        const bool is_one = given->key() == "angle";
        if (!is_one && given->is(Node::Kind::table)) given->allow(range_keys());
        Column angles{"angle", "deg"};
        for (const Amount &amount : is_one ? std::vector{given->amount()} : read_range(*given).values) {
            const double angle = given->blamed_for([&] { return value_as(amount, "deg", entry.scope()); });
            angles.values.push_back(amount.is_bare() ? amount.value : angle * 180 / pi);
            report.query.points.push_back({std::sin(angle), 0, std::cos(angle)});
        }
        if (!is_one) report.coordinates = {angles};
        add(report, !is_one ? ""
                            : " at " + (given->is(Node::Kind::text) ? printable(given->text())
                                                                    : brief(angles.values[0]) + " deg"));
    }

    void read(const Entry &entry) {
        entry.allow({"quantity", "surface", "at", "from", "to", "points", "angle", "angles", "distance", "component",
                     "unit", "name"});
        const Quantity &quantity =
            quantity_named(entry.at("quantity"), study_, entry.has("at") || entry.has("from") || entry.has("to"));
        Words keys{"quantity", "component", "unit", "name"};
        if (quantity.where == Where::surface || quantity.where == Where::pair) keys.emplace_back("surface");
        if (entry.has("at")) keys.emplace_back("at");
        if (quantity.where == Where::points && !entry.has("at")) keys.insert(keys.end(), {"from", "to", "points"});
        if (quantity.where == Where::directions) keys.insert(keys.end(), {"angle", "angles"});
        if (quantity.name == "far-level") keys.emplace_back("distance");
        for (const Entry &member : entry.members()) {
            if (!contains(keys, member.key()))
                member.fail("this key has no meaning in this report, which takes " + listed(keys));
        }

        const Report report = report_of(entry, quantity);
        if (quantity.where == Where::device) return add(report, "");
        if (quantity.where == Where::directions) return add_in_directions(report);
        if (quantity.where == Where::points) return entry.has("at") ? add_at_point(report) : add_along_line(report);
        add_for_surfaces(report, chosen_surfaces(entry, device_, quantity));
    }

    const Device &device_;
    const Study &study_;
    std::vector<Report> reports_;
    std::size_t points_ = 0;
};

// A component is no better known than the largest of its kind, and a place than its distance from the origin.
double floor_of(const std::vector<Component> &components, std::size_t own, const double *values, double tolerance) {
    double largest = 0;
    for (std::size_t k = 0; k < components.size(); ++k) {
        if (components[k].unit == components[own].unit && std::isfinite(values[k]))
            largest = std::max(largest, std::abs(values[k]));
    }
    return tolerance * largest;
}

bool have_one_course(const Entry &first, const Entry &second) {
    for (const char *key : {"from", "to", "points", "angles"}) {
        if (first.has(key) != second.has(key) || (first.has(key) && !first.at(key).is_written_like(second.at(key))))
            return false;
    }
    return true;
}

// Two results of one name could not be told apart in a table.
void make_distinct(std::vector<Column> &columns, std::map<std::string, int> &counts) {
    for (Column &column : columns) {
        if (const int count = ++counts[column.heading()]; count > 1) column.name += " #" + std::to_string(count);
    }
}

}  // namespace

std::vector<Report> read_reports(const Device &device, const Study &study) {
    return ReportReader(device, study).take();
}

Report read_plotted(const Device &device, const Study &study, const std::optional<Entry> &plot) {
    const Quantity &quantity =
        plot && plot->has("quantity")
            ? quantity_named(plot->at("quantity"), study, true)
            : *std::find_if(study.quantities.begin(), study.quantities.end(), [&](const Quantity &own) {
                  return own.name == study.usual_plot && own.where == Where::points;
              });
    Report report = plot ? report_of(*plot, quantity) : Report{device.root, quantity};
    report.name = spoken(quantity.name);
    return report;
}

std::vector<Column> measure(const Report &report, Solutions &solutions, double tolerance) {
    const std::vector<Component> &components = report.quantity.components;
    const std::vector<double> values = report.quantity.compute(solutions, report.query);
    std::vector<Column> columns;
    for (std::size_t k = 0; k < components.size(); ++k) {
        if (report.component.value_or(k) != k) continue;
        const Component &component = components[k];
        const bool is_named = component.name.empty() || (report.component && report.entry.has("name"));
        Column column{report.name + (is_named ? "" : ": " + component.name), component.unit};
        column.tolerance = component.is_place ? std::sqrt(tolerance) : tolerance;
        column.quantity = report.quantity.name;
        column.component = component.name;
        column.is_place = component.is_place;
        for (const std::string &surface : {report.query.surface, report.query.other_surface}) {
            if (!surface.empty()) column.surfaces.push_back(surface);
        }
        const Unit unit = is_level(component.unit) ? Unit{} : unit_of(component.unit);
        for (std::size_t first = 0; first < values.size(); first += components.size()) {
            column.values.push_back((values[first + k] - unit.zero) / unit.size);
            const bool is_noise =
                std::abs(values[first + k]) < floor_of(components, k, &values[first], column.tolerance);
            column.shown.push_back(is_noise ? 0 : column.values.back());
        }
        columns.push_back(std::move(column));
    }
    return columns;
}

Answer answer(const std::vector<Report> &reports, Solutions &solutions, double tolerance) {
    Answer all;
    std::map<std::string, int> counts;
    const Report *previous = nullptr;
    for (const Report &report : reports) {
        const bool is_probe = !report.coordinates.empty();
        const OutsideTargets outside(is_probe ? OutsideTargets::noted : OutsideTargets::warned);
        std::vector<Column> columns = measure(report, solutions, tolerance);
        for (const Column &coordinate : report.coordinates) counts.emplace(coordinate.heading(), 1);
        make_distinct(columns, counts);
        if (is_probe) {
            // Probes that follow each other share a table if their points are written alike, and so in every step.
            if (previous == nullptr || !have_one_course(previous->entry, report.entry))
                all.probes.push_back({report.coordinates, {}});
            for (Column &coordinate : all.probes.back().coordinates) coordinate.shown = coordinate.values;
            previous = &report;
        }
        std::vector<Column> &results = is_probe ? all.probes.back().results : all.results;
        results.insert(results.end(), columns.begin(), columns.end());
    }
    return all;
}

}  // namespace cli
