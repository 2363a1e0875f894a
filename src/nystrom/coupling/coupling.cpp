#include "nystrom/coupling/coupling.hpp"

#include <optional>

#include "physics/layer_densities.hpp"

namespace axibie {
namespace {

// A skeleton with more points than this is dearer, for each target, than evaluation by modes.
constexpr double most_cloud_points = 2500;
// Of the accuracy, for the kernels between close bodies: their errors add up over the panels and the modes.
constexpr double close_share = 0.01;

// Skeletons are made for the distances size * 2^(tier / 2).
double tier_distance(const Grid &grid, int tier) { return grid.outline().bounds().diameter() * std::exp2(tier / 2.0); }

int tier_for(const Grid &grid, double gap) {
    const auto tier = static_cast<int>(std::floor(2 * std::log2(gap / grid.outline().bounds().diameter())));
    return tier < 8 ? tier : std::min(tier - tier % 2, 16);
}

double expected_points(const Member &member, double gap, double accuracy) {
    const double wavenumber = member.layers.traits(accuracy).wavenumber, e_folds = -std::log(accuracy);
    double length = 0;
    for (const Panel &panel : member.grid->panels()) length += panel.length;
    const double rings =
        std::min(real(member.grid->size()), e_folds / std::asinh(2 * gap / length) + wavenumber * length / 2);
    const double modes = modes_at_distance(member.grid->outline().bounds().high.r, gap, wavenumber, accuracy);
    return 0.8 * rings * (modes + std::min(modes, real(member.modes())));
}

}  // namespace

Coupling::Coupling(std::vector<Member> members, const Gap &gap, double accuracy, const Workers &workers)
    : members_(std::move(members)), accuracy_(accuracy), links_(members_.size()) {
    const Index count = count_of(members_);
    std::vector<std::map<int, Index>> cloud_of_tier(count);
    const auto cloud = [&](Index member, double distance) {
        std::map<int, Index> &known = cloud_of_tier[member];
        return known.try_emplace(tier_for(*members_[member].grid, distance), count_of(known)).first->second;
    };
    std::vector<std::pair<Index, Index>> close;
    for (Index a = 0; a < count; ++a) {
        workers.report("couple", 0);
        for (Index b = 0; b < a; ++b) {
            const double distance = gap(a, b), size = std::max(members_[a].grid->outline().bounds().diameter(),
                                                               members_[b].grid->outline().bounds().diameter());
            if (distance < size && std::max(expected_points(members_[a], distance, accuracy),
                                            expected_points(members_[b], distance, accuracy)) > most_cloud_points) {
                close.insert(close.end(), {{a, b}, {b, a}});
                continue;
            }
            const Index of_a = cloud(a, distance), of_b = cloud(b, distance);
            links_[a].incoming.push_back({b, of_b, of_a});
            links_[b].incoming.push_back({a, of_a, of_b});
        }
    }

    // Copies of a body share their skeletons.
    using Key = std::tuple<const Grid *, Index, int>;
    std::map<Key, std::shared_ptr<const RingSkeleton>> skeletons;
    std::vector<Key> keys;
    for (Index a = 0; a < count; ++a) {
        for (const auto &[tier, index] : cloud_of_tier[a]) {
            const Key key{members_[a].grid.get(), members_[a].modes(), tier};
            if (skeletons.try_emplace(key).second) keys.push_back(key);
        }
    }
    workers.for_each(count_of(keys), {"couple", 0, 0.7}, [&](Index task, Index) {
        const auto [grid, modes, tier] = keys[task];
        // Several sizes away a body's field is that many times weaker, and needs fewer digits of its own.
        const double relative = accuracy * std::clamp(std::exp2(tier / 2.0) * 2, 1.0, 5.0);
        skeletons.at(keys[task]) = std::make_shared<const RingSkeleton>(*grid, members_[0].layers, modes,
                                                                        tier_distance(*grid, tier), relative);
    });
    workers.for_each(count, {"couple", 0.7, 0.8}, [&](Index a, Index) {
        std::vector<int> tiers(cloud_of_tier[a].size());
        for (const auto &[tier, index] : cloud_of_tier[a]) tiers[index] = tier;
        const Member &member = members_[a];
        for (const int tier : tiers)
            links_[a].clouds.emplace_back(skeletons.at({member.grid.get(), member.modes(), tier}), *member.grid,
                                          member.frame);
    });
    for (const Links &links : links_) {
        for (const DistantLink &link : links.incoming) {
            distant_work_ += real(links.clouds[link.target_cloud].points().count *
                                  links_[link.source].clouds[link.source_cloud].points().count);
        }
    }

    std::vector<CloseLink> made(close.size());
    workers.for_each(count_of(close), {"couple", 0.8, 1},
                     [&](Index task, Index) { made[task] = close_link(close[task].first, close[task].second); });
    for (Index i = 0; i < count_of(close); ++i) links_[close[i].first].outgoing.push_back(std::move(made[i]));
}

Coupling::CloseLink Coupling::close_link(Index source, Index target) const {
    const Member &from = members_[source], &to = members_[target];
    const double wavenumber = from.layers.traits(accuracy_).wavenumber;
    CloseLink link{target, {}};
    for (const Node &node : to.grid->nodes()) {
        // Steps of a fifth of the distance cannot pass anything much nearer.
        const Point ring = node.position.value();
        double least = infinity;
        for (double theta = 0; theta < 2 * pi;) {
            const double distance = from.grid->outline()
                                        .nearest(from.frame.ring_of(to.frame.place(ring, std::polar(1.0, theta))))
                                        .distance();
            least = std::min(least, 0.9 * distance);
            theta += std::max(0.2 * distance / ring.r, 1 / real(to.angles));
        }
        // A normal derivative has one mode more than the value.
        const double angles = 2 * (modes_at_distance(ring.r, least, wavenumber, accuracy_) + 1) + 1;
        link.angles.push_back(angles < real(to.angles) ? std::min(to.angles, fast_length(static_cast<Index>(angles), 7))
                                                       : to.angles);
    }
    return link;
}

std::vector<Spectrum> Coupling::fields(const std::vector<Spectrum> &densities, Index medium, bool with_derivative,
                                       const Workers &workers) const {
    const Index count = count_of(members_);
    const Workers team = workers.for_work(distant_work_);
    std::vector<RingTransforms> transforms(team.threads());
    std::vector<std::vector<std::vector<double>>> strengths(count);
    std::vector<Spectrum> fields(count);
    team.for_each(count, {}, [&](Index a, Index worker) {
        const Member &member = members_[a];
        Spectrum layers = layer_densities(*member.grid, member.layers, medium, densities[a]);
        const MatrixView<double> values = layers.all();
        for (Index c = 0; c < values.columns; ++c) {
            for (Index i = 0; i < values.rows; ++i) values(i, c) *= member.grid->nodes()[i].weight;
        }
        for (const RingCloud &cloud : links_[a].clouds)
            cloud.strengths(layers, transforms[worker], strengths[a].emplace_back());
        fields[a] = Spectrum(layers.shape());
    });

    team.for_each(count, {}, [&](Index a, Index worker) {
        const Layers &layers = members_[a].layers;
        for (Index index = 0; index < count_of(links_[a].clouds); ++index) {
            const RingCloud &cloud = links_[a].clouds[index];
            std::vector<double> at_points(strengths[a][index].size());
            for (const DistantLink &link : links_[a].incoming) {
                if (link.target_cloud != index) continue;
                layers.physics->add_point_fields({links_[link.source].clouds[link.source_cloud].points(),
                                                  cloud.points(), strengths[link.source][link.source_cloud].data(),
                                                  at_points.data(), layers.wavenumbers[medium], layers.is_complex,
                                                  with_derivative});
            }
            cloud.add_fields(at_points, transforms[worker], fields[a]);
        }
    });

    for (Index a = 0; a < count; ++a) {
        if (!links_[a].outgoing.empty()) add_close_fields(a, densities[a], medium, with_derivative, workers, fields);
    }
    return fields;
}

void Coupling::add_close_fields(Index source, const Spectrum &density, Index medium, bool with_derivative,
                                const Workers &workers, std::vector<Spectrum> &fields) const {
    const Member &from = members_[source];
    const auto prepare = [&](Index field) {
        return from.layers.physics->recipe(field, {*from.grid, from.layers, medium, density}, close_share * accuracy_);
    };
    const RingField value(*from.tree, prepare(value_field));
    std::optional<RingField> derivative;
    if (with_derivative) derivative.emplace(*from.tree, prepare(derivative_field));
    RingField::Reader of_value(value, workers.threads()),
        of_derivative(derivative ? *derivative : value, workers.threads());
    const Index parts = density.shape().parts;
    std::vector<RingTransforms> transforms(workers.threads());
    for (const CloseLink &link : links_[source].outgoing) {
        const Member &to = members_[link.target];
        Spectrum &sums = fields[link.target];
        workers.for_each(to.grid->size(), {}, [&](Index index, Index worker) {
            const Node &node = to.grid->nodes()[index];
            const Index angles = link.angles[index], numbers = (with_derivative ? 2 : 1) * parts;
            std::vector<double> samples(numbers * angles), modes(2 * to.modes());
            std::vector<Complex> waves;
            for (Index j = 0; j < angles; ++j) {
                const Complex own_angle = std::polar(1.0, 2 * pi * real(j) / real(angles));
                Complex angle;
                const Target target =
                    target_at(*from.grid, from.frame.ring_of(to.frame.place(node.position.value(), own_angle), &angle));
                const std::vector<FourierSeries> &values = of_value.at(target, worker);
                fill_waves(angle, count_of(values[0]), waves);
                for (Index part = 0; part < parts; ++part) samples[part * angles + j] = sum_at(values[part], waves);
                if (!with_derivative) continue;
                const std::vector<FourierSeries> &gradients = of_derivative.at(target, worker);
                for (Index part = 0; part < parts; ++part) {
                    const Vector gradient = vector_at(&gradients[part], parts, waves, angle, from.frame);
                    samples[(parts + part) * angles + j] = dot(gradient, to.frame.direction(node.normal, own_angle));
                }
            }
            for (Index number = 0; number < numbers; ++number) {
                transforms[worker][angles].analyse(&samples[number * angles], 1, to.modes(), modes.data(), &modes[1],
                                                   2);
                for (Index k = 0; k < count_of(modes); ++k)
                    sums.at(k / 2, k % 2 * 2 * parts + number)[index] += modes[k];
            }
        });
    }
}

}  // namespace axibie
