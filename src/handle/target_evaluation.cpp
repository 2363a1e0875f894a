// Results at points of space.
#include "adaptivity/weak_spot_search.hpp"
#include "handle/evaluation.hpp"

namespace axibie {
namespace {

constexpr Index outside = -1;

// The nearest surface tells the medium.
struct Location {
    Index group = 0, medium = outside;
    Anchor anchor;
    double side = 0;  // for a target on the surface, from which it is approached
};

Location locate(const Definition &definition, const System &system, Vector point) {
    Location found;
    double distance = infinity;
    const std::vector<Discretization::GroupGrid> &groups = system.grid().groups();
    for (Index group = 0; group < count_of(groups); ++group) {
        const Outline &outline = groups[group].grid->outline();
        const Point ring = groups[group].frame.ring_of(point);
        if (outline.bounds().distance(ring) >= distance) continue;
        const Anchor anchor = outline.nearest(ring);
        if (anchor.distance() >= distance) continue;
        found = {group, outside, anchor};
        distance = anchor.distance();
    }
    const Discretization::GroupGrid &group = groups[found.group];
    const Index body = group.bodies[group.grid->panels()[found.anchor.panel].body],
                depth = definition.scene.depth(body);
    const Profile &profile = definition.scene.profile(body);
    if (distance <= 16 * epsilon * (norm(point) + norm(group.frame.origin) + profile.radius)) {
        found.medium = 0;
        found.side = definition.problem.medium_at(depth) == 0 ? 1 : -1;
    } else {
        found.medium = definition.problem.medium_at(
            depth + (profile.chain.solid() && group.grid->outline().is_behind(found.anchor) ? 1 : 0));
    }
    return found;
}

// The targets of one medium, sorted so that those on one ring about an axis follow each other.
struct Rings {
    struct Entry {
        Point ring;
        Complex angle;
        Index target;
    };
    std::vector<Entry> entries;
    std::vector<Index> starts;

