// All that turns densities into results: the grid, the surfaces, and the layers that each unknown makes.
// It holds no curves and no factors. The solutions of one set-up share it.
#pragma once

#include "geometry/spacing.hpp"
#include "geometry/surface_grid.hpp"
#include "nystrom/coupling/coupling.hpp"
#include "physics/incident.hpp"
#include "problems/error_budget.hpp"
#include "problems/formulation.hpp"
#include "support/memo.hpp"

namespace axibie {

// An edge, rim or tip, in the half plane of its group.
struct Corner {
    using Gradient = Joint::Gradient;

    Point place;
    Gradient gradient = Gradient::infinite;
};

struct Surface {
    std::string name;
    bool is_solid = true, is_loop = false;
    std::vector<Face> faces;       // the first is the one that results "on the grid" come from
    std::vector<Index> enclosing;  // the solids that it lies in
    std::vector<Index> segments;   // the caller's number for each piece of its curve
    std::vector<Corner> corners;
    bool is_image = false;  // of another body, in the plane; these come last
    // Of a model, [face][column]: the multiples of the densities that make du/dn, with n into the face's field.
    std::vector<Complex> fluxes{};
    // In a flow: what spins and torques are about, and whether the last three densities are its rigid motion.
    Vector origin{};
    bool is_free = false;

    // Null if there is no field on that side.
    [[nodiscard]] const Face *face_on(double side) const;
};

class Basis {
  public:
    struct Description {
        std::string problem;
        ErrorBudget budget;
        double kernel_accuracy = 0, field_accuracy = 0, coupling_accuracy = 0;
        bool reaches_infinity = false;
        Layers layers;                      // of every body, in the media that hold a field; it has no traces
        std::vector<Complex> coefficients;  // by medium
        std::vector<Surface> surfaces;      // by body
        std::vector<Spacing> spacing;       // by body
        bool has_loss = false;
        std::optional<Mirror> mirror{};
        std::string plane{};  // its name
    };
    // What a set-up has made already. The basis makes whatever is missing.
    struct Ready {
        std::vector<std::shared_ptr<const SourceTree>> trees;  // by group
        std::shared_ptr<const Coupling> coupling;
    };

    Basis(Description description, std::shared_ptr<const SurfaceGrid> grid, const Ready &ready);

    [[nodiscard]] const Description &description() const { return description_; }
    [[nodiscard]] const SurfaceGrid &grid() const { return *grid_; }
    [[nodiscard]] const Physics &physics() const { return *description_.layers.physics; }
    [[nodiscard]] Index parts() const { return description_.layers.is_complex ? 2 : 1; }
    [[nodiscard]] Index media() const { return description_.layers.media(); }
    [[nodiscard]] Index groups() const { return count_of(members_); }
    [[nodiscard]] Index bodies() const { return count_of(description_.surfaces); }
    [[nodiscard]] const Member &member(Index group) const { return members_[group]; }
    [[nodiscard]] const Surface &surface(Index body) const { return description_.surfaces[body]; }
    [[nodiscard]] bool is_model() const { return !surface(0).fluxes.empty(); }
    [[nodiscard]] bool is_flow() const { return physics().pressure_field() >= 0; }
    [[nodiscard]] bool is_electromagnetic() const { return !description_.layers.column_components.empty(); }
    [[nodiscard]] Incident incident() const {
        return {physics(), description_.layers.wavenumbers, description_.coefficients, description_.mirror};
    }
    [[nodiscard]] bool is_above_plane(Index medium) const {
        return !description_.mirror || medium < description_.mirror->media_above;
    }
    // Of all but the images.
    [[nodiscard]] Index real_points() const;
    // Each once, in the order of the bodies; a plane's comes last.
    [[nodiscard]] std::vector<std::string_view> names() const;
    // For messages, like: body 2, or surface "wire".
    [[nodiscard]] std::string label_of(Index body) const;
    // The bodies of that name, or all for null, without the images.
    [[nodiscard]] std::vector<Index> bodies_named(const char *name) const;
    // For bodies on several axes.
    [[nodiscard]] std::shared_ptr<const Coupling> coupling(const Workers &workers) const;

  private:
    Description description_;
    std::shared_ptr<const SurfaceGrid> grid_;
    std::vector<Member> members_;
    Memo<int, Coupling> coupling_;
};

}  // namespace axibie
