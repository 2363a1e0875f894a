#include "case/inputs.hpp"

#include "base/files.hpp"
#include "profile.hpp"

namespace cli {

std::string Inputs::path_of(const Entry &file) {
    std::string path = locate_(file.text());
    if (!contains(paths_, path)) paths_.push_back(path);
    return path;
}

const DxfFile &Inputs::drawing(const Entry &file) {
    const std::string path = path_of(file);
    if (!drawings_.contains(path)) drawings_.emplace(path, file.blamed_for([&] { return read_dxf(path); }));
    return drawings_.at(path);
}

Curve Inputs::table(const Entry &entry, Words &notes) {
    constexpr std::size_t most_table_bytes = 256 * mebibyte;  // the library's limit
    const bool has_options = entry.is(Node::Kind::table);
    Request request;
    request.units = entry.scope().length;
    if (has_options) {
        entry.allow({"file", "columns", "polygon", "close"});
        if (entry.has("columns")) request.columns = entry.at("columns").text();
        request.polygon = entry.has("polygon") && entry.at("polygon").flag();
        request.close = entry.has("close") && entry.at("close").flag();
    }
    const std::string path = path_of(has_options ? entry.at("file") : entry);
    const std::string options = joined({request.columns.value_or(""), request.polygon ? "polygon" : "",
                                        request.close ? "close" : "", request.units->name, ""},
                                       "\n");
    if (!tables_.contains(options + path)) {
        tables_.emplace(options + path, entry.blamed_for([&] {
            if (start_of_file(path, 1).empty()) entry.fail(quote(path) + " is missing, empty or no regular file");
            const Profile profile(path, request, "'columns'");
            Curve curve = profile.curve();
            curve.set_shape_bytes(options + read_file(path, most_table_bytes, "a table"));
            return std::pair{curve, profile.summary()};
        }));
    }
    notes.push_back(tables_.at(options + path).second);
    return tables_.at(options + path).first;
}

}  // namespace cli
