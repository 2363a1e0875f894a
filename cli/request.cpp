#include "request.hpp"

#include <getopt.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numbers>
#include <string_view>

#include "base/files.hpp"
#include "base/text.hpp"
#include "base/vacuum.hpp"
#include "output_paths.hpp"

namespace cli {
namespace {

constexpr double most_in_range = 1e6;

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
        if (steps >= most_in_range) throw UsageError(in_quotes(item) + " holds more than a million values");
        for (int i = 0; i <= static_cast<int>(steps); ++i) values.push_back(first + i * step);
    }
    return values;
}

LengthUnit unit_named(std::string_view word) {
    try {
        return length_unit(word);
    } catch (const std::runtime_error &error) {
        throw UsageError(error.what());
    }
}

bool is_first_of(std::string_view word, const std::string &first, const std::string &second) {
    if (lowercase(word) != first && lowercase(word) != second)
        throw UsageError(in_quotes(word) + " is neither " + first + " nor " + second);
    return lowercase(word) == first;
}

Point point(std::string_view text) {
    const auto parts = split(text, ',');
    if (parts.size() != 2) throw UsageError(in_quotes(text) + " is not a point X,Y");
    return {number<double>(parts[0]), number<double>(parts[1])};
}

std::complex<double> complex_number(std::string_view text) {
    const auto parts = split(text, ',');
    if (parts.size() > 2) throw UsageError(in_quotes(text) + " is neither REAL nor REAL,IMAGINARY");
    return {number<double>(parts[0]), parts.size() == 2 ? number<double>(parts[1]) : 0};
}

std::string setting(std::string_view text) {
    if (text.find('=') == std::string_view::npos) throw UsageError(in_quotes(text) + " is not NAME=VALUE");
    return std::string(text);
}

struct Flag {
    const char *name;
    int argument;
    Words commands;  // that take it; none for all
    void (*store)(Request &, const char *);
    std::vector<FileKind> kinds{};  // of file that it is for; none for all
};

const std::vector<FileKind> tables{FileKind::table}, drawings{FileKind::drawing}, cases{FileKind::case_file};

