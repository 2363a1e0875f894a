#include "profile.hpp"

#include <algorithm>

#include "library.hpp"

namespace cli {

Profile::Profile(const std::string &path, const Request &request) : path_(path), polygon_(request.polygon) {
    axibie_curve *curve = nullptr;
    check(axibie_curve_create(&curve));
    curve_.reset(curve);
    const auto add = polygon_ ? axibie_curve_add_polygon_file : axibie_curve_add_file;
    check_call(add(curve, path_to_read(path).c_str(), request.columns ? request.columns->c_str() : nullptr));
    if (request.close) check_call(axibie_curve_close(curve));
    unit_ = table_unit_ = word("unit");
}

void Profile::check_call(int status) const {
    try {
        check(status, path_to_read(path_));
    } catch (const std::runtime_error &error) {
        // The library asks for an argument that is an option here.
        std::string message = error.what();
        for (const std::string request : {"pass the columns", "pass other columns"}) {
            const std::size_t place = message.rfind(request);
            if (place != std::string::npos) message.insert(place + request.size(), " with --columns");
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

void Profile::adopt_unit(const std::string &unit) {
    if (!unit_.empty() && unit_ != unit && axibie_curve_convert(curve_.get(), unit.c_str()) != AXIBIE_OK) {
        throw std::runtime_error(path_ + " has the unit '" + unit_ + "', which cannot be converted to the '" + unit +
                                 "' of an earlier table: " + axibie_last_message());
    }
    unit_ = unit;
}

std::string Profile::closure() const {
    const std::string done = word("closure");
    if (done == "join") return "ends joined by a line into a ring";
    return done == "caps" ? "ends off the axis capped flat" : "";
}

std::string Profile::summary() const {
    std::string line = path_ + (closed() ? ": closed solid" : ": open sheet") + ", columns " + word("columns");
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
