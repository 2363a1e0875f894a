#include "problems/model/model.hpp"
#include "support/error.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

void require_name(std::string_view name, const char *kind) {
    const auto is_control = [](unsigned char c) { return c < 32 || c == 127; };
    if (name.empty() || count_of(name) > Model::most_name_bytes || std::any_of(name.begin(), name.end(), is_control)) {
        fail(AXIBIE_ERROR_ARGUMENT, "the name of a ", kind, " must have from 1 to ", Model::most_name_bytes,
             " bytes, and no control characters");
    }
}

template <class T>
void make_room_for_one(std::vector<T> &items) {
    if (items.size() == items.capacity()) items.reserve(2 * items.size() + 1);
}

}  // namespace

std::string surface_label(std::string_view name) { return text("surface \"", name, "\""); }

Index Model::add_name(std::string_view name) {
    require_name(name, "surface");
    Surface fresh{std::string(name)};
    make_room_for_one(surfaces_);
    const auto [entry, is_new] = surface_numbers_.try_emplace(fresh.name, count_of(surfaces_));
    if (is_new) surfaces_.push_back(std::move(fresh));
    return entry->second;
}

void Model::add_curve(std::string_view name, const Body &body) {
    if (count_of(curves_) == most_curves) fail(AXIBIE_ERROR_ARGUMENT, "a model holds at most ", most_curves, " curves");
    NamedSurface curve{std::string(name), body};
    make_room_for_one(curves_);
    add_name(name);
    curves_.push_back(std::move(curve));
}

void Model::add_plane(std::string_view name, double z) {
    if (plane_)
        fail(AXIBIE_ERROR_UNSUPPORTED, "the model already has the plane \"", plane_->name, "\", and can have only one");
    NamedPlane plane{std::string(name), z};
    add_name(name);
    plane_ = std::move(plane);
}

void Model::add_mark(std::string_view name, std::optional<Vector> point) {
    require_name(name, "region");
    const Material *known = find_by_name(materials_, name);
    const Index material = known == nullptr ? count_of(materials_) : known - materials_.data();
    if (material == most_materials || count_of(marks_) == most_marks) {
        fail(AXIBIE_ERROR_ARGUMENT, "a model holds at most ", most_marks, " points of regions, under at most ",
             most_materials, " names; regions of one material may share a name");
    }
    make_room_for_one(marks_);
    if (known == nullptr) materials_.push_back({std::string(name)});
    marks_.push_back({material, point});
}

void Model::move(Index surface, const Frame &frame, std::span<const Index> carriers) {
    const std::string &name = surfaces_[surface].name;
    if (plane_ && plane_->name == name) fail(AXIBIE_ERROR_UNSUPPORTED, "the plane \"", name, "\" cannot be moved");
    const Frame old = find_by_name(curves_, name)->body.frame;
    const auto turned = [&](Vector direction) { return frame.to_world(old.to_local(direction)); };
    const auto moved = [&](Vector point) { return frame.origin + turned(point - old.origin); };
    for (Index mark = 0; mark < count_of(carriers); ++mark) {
        if (carriers[mark] == surface) marks_[mark].point = moved(*marks_[mark].point);
    }
    for (NamedSurface &curve : curves_) {
        Frame &own = curve.body.frame;
        if (curve.name == name) own = own == old ? frame : Frame::along(moved(own.origin), turned(own.axis));
    }
}

Index Model::surface_named(std::string_view name) const {
    if (const auto found = surface_numbers_.find(name); found != surface_numbers_.end()) return found->second;
    if (surfaces_.empty())
        fail(AXIBIE_ERROR_KEY, "there is no ", surface_label(name.substr(0, most_name_bytes)),
             "; add the surface first");
    refuse_name("surface", name, names_in(surfaces_));
}

Index Model::material_named(std::string_view name) const {
    if (materials_.empty())
        fail(AXIBIE_ERROR_KEY, "there is no region \"", name.substr(0, most_name_bytes), "\"; add the region first");
    return &look_up(materials_, "region", name) - materials_.data();
}

bool Model::has_complex_property() const {
    return std::any_of(surfaces_.begin(), surfaces_.end(), [](const Surface &s) { return s.robin.imag() != 0; }) ||
           std::any_of(materials_.begin(), materials_.end(),
                       [](const Material &m) { return m.coefficient.imag() != 0; });
}

Complex Model::wavenumber_of(const Material &material, const Options &options) const {
    if (material.wavenumber) return {*material.wavenumber, material.wavenumber_imag.value_or(0)};
    if (!has_common_wavenumber_ && !material.wavenumber_imag) {
        fail(AXIBIE_ERROR_STATE, "the region \"", material.name,
             R"(" has no wavenumber; set the option "wavenumber" or ")", material.name,
             ".wavenumber\" to 2 pi over the wavelength, or to 0");
    }
    return {options.wavenumber, material.wavenumber_imag.value_or(options.wavenumber_imag)};
}

}  // namespace axibie
