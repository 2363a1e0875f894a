#include "results/at_targets.hpp"

#include "nystrom/map/ring_map.hpp"
#include "results/location.hpp"

namespace axibie {
namespace {

constexpr Index outside = Location::outside;

// In nanoseconds, for a target on a small grid.
constexpr double locating_work = 1e3;
constexpr Index per_task = 256;

// The targets of one medium, sorted so that those on one ring about an axis follow each other.
struct Rings {
    struct Entry {
        Point ring;
        Complex angle;
        Index target;
    };
    std::vector<Entry> entries;
    std::vector<Index> starts;

    Rings(const Frame &frame, Index medium, const std::vector<Location> &locations) {
        for (Index i = 0; i < count_of(locations); ++i) {
            if (locations[i].medium != medium) continue;
            Entry &entry = entries.emplace_back(Entry{{}, {}, i});
            entry.ring = frame.ring_of(locations[i].point, &entry.angle);
        }
        std::sort(entries.begin(), entries.end(), [](const Entry &a, const Entry &b) {
            return std::pair(a.ring.z, a.ring.r) < std::pair(b.ring.z, b.ring.r);
        });
        for (Index i = 0; i < count_of(entries); ++i) {
            const auto same_ring = [&](const Entry &first) {
                return norm(entries[i].ring - first.ring) <= 3 * epsilon * first.ring.r &&
                       locations[entries[i].target].side == locations[first.target].side;
            };
            if (i == 0 || !same_ring(entries[starts.back()])) starts.push_back(i);
        }
        starts.push_back(count_of(entries));
    }

    [[nodiscard]] Index count() const { return count_of(starts) - 1; }
    [[nodiscard]] std::span<const Entry> operator[](Index ring) const {
        return std::span(entries).subspan(starts[ring], starts[ring + 1] - starts[ring]);
    }
};

// One field at all the targets, summed group by group.
class FieldSums {
  public:
    FieldSums(const Solution &solution, Index field, const std::vector<Location> &locations,
              std::span<const Pass> passes)
        : solution_(solution),
          passes_(passes),
          field_(field),
          components_(solution.basis().physics().fields()[field].components),
          parts_(solution.basis().parts()),
          locations_(locations),
          sums_((passes.back().first + passes.back().loads - passes[0].first) * count_of(locations) * components_ *
                parts_) {}

    void add(Index group, Index medium, const Rings &rings, const Workers &workers, Stage stage) {
        for (const Pass pass : passes_) {
            const std::shared_ptr<const RingField> field = solution_.prepared(group, medium, field_, pass);
            const Frame &frame = solution_.basis().member(group).frame;
            const MapRequest request{rings.count(), [&](Index ring) { return target_of(group, rings[ring][0]); },
                                     [&](Index ring, const std::vector<FourierSeries> &series, Index) {
                                         add_ring(series, frame, pass, rings[ring]);
                                     },
                                     [&] {
                                         return field_sizes(*field, solution_.densities().groups[group], pass.first,
                                                            pass.loads,
                                                            solution_.basis().physics().fields()[field_].is_derivative);
                                     }};
            map_field(*field, request, workers, stage.share(pass.first, solution_.loads(), pass.loads));
        }
    }

    // For all loads: undoes their units, and adds the sources.
    void finish(bool is_scattered, const Workers &workers) {
        constexpr double work_per_source = 50;
        const Incident incident = solution_.basis().incident();
        const Index count = count_of(locations_), per_target = components_ * parts_;
        for (Index load = 0; load < solution_.loads(); ++load) {
            double *own = sums_.data() + load * count * per_target;
            for (Index k = 0; k < count * per_target; ++k)
                own[k] = locations_[k / per_target].medium == outside ? std::nan("")
                                                                      : solution_.densities().units[load] * own[k];
            const std::span<const Source> sources = solution_.sources(load);
            if (sources.empty()) continue;
            workers.for_work(work_per_source * real(count * count_of(sources)))
                .for_each(chunks(count, per_task), {}, [&](Index task, Index) {
                    for (Index i = task * per_task; i < std::min(count, (task + 1) * per_task); ++i) {
                        const Location &at = locations_[i];
                        const Incident::Values values =
                            incident.at(sources, at.medium, field_, at.point, is_scattered ? at.region : -1);
                        for (Index k = 0; k < per_target; ++k)
                            own[i * per_target + k] +=
                                k % parts_ == 0 ? values[k / parts_].real() : values[k / parts_].imag();
                    }
                });
        }
    }

    [[nodiscard]] std::vector<double> &values() { return sums_; }

  private:
    [[nodiscard]] Target target_of(Index group, const Rings::Entry &entry) const {
        const Grid &grid = *solution_.basis().member(group).grid;
        const Location &location = locations_[entry.target];
        if (location.group != group || location.anchor.panel == no_panel) return target_at(grid, entry.ring);
        return location.side != 0 ? target_beside(grid, location.anchor, location.side)
                                  : target_at(entry.ring, location.anchor);
    }

