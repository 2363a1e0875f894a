// The command line, parsed and checked.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

namespace cli {

struct UsageError : std::runtime_error {
    using std::runtime_error::runtime_error;
};

struct Request {
    std::string command;
    std::vector<std::string> files;
    bool help = false, version = false, close = false, polygon = false, json = false;
    double tolerance = 1e-6;
    std::optional<std::string> columns, vtk;
    std::optional<std::int64_t> threads;

    double viscosity = 1;  // for drag

    // For scatter. Frequencies, if they were given, match the wavenumbers one for one.
    std::vector<double> wavenumbers, frequencies, angles{90};
    std::string boundary = "rigid";
    std::optional<double> sound_speed, density_ratio, speed_ratio;
};

// The path to open for a file on the command line, where - is the standard input.
std::string path_to_read(const std::string &file);

Request parse_request(std::span<char *> arguments);

}  // namespace cli
