#include "echo_table.hpp"

#include <algorithm>
#include <cmath>
#include <iostream>
#include <numbers>

#include "base/files.hpp"
#include "base/text.hpp"

namespace cli {

Vector direction_at(double degrees) {
    const double angle = degrees * std::numbers::pi / 180;
    return {std::sin(angle), 0, std::cos(angle)};
}

EchoTable::EchoTable(const Request &request, const Profile &profile) : request_(request), profile_(profile) {
    // CSV has no place for this.
    const bool is_converted =
        request.units && !profile.table_unit().empty() && profile.table_unit() != request.units->name;
    if (!request.json && (is_converted || !profile.closure().empty()))
        std::cerr << "axibie: note: " << profile.summary() << '\n';
}

void EchoTable::add(Index step, double angle, const std::vector<Cell> &results) {
    std::string header, line;
    json::Members members;
    const auto append = [&](const char *name, double value, double tolerance) {
        const std::string comma = members.empty() ? "" : ",";
        header += comma + name;
        line += comma + rounded(value, tolerance);
        members.emplace_back(name, json::number(value));
    };
    // What was asked for is printed back with all the digits that anyone types.
    constexpr double as_given = 1e-12;
    if (!request_.frequencies.empty()) append("frequency_hz", request_.frequencies[step], as_given);
    append("wavenumber", request_.wavenumbers[step], as_given);
    append("angle_deg", angle, as_given);
    levels_.emplace_back();
    for (const Cell &cell : results) {
        append(cell.name, cell.value, request_.tolerance);
        if (cell.legend != nullptr && request_.plot) levels_.back().push_back(cell);
    }
    if (request_.json) {
        rows_.push_back(json::object(members));
        return;
    }
    if (levels_.size() == 1) std::cout << header << '\n';
    std::cout << line << std::endl;
}

void EchoTable::finish(json::Members about, const std::string &units) const {
    if (!request_.json) return;
    about.emplace_back("results", json::array(rows_));
    about.emplace_back("units", json::string(units));
    about.emplace_back("tolerance", json::number(request_.tolerance));
    json::print(profile_.members(about));
}

void EchoTable::draw(const std::string &title, const std::string &level) const {
    const bool in_hertz = !request_.frequencies.empty();
    const std::string length = request_.units ? "m" : "L", unit = in_hertz ? "Hz" : "1/" + length;
    const std::vector<double> &waves = in_hertz ? request_.frequencies : request_.wavenumbers,
                              &angles = request_.angles;
    const bool is_by_angle = angles.size() >= waves.size();
    Chart chart{is_by_angle ? "angle (deg)" : (in_hertz ? "frequency (" : "wavenumber (") + unit + ")",
                level + " (dB re 1 " + length + "^2)"};
    const std::vector<Cell> &kinds = levels_.front();
    for (const std::size_t other : spread_over(is_by_angle ? waves.size() : angles.size(), kinds.size())) {
        const std::string name =
            is_by_angle ? (in_hertz ? "" : "k = ") + brief(waves[other]) + " " + unit : brief(angles[other]) + " deg";
        for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
            Series series{name + kinds[kind].legend, is_by_angle ? angles : waves, {}};
            for (std::size_t i = 0; i < series.x.size(); ++i) {
                const std::size_t row = is_by_angle ? other * angles.size() + i : i * angles.size() + other;
                series.y.push_back(levels_[row][kind].value);
            }
            chart.series.push_back(series);
        }
    }
    Svg svg(title);
    draw_chart(svg, chart);
    write_file(*request_.plot, svg.document());
}

std::vector<std::span<const double>> batches_of(std::span<const double> angles, std::size_t most) {
    std::vector<std::span<const double>> batches;
    for (std::size_t first = 0; first < angles.size(); first += most)
        batches.push_back(angles.subspan(first, std::min(most, angles.size() - first)));
    return batches;
}

}  // namespace cli