    Rings(const Frame &frame, Index medium, const double *targets, const std::vector<Location> &locations) {
        for (Index i = 0; i < count_of(locations); ++i) {
            if (locations[i].medium != medium) continue;
            Entry &entry = entries.emplace_back(Entry{{}, {}, i});
            entry.ring = frame.ring_of(Vector::from(targets + 3 * i), &entry.angle);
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
};

class TargetPass {
  public:
    TargetPass(const Evaluation &evaluation, Index count, const double *targets, bool with_values, bool with_gradients)
        : of_(evaluation),
          count_(count),
          parts_(evaluation.definition.problem.parts()),
          targets_(targets),
          locations_(count),
          values_(with_values ? count * parts_ * evaluation.densities.loads() : 0),
          gradients_(with_gradients ? 3 * count * parts_ * evaluation.densities.loads() : 0) {
        constexpr Index per_task = 256;
        of_.workers.for_work(1e3 * real(count))
            .for_each(chunks(count, per_task), {"evaluate", 0, 0.02}, [&](Index task, Index) {
                for (Index i = task * per_task; i < std::min(count, (task + 1) * per_task); ++i)
                    locations_[i] = locate(of_.definition, of_.system, Vector::from(targets + 3 * i));
            });
    }

    void add_group(Index group, Index medium, Stage stage) {
        const Member &member = of_.system.member(group);
        const Rings rings(member.frame, medium, targets_, locations_);
        const Index loads = of_.densities.loads(), ring_count = count_of(rings.starts) - 1;
        const bool is_custom = of_.definition.problem.is_custom();
        const Workers team = is_custom ? of_.workers.alone() : of_.workers.for_work(2e4 * real(ring_count));
        for (Index first = 0; first < loads && ring_count > 0; first += Evaluation::loads_per_pass) {
            const Index taken = std::min(Evaluation::loads_per_pass, loads - first);
            const Spectrum density = of_.densities.groups[group].part(first, taken, member.modes());
            Field field = is_custom
                              ? Field(*member.tree, of_.system.solver(group).equation().kernel->clone(), density, 1)
                              : Field(*member.tree, member.layers, medium, of_.system.field_accuracy(), density,
                                      {!values_.empty(), !gradients_.empty()}, team.threads());
            team.for_each(ring_count, stage.share(first, loads, taken), [&](Index ring, Index worker) {
                add_ring(
                    field, group, first,
                    std::span(rings.entries).subspan(rings.starts[ring], rings.starts[ring + 1] - rings.starts[ring]),
                    worker);
            });
        }
    }

    // Nothing reaches the caller's arrays until all has gone well.
    Warning deliver(double *values, double *gradients) const {
        const WeakSpots spots = find_weak_spots(of_.definition, of_.system, of_.densities, of_.workers);
        Caveats caveats(spots, of_.system.grid(), of_.definition.options.budget(), gradients != nullptr);
        Index strays = 0, first_stray = 0;
        for (Index i = 0; i < count_; ++i) {
            const Location &location = locations_[i];
            const Frame &frame = of_.system.member(location.group).frame;
            if (location.medium == outside) {
                if (strays++ == 0) first_stray = i;
            } else {
                caveats.include(location.group, frame.ring_of(Vector::from(targets_ + 3 * i)), location.anchor);
            }
        }
        // NaN shows itself, so the status goes to the warnings that do not.
        Warning warning = caveats.warning("targets", count_);
        if (strays > 0) {
            warning.add({AXIBIE_WARNING_OUTSIDE_DOMAIN,
                         text(strays, " of ", count_,
                              " targets lie outside the domain and have the value NaN; the first is number ",
                              first_stray, " at ", Vector::from(targets_ + 3 * first_stray))});
        }
        copy_out(values_, parts_, values);
        copy_out(gradients_, 3 * parts_, gradients);
        return warning;
    }

  private:
    void add_ring(Field &field, Index group, Index first_load, std::span<const Rings::Entry> entries, Index worker) {
        const Member &member = of_.system.member(group);
        const Location &location = locations_[entries[0].target];
        const Target target = location.group != group ? target_at(*member.grid, entries[0].ring)
                              : location.side != 0    ? target_beside(*member.grid, location.anchor, location.side)
                                                      : target_at(entries[0].ring, location.anchor);
        const std::vector<FourierSeries> none;
        const std::vector<FourierSeries> &values = values_.empty() ? none : field.values(target, worker);
        const std::vector<FourierSeries> &gradients = gradients_.empty() ? none : field.gradients(target, worker);
        std::vector<Complex> waves;
        for (const Rings::Entry &entry : entries) {
            fill_waves(entry.angle, count_of(values.empty() ? gradients[0] : values[0]), waves);
            for (Index k = 0; k < std::max(count_of(values), count_of(gradients) / 3); ++k) {
                const Index load = k / parts_, part = k % parts_, at = (first_load + load) * count_ + entry.target;
                if (!values.empty()) values_[at * parts_ + part] += sum_at(values[k], waves);
                if (gradients.empty()) continue;
                const Vector gradient =
                    gradient_at(&gradients[3 * load * parts_ + part], parts_, waves, entry.angle, member.frame);
                double *to = &gradients_[3 * at * parts_ + part];
                to[0] += gradient.x;
                to[parts_] += gradient.y;
                to[2 * parts_] += gradient.z;
            }
        }
    }

    void copy_out(const std::vector<double> &sums, Index per_target, double *to) const {
        for (Index k = 0; k < count_of(sums); ++k) {
            to[k] = locations_[k / per_target % count_].medium == outside
                        ? std::nan("")
                        : of_.densities.units[k / per_target / count_] * sums[k];
        }
    }

    const Evaluation &of_;
    Index count_, parts_;
    const double *targets_;
    std::vector<Location> locations_;
    std::vector<double> values_, gradients_;
};

}  // namespace

Warning Evaluation::at_targets(Index count, const double *targets, double *values, double *gradients) const {
    if (gradients != nullptr && definition.problem.is_custom()) {
        fail(AXIBIE_ERROR_UNSUPPORTED, "a custom kernel has no known gradient; pass NULL for gradients");
    }
    if (values == nullptr && gradients == nullptr) return {};
    TargetPass pass(*this, count, targets, values != nullptr, gradients != nullptr);
    const Index media = definition.problem.is_transmission() ? 2 : 1, passes = media * count_of(system.grid().groups());
    for (Index k = 0; k < passes; ++k)
        pass.add_group(k / media, k % media, Stage{"evaluate", 0.02, 1}.share(k, passes));
    return pass.deliver(values, gradients);
}

}  // namespace axibie
