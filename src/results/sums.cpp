#include "results/sums.hpp"

#include <utility>

#include "results/common_grid.hpp"

namespace axibie {
namespace {

struct Term {
    const ModalData *densities;
    const std::vector<Drive> *drives;
    Index load;
    Complex weight;

    [[nodiscard]] double size() const {
        return std::max(std::abs(weight.real()), std::abs(weight.imag())) * densities->units[load];
    }
};

// One load for each list of terms, which are all on one grid.
std::shared_ptr<const ModalData> sums_of(const std::vector<std::vector<Term>> &lists) {
    ModalData result;
    for (const Spectrum &spectrum : lists[0][0].densities->groups) {
        Spectrum::Shape shape = spectrum.shape();
        shape.loads = count_of(lists);
        result.groups.emplace_back(shape);
    }
    for (const std::vector<Term> &terms : lists) {
        double largest = 0;
        for (const Term &term : terms) largest = std::max(largest, term.size());
        if (largest == infinity) fail(AXIBIE_ERROR_ARGUMENT, "the weights are so large that the sum overflows");
        const double unit = largest < std::numeric_limits<double>::min() ? 1 : std::ldexp(1.0, std::ilogb(largest));
        for (const Term &term : terms) {
            for (Index group = 0; group < count_of(result.groups) && term.weight != 0.0; ++group) {
                result.groups[group].add_load(result.loads(), term.weight * term.densities->units[term.load] / unit,
                                              term.densities->groups[group], term.load);
            }
        }
        result.units.push_back(unit);
    }
    return std::make_shared<const ModalData>(std::move(result));
}

// Sources that are alike but for their weights become one.
Drive drive_of(const std::vector<Term> &terms) {
    Drive sum;
    std::map<std::pair<Index, std::vector<double>>, Index> known;
    for (const Term &term : terms) {
        if (term.weight == 0.0) continue;
        sum.has_data |= term.drives->empty() || (*term.drives)[term.load].has_data;
        if (term.drives->empty()) continue;
        for (const Source &source : (*term.drives)[term.load].sources) {
            const auto [entry, is_new] = known.try_emplace({source.kind, source.parameters}, count_of(sum.sources));
            if (is_new) sum.sources.emplace_back(source).weight = 0;
            sum.sources[entry->second].weight += term.weight * source.weight;
        }
    }
    return sum;
}

Solution::Contents with_loads(Solution::Contents contents, const std::vector<std::vector<Term>> &lists) {
    contents.densities = sums_of(lists);
    contents.drives.clear();
    for (const std::vector<Term> &terms : lists) contents.drives.push_back(drive_of(terms));
    return contents;
}

Term term_of(const Solution::Contents &contents, Index load, Complex weight) {
    return {contents.densities.get(), &contents.drives, load, weight};
}

void take_worse(WeakSpots::Group &spots, const WeakSpots::Group &other) {
    for (Index panel = 0; panel < count_of(spots.panels); ++panel) {
        WeakSpots::Stretch &own = spots.panels[panel];
        own = {std::max(own.slope_error, other.panels[panel].slope_error),
               std::max(own.noise, other.panels[panel].noise)};
    }
    std::map<std::pair<double, double>, WeakSpots::Zone> by_centre;
    for (const std::vector<WeakSpots::Zone> *zones : {&std::as_const(spots).zones, &other.zones}) {
        for (const WeakSpots::Zone &zone : *zones) {
            WeakSpots::Zone &own = by_centre[{zone.centre.z, zone.centre.r}];
            own = {zone.centre, std::max(own.value_radius, zone.value_radius),
                   std::max(own.gradient_radius, zone.gradient_radius)};
        }
    }
    std::vector<WeakSpots::Zone> zones;
    zones.reserve(by_centre.size());
    for (const auto &entry : by_centre) zones.push_back(entry.second);
    spots.set_zones(std::move(zones));
}

// Load by load, on one grid.
Solution::Contents sum_of(std::span<const Solution::Contents> terms) {
    Solution::Contents sum = terms[0];
    std::vector<std::vector<Term>> lists(sum.densities->loads());
    for (const Solution::Contents &term : terms) {
        if (term.densities->loads() != count_of(lists)) {
            fail(AXIBIE_ERROR_ARGUMENT, "the solutions have ", lists.size(), " and ", term.densities->loads(),
                 " loads, and must have equally many");
        }
        for (Index load = 0; load < count_of(lists); ++load) lists[load].push_back(term_of(term, load, 1));
        for (Index group = 0; group < sum.basis->groups(); ++group)
            take_worse(sum.spots.groups[group], term.spots.groups[group]);
        // The warning of the worst term stands for all, so that a long sum does not grow a long message.
        if (term.warning && (!sum.warning || term.error_estimate > sum.error_estimate)) sum.warning = term.warning;
        if (std::isnan(term.error_estimate) || term.error_estimate > sum.error_estimate)
            sum.error_estimate = term.error_estimate;
    }
    return with_loads(std::move(sum), lists);
}

}  // namespace

Solution::Contents combined(const Solution &solution, std::span<const Complex> weights) {
    std::vector<Term> terms;
    terms.reserve(solution.loads());
    for (Index load = 0; load < solution.loads(); ++load)
        terms.push_back(term_of(solution.contents(), load, weights[load]));
    return with_loads(solution.contents(), {terms});
}

Solution::Contents selected(const Solution &solution, std::span<const Index> loads) {
    std::vector<std::vector<Term>> lists;
    for (const Index load : loads) {
        if (load < 0 || load >= solution.loads())
            fail(AXIBIE_ERROR_ARGUMENT, "there is no load ", load, ": the solution has ", solution.loads(),
                 ", numbered from 0");
        lists.push_back({term_of(solution.contents(), load, 1)});
    }
    return with_loads(solution.contents(), lists);
}

Solution::Contents scaled(const Solution &solution, Complex factor) {
    std::vector<std::vector<Term>> lists;
    lists.reserve(solution.loads());
    for (Index load = 0; load < solution.loads(); ++load) lists.push_back({term_of(solution.contents(), load, factor)});
    return with_loads(solution.contents(), lists);
}

Solution::Contents added(const Solution &first, const Solution &second) {
    if (first.contents().share != second.contents().share)
        fail(AXIBIE_ERROR_ARGUMENT,
             "the solutions hold different shares of the modes; merge the shares of a split, and do not add them");
    return sum_of(on_common_grid(first, second));
}

Solution::Contents merged(std::span<const Solution *const> shares) {
    std::vector<Solution::Contents> terms(shares.size());
    for (const Solution *share : shares) {
        const auto [offset, stride] = share->contents().share;
        if (stride != count_of(shares))
            fail(AXIBIE_ERROR_ARGUMENT, "a share is one of ", stride, ", but ", shares.size(),
                 " were given; all are needed");
        if (terms[offset].basis) fail(AXIBIE_ERROR_ARGUMENT, "two shares have the mode_offset ", offset);
        require_same_problem(shares[0]->basis(), share->basis());
        if (!(shares[0]->basis().grid() == share->basis().grid()))
            fail(AXIBIE_ERROR_ARGUMENT, "the shares have different grids; give every rank the same options and loads");
        terms[offset] = share->contents();
    }
    Solution::Contents whole = sum_of(terms);
    whole.share = {};
    return whole;
}

}  // namespace axibie
