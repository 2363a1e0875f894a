#include "nystrom/coupling/patches/patch_sums.hpp"

namespace axibie {

PatchSums::PatchSums(const Ensemble &members, std::span<const std::pair<Band, Band>> pairs, const Workers &workers)
    : members_(members), point_pairs_(members.levels()) {
    std::vector<PatchLinks> plans(2 * pairs.size());
    workers.for_each(count_of(plans), {"couple", 0.4, 0.6}, [&](Index task, Index) {
        const auto [a, b] = pairs[task / 2];
        plans[task] = task % 2 == 0 ? PatchLinks(members, a, b) : PatchLinks(members, b, a);
    });
    std::vector<ClosePair> close;
    for (const PatchLinks &plan : plans) close.insert(close.end(), plan.close.begin(), plan.close.end());
    close_rows_ = CloseRows(members, std::move(close));
    make_clouds(plans);
    make_rules(workers);
    find_destinations();
}

void PatchSums::make_clouds(const std::vector<PatchLinks> &plans) {
    using Key = std::tuple<Band, int, Arc>;
    const auto key = [](const SurfacePatch &patch, int tier) { return Key{patch.band, tier, patch.arc}; };
    std::map<Key, Index> sources;
    std::map<Key, std::vector<const Index *>> targets;
    for (const PatchLinks &plan : plans) {
        for (const PatchLinks::Link &link : plan.links)
            targets[key(link.target, link.tier)].push_back(&sources[key(link.source, link.tier)]);
    }
    for (auto &[own, index] : sources) {
        const auto [band, tier, arc] = own;
        index = count_of(sources_);
        if (index == 0 || sources_.back().patch.band != band || sources_.back().tier != tier)
            source_runs_.push_back(index);
        sources_.push_back({{band, arc}, tier});
    }
    source_runs_.push_back(count_of(sources_));
    for (const auto &[own, partners] : targets) {
        const auto [band, tier, arc] = own;
        Cloud &cloud = targets_.emplace_back(Cloud{{band, arc}, tier});
        for (const Index *source : partners) cloud.sources.push_back(*source);
    }
}

// Copies of a body share their skeletons, and arcs of one length their rules.
void PatchSums::make_rules(const Workers &workers) {
    std::vector<std::function<void()>> tasks;
    std::vector<std::pair<const ArcRule **, const std::unique_ptr<const ArcRule> *>> uses;
    for (std::vector<Cloud> *clouds : {&sources_, &targets_}) {
        for (Cloud &cloud : *clouds) {
            const Member &member = members_[cloud.patch.band.member];
            const double distance = tier_distance(cloud.tier);
            const auto [skeletons, is_new] =
                skeletons_.try_emplace({member.grid.get(), cloud.patch.band.box, cloud.tier});
            cloud.skeletons = &skeletons->second;
            if (is_new) {
                tasks.emplace_back([this, &member, &cloud, distance, to = &skeletons->second] {
                    *to = ring_skeletons(*member.grid, {*member.grid, cloud.patch.band.box}, members_.physics(),
                                         members_.wavenumbers(), distance, members_.accuracies());
                });
            }
            Arc arc = cloud.patch.arc;
            arc.first = 0;
            cloud.rules.resize(members_.levels());
            for (Index level = 0; level < members_.levels(); ++level) {
                const Index angles = angles_at_distance(members_, cloud.patch, distance, members_.accuracies()[level]);
                const Index modes = arc.is_target ? 0 : member.modes();
                const auto [rule, is_first] = rules_.try_emplace({arc, angles, modes});
                if (is_first)
                    tasks.emplace_back(
                        [=, to = &rule->second] { *to = std::make_unique<const ArcRule>(arc, angles, modes); });
                uses.emplace_back(&cloud.rules[level], &rule->second);
            }
        }
    }
    workers.for_each(count_of(tasks), {"couple", 0.6, 0.8}, [&](Index task, Index) { tasks[task](); });
    for (const auto &[place, rule] : uses) *place = rule->get();
}

void PatchSums::find_destinations() {
    std::map<std::pair<Index, Index>, Destination> found;
    const auto of = [&](Index member, Index panel) -> Destination & {
        return found.try_emplace({member, panel}, Destination{member, panel}).first->second;
    };
    const auto points = [](const Cloud &cloud, Index level) {
        return real(count_of((*cloud.skeletons)[level].rings) * count_of(cloud.rules[level]->angles));
    };
    for (Index index = 0; index < count_of(targets_); ++index) {
        const Cloud &cloud = targets_[index];
        const Outline::Box &box = members_.box(cloud.patch.band);
        for (Index panel = box.first; panel < box.last; ++panel)
            of(cloud.patch.band.member, panel).clouds.push_back(index);
        for (Index level = 0; level < members_.levels(); ++level) {
            for (const Index source : cloud.sources)
                point_pairs_[level] += points(cloud, level) * points(sources_[source], level);
        }
    }
    for (Index index = 0; index < count_of(close_rows_.pairs()); ++index) {
        const ClosePair &pair = close_rows_.pairs()[index];
        of(pair.target_member, pair.node / members_[pair.target_member].grid->order()).close_pairs.push_back(index);
    }
    for (auto &[key, destination] : found) destinations_.push_back(std::move(destination));
}

}  // namespace axibie