// The flags up to speed-ratio keep each abbreviation that tells them from each other. Add new ones at the end.
constexpr std::size_t oldest_flags = 17;
const std::vector<Flag> flags{
    {"help", no_argument, {}, [](Request &r, const char *) { r.help = true; }},
    {"version", no_argument, {}, [](Request &r, const char *) { r.version = true; }},
    {"close", no_argument, {}, [](Request &r, const char *) { r.close = true; }, {FileKind::table, FileKind::drawing}},
    {"polygon", no_argument, {}, [](Request &r, const char *) { r.polygon = true; }, tables},
    {"json", no_argument, {}, [](Request &r, const char *) { r.json = true; }},
    {"tolerance", required_argument, {}, [](Request &r, const char *v) { r.tolerance = positive(v); }},
    {"columns", required_argument, {}, [](Request &r, const char *v) { r.columns = v; }, tables},
    {"vtk", required_argument, {}, [](Request &r, const char *v) { r.vtk = v; }},
    {"threads", required_argument, {}, [](Request &r, const char *v) { r.threads = positive<std::int64_t>(v); }},
    {"viscosity", required_argument, {"drag"}, [](Request &r, const char *v) { r.viscosity = positive(v); }},
    {"wavenumber",
     required_argument,
     {"scatter", "rcs"},
     [](Request &r, const char *v) { r.wavenumbers = sweep(v, positive); }},
    {"frequency",
     required_argument,
     {"scatter", "rcs"},
     [](Request &r, const char *v) { r.frequencies = sweep(v, positive); }},
    {"sound-speed", required_argument, {"scatter"}, [](Request &r, const char *v) { r.sound_speed = positive(v); }},
    {"angle",
     required_argument,
     {"scatter", "rcs"},
     [](Request &r, const char *v) { r.angles = sweep(v, number<double>); }},
    {"boundary", required_argument, {"scatter"}, [](Request &r, const char *v) { r.boundary = v; }},
    {"density-ratio", required_argument, {"scatter"}, [](Request &r, const char *v) { r.density_ratio = positive(v); }},
    {"speed-ratio", required_argument, {"scatter"}, [](Request &r, const char *v) { r.speed_ratio = positive(v); }},
    {"units",
     required_argument,
     {},
     [](Request &r, const char *v) { r.units = unit_named(v); },
     {FileKind::table, FileKind::drawing}},
    {"fluid-density",
     required_argument,
     {"added-mass"},
     [](Request &r, const char *v) { r.fluid_density = positive(v); }},
    {"plot", required_argument, {"check", "solve", "scatter", "rcs"}, [](Request &r, const char *v) { r.plot = v; }},
    {"csv", required_argument, {"solve"}, [](Request &r, const char *v) { r.csv = v; }},
    {"save", required_argument, {"solve"}, [](Request &r, const char *v) { r.save = v; }},
    {"load", required_argument, {"solve"}, [](Request &r, const char *v) { r.load = v; }},
    {"set", required_argument, {}, [](Request &r, const char *v) { r.settings.push_back(setting(v)); }, cases},
    {"axis",
     required_argument,
     {},
     [](Request &r, const char *v) { r.axis = is_first_of(v, "x", "y") ? 'x' : 'y'; },
     drawings},
    {"layer", required_argument, {}, [](Request &r, const char *v) { r.layers.emplace_back(v); }, drawings},
    {"side",
     required_argument,
     {},
     [](Request &r, const char *v) { r.side = is_first_of(v, "positive", "negative") ? 1 : -1; },
     drawings},
    {"origin", required_argument, {}, [](Request &r, const char *v) { r.origin = point(v); }, drawings},
    {"drawing-units",
     required_argument,
     {},
     [](Request &r, const char *v) { r.drawing_units = unit_named(v); },
     drawings},
    {"join", required_argument, {}, [](Request &r, const char *v) { r.join = positive(v); }, drawings},
    {"smallest-gap", required_argument, {}, [](Request &r, const char *v) { r.smallest_gap = positive(v); }, drawings},
    {"permittivity", required_argument, {"rcs"}, [](Request &r, const char *v) { r.permittivity = complex_number(v); }},
    {"permeability", required_argument, {"rcs"}, [](Request &r, const char *v) { r.permeability = complex_number(v); }},
};

// Each spelling that getopt_long is to take exactly, with the number of its flag.
std::vector<std::pair<std::string, int>> spellings() {
    std::vector<std::pair<std::string, int>> all;
    for (std::size_t i = 0; i < flags.size(); ++i) {
        const std::string name = flags[i].name;
        for (std::size_t length = i < oldest_flags ? 1 : name.size(); length <= name.size(); ++length) {
            const auto is_alike = [&](const Flag &other) {
                return std::string_view(other.name).starts_with(name.substr(0, length));
            };
            if (length == name.size() || std::count_if(flags.begin(), flags.begin() + oldest_flags, is_alike) == 1)
                all.emplace_back(name.substr(0, length), static_cast<int>(i));
        }
    }
    return all;
}

