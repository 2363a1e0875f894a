#include "nystrom/map/box_plan.hpp"

namespace axibie {
namespace {

// In nanoseconds, measured with AVX2: a term of one function, and what a term costs for all of them.
constexpr double work_per_term = 0.06, work_per_polynomial = 0.4;
// A patch must save this much, since the costs are rough and smaller boxes may do better.
constexpr double least_saving = 0.3;
constexpr double most_patch_bytes = 64e6;
// A refused patch costs up to as much as its rings would have. The next has more terms, and is the last.
constexpr Index most_refusals = 1;
constexpr double e_folds_after_refusal = 4;
// The bound on the last terms is mostly a thousand times too high. Gradients by an edge come closest to it.
constexpr double slack_e_folds = 2;

}  // namespace

// The last terms of a patch are about ten times its error. The phase k R carries the rounding of R.
MapAccuracy::MapAccuracy(const KernelTraits &traits, double distance)
    : wanted(std::max(5 * traits.accuracy, epsilon)),
      noise(std::max(traits.accuracy, epsilon * (8 + traits.wavenumber * distance))) {}

BoxPlan BoxPlan::choose(const RingField &field, RunList runs, const Patch::Box &box, const Demand &demand) {
    if (demand.refusals > most_refusals) return {{}, std::move(runs), {}};
    BoxPlan plan;
    Separation nearest;
    for (const SourceRun *run : runs) {
        const Separation own = Separation::of(field.grid(), *run, box);
        (own.is_wide() ? plan.far : plan.near).push_back(run);
        if (own.is_wide()) nearest.include(own);
    }
    if (plan.far.empty()) return plan;

    const double e_folds =
        e_folds_after_refusal * real(demand.refusals) - slack_e_folds - std::log(MapAccuracy(field.traits(), 0).wanted);
    plan.orders = nearest.orders(box, field.traits().wavenumber, e_folds);
    plan.distance = nearest.distance;
    plan.work = field.work_at(box.centre, plan.far);
    const double terms = real(plan.orders.terms()), rings = real(demand.rings);
    const double per_term = work_per_term * real(demand.functions) + work_per_polynomial;
    // A ring has the ancestors' terms to sum anyway. Smaller boxes drop about half of the others.
    const double by_patch = terms * (plan.work + 3 * real(plan.orders.r + plan.orders.z) * per_term) +
                            rings * std::max(terms / 2 - real(demand.inherited_terms), 0.0) * per_term;
    const bool fits = std::max(plan.orders.r, plan.orders.z) <= Patch::highest_order &&
                      terms * real(demand.functions) * sizeof(double) <= most_patch_bytes;
    if (fits && by_patch < (1 - least_saving) * rings * plan.work) return plan;
    return {{}, std::move(runs), {}};
}

}  // namespace axibie
