#include "results/file/format.hpp"

namespace axibie {
namespace {

class Writer : public ArchiveWriter {
  public:
    Writer(const Solution &solution, bool only_counts)
        : ArchiveWriter(solution_archive, only_counts), contents_(solution.contents()), basis_(solution.basis()) {
        write_problem();
        integer(basis_.bodies());
        for (Index body = 0; body < basis_.bodies(); ++body) write_surface(body);
        integer(solution.loads());
        numbers(solution.densities().units);
        integer(basis_.grid().order());
        integer(basis_.groups());
        for (Index group = 0; group < basis_.groups(); ++group) write_group(group);
        write_model();
        if (basis_.is_flow()) write_flow();
        for (const LocalComponent component : basis_.description().layers.column_components)
            integer(static_cast<Index>(component));
        for (Index load = 0; load < solution.loads(); ++load)
            write_drive(contents_.drives.empty() ? Drive{{}, true} : contents_.drives[load]);
    }

  private:
    void complex(Complex value) { numbers(std::array{value.real(), value.imag()}); }
    void point(Point value) { numbers(std::array{value.r, value.z}); }
    void vector(Vector value) { numbers(std::array{value.x, value.y, value.z}); }
    void precise(Precise value) { numbers(std::array{value.high, value.low}); }
    void flag(bool value) { integer(value ? 1 : 0); }

    void write_problem() {
        const Basis::Description &of = basis_.description();
        word(of.problem);
        word(basis_.physics().name());
        flag(of.layers.is_complex);
        flag(of.reaches_infinity);
        numbers(std::array{of.budget.tolerance, of.kernel_accuracy, of.field_accuracy, of.coupling_accuracy,
                           contents_.error_estimate});
        integer(contents_.warning.status);
        word(std::string_view(contents_.warning.message).substr(0, most_text_bytes));
        integer(contents_.share.stride);
        integer(contents_.share.offset);
        integer(of.layers.columns);
        integer(basis_.media());
        for (Index medium = 0; medium < basis_.media(); ++medium) {
            complex(of.layers.wavenumbers[medium]);
            number(of.coefficients[medium].real());
        }
    }

    void write_surface(Index body) {
        const Surface &surface = basis_.surface(body);
        word(surface.name);
        flag(surface.is_solid);
        flag(surface.is_loop);
        integer(count_of(surface.faces));
        for (const Face &face : surface.faces) {
            integer(face.medium);
            flag(face.side > 0);
        }
        integers(surface.enclosing);
        integers(surface.segments);
        integer(count_of(surface.corners));
        for (const Corner &corner : surface.corners) {
            point(corner.place);
            integer(static_cast<Index>(corner.gradient));
        }
        const BodyLayers &layers = basis_.description().layers.bodies[body];
        flag(layers.evened);
        for (const Layer &layer : layers.layers) {
            complex(layer.single);
            complex(layer.dipole);
        }
        const Spacing &spacing = basis_.description().spacing[body];
        vector(spacing.centre);
        number(spacing.radius);
        integer(count_of(spacing.neighbours));
        for (const Spacing::Neighbour &neighbour : spacing.neighbours) {
            integer(neighbour.body);
            number(neighbour.gap);
        }
    }

    void write_panel(const Panel &panel) {
        integer(panel.span.piece);
        precise(panel.span.from);
        number(panel.span.width);
        integer(count_of(panel.velocity.coefficients()));
        for (const Point coefficient : panel.velocity.coefficients()) point(coefficient);
        for (const int end : {0, 1}) {
            precise(panel.ends[end].r);
            precise(panel.ends[end].z);
            flag(panel.joints[end] >= 0);
            flag(panel.at_knot[end]);
        }
        flag(panel.orientation > 0);
        numbers(std::array{panel.misfit, panel.mean_speed, panel.grading.rate});
    }

    void write_group(Index index) {
        const SurfaceGrid::GroupGrid &group = basis_.grid().groups()[index];
        for (const Vector value : {group.frame.origin, group.frame.first, group.frame.second, group.frame.axis})
            vector(value);
        integer(group.angles);
        integers(group.bodies);
        for (const Index body : group.bodies) {
            integer(count_of(basis_.grid().panels_of(body)));
            for (const Panel &panel : basis_.grid().panels_of(body)) write_panel(panel);
        }
        const WeakSpots::Group &spots = contents_.spots.groups[index];
        for (const WeakSpots::Stretch &stretch : spots.panels) numbers(std::array{stretch.slope_error, stretch.noise});
        integer(count_of(spots.zones));
        for (const WeakSpots::Zone &zone : spots.zones) {
            point(zone.centre);
            numbers(std::array{zone.value_radius, zone.gradient_radius});
        }
        const Spectrum &density = contents_.densities->groups[index];
        numbers({density.at(0), static_cast<std::size_t>(density.size())});
    }

    void write_model() {
        const Basis::Description &of = basis_.description();
        for (const Complex coefficient : of.coefficients) number(coefficient.imag());
        flag(of.has_loss);
        flag(basis_.is_model());
        flag(of.mirror.has_value());
        if (of.mirror) {
            word(of.plane);
            number(of.mirror->z);
            flag(of.mirror->parity > 0);
            integer(of.mirror->media_above);
        }
        for (const Surface &surface : of.surfaces) {
            flag(surface.is_image);
            for (const Face &face : surface.faces) integer(face.region);
            for (const Complex factor : surface.fluxes) complex(factor);
        }
    }

    void write_flow() {
        for (const Surface &surface : basis_.description().surfaces) {
            vector(surface.origin);
            flag(surface.is_free);
            for (const Face &face : surface.faces) {
                integer(face.shell + 1);
                flag(face.is_outer);
            }
        }
    }

    void write_drive(const Drive &drive) {
        flag(drive.has_data);
        integer(count_of(drive.sources));
        for (const Source &source : drive.sources) {
            word(basis_.physics().source_kinds()[source.kind].name);
            integer(count_of(source.parameters));
            numbers(source.parameters);
            complex(source.weight);
            integer(source.medium);
            integer(source.region);
        }
    }

    const Solution::Contents &contents_;
    const Basis &basis_;
};

}  // namespace

Index saved_size(const Solution &solution) { return Writer(solution, true).size(); }

std::string saved(const Solution &solution) { return Writer(solution, false).finish(); }

}  // namespace axibie
