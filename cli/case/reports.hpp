// What a case asks for, and the numbers that answer it.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "physics/study.hpp"

namespace cli {

// One result or one coordinate. It has a value for each point of a probe, and otherwise one.
struct Column {
    std::string name, unit;
    std::vector<double> values{};
    // The same, with zero for what lies below the tolerance. People are shown these.
    std::vector<double> shown{};
    double tolerance = 1e-12;  // by default, all the digits that anyone types
    std::string quantity{}, component{};
    Words surfaces{};
    bool is_place = false;

    // As in "capacitance of rod (pF)".
    [[nodiscard]] std::string heading() const { return unit.empty() ? name : name + " (" + unit + ")"; }
};

// Results along a line or over angles. A chart runs along the first coordinate.
struct Probe {
    std::vector<Column> coordinates, results;
};

struct Answer {
    std::vector<Column> results;
    std::vector<Probe> probes;
};

struct Report {
    Entry entry;
    Quantity quantity;
    Query query{};
    std::string name{};
    std::optional<std::size_t> component{};
    std::vector<Column> coordinates{};  // of a probe
};

// Those of the file, or else the physics' usual ones.
std::vector<Report> read_reports(const Device &device, const Study &study);
// One component at points that are yet to be given. The entry is [plot], or null.
Report read_plotted(const Device &device, const Study &study, const std::optional<Entry> &plot);

// A column for each component that the report asks for.
std::vector<Column> measure(const Report &report, Solutions &solutions, double tolerance);
Answer answer(const std::vector<Report> &reports, Solutions &solutions, double tolerance);

}  // namespace cli
