#include "case/tables.hpp"

namespace cli {
namespace {

// A spreadsheet takes a cell that starts with a sign for a formula, and an apostrophe keeps it a text.
std::string text_cell(std::string text) {
    if (trimmed(text).find_first_of("=+-@") == 0) text.insert(0, "'");
    if (text.find_first_of(",\";") == std::string::npos) return text;
    std::string cell = "\"";
    for (const char byte : text) cell += byte == '"' ? "\"\"" : std::string(1, byte);
    return cell + '"';
}

std::string number_cell(const Column &column, std::size_t row) {
    return std::isnan(column.shown[row]) ? "" : rounded(column.shown[row], column.tolerance);
}

std::vector<const Column *> columns_of(const Probe &probe) {
    std::vector<const Column *> columns;
    for (const std::vector<Column> *group : {&probe.coordinates, &probe.results}) {
        for (const Column &column : *group) columns.push_back(&column);
    }
    return columns;
}

// The probes share the columns of their coordinates.
Words probe_headings(const Answer &answer) {
    Words headings;
    for (const Probe &probe : answer.probes) {
        for (const Column &coordinate : probe.coordinates) {
            if (!contains(headings, coordinate.heading())) headings.push_back(coordinate.heading());
        }
    }
    for (const Probe &probe : answer.probes) {
        for (const Column &result : probe.results) headings.push_back(result.heading());
    }
    return headings;
}

std::string json_of(const Column &column, bool is_list) {
    json::Members members{{"name", json::string(column.name)}};
    Words surfaces, values;
    for (const std::string &surface : column.surfaces) surfaces.push_back(json::string(surface));
    for (const double value : column.values) values.push_back(json::number(value));
    if (!column.quantity.empty()) {
        members.insert(members.end(), {{"quantity", json::string(column.quantity)},
                                       {"surfaces", json::array(surfaces)},
                                       {"component", json::string(column.component)}});
    }
    members.emplace_back(is_list ? "values" : "value", is_list ? json::array(values) : values.front());
    members.emplace_back("unit", json::string(column.unit));
    return json::object(members);
}

std::string json_of(const std::vector<Column> &columns, bool are_lists) {
    Words items;
    for (const Column &column : columns) items.push_back(json_of(column, are_lists));
    return json::array(items);
}

json::Members json_of(const Answer &answer) {
    Words probes;
    for (const Probe &probe : answer.probes)
        probes.push_back(json::object(
            {{"coordinates", json_of(probe.coordinates, true)}, {"results", json_of(probe.results, true)}}));
    return {{"results", json_of(answer.results, false)}, {"probes", json::array(probes)}};
}

}  // namespace

std::string text_of(const Answer &answer) {
    const auto letters = [](const std::string &name) {
        return std::count_if(name.begin(), name.end(), [](unsigned char byte) { return (byte & 0xC0U) != 0x80; });
    };
    std::ptrdiff_t widest = 0;
    for (const Column &result : answer.results) widest = std::max(widest, letters(result.name));
    std::string text;
    for (const Column &result : answer.results) {
        const std::string number = number_cell(result, 0);
        text += result.name + std::string(widest + 2 - letters(result.name), ' ') +
                (number.empty() ? "none" : number + " " + result.unit) + '\n';
    }
    for (const Probe &probe : answer.probes) {
        const Outcome alone{std::nullopt, {{{}, {probe}}}};
        text += (text.empty() ? "" : "\n") + csv_heading(alone) + csv_rows(alone, 0);
    }
    return text;
}

std::string csv_heading(const Outcome &outcome) {
    Words cells = probe_headings(outcome.answers.front());
    if (outcome.swept) cells.insert(cells.begin(), outcome.swept->heading());
    for (const Column &result : outcome.answers.front().results) cells.push_back(result.heading());
    for (std::string &cell : cells) cell = text_cell(cell);
    return joined(cells, ",") + '\n';
}

std::string csv_rows(const Outcome &outcome, std::size_t step) {
    const Answer &answer = outcome.answers[step];
    const Words headings = probe_headings(answer);
    const auto row_with = [&](Words cells) {
        if (outcome.swept) cells.insert(cells.begin(), number_cell(*outcome.swept, step));
        for (const Column &result : answer.results) cells.push_back(number_cell(result, 0));
        return joined(cells, ",") + '\n';
    };
    std::string rows = answer.probes.empty() ? row_with({}) : "";
    for (const Probe &probe : answer.probes) {
        std::vector<const Column *> sources(headings.size());
        for (const Column *column : columns_of(probe))
            sources[std::find(headings.begin(), headings.end(), column->heading()) - headings.begin()] = column;
        for (std::size_t row = 0; row < probe.coordinates.front().values.size(); ++row) {
            Words cells;
            for (const Column *source : sources) cells.push_back(source == nullptr ? "" : number_cell(*source, row));
            rows += row_with(cells);
        }
    }
    return rows;
}

json::Members json_of(const Outcome &outcome) {
    if (!outcome.swept) return json_of(outcome.answers.front());
    Words steps;
    for (const Answer &answer : outcome.answers) steps.push_back(json::object(json_of(answer)));
    return {{"sweep", json_of(*outcome.swept, true)}, {"steps", json::array(steps)}};
}

}  // namespace cli
