#include "geometry/scene.hpp"
#include "physics/known.hpp"
#include "results/file/format.hpp"
#include "results/file/soundness.hpp"
#include "support/names.hpp"

namespace axibie {
namespace {

// No solver makes more. Coordinates reach 1e30 before a body is placed, and its size is at least 1e-30.
constexpr double most_coordinate = 1e32, least_radius = 1e-32, most_wavelengths = 1e4, most_factor = 1e150;
constexpr double least_grading = 1e-30;
constexpr Index most_unknowns = 16, most_coefficients = 128, most_count = 100'000'000;
constexpr double largest = std::numeric_limits<double>::max();

class Reader : ArchiveReader {
  public:
    explicit Reader(std::string_view bytes) : ArchiveReader(bytes, solution_archive) {}

    Solution::Contents read() {
        read_problem();
        const Index bodies = count("the number of bodies", 1, Scene::most_bodies);
        for (Index body = 0; body < bodies; ++body) read_surface(body, bodies);
        densities_.units.resize(count("the number of loads", 1));
        for (double &unit : densities_.units)
            unit = number("the unit of a load", std::numeric_limits<double>::min(), largest);
        order_ = integer("the order", 2, batch_size);
        placed_.resize(bodies);
        for (Index left = count("the number of axes", 1, bodies); left > 0; --left) read_group();
        if (version() >= 2) read_model();
        if (of_.layers.physics->pressure_field() >= 0) read_flow();
        if (is_electromagnetic()) read_components();
        for (Index load = 0; load < densities_.loads() && version() >= 2; ++load) read_drive();
        require_end();
        if (std::find(placed_.begin(), placed_.end(), false) != placed_.end()) refuse("a body has no axis");
        if (groups_.size() > 1 && !of_.layers.physics->has_layers()) refuse("a custom problem has several axes");

        contents_.basis = std::make_shared<const Basis>(
            std::move(of_), std::make_shared<const SurfaceGrid>(std::move(groups_)), Basis::Ready{});
        contents_.densities = std::make_shared<const ModalData>(std::move(densities_));
        return std::move(contents_);
    }

  private:
    double coordinate(const char *what) { return number(what, -most_coordinate, most_coordinate); }
    // Braces evaluate in order.
    Point point(const char *what) { return {coordinate(what), coordinate(what)}; }
    Vector vector(const char *what) { return {coordinate(what), coordinate(what), coordinate(what)}; }
    double sign(const char *what) { return flag(what) ? 1 : -1; }
    Precise precise(const char *what) {
        const double high = coordinate(what), room = 4 * epsilon * std::abs(high);
        return {high, number(what, -room, room)};
    }
    Complex complex(const char *what, double least, double most) {
        const double imaginary = of_.layers.is_complex ? 1 : 0;
        return {number(what, least, most), number(what, imaginary * least, imaginary * most)};
    }

    [[nodiscard]] bool is_electromagnetic() const { return of_.layers.physics->name() == maxwell()->name(); }

    void read_problem() {
        of_.problem = word("the problem's name", most_text_bytes);
        of_.layers.physics = physics_named(word("the name of the physics", most_text_bytes));
        if (!of_.layers.physics) refuse("it names no known physics");
        of_.layers.is_complex = flag("the flag for complex values");
        if (!of_.layers.physics->allows(of_.layers.is_complex)) refuse("its values do not suit its physics");
        of_.reaches_infinity = flag("the flag for an unbounded domain");
        of_.budget.tolerance = number("the tolerance", 1e-15, 0.1);
        for (double *accuracy : {&of_.kernel_accuracy, &of_.field_accuracy, &of_.coupling_accuracy})
            *accuracy = number("an accuracy", ErrorBudget::finest_kernel, 1e-3);
        contents_.error_estimate = any_number();
        contents_.warning.status =
            static_cast<axibie_status>(integer("the status", AXIBIE_OK, AXIBIE_WARNING_NEAR_CORNER));
        contents_.warning.message = word("the warning", contents_.warning ? most_text_bytes : 0);
        contents_.share.stride = integer("the stride of the modes", 1, most_count);
        contents_.share.offset = integer("the offset of the modes", 0, contents_.share.stride - 1);
        of_.layers.columns = integer("the number of unknowns", 1, of_.layers.physics->has_layers() ? most_unknowns : 1);
        for (Index left = count("the number of media", 1); left > 0; --left) {
            const double most = of_.layers.physics->has_far_field() ? most_factor : 0;
            const bool may_be_backward = is_electromagnetic() && (!of_.reaches_infinity || !of_.coefficients.empty());
            const double real_part = number("a wavenumber", may_be_backward ? -most : 0, most);
            of_.layers.wavenumbers.emplace_back(real_part, number("a wavenumber", 0, most));
            of_.has_loss |= of_.layers.wavenumbers.back().real() * of_.layers.wavenumbers.back().imag() != 0;
            of_.coefficients.emplace_back(number("a coefficient", -most_factor, most_factor));
        }
    }