// Stores the flags and the other words, and returns the flags that were given.
std::vector<const Flag *> read_words(std::span<char *> arguments, Request &request) {
    // getopt_long takes an ambiguous abbreviation for its first match unless the codes differ.
    constexpr int first_code = 256, plain_word = 1;
    const auto names = spellings();
    std::vector<option> table;
    table.reserve(names.size() + 1);
    for (const auto &[name, number] : names)
        table.push_back({name.c_str(), flags[number].argument, nullptr, first_code + number});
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

void complete_rcs(Request &request) {
    if (request.wavenumbers.empty() == request.frequencies.empty())
        throw UsageError("rcs needs either --wavenumber, or --frequency with --units");
    if (!request.frequencies.empty() && !request.units) throw UsageError("--frequency needs --units");
    for (const double frequency : request.frequencies)
        request.wavenumbers.push_back(2 * std::numbers::pi * frequency / speed_of_light);
}

void check_flag(const Flag &flag, const Request &request) {
    const std::string name = std::string("--") + flag.name;
    if (!flag.commands.empty() && !contains(flag.commands, request.command))
        throw UsageError(name + " is an option of " + listed(flag.commands) + ", not of " + request.command);
    const auto is_for = [&](const std::string &file) {
        return std::count(flag.kinds.begin(), flag.kinds.end(), kind_of(file, request)) > 0;
    };
    if (flag.kinds.empty() || std::any_of(request.files.begin(), request.files.end(), is_for)) return;
    constexpr std::array kinds{"a table", "a drawing", "a case file"};
    const FileKind kind = kind_of(request.files.front(), request);
    throw UsageError(name + " is not an option for " + kinds.at(static_cast<std::size_t>(kind)) +
                     (kind == FileKind::case_file ? ", which has its own keys" : ""));
}

void check_files(const Request &request) {
    if (request.files.empty()) throw UsageError(request.command + " needs a file");
    if (request.files.size() > 1 && request.command != "capacitance") {
        throw UsageError(request.command + " takes one file, but was also given " + in_quotes(request.files[1]));
    }
    if (std::count(request.files.begin(), request.files.end(), "-") > 1)
        throw UsageError("the standard input, '-', holds only one table");
    for (const std::string &file : request.files) {
        const bool is_case = extension_of(file) == ".toml",
                   is_shape = contains({".csv", ".dxf", ".dwg"}, extension_of(file));
        if (request.command == "solve" && is_shape)
            throw UsageError("solve takes a case file, which may name " + in_quotes(file) + " for its surfaces");
        if (request.command != "solve" && request.command != "check" && is_case)
            throw UsageError(in_quotes(file) + " is a case file, which is for solve and check");
    }
    if (request.command == "check" && request.vtk && kind_of(request.files.front(), request) != FileKind::table)
        throw UsageError("check writes --vtk for a table alone; use --plot, or solve");
    check_output_paths(request);
}

}  // namespace

std::string path_to_read(const std::string &file) { return file == "-" ? "/dev/stdin" : file; }

FileKind kind_of(const std::string &file, const Request &request) {
    const std::string extension = extension_of(file);
    if (request.command == "solve" || extension == ".toml") return FileKind::case_file;
    // A pipe has no name to go by.
    const bool is_drawing = extension == ".dxf" || extension == ".dwg" || (extension.empty() && request.axis);
    return is_drawing ? FileKind::drawing : FileKind::table;
}

Request parse_request(std::span<char *> arguments) {
    Request request;
    const std::vector<const Flag *> given = read_words(arguments, request);
    const Words names{"solve", "capacitance", "added-mass", "drag", "scatter", "rcs", "check"};
    const std::string commands = "the commands are " + listed(names);
    if (!request.files.empty()) {
        const std::string &name = request.command = request.files.front();
        request.files.erase(request.files.begin());
        if (!contains(names, name)) {
            throw UsageError("there is no command " + in_quotes(name) + "; " + commands);
        }
    }
    if (request.help || request.version) return request;

    if (request.command.empty()) throw UsageError("no command was given; " + commands);
    check_files(request);
    if (request.tolerance < 1e-15 || request.tolerance > 0.1) throw UsageError("--tolerance runs from 1e-15 to 0.1");
    const auto was_given = [&](std::string_view name) {
        return std::any_of(given.begin(), given.end(), [&](const Flag *flag) { return flag->name == name; });
    };
    for (const Flag *flag : given) check_flag(*flag, request);
    request.has_tolerance = was_given("tolerance");
    if (request.json && request.csv == "-") throw UsageError("--json and --csv - cannot share the standard output");
    if (request.fluid_density && !request.units) throw UsageError("--fluid-density needs --units");
    if (request.command == "drag" && request.units && !was_given("viscosity"))
        throw UsageError("with --units, drag needs --viscosity, in Pa s; water has 0.001");
    if (request.command == "scatter") complete_scatter(request);
    if (request.command == "rcs") complete_rcs(request);
    return request;
}

}  // namespace cli
