#include "request.hpp"

#include <getopt.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <numbers>
#include <string_view>

namespace cli {
namespace {

constexpr double longest_range = 1e6;

std::string in_quotes(std::string_view text) { return "'" + std::string(text) + "'"; }

template <class Number>
Number number(std::string_view text) {
    const std::string_view digits = text.starts_with('+') ? text.substr(1) : text;
    Number value{};
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc() || end != digits.data() + digits.size() || !std::isfinite(value)) {
        throw UsageError(in_quotes(text) +
                         (std::is_integral_v<Number> ? " is not a whole number" : " is not a number"));
    }
    return value;
}

template <class Number = double>
Number positive(std::string_view text) {
    const auto value = number<Number>(text);
    if (value <= 0) throw UsageError(in_quotes(text) + " is not positive");
    return value;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

// Numbers and ranges FIRST:LAST:STEP, between commas.
std::vector<double> sweep(std::string_view text, double (*parse)(std::string_view)) {
    std::vector<double> values;
    for (const std::string_view item : split(text, ',')) {
        const auto parts = split(item, ':');
        if (parts.size() == 1) {
            values.push_back(parse(item));
            continue;
        }
        if (parts.size() != 3) throw UsageError(in_quotes(item) + " is not a range FIRST:LAST:STEP");
        const double first = parse(parts[0]), span = parse(parts[1]) - first, step = positive(parts[2]);
        if (span < step) throw UsageError(in_quotes(item) + " holds less than one step; a range is FIRST:LAST:STEP");
        // The slack keeps LAST where rounding has put it just out of reach.
        const double steps = std::floor(span / step + 1e-9);
        if (steps >= longest_range) throw UsageError(in_quotes(item) + " holds more than a million values");
        for (int i = 0; i <= static_cast<int>(steps); ++i) values.push_back(first + i * step);
    }
    return values;
}

struct Flag {
    const char *name;
    int argument;
    const char *command;  // the only one that takes it, or null
    void (*store)(Request &, const char *);
};

const std::vector<Flag> flags{
    {"help", no_argument, nullptr, [](Request &r, const char *) { r.help = true; }},
    {"version", no_argument, nullptr, [](Request &r, const char *) { r.version = true; }},
    {"close", no_argument, nullptr, [](Request &r, const char *) { r.close = true; }},
    {"polygon", no_argument, nullptr, [](Request &r, const char *) { r.polygon = true; }},
    {"json", no_argument, nullptr, [](Request &r, const char *) { r.json = true; }},
    {"tolerance", required_argument, nullptr, [](Request &r, const char *v) { r.tolerance = positive(v); }},
    {"columns", required_argument, nullptr, [](Request &r, const char *v) { r.columns = v; }},
    {"vtk", required_argument, nullptr, [](Request &r, const char *v) { r.vtk = v; }},
    {"threads", required_argument, nullptr, [](Request &r, const char *v) { r.threads = positive<std::int64_t>(v); }},
    {"viscosity", required_argument, "drag", [](Request &r, const char *v) { r.viscosity = positive(v); }},
    {"wavenumber", required_argument, "scatter", [](Request &r, const char *v) { r.wavenumbers = sweep(v, positive); }},
    {"frequency", required_argument, "scatter", [](Request &r, const char *v) { r.frequencies = sweep(v, positive); }},
    {"sound-speed", required_argument, "scatter", [](Request &r, const char *v) { r.sound_speed = positive(v); }},
    {"angle", required_argument, "scatter", [](Request &r, const char *v) { r.angles = sweep(v, number<double>); }},
    {"boundary", required_argument, "scatter", [](Request &r, const char *v) { r.boundary = v; }},
    {"density-ratio", required_argument, "scatter", [](Request &r, const char *v) { r.density_ratio = positive(v); }},
    {"speed-ratio", required_argument, "scatter", [](Request &r, const char *v) { r.speed_ratio = positive(v); }},
};

// Stores the flags and the other words, and returns the flags that were given.
std::vector<const Flag *> read_words(std::span<char *> arguments, Request &request) {
    // getopt_long takes an ambiguous abbreviation for its first match unless the codes differ.
    constexpr int first_code = 256, plain_word = 1;
    std::vector<option> table;
    table.reserve(flags.size() + 1);
    for (const Flag &flag : flags) {
        table.push_back({flag.name, flag.argument, nullptr, first_code + static_cast<int>(table.size())});
    }
    table.push_back({});

    const auto next = [&] {
        return getopt_long(static_cast<int>(arguments.size()), arguments.data(), "-:h", table.data(), nullptr);
    };
    std::vector<const Flag *> given;
    for (int word = optind, code = next(); code != -1; word = optind, code = next()) {
        if (code == ':') throw UsageError(std::string(arguments[word]) + " needs a value");
        if (code == '?') throw UsageError("there is no option " + in_quotes(arguments[word]));
        if (code == plain_word) {
            request.files.emplace_back(optarg);
            continue;
        }
        const Flag &flag = flags[code == 'h' ? 0 : code - first_code];
        given.push_back(&flag);
        try {
            flag.store(request, optarg);
        } catch (const UsageError &error) {
            throw UsageError("--" + std::string(flag.name) + ": " + error.what());
        }
    }
    for (const char *word : arguments.subspan(optind)) request.files.emplace_back(word);
    return given;
}

void complete_scatter(Request &request) {
    if (request.wavenumbers.empty() == request.frequencies.empty()) {
        throw UsageError("scatter needs either --wavenumber, or --frequency with --sound-speed");
    }
    if (request.frequencies.empty() == request.sound_speed.has_value()) {
        throw UsageError("--frequency and --sound-speed go together");
    }
    for (const double frequency : request.frequencies) {
        request.wavenumbers.push_back(2 * std::numbers::pi * frequency / *request.sound_speed);
    }
    const bool fluid = request.boundary == "fluid";
    if (!fluid && request.boundary != "rigid" && request.boundary != "soft") {
        throw UsageError("--boundary is rigid, soft or fluid, not " + in_quotes(request.boundary));
    }
    if (request.density_ratio.has_value() != fluid || request.speed_ratio.has_value() != fluid) {
        throw UsageError("--boundary fluid, --density-ratio and --speed-ratio go together");
    }
}

// By its name behind any links, or by its first line.
bool is_vtk_file(const std::filesystem::path &path) {
    std::error_code unknown;
    const std::filesystem::path extension = std::filesystem::canonical(path, unknown).extension();
    if (extension == ".vtk" || extension == ".VTK") return true;
    const std::string signature = "# vtk DataFile";
    std::string start(signature.size(), ' ');
    std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return start == signature;
}

// A path that was meant as one more table, or that a wildcard gave, is easily taken for the value of --vtk.
void check_vtk_path(const std::string &path, const std::vector<std::string> &tables) {
    std::error_code missing;
    if (!std::filesystem::is_regular_file(path, missing)) return;
    for (const std::string &table : tables) {
        if (std::filesystem::equivalent(path, path_to_read(table), missing))
            throw UsageError("--vtk would overwrite the table " + in_quotes(table));
    }
    if (std::filesystem::is_empty(path, missing) || is_vtk_file(path)) return;
    throw UsageError("--vtk would overwrite " + in_quotes(path) + ", which is not a VTK file; give another path");
}

void check_files(const Request &request) {
    if (request.files.empty()) throw UsageError(request.command + " needs a file");
    if (request.files.size() > 1 && request.command != "capacitance") {
        throw UsageError(request.command + " takes one file, but was also given " + in_quotes(request.files[1]));
    }
    if (std::count(request.files.begin(), request.files.end(), "-") > 1)
        throw UsageError("the standard input, '-', holds only one table");
    if (request.vtk) check_vtk_path(*request.vtk, request.files);
}

}  // namespace

std::string path_to_read(const std::string &file) { return file == "-" ? "/dev/stdin" : file; }

Request parse_request(std::span<char *> arguments) {
    Request request;
    const std::vector<const Flag *> given = read_words(arguments, request);
    const std::string commands = "the commands are capacitance, added-mass, drag, scatter and check";
    if (!request.files.empty()) {
        const std::string &name = request.command = request.files.front();
        request.files.erase(request.files.begin());
        if (name != "capacitance" && name != "added-mass" && name != "drag" && name != "scatter" && name != "check") {
            throw UsageError("there is no command " + in_quotes(name) + "; " + commands);
        }
    }
    if (request.help || request.version) return request;

    if (request.command.empty()) throw UsageError("no command was given; " + commands);
    check_files(request);
    if (request.tolerance < 1e-15 || request.tolerance > 0.1) throw UsageError("--tolerance runs from 1e-15 to 0.1");
    for (const Flag *flag : given) {
        if (flag->command == nullptr || request.command == flag->command) continue;
        throw UsageError("--" + std::string(flag->name) + " is an option of " + flag->command + ", not of " +
                         request.command);
    }
    if (request.command == "scatter") complete_scatter(request);
    return request;
}

}  // namespace cli