    void read_surface(Index body, Index bodies) {
        Surface &surface = of_.surfaces.emplace_back();
        surface.name = word("a surface's name", most_text_bytes);
        surface.is_solid = flag("the flag for a solid");
        surface.is_loop = flag("the flag for a loop");
        for (Index left = count("the number of faces", 1, 2); left > 0; --left) {
            const Index medium = integer("a face's medium", 0, of_.layers.media() - 1);
            surface.faces.push_back({medium, sign("a face's side"), medium});
        }
        surface.enclosing = integers("an enclosing body", 0, bodies - 1);
        surface.segments = integers("a segment's number", 0, most_count);
        for (Index left = count("the number of corners", 0); left > 0; --left)
            surface.corners.push_back(
                {point("a corner"), static_cast<Corner::Gradient>(integer("a corner's kind", 0, 2))});

        BodyLayers &layers = of_.layers.bodies.emplace_back();
        layers.evened = flag("the flag for an evened layer");
        for (Index left = of_.layers.columns * of_.layers.media(); left > 0; --left)
            layers.layers.push_back(
                {complex("a layer", -most_factor, most_factor), complex("a layer", -most_factor, most_factor)});

        Spacing &spacing = of_.spacing.emplace_back();
        spacing.centre = vector("a body's centre");
        spacing.radius = number("a body's radius", least_radius, most_coordinate);
        for (Index left = count("the number of neighbours", 0, bodies); left > 0; --left)
            spacing.neighbours.push_back(
                {integer("a neighbour", 0, bodies - 1), number("a gap", least_radius * epsilon, most_coordinate)});
        for (const Complex wavenumber : of_.layers.wavenumbers) {
            if (std::abs(wavenumber) * spacing.radius > pi * most_wavelengths)
                refuse("body ", body, " is too many wavelengths across");
        }
    }

    Panel read_panel(const Surface &surface) {
        const Span span{integer("a panel's piece", 0, count_of(surface.segments) - 1), precise("a panel's parameter"),
                        number("a panel's range", least_radius * square(epsilon), most_coordinate)};
        std::vector<Point> coefficients(count("the number of coefficients", 1, most_coefficients));
        for (Point &coefficient : coefficients) coefficient = point("a coefficient");
        Panel panel(span, Series(std::move(coefficients)));
        for (const int end : {0, 1}) {
            panel.ends[end] = {precise("a panel's end"), precise("a panel's end")};
            panel.joints[end] = flag("the flag for a joint") ? span.piece + end : -1;
            panel.at_knot[end] = flag("the flag for a knot");
        }
        panel.orientation = sign("a panel's orientation");
        panel.misfit = number("a panel's misfit", 0, largest);
        panel.mean_speed = number("a panel's mean speed", epsilon * panel.top_speed, panel.top_speed / epsilon);
        // Evening out a kink may lengthen the steepest panel a little.
        if (version() >= 3)
            panel.grading.rate = number("a panel's grading", -2 * Grading::steepest, 2 * Grading::steepest);
        if (!panel.grading.is_even() && std::abs(panel.grading.rate) < least_grading)
            refuse("a panel's grading is too slight");
        return panel;
    }

    std::vector<Panel> read_panels(Index body, const Frame &frame) {
        if (placed_[body]) refuse("body ", body, " has two axes");
        placed_[body] = true;
        const Surface &surface = of_.surfaces[body];
        std::vector<Panel> panels;
        for (Index left = count("the number of panels", 1); left > 0; --left) panels.push_back(read_panel(surface));
        require_sound(panels, surface, of_.spacing[body], frame);
        link_neighbours(surface.is_loop, panels);
        return panels;
    }

    void read_weak_spots(Index panels) {
        WeakSpots::Group &spots = contents_.spots.groups.emplace_back();
        for (Index left = panels; left > 0; --left)
            spots.panels.push_back({number("an error of slope", 0, infinity), number("a level of noise", 0, infinity)});
        std::vector<WeakSpots::Zone> zones;
        for (Index left = count("the number of zones", 0); left > 0; --left)
            zones.push_back({point("a zone"), number("a zone's radius", 0, most_coordinate),
                             number("a zone's radius", 0, most_coordinate)});
        spots.set_zones(std::move(zones));
    }

