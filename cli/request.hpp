// The command line, parsed and checked.
#pragma once

#include <complex>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "base/units.hpp"
#include "curves/point.hpp"

namespace cli {

struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Request {
    std::string command;
    std::vector<std::string> files;
    bool help = false, version = false, close = false, polygon = false, json = false;
    double tolerance = 1e-6;
    bool has_tolerance = false;
    std::optional<std::string> columns, vtk, plot;
    // Of the files that name none. With it, the other options and the results are in SI.
    std::optional<LengthUnit> units;
    std::optional<std::int64_t> threads;

    // For drawings.
    std::optional<char> axis;
    int side = 0;
    Point origin;
    std::vector<std::string> layers;
    std::optional<LengthUnit> drawing_units;
    std::optional<double> join, smallest_gap;

    // For case files. Each setting is NAME=VALUE.
    std::optional<std::string> csv, save, load;
    std::vector<std::string> settings;

    double viscosity = 1;                 // for drag
    std::optional<double> fluid_density;  // for added-mass

    // For scatter and rcs. Frequencies, if they were given, match the wavenumbers one for one.
    std::vector<double> wavenumbers, frequencies, angles{90};
    std::string boundary = "rigid";
    std::optional<double> sound_speed, density_ratio, speed_ratio;
    std::optional<std::complex<double>> permittivity, permeability;

    // In one unit of the files' length; 1 without --units.
    [[nodiscard]] double metres() const { return units ? units->metres : 1; }
};

enum class FileKind { table, drawing, case_file };
// By the command, the file's name and the options.
FileKind kind_of(const std::string &file, const Request &request);

// The path to open for a file on the command line, where - is the standard input.
std::string path_to_read(const std::string &file);

Request parse_request(std::span<char *> arguments);

}  // namespace cli
