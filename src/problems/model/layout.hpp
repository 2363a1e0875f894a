// A model's statements, laid on the regions and walls that its surfaces make.
#pragma once

#include "problems/formulation.hpp"
#include "problems/model/model.hpp"

namespace axibie {

struct Layout {
    static constexpr Index none = -1;

    struct Medium {
        Complex wavenumber, coefficient;
        Index material = 0;
        Complex permeability = 1;  // of a maxwell model, whose coefficient is the permittivity
    };

    // Refuses regions and surfaces that do not fit together.
    Layout(const Model &stated, const Partition &divided, const Options &options, const Problem &problem);

    [[nodiscard]] Index bodies() const { return count_of(walls); }
    [[nodiscard]] const Medium &medium_of(const Face &face) const { return media[face.medium]; }
    [[nodiscard]] const Model::Surface &surface_of(Index body) const { return model.surfaces()[parts[body].surface]; }
    [[nodiscard]] std::string label_of(Index body) const { return surface_label(surface_of(body).name); }
    [[nodiscard]] std::string label_of_region(Index region) const;
    // Whether a face lies in the plane and looks up, so that its image lies on it.
    [[nodiscard]] bool is_own_image(Index body, const Face &face) const {
        return walls[body]->level == Wall::Level::in_plane && face.medium < mirror->media_above;
    }
    // Whether one medium lies on both sides.
    [[nodiscard]] bool is_sheet(Index body) const {
        const std::vector<Face> &faces = parts[body].faces;
        return faces.size() == 2 && faces[0].medium == faces[1].medium;
    }

    const Model &model;
    const Partition &partition;
    const char *coefficient_name;         // for messages
    std::vector<Medium> media;            // the unbounded region has the first to itself, if it has a name
    std::vector<Index> medium_of_region;  // or none
    std::optional<Mirror> mirror;
    // By body: the walls that meet a field.
    std::vector<const Wall *> walls;
    std::vector<BodyPart> parts;

  private:
    [[nodiscard]] std::vector<Index> find_materials() const;
    void find_mirror();
    void share_media(const std::vector<Index> &materials, const Options &options, const Problem &problem);
    void keep_walls();
};

}  // namespace axibie