    void read_group() {
        SurfaceGrid::GroupGrid &group = groups_.emplace_back();
        group.frame = {vector("an origin"), vector("a direction"), vector("a direction"), vector("an axis")};
        require_sound(group.frame);
        group.angles = integer("the number of angles", 1, most_count);
        group.bodies = integers("a body on an axis", 0, count_of(placed_) - 1);
        if (group.bodies.empty()) refuse("an axis has no body");
        std::vector<std::vector<Panel>> meshes;
        meshes.reserve(group.bodies.size());
        for (const Index body : group.bodies) meshes.push_back(read_panels(body, group.frame));
        group.grid = std::make_shared<const Grid>(meshes, order_);
        for (const Node &node : group.grid->nodes()) {
            if (!(node.weight > 0 && node.position.r.high > 0)) refuse("a node lies on or across the axis");
        }
        read_weak_spots(count_of(group.grid->panels()));

        const Spectrum::Shape shape{group.modes(), group.grid->size(), densities_.loads(), of_.layers.columns,
                                    of_.layers.is_complex ? 2 : 1};
        require_numbers("a density",
                        real(shape.modes) * real(shape.nodes) * real(2 * shape.loads * shape.components * shape.parts));
        Spectrum &density = densities_.groups.emplace_back(shape);
        numbers("a density", {density.at(0), static_cast<std::size_t>(density.size())}, most_factor);
    }

    void read_model() {
        const double most_imaginary = of_.layers.is_complex ? most_factor : 0;
        for (Complex &coefficient : of_.coefficients)
            coefficient.imag(number("a coefficient", -most_imaginary, most_imaginary));
        of_.has_loss = flag("the flag for loss");
        const bool is_model = integer("the flag for a model", 0, of_.layers.physics->has_layers() ? 1 : 0) == 1;
        if (integer("the flag for a plane", 0, is_model ? 1 : 0) == 1) {
            of_.plane = word("the plane's name", most_text_bytes);
            of_.mirror = {coordinate("the plane's height"), sign("the plane's parity"),
                          integer("the media above the plane", 0, of_.layers.media())};
        }
        // Images come last.
        bool is_image = false;
        for (Surface &surface : of_.surfaces) {
            const bool may_be_image = of_.mirror && &surface != of_.surfaces.data();
            surface.is_image = is_image = integer("the flag for an image", is_image ? 1 : 0, may_be_image ? 1 : 0) == 1;
            for (Face &face : surface.faces) face.region = integer("a face's region", 0, most_count);
            for (Index left = is_model ? count_of(surface.faces) * of_.layers.columns : 0; left > 0; --left)
                surface.fluxes.push_back(complex("a flux", -most_factor, most_factor));
        }
    }

    void read_flow() {
        if (version() < 4 || of_.mirror || of_.surfaces[0].fluxes.empty()) refuse("it is no model of a flow");
        require_sound_flow(of_);
        for (Surface &surface : of_.surfaces) {
            surface.origin = vector("a surface's origin");
            surface.is_free = flag("the flag for a free body");
            for (Face &face : surface.faces) {
                face.shell = integer("a face's shell", 0, most_count) - 1;
                face.is_outer = flag("the flag for an outer face");
            }
        }
    }

    void read_components() {
        if (version() < 5 || of_.mirror || of_.surfaces[0].fluxes.empty()) refuse("it is no electromagnetic model");
        for (Index medium = 0; medium < of_.layers.media(); ++medium) {
            if (std::min(std::abs(of_.layers.wavenumbers[medium]), std::abs(of_.coefficients[medium])) <
                1 / most_factor)
                refuse("a medium carries no wave");
        }
        for (Index column = 0; column < of_.layers.columns; ++column)
            of_.layers.column_components.push_back(static_cast<LocalComponent>(
                integer("an unknown's component", 0, static_cast<Index>(LocalComponent::across_odd))));
    }

    void read_drive() {
        Drive &drive = contents_.drives.emplace_back();
        drive.has_data = flag("the flag for data");
        const std::span<const SourceKind> kinds = of_.layers.physics->source_kinds();
        for (Index left = count("the number of sources", 0); left > 0; --left) {
            const SourceKind *kind = find_by_name(kinds, word("a source's kind", most_text_bytes));
            if (kind == nullptr) refuse("it names no known source");
            Source &source = drive.sources.emplace_back(Source{
                kind - kinds.data(), std::vector<double>(count("the number of parameters", kind->count, kind->count))});
            numbers("a source's parameter", source.parameters, most_coordinate);
            if (kind->role == SourceKind::Role::wave && std::abs(norm(source.vector()) - 1) > 1e-12)
                refuse("a wave's direction has no unit length");
            source.weight = complex("a source's weight", -largest, largest);
            source.medium = integer("a source's medium", 0, of_.layers.media() - 1);
            source.region = integer("a source's region", 0, most_count);
        }
    }

    Solution::Contents contents_;
    Basis::Description of_;
    std::vector<SurfaceGrid::GroupGrid> groups_;
    ModalData densities_;
    Index order_ = 0;
    std::vector<bool> placed_;  // by body
};

}  // namespace

Solution::Contents loaded(std::string_view bytes) { return Reader(bytes).read(); }

}  // namespace axibie
