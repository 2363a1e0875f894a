#include "case/pictures.hpp"

#include "plot/chart.hpp"

namespace cli {
namespace {

constexpr std::size_t most_charts = 12;

bool is_zero(const std::vector<double> &values) {
    return std::all_of(values.begin(), values.end(), [](double value) { return value == 0 || std::isnan(value); });
}

// One chart holds the curves of one quantity in one unit.
class Charts {
  public:
    Charts(std::string x_title, bool is_logarithmic) : x_title_(std::move(x_title)), is_logarithmic_(is_logarithmic) {}

    void add(const Column &column, Series series) {
        if (column.is_place || (!column.component.empty() && is_zero(series.y))) return;
        std::string title =
            (column.component == "phase lag" ? column.component : column.quantity) + " (" + column.unit + ")";
        std::replace(title.begin(), title.end() - std::ssize(column.unit), '-', ' ');
        auto chart =
            std::find_if(charts_.begin(), charts_.end(), [&](const Chart &own) { return own.y_title == title; });
        if (chart == charts_.end()) chart = charts_.insert(chart, {x_title_, title, {}, is_logarithmic_});
        chart->series.push_back(std::move(series));
    }

    void draw(Svg &svg) const {
        for (std::size_t i = 0; i < std::min(charts_.size(), most_charts); ++i) draw_chart(svg, charts_[i]);
    }

  private:
    std::string x_title_;
    bool is_logarithmic_;
    std::vector<Chart> charts_;
};

// The one coordinate that changes along a line, or else the distance.
const Column &abscissa_of(const Probe &probe) {
    std::vector<const Column *> changing;
    for (const Column &coordinate : probe.coordinates) {
        if (coordinate.values.front() != coordinate.values.back()) changing.push_back(&coordinate);
    }
    return changing.size() == 2 ? *changing.back() : probe.coordinates.front();
}

}  // namespace

Section section_of(const Case &step) {
    const Device &device = step.device;
    const Layout &layout = device.layout;
    Section section{step.scope->length.name};
    section.is_lying = step.plot.is_lying;
    for (const Part &surface : device.surfaces) {
        section.surfaces.push_back({surface.name, surface.kind, {}, surface.kind == "interface"});
        for (const PlacedCurve &placed : layout.curves) {
            if (placed.surface == surface.name) section.add(placed.curve, placed.origin, placed.axis);
        }
    }
    if (device.plane) {
        section.surfaces.push_back({device.plane->name, device.plane->kind});
        section.plane = layout.plane->z;
    }
    const bool has_one_axis = layout.is_about_z();
    for (const Part &part : device.regions) {
        Section::Region &region = section.regions.emplace_back(Section::Region{part.name});
        for (const Layout::Mark &mark : layout.marks) {
            if (mark.region != part.name) continue;
            region.is_unbounded = region.is_unbounded || !mark.point;
            if (!mark.point) continue;
            const Vector &p = *mark.point;
            if (has_one_axis)
                region.points.insert(region.points.end(),
                                     {{std::hypot(p[0], p[1]), p[2]}, {-std::hypot(p[0], p[1]), p[2]}});
            if (!has_one_axis && p[1] == 0) region.points.push_back({p[0], p[2]});
        }
    }
    for (const DrawingFault &fault : device.faults) section.faults.push_back({fault.place, fault.message});
    for (const Part &source : device.sources) {
        const std::optional<Entry> at = source.entry.find("at");
        if (at && at->position()[1] == 0) section.sources.push_back({{at->position()[0], at->position()[2]}, ""});
    }
    for (const Report &report : step.reports) {
        if (report.quantity.where != Quantity::Where::points || report.coordinates.empty()) continue;
        const Vector from = report.query.points.front(), to = report.query.points.back();
        if (from[1] == 0 && to[1] == 0) section.probes.push_back({{from[0], from[2]}, {to[0], to[2]}});
    }
    return section;
}

void add_field(Section &section, const Case &step, Solutions &solutions) {
    const Report &plotted = step.plot.field;
    const std::size_t shown = plotted.component.value_or(0);
    const Component &component = plotted.quantity.components[shown];
    section.x = step.plot.x;
    section.z = step.plot.z;
    section.field = {plotted.name + (component.name.empty() ? "" : ": " + component.name) + " (" + component.unit + ")",
                     [&step, &solutions, shown](const std::vector<Vector> &points) {
                         Report report = step.plot.field;
                         report.query.points = points;
                         report.component.reset();
                         const OutsideTargets outside(OutsideTargets::pictured);
                         const std::vector<Column> columns = measure(report, solutions, step.tolerance);
                         Section::Samples samples{columns[shown].values};
                         for (std::size_t i = 0; i < points.size() && columns.back().component == "z"; ++i)
                             samples.arrows.push_back({columns[1].values[i], columns[3].values[i]});
                         return samples;
                     },
                     step.plot.range};
}

void draw_charts(Svg &svg, const Outcome &outcome, const CaseFile &file) {
    const Answer &first = outcome.answers.front();
    if (outcome.swept) {
        Charts charts(outcome.swept->heading(), file.is_logarithmic());
        for (std::size_t k = 0; k < first.results.size(); ++k) {
            Series series{first.results[k].name, outcome.swept->values, {}};
            for (const Answer &answer : outcome.answers) series.y.push_back(answer.results[k].shown.front());
            charts.add(first.results[k], series);
        }
        charts.draw(svg);
    }
    for (std::size_t p = 0; p < std::min(first.probes.size(), most_charts); ++p) {
        const std::size_t along = &abscissa_of(first.probes[p]) - first.probes[p].coordinates.data();
        Charts charts(first.probes[p].coordinates[along].heading(), false);
        for (const std::size_t step : spread_over(outcome.answers.size())) {
            const Probe &probe = outcome.answers[step].probes[p];
            for (const Column &result : probe.results) {
                const std::string name =
                    !outcome.swept ? result.name
                                   : (probe.results.size() > 1 ? result.name + ", " : "") + file.label_of(step);
                charts.add(result, {name, probe.coordinates[along].values, result.shown});
            }
        }
        charts.draw(svg);
    }
}

}  // namespace cli
