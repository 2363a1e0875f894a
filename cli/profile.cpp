#include "profile.hpp"

#include <algorithm>

#include "library.hpp"
#include "open_drawing.hpp"

namespace cli {

Profile::Profile(const std::string &path, const Request &request, std::string columns_option)
    : path_(path), columns_option_(std::move(columns_option)), polygon_(request.polygon) {
    axibie_curve *curve = curve_.get();
    const auto add = polygon_ ? axibie_curve_add_polygon_file : axibie_curve_add_file;
    check_call(add(curve, path_to_read(path).c_str(), request.columns ? request.columns->c_str() : nullptr));
    if (request.close) check_call(axibie_curve_close(curve));
    unit_ = table_unit_ = word("unit");
    if (request.units) adopt_unit(request.units->name, "that was asked for");
}

Profile::Profile(std::string path, std::string layer, Curve curve, const std::string &unit)
    : path_(std::move(path)), layer_(std::move(layer)), table_unit_(unit), unit_(unit), curve_(std::move(curve)) {}

std::vector<Profile> Profile::all_in(const std::string &path, const Request &request) {
    if (kind_of(path, request) == FileKind::table) return {Profile(path, request)};
    const NamedDrawing drawing = open_drawing(path, request);
    if (!drawing.faults.empty()) {
        throw std::runtime_error(
            path + ": mend the drawing. To close gaps, raise --join; if they are real, lower --smallest-gap. " +
            "'axibie check --plot' shows the places." + describe(drawing.faults));
    }
    std::vector<Profile> profiles;
    for (std::size_t i = 0; i < drawing.layers.size(); ++i) {
        const std::vector<Chain> &chains = drawing.chains[i];
        if (chains.empty()) continue;
        try {
            if (chains.size() > 1)
                throw std::runtime_error("it has " + counted(chains.size(), "curve") + ", and " + request.command +
                                         " needs one; a case file takes any number");
            const Curve curve(chains.front());
            if (request.close) check(axibie_curve_close(curve.get()));
            profiles.push_back({path, drawing.layers[i], curve, drawing.unit});
        } catch (const std::runtime_error &error) {
            throw std::runtime_error(path + ", layer " + quote(drawing.layers[i]) + ": " + error.what());
        }
    }
    if (profiles.empty()) throw std::runtime_error(path + ": no curve is left of the drawing");
    return profiles;
}

Profile Profile::only_one_in(const std::string &path, const Request &request) {
    const std::vector<Profile> profiles = all_in(path, request);
    if (profiles.size() == 1) return profiles.front();
    Words layers;
    for (const Profile &profile : profiles) layers.push_back(quote(profile.layer_));
    throw std::runtime_error(path + " has curves on the layers " + listed(layers) + "; choose one with --layer");
}

void Profile::check_call(int status) const {
    try {
        check(status, path_to_read(path_));
    } catch (const std::runtime_error &error) {
        // The library asks for an argument that is an option here.
        std::string message = error.what();
        for (const std::string request : {"pass the columns", "pass other columns"}) {
            const std::size_t place = message.rfind(request);
            if (place != std::string::npos) message.insert(place + request.size(), " with " + columns_option_);
        }
        throw std::runtime_error(message);
    }
}

Index Profile::integer(const char *key) const {
    Index value = 0;
    check_call(axibie_curve_get_int(get(), key, &value));
    return value;
}

double Profile::real(const char *key) const {
    double value = 0;
    check_call(axibie_curve_get_real(get(), key, &value));
    return value;
}

std::string Profile::word(const char *key) const {
    std::vector<char> buffer(1 << 16);
    check_call(axibie_curve_get_string(get(), key, std::ssize(buffer), buffer.data()));
    return buffer.data();
}

void Profile::require_solid(const std::string &what) const {
    if (closed()) return;
    throw std::runtime_error(path_ + ": " + what + " needs a solid, but an end of this profile is off the axis, " +
                             "which makes it an open sheet; --close adds flat caps, or joins the ends of a ring");
}

void Profile::adopt_unit(const std::string &unit, const std::string &whose) {
    if (!layer_.empty() && !unit_.empty() && unit_ != unit)
        throw std::runtime_error(path_ + " has the unit '" + unit_ + "', and an earlier file has '" + unit +
                                 "'; choose one with --units");
    if (!unit_.empty() && unit_ != unit && axibie_curve_convert(curve_.get(), unit.c_str()) != AXIBIE_OK) {
        throw std::runtime_error(path_ + " has the unit '" + unit_ + "', which cannot be converted to the '" + unit +
                                 "' " + whose + ": " + axibie_last_message());
    }
    unit_ = unit;
}

std::string Profile::closure() const {
    const std::string done = word("closure");
    if (done == "join") return "ends joined by a line into a ring";
    return done == "caps" ? "ends off the axis capped flat" : "";
}

std::string Profile::summary() const {
    std::string line = path_ + (closed() ? ": closed solid" : ": open sheet") +
                       (layer_.empty() ? ", columns " + word("columns") : ", layer " + layer_);
    if (polygon_) line += ", read as a polygon";
    if (!closure().empty()) line += ", " + closure();
    if (unit_ == table_unit_) return line;
    return line +
           (table_unit_.empty() ? ", names no unit and is taken to be in "
                                : ", converted from " + table_unit_ + " to ") +
           unit_;
}

json::Members Profile::members(const json::Members &more) const {
    json::Members all{{"file", json::string(path_)}, {"columns", json::string(word("columns"))}};
    if (!layer_.empty()) all.emplace_back("layer", json::string(layer_));
    all.insert(all.end(), more.begin(), more.end());
    all.emplace_back("table_unit", json::string(table_unit_));
    all.emplace_back("polygon", json::boolean(polygon_));
    all.emplace_back("closure", json::string(word("closure")));
    return all;
}

std::string share_one_unit(std::span<Profile> profiles) {
    const auto is_named = [](const Profile &profile) { return !profile.table_unit().empty(); };
    const auto first = std::find_if(profiles.begin(), profiles.end(), is_named);
    if (first == profiles.end()) return {};
    std::string unit = first->table_unit();
    const auto other = std::find_if(profiles.begin(), profiles.end(), [&](const Profile &profile) {
        return is_named(profile) && profile.table_unit() != unit;
    });
    const auto unnamed = std::find_if_not(profiles.begin(), profiles.end(), is_named);
    if (other != profiles.end() && unnamed != profiles.end()) {
        throw std::runtime_error(first->path() + " has the unit '" + unit + "' and " + other->path() + " has '" +
                                 other->table_unit() + "', so that of " + unnamed->path() +
                                 " cannot be known; name it in the header, as in \"z (mm),r (mm)\"");
    }
    for (Profile &profile : profiles) profile.adopt_unit(unit);
    return unit;
}

}  // namespace cli
