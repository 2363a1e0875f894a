// A model as its caller states it: named surfaces with their conditions, and named regions with their materials.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>
#include "geometry/partition.hpp"
#include "problems/condition.hpp"
#include "problems/options.hpp"

namespace axibie {

class Model {
  public:
    // The arrays of a formulation have the bodies times the media for their size.
    static constexpr Index most_curves = 100'000, most_materials = 256, most_marks = 100'000, most_name_bytes = 255;

    struct Surface {
        std::string name;
        Condition condition = Condition::interface;
        Complex robin{};
    };

    struct Material {
        std::string name;
        Complex coefficient = 1;
        std::optional<double> wavenumber{}, wavenumber_imag{};
        Complex permeability = 1;  // of a maxwell model, whose coefficient is the permittivity
    };

    // Gives a material to the region that holds a point, or to the unbounded one.
    struct Mark {
        Index material = 0;
        std::optional<Vector> point;
    };

    // A change that is refused changes nothing.
    void add_curve(std::string_view name, const Body &body);
    void add_plane(std::string_view name, double z);
    void add_mark(std::string_view name, std::optional<Vector> point);
    // Moves a surface's curves as one, so that the first comes to this frame. Marks follow their carriers.
    void move(Index surface, const Frame &frame, std::span<const Index> carriers);

    // Keys are like "wire.condition". Setting returns whether anything changed.
    static bool is_property(std::string_view key) { return key.find('.') != std::string_view::npos; }
    bool set(std::string_view key, const Value &value, const Problem &problem);
    [[nodiscard]] Value get(std::string_view key, const Options &options, const Problem &problem) const;

    [[nodiscard]] const std::vector<NamedSurface> &curves() const { return curves_; }
    [[nodiscard]] const std::optional<NamedPlane> &plane() const { return plane_; }
    [[nodiscard]] const std::vector<Surface> &surfaces() const { return surfaces_; }
    [[nodiscard]] const std::vector<Material> &materials() const { return materials_; }
    [[nodiscard]] const std::vector<Mark> &marks() const { return marks_; }
    // Refuses a name that no surface has.
    [[nodiscard]] Index surface_named(std::string_view name) const;
    [[nodiscard]] bool has_complex_property() const;

    // A region that has no wavenumber of its own takes the solver's, which must have been set, if only to 0.
    void note_common_wavenumber() { has_common_wavenumber_ = true; }
    [[nodiscard]] Complex wavenumber_of(const Material &material, const Options &options) const;

  private:
    Index add_name(std::string_view name);
    [[nodiscard]] Index material_named(std::string_view name) const;

    std::vector<NamedSurface> curves_;
    std::optional<NamedPlane> plane_;
    std::vector<Surface> surfaces_;
    std::map<std::string, Index, std::less<>> surface_numbers_;
    std::vector<Material> materials_;
    std::vector<Mark> marks_;
    bool has_common_wavenumber_ = false;
};

// For messages.
std::string surface_label(std::string_view name);

}  // namespace axibie
