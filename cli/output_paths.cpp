// A path that was meant as one more input, or that a wildcard gave, is easily taken for the value of an option.
#include "output_paths.hpp"

#include <filesystem>

#include "base/files.hpp"
#include "case/archive.hpp"

namespace cli {
namespace {

struct Output {
    std::string flag;
    std::optional<std::string> path;
    std::string kind, extension, signature;
};

// By its name behind any links, or by how it starts.
bool is_of_its_kind(const Output &output) {
    std::error_code unknown;
    const std::string start = start_of_file(*output.path, Archive::block);
    if (output.flag == "--save") return Archive::is_start(start);
    return extension_of(std::filesystem::canonical(*output.path, unknown).string()) == output.extension ||
           (!output.signature.empty() && start.starts_with(output.signature));
}

void check_output(const Output &output, const Words &inputs) {
    std::error_code missing;
    if (!std::filesystem::is_regular_file(*output.path, missing)) return;
    for (const std::string &input : inputs) {
        const std::string kind = extension_of(input) == ".toml"  ? "case"
                                 : extension_of(input) == ".dxf" ? "drawing"
                                                                 : "table";
        if (std::filesystem::equivalent(*output.path, path_to_read(input), missing))
            throw UsageError(joined({output.flag, "would overwrite the", kind, "'" + input + "'"}, " "));
    }
    if (std::filesystem::is_empty(*output.path, missing) || is_of_its_kind(output)) return;
    throw UsageError(output.flag + " would overwrite '" + *output.path + "', which is not " + output.kind +
                     "; give another path");
}

}  // namespace

void check_output_paths(const Request &request, const Words &further_inputs) {
    Words inputs = request.files;
    inputs.insert(inputs.end(), further_inputs.begin(), further_inputs.end());
    std::vector<Output> outputs{{"--vtk", request.vtk, "a VTK file", ".vtk", "# vtk DataFile"},
                                {"--plot", request.plot, "an SVG file", ".svg", "<svg "},
                                {"--csv", request.csv == "-" ? std::nullopt : request.csv, "a CSV file", ".csv", ""},
                                {"--save", request.save, "a file of saved solutions", "", ""}};
    std::erase_if(outputs, [](const Output &output) { return !output.path; });
    for (const Output &output : outputs) {
        check_output(output, inputs);
        for (const Output *other = outputs.data(); other != &output; ++other) {
            if (are_one_file(*output.path, *other->path))
                throw UsageError(other->flag + " and " + output.flag + " name the same file");
        }
    }
    const std::string extension = extension_of(request.plot.value_or(""));
    if (contains({".png", ".pdf", ".jpg", ".jpeg", ".eps", ".gif"}, extension))
        throw UsageError(
            "--plot writes SVG, so give a name that ends in .svg; a browser shows it, and rsvg-convert converts it");
}

}  // namespace cli