    void add_ring(const std::vector<FourierSeries> &series, const Frame &frame, Pass pass,
                  std::span<const Rings::Entry> entries) {
        std::vector<Complex> waves;
        for (const Rings::Entry &entry : entries) {
            fill_waves(entry.angle, count_of(series[0]), waves);
            for (Index load = 0; load < pass.loads; ++load) {
                const FourierSeries *own = &series[load * components_ * parts_];
                double *to = &sums_[((pass.first - passes_[0].first + load) * count_of(locations_) + entry.target) *
                                    components_ * parts_];
                for (Index part = 0; part < parts_; ++part) {
                    std::array<double, Incident::Values().size()>
                        values;  // NOLINT(*-member-init): what is read is written first
                    for (Index c = 0; c < components_; ++c) values[c] = sum_at(own[c * parts_ + part], waves);
                    turn_components(values.data(), components_, 1,
                                    [&](Vector v) { return frame.from_ring(v, entry.angle); });
                    for (Index c = 0; c < components_; ++c) to[c * parts_ + part] += values[c];
                }
            }
        }
    }

    const Solution &solution_;
    std::span<const Pass> passes_;  // consecutive
    Index field_, components_, parts_;
    const std::vector<Location> &locations_;
    std::vector<double> sums_;
};

Warning caveats_at(const Solution &solution, const std::vector<Location> &locations, bool for_gradients) {
    Caveats caveats = solution.caveats(for_gradients);
    Index strays = 0, first_stray = 0;
    double farthest = 0;
    for (Index i = 0; i < count_of(locations); ++i) {
        const Location &location = locations[i];
        if (location.medium == outside) {
            if (strays++ == 0) first_stray = i;
            const std::optional<Mirror> &mirror = solution.basis().description().mirror;
            farthest = std::max(farthest, std::min(location.anchor.distance(),
                                                   mirror ? std::abs(location.point.z - mirror->z) : infinity));
        } else if (location.anchor.panel != no_panel) {
            caveats.include(location.group, solution.basis().member(location.group).frame.ring_of(location.point),
                            location.anchor);
        }
    }
    // NaN shows itself, so the status goes to the warnings that do not.
    Warning warning = caveats.warning("targets", count_of(locations));
    if (strays == 0) return warning;
    warning.add({AXIBIE_WARNING_OUTSIDE_DOMAIN,
                 text(strays, " of ", locations.size(),
                      " targets lie outside the domain and have the value NaN; the first is number ", first_stray,
                      " at ", locations[first_stray].point, ", and the farthest is ", rounded(farthest),
                      " from a surface; those within the option surface_margin count as on the surface")});
    return warning;
}

}  // namespace

std::vector<double> layers_at(const Solution &solution, const LayerRequest &request, std::span<const Vector> points,
                              const Workers &workers) {
    std::vector<Location> locations;
    for (const Vector point : points) locations.push_back({point, 0, request.medium});
    FieldSums sums(solution, request.field, locations, request.passes);
    for (Index group = 0; group < solution.basis().groups(); ++group) {
        const Member &member = solution.basis().member(group);
        bool has_layers = false;
        for (Index body = 0; body < member.grid->bodies(); ++body)
            has_layers |= member.layers.has_layer(body, request.medium);
        if (has_layers && group != request.left_out)
            sums.add(group, request.medium, Rings(member.frame, request.medium, locations), workers, {});
    }
    return std::move(sums.values());
}

Warning at_targets(const Solution &solution, std::span<const double> targets, std::span<const FieldOutput> outputs,
                   double surface_margin, const Workers &workers) {
    constexpr double locating_share = 0.02;
    const Basis &basis = solution.basis();
    const Index count = count_of(targets) / 3;
    std::vector<Location> locations(count);
    workers.for_work(locating_work * real(count))
        .for_each(chunks(count, per_task), {"evaluate", 0, locating_share}, [&](Index task, Index) {
            for (Index i = task * per_task; i < std::min(count, (task + 1) * per_task); ++i)
                locations[i] = locate(basis, Vector::from(&targets[3 * i]), surface_margin);
        });

    std::vector<FieldSums> sums;
    bool has_derivative = false;
    for (const FieldOutput &output : outputs) {
        sums.emplace_back(solution, output.field, locations, solution.passes());
        has_derivative |= basis.physics().fields()[output.field].is_derivative;
    }
    for (Index group = 0; group < basis.groups(); ++group) {
        for (Index medium = 0; medium < basis.media(); ++medium) {
            const Stage stage =
                Stage{"evaluate", locating_share, 1}.share(group, basis.groups()).share(medium, basis.media());
            const Rings rings(basis.member(group).frame, medium, locations);
            for (Index k = 0; k < count_of(sums) && rings.count() > 0; ++k)
                sums[k].add(group, medium, rings, workers, stage.share(k, count_of(sums)));
        }
    }

    for (Index k = 0; k < count_of(sums); ++k) sums[k].finish(outputs[k].is_scattered, workers);
    // Nothing reaches the caller's arrays until all has gone well.
    Warning warning = caveats_at(solution, locations, has_derivative);
    for (Index k = 0; k < count_of(sums); ++k) std::ranges::copy(sums[k].values(), outputs[k].values);
    return warning;
}

}  // namespace axibie
